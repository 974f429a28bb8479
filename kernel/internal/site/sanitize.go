package site

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/microcosm-cc/bluemonday"
	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// proseElements are the elements that prose may use.
var proseElements = strings.Fields(`a abbr b bdi bdo blockquote br caption center cite code col colgroup dd del details
	dfn div dl dt em figcaption figure font h1 h2 h3 h4 h5 h6 hr i img input ins kbd li mark ol p pre q rp rt ruby
	s samp small span strike strong sub summary sup table tbody td tfoot th thead time tr tt u ul var wbr`)

// policy keeps the markup that formats text, and nothing that runs or that covers the page.
var policy = sync.OnceValue(func() *bluemonday.Policy {
	p := bluemonday.UGCPolicy()
	p.RequireNoFollowOnLinks(false)
	p.AllowElements("center", "kbd", "font")
	p.AllowURLSchemes("attachment")
	p.AllowDataURIImages()
	p.AllowAttrs("name").OnElements("a")
	p.AllowAttrs("color").OnElements("font")
	p.AllowAttrs("align").Matching(bluemonday.CellAlign).Globally()
	p.AllowAttrs("start").Matching(bluemonday.Integer).OnElements("ol")
	p.AllowAttrs("alt", "title").OnElements("img")
	p.AllowAttrs("type").Matching(regexp.MustCompile(`^checkbox$`)).OnElements("input")
	p.AllowAttrs("checked", "disabled").OnElements("input")
	p.AllowStyles("text-align", "color", "background-color", "font-size", "font-style", "font-weight",
		"text-decoration", "width", "max-width", "padding", "border", "border-left").Globally()
	return p
})

var tagStart = regexp.MustCompile(`</?([a-zA-Z][a-zA-Z0-9-]*)|<!--`)

// escapeStrayTags makes text of what only looks like markup, as <title> does in a sentence about it.
// The sanitizer would take all that follows for that element's content, and drop it.
func escapeStrayTags(markup string) string {
	lower := strings.ToLower(markup)
	return tagStart.ReplaceAllStringFunc(markup, func(start string) string {
		name := strings.ToLower(strings.TrimLeft(start, "</"))
		dropped := slices.Contains([]string{"script", "style", "iframe", "object", "svg"}, name)
		opened, closed := strings.Count(lower, "<"+name), strings.Count(lower, "</"+name)
		if name == "!--" {
			dropped, closed = true, strings.Count(lower, "-->")
		}
		if slices.Contains(proseElements, name) || dropped && opened == closed {
			return start
		}
		return "&lt;" + start[1:]
	})
}

// sanitize returns some markup as the children of an element. As a tree, it can leave no element open.
func sanitize(markup string) (*html.Node, error) {
	root := &html.Node{Type: html.ElementNode, DataAtom: atom.Div, Data: "div"}
	nodes, err := html.ParseFragment(strings.NewReader(policy().Sanitize(escapeStrayTags(markup))), root)
	for _, node := range nodes {
		root.AppendChild(node)
	}
	return root, err
}

func attribute(node *html.Node, name string) string {
	for _, a := range node.Attr {
		if a.Key == name {
			return a.Val
		}
	}
	return ""
}

func setAttribute(node *html.Node, name, value string) {
	node.Attr = slices.DeleteFunc(node.Attr, func(a html.Attribute) bool { return a.Key == name })
	node.Attr = append(node.Attr, html.Attribute{Key: name, Val: value})
}

// textOf returns all the text within an element.
func textOf(node *html.Node) string {
	var text strings.Builder
	for inner := range node.Descendants() {
		if inner.Type == html.TextNode {
			text.WriteString(inner.Data)
		}
	}
	return text.String()
}

// innerHTML writes out the children of an element.
func innerHTML(node *html.Node) (string, error) {
	var out strings.Builder
	for child := range node.ChildNodes() {
		err := html.Render(&out, child)
		if err != nil {
			return "", err
		}
	}
	return out.String(), nil
}
