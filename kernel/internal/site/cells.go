package site

import (
	"cmp"
	"encoding/base64"
	"go/token"
	"html/template"
	"regexp"
	"strings"

	"tropicalnb/kernel/internal/notebook"
)

// A block is a part of a cell: the name of its template, and the template's data.
type block struct {
	template string
	data     any
}

// render sets the page's cells, and notes what they need.
func (p *page) render() error {
	for _, cell := range p.source.Notebook.Cells {
		blocks, err := p.blocks(cell)
		if err != nil {
			return err
		}
		var html strings.Builder
		for _, b := range blocks {
			if err := templates.ExecuteTemplate(&html, b.template, b.data); err != nil {
				return err
			}
		}
		if html.Len() > 0 {
			p.Cells = append(p.Cells, template.HTML(html.String()))
		}
	}
	return nil
}

func (p *page) blocks(cell notebook.Cell) ([]block, error) {
	source, format := string(cell.Source), cmp.Or(cell.Metadata.RawType, cell.Metadata.Format)
	switch {
	case strings.TrimSpace(source) == "":
		return nil, nil
	case cell.Type == "markdown" || cell.Type == "raw" && format == "text/html":
		html, err := p.markdown(source, cell.Attachments)
		return []block{{"prose", html}}, err
	case cell.Type == "raw" && format != "":
		return nil, nil // It is meant for another kind of document, such as LaTeX.
	case cell.Type != "code":
		return []block{{"text", source}}, nil
	}
	blocks := []block{{"code", highlight(source)}}
	for _, out := range cell.Outputs {
		if out.Data != nil && out.Data.Empty() {
			continue
		}
		b, err := p.output(out)
		if err != nil {
			return nil, err
		}
		blocks = append(blocks, b)
	}
	return blocks, nil
}

// output chooses the richest form of an output, as Jupyter does.
func (p *page) output(out notebook.Output) (block, error) {
	if html, ok := out.Data["text/html"]; ok {
		return block{"html", template.HTML(html)}, nil
	}
	if text, ok := out.Data["text/markdown"]; ok {
		html, err := p.markdown(string(text), nil)
		return block{"prose", html}, err
	}
	if tex, ok := out.Data["text/latex"]; ok {
		p.Formulas = true
		return block{"latex", string(tex)}, nil
	}
	if address := imageAddress(out.Data); address != "" {
		return block{"image", map[string]any{"Address": template.URL(address), "Alt": out.PlainText()}}, nil
	}
	if out.Type == "error" || out.Stream == "stderr" {
		return block{"error", out.PlainText()}, nil
	}
	return block{"text", out.PlainText()}, nil
}

// imageAddress is the data URL of the image in a bundle, or "".
func imageAddress(data notebook.Bundle) string {
	if svg, ok := data["image/svg+xml"]; ok && strings.Contains(string(svg), "<") {
		return dataAddress("image/svg+xml", []byte(svg))
	}
	const types = "image/svg+xml image/png image/jpeg image/gif image/webp image/avif image/bmp"
	for mediaType := range strings.FieldsSeq(types) {
		if encoded, ok := data[mediaType]; ok {
			return "data:" + mediaType + ";base64," + strings.Join(strings.Fields(string(encoded)), "")
		}
	}
	return ""
}

func dataAddress(mediaType string, content []byte) string {
	return "data:" + mediaType + ";base64," + base64.StdEncoding.EncodeToString(content)
}

// A span is a piece of code, with the class that colours it.
type span struct{ Class, Text string }

var goToken = regexp.MustCompile("(?ms)//[^\n]*|/\\*.*?\\*/|^[%!][^\n]*|`[^`]*`" +
	`|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])+'|[\pL_][\pL\pN_]*`)

func highlight(code string) []span {
	var spans []span
	done := 0
	for _, at := range goToken.FindAllStringIndex(code, -1) {
		text := code[at[0]:at[1]]
		if class := classOf(text); class != "" {
			spans = append(spans, span{Text: code[done:at[0]]}, span{class, text})
			done = at[1]
		}
	}
	return append(spans, span{Text: code[done:]})
}

func classOf(text string) string {
	switch {
	case text[0] == '/':
		return "comment"
	case strings.ContainsRune("`\"'", rune(text[0])):
		return "string"
	case text[0] == '%' || text[0] == '!' || token.IsKeyword(text):
		return "keyword"
	}
	return ""
}
