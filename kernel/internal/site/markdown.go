package site

import (
	"fmt"
	"html/template"
	"mime"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	markdownhtml "github.com/yuin/goldmark/renderer/html"
	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"tropicalnb/kernel/internal/notebook"
)

// The converter lets markup through, as Jupyter's does. It is sanitized afterwards.
var converter = goldmark.New(goldmark.WithExtensions(extension.GFM),
	goldmark.WithRendererOptions(markdownhtml.WithUnsafe()))

// markdown converts prose to HTML.
func (p *page) markdown(prose string, attachments map[string]notebook.Bundle) (template.HTML, error) {
	prose, formulas := setFormulasAside(prose)
	p.Formulas = p.Formulas || len(formulas) > 0
	var converted strings.Builder
	err := converter.Convert([]byte(prose), &converted)
	if err != nil {
		return "", err
	}
	root, err := sanitize(converted.String())
	if err != nil {
		return "", err
	}
	for _, node := range slices.Collect(root.Descendants()) {
		err = p.adapt(node, formulas, attachments)
		if err != nil {
			return "", err
		}
	}
	markup, err := innerHTML(root)
	return template.HTML(markup), err
}

// adapt puts the formulas back into a node, and makes a heading, an image or a link work in the site.
func (p *page) adapt(node *html.Node, f formulas, attachments map[string]notebook.Bundle) error {
	if node.Type == html.TextNode {
		f.inNode(node)
		return nil
	}
	for k, a := range node.Attr {
		if a.Key == "alt" || a.Key == "title" {
			node.Attr[k].Val = f.inText(a.Val)
		}
	}
	switch node.DataAtom {
	case atom.H1, atom.H2, atom.H3, atom.H4, atom.H5, atom.H6:
		return p.addHeading(node, f)
	case atom.Img:
		address, err := p.embed(f.inAddress(attribute(node, "src")), attachments)
		setAttribute(node, "src", address)
		return err
	case atom.A:
		if attribute(node, "href") == "" {
			return nil
		}
		address, works := p.relink(f.inAddress(attribute(node, "href")))
		setAttribute(node, "href", address)
		if !works { // Its words stay.
			node.Attr, node.DataAtom, node.Data = nil, atom.Span, "span"
		}
	}
	return nil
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
		unescaped, err := url.PathUnescape(name)
		if err == nil && attachments[name] == nil {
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
