package site

import (
	"fmt"
	"html/template"
	"net/url"
	"slices"
	"strings"

	"golang.org/x/net/html"
)

// A heading is a line of a page's table of contents.
type heading struct {
	Level int
	Words template.HTML // with its formulas, and no other markup
	id    string
}

// Address is the heading's URL within its page. As a string, it would be refused for any colon in it.
func (h heading) Address() template.URL { return template.URL((&url.URL{Fragment: h.id}).String()) }

// anchor returns the id that Jupyter gives to a heading with this text, so that links work in both.
func anchor(text string) string { return strings.Join(strings.Fields(text), "-") }

// addHeading gives a heading its id, and notes it for the table of contents.
func (p *page) addHeading(node *html.Node, f formulas) error {
	text := textOf(node)
	first := attribute(node, "id")
	if first == "" {
		first = anchor(f.inText(text))
	}
	id := first
	for k := 2; slices.ContainsFunc(p.headings, func(h heading) bool { return h.id == id }); k++ {
		id = fmt.Sprintf("%s-%d", first, k)
	}
	setAttribute(node, "id", id)
	words := &html.Node{Type: html.ElementNode}
	words.AppendChild(&html.Node{Type: html.TextNode, Data: text})
	f.inNode(words.FirstChild)
	markup, err := innerHTML(words)
	p.headings = append(p.headings, heading{Level: int(node.Data[1] - '0'), Words: template.HTML(markup), id: id})
	return err
}

// Contents lists the headings of the first three levels, after the page's title.
func (p *page) Contents() []heading {
	all := slices.DeleteFunc(slices.Clone(p.headings), func(h heading) bool { return h.Level > 3 })
	if len(all) > 0 && all[0].Level == 1 {
		return all[1:]
	}
	return all
}

// Heading is the page's title, with its formulas.
func (p *page) Heading() template.HTML {
	if len(p.headings) == 0 {
		return template.HTML(template.HTMLEscapeString(p.Title))
	}
	return p.headings[0].Words
}
