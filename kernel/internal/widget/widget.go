// Package widget makes controls that need no kernel. Every state of a widget is
// computed in advance and stored in its HTML, where a small script shows one at a
// time. So a widget works in a saved notebook and in an exported page. Where
// scripts do not run, its first state shows, without controls.
//
// A state is a list of values, each of which is a [Beside] or anything that plots.Render takes.
package widget

import (
	"bytes"
	"compress/gzip"
	"context"
	_ "embed"
	"encoding/base64"
	"encoding/json"
	"errors"
	"html/template"
	"net/url"
	"strings"
	"sync"

	"tropicalnb/plots"
)

// MostBytes is the most that the stored states of one widget add to a notebook.
const MostBytes = 200_000

var (
	//go:embed widget.html
	markup string
	//go:embed widget.js
	script string
)

var templates = sync.OnceValue(func() *template.Template { return template.Must(template.New("").Parse(markup)) })

func execute(name string, data any) (template.HTML, error) {
	var out strings.Builder
	err := templates().ExecuteTemplate(&out, name, data)
	return template.HTML(out.String()), err
}

// Beside is some values that stand side by side, as far as the page is wide enough.
type Beside struct {
	Items []Labelled
	Small bool // in smaller type, so that wide values fit too
}

// Labelled is some values with a label on their left.
type Labelled struct {
	Label  string
	Values []any
}

// A renderer turns the values of a state into HTML.
type renderer struct {
	notation plots.Notation
	still    bool // pictures are plain images, which take far less room
}

func (r renderer) html(values ...any) (template.HTML, error) {
	var all template.HTML
	for _, v := range values {
		html, err := r.one(v)
		if err != nil {
			return "", err
		}
		all += html
	}
	return all, nil
}

func (r renderer) one(v any) (template.HTML, error) {
	switch v := v.(type) {
	case Beside:
		return r.beside(v)
	case plots.Picture:
		if r.still {
			return image(v.In(r.notation))
		}
	}
	// The HTML of a view would also carry its LaTeX and its drawing, which a state does not need.
	output, err := plots.Bundle(context.Background(), v, r.notation)
	return template.HTML(output["text/html"]), err
}

func (r renderer) beside(b Beside) (template.HTML, error) {
	parts := make([]map[string]any, len(b.Items))
	for i, item := range b.Items {
		html, err := r.html(item.Values...)
		if err != nil {
			return "", err
		}
		parts[i] = map[string]any{"Label": item.Label, "HTML": html}
	}
	return execute("beside", map[string]any{"Parts": parts, "Small": b.Small})
}

// image returns a picture as an image. Its address is not in base 64, which would hide
// from the compressor how alike the pictures of two states are.
func image(p plots.Picture) (template.HTML, error) {
	svg, err := p.SVG()
	if err != nil {
		return "", err
	}
	alt, err := p.Alt()
	if err != nil {
		return "", err
	}
	source := template.URL("data:image/svg+xml," + url.PathEscape(svg))
	return execute("image", map[string]any{"Source": source, "Alt": alt})
}

// pack writes what widget.js unpacks: JSON, compressed with gzip, in base 64.
func pack(states any) (string, error) {
	var packed bytes.Buffer
	zipped := gzip.NewWriter(&packed)
	encoder := json.NewEncoder(zipped)
	encoder.SetEscapeHTML(false)
	err := errors.Join(encoder.Encode(states), zipped.Close())
	return base64.StdEncoding.EncodeToString(packed.Bytes()), err
}

// A page is the data of the template "widget".
type page struct {
	Kind   string        // slider or tree
	First  template.HTML // the first state, without controls
	Remark string        // says what was left out
	States string        // from pack
}

// A View is a widget, ready to be shown.
type View struct {
	HTML  string     // with the controls and all the states
	First plots.View // the first state, which stands for the widget in text and in print
}

// view returns the page, given the values of its first state.
func (p page) view(first []any, n plots.Notation) (View, error) {
	scoped := template.JS("(function () {\n" + script + "})()")
	html, err := execute("widget", map[string]any{"Page": p, "Script": scoped})
	if err != nil {
		return View{}, err
	}
	still, err := plots.Render(flatten(first), n)
	return View{string(html), still}, err
}

// flatten puts what stands side by side one below the other.
func flatten(values []any) []any {
	var flat []any
	for _, v := range values {
		beside, isBeside := v.(Beside)
		if !isBeside {
			flat = append(flat, v)
		}
		for _, item := range beside.Items {
			if item.Label != "" {
				flat = append(flat, item.Label)
			}
			flat = append(flat, item.Values...)
		}
	}
	return flat
}
