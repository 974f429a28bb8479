package site

import (
	"fmt"
	"html/template"
	"mime"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/renderer/html"
	"github.com/yuin/goldmark/text"

	"tropicalnb/kernel/internal/notebook"
)

// Markup in a notebook's prose is its author's own, and stays, as in Jupyter.
var converter = goldmark.New(goldmark.WithExtensions(extension.GFM), goldmark.WithRendererOptions(html.WithUnsafe()))

// markdown converts prose to HTML. Formulas are set aside first, because Markdown
// would read their _ and * and \\ as its own.
func (p *page) markdown(prose string, attachments map[string]notebook.Bundle) (template.HTML, error) {
	prose, formulas := setFormulasAside(prose)
	p.Formulas = p.Formulas || len(formulas) > 0
	source := []byte(prose)
	document := converter.Parser().Parse(text.NewReader(source))
	if err := p.adapt(document, source, attachments); err != nil {
		return "", err
	}
	var out strings.Builder
	if err := converter.Renderer().Render(&out, source, document); err != nil {
		return "", err
	}
	return template.HTML(strings.NewReplacer(formulas...).Replace(out.String())), nil
}

// codeOrFormula matches a formula as its only group. Its other alternatives pass
// over code and escaped characters, in which a dollar sign is just that.
var codeOrFormula = regexp.MustCompile("(?s)```.*?```|~~~.*?~~~|``.*?``|`[^`]*`|" +
	`(\$\$.+?\$\$|\$(?:\\.|[^$\\\n]|\n[^$\\\n])+\$|\\begin\{[a-z]+\*?\})|\\[^b]`)

// setFormulasAside puts a mark in the place of each formula, and returns the
// marks, each followed by the HTML that is to replace it.
func setFormulasAside(prose string) (string, []string) {
	var out strings.Builder
	var pairs []string
	for {
		at := codeOrFormula.FindStringSubmatchIndex(prose)
		if at == nil {
			return out.String() + prose, pairs
		}
		start, end := at[0], at[1]
		if at[2] < 0 {
			out.WriteString(prose[:end])
			prose = prose[end:]
			continue
		}
		if name, ok := strings.CutPrefix(prose[start:end], `\begin`); ok {
			if i := strings.Index(prose[end:], `\end`+name); i >= 0 {
				end += i + len(`\end`+name)
			}
		}
		mark := fmt.Sprintf("\ue000%d\ue001", len(pairs))
		// Without quotes the element is harmless even inside an attribute, such as an image's alt.
		pairs = append(pairs, mark, "<span class=math>"+template.HTMLEscapeString(prose[start:end])+"</span>")
		out.WriteString(prose[:start] + mark)
		prose = prose[end:]
	}
}

// adapt makes a document's headings, images and links work in the site.
func (p *page) adapt(document ast.Node, source []byte, attachments map[string]notebook.Bundle) error {
	var dead []ast.Node
	err := ast.Walk(document, func(node ast.Node, entering bool) (ast.WalkStatus, error) {
		if !entering {
			return ast.WalkContinue, nil
		}
		switch node := node.(type) {
		case *ast.Heading:
			node.SetAttributeString("id", []byte(strings.ReplaceAll(string(node.Lines().Value(source)), " ", "-")))
		case *ast.Image:
			address, err := p.embed(string(node.Destination), attachments)
			node.Destination = []byte(address)
			return ast.WalkContinue, err
		case *ast.Link:
			address, ok := p.relink(string(node.Destination))
			if node.Destination = []byte(address); !ok {
				dead = append(dead, node)
			}
		}
		return ast.WalkContinue, nil
	})
	for _, link := range dead { // Its words stay.
		for link.HasChildren() {
			link.Parent().InsertBefore(link.Parent(), link, link.FirstChild())
		}
		link.Parent().RemoveChild(link.Parent(), link)
	}
	return err
}

// localFile returns the file that an address names, or "" for any other address.
func (p *page) localFile(address string) (file, fragment string) {
	u, err := url.Parse(address)
	if err != nil || u.Scheme != "" || u.Host != "" || u.Path == "" {
		return "", ""
	}
	if filepath.IsAbs(u.Path) {
		return u.Path, u.Fragment
	}
	return filepath.Join(filepath.Dir(p.source.Path), u.Path), u.Fragment
}

// relink points a link to a notebook at its page. It reports false for a link to
// a file that the site does not have.
func (p *page) relink(address string) (string, bool) {
	file, fragment := p.localFile(address)
	if file == "" {
		return address, true
	}
	target, ok := p.pages[file]
	if !ok {
		return "", false
	}
	return (&url.URL{Path: p.Root + target.name, Fragment: fragment}).String(), true
}

// embed turns the address of an attached or local image into a data URL.
func (p *page) embed(address string, attachments map[string]notebook.Bundle) (string, error) {
	if name, ok := strings.CutPrefix(address, "attachment:"); ok {
		if unescaped, err := url.PathUnescape(name); err == nil && attachments[name] == nil {
			name = unescaped
		}
		return imageAddress(attachments[name]), nil
	}
	file, _ := p.localFile(address)
	mediaType := mime.TypeByExtension(filepath.Ext(file))
	if !strings.HasPrefix(mediaType, "image/") {
		return address, nil
	}
	content, err := os.ReadFile(file)
	if err != nil {
		return "", fmt.Errorf("an image in %s: %w", p.source.Path, err)
	}
	return dataAddress(mediaType, content), nil
}
