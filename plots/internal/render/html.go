package render

import (
	_ "embed"
	"html"
	"html/template"
	"strings"
	"sync"

	"tropicalnb/plots/internal/doc"
	"tropicalnb/plots/internal/web"
)

var (
	//go:embed blocks.html
	blockMarkup string
	//go:embed blocks.css
	blockStyle string
)

var blockTemplates = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("").Parse(blockMarkup))
})

// fields are what fills a template.
type fields = map[string]any

// markup fills a template of blocks.html. It can fail only by a fault in that file.
func markup(name string, data any) string {
	var out strings.Builder
	err := blockTemplates().ExecuteTemplate(&out, name, data)
	if err != nil {
		panic(err)
	}
	return out.String()
}

// HTML returns b as a fragment that needs no other file.
func HTML(b doc.Block) string {
	style := template.CSS(strings.ReplaceAll(blockStyle, "\n", ""))
	return markup("styled", fields{"Style": style, "Body": template.HTML(BareHTML(b))})
}

// BareHTML is HTML without the style sheet.
func BareHTML(b doc.Block) string {
	switch b := b.(type) {
	case doc.Stack:
		return strings.Join(each(b, BareHTML), "\n")
	case doc.Beside:
		return markup("beside", mapped(each(b, BareHTML), func(part string) template.HTML {
			return template.HTML(part)
		}))
	case doc.Paragraph:
		if len(b.Text) > 0 {
			return markup(string(b.Role), inlineHTML(b.Text))
		}
	case doc.Verbatim:
		return markup("verbatim", strings.Split(string(b), "\n"))
	case doc.Table:
		return tableHTML(b)
	case doc.Facts:
		return markup("facts", mapped(b, func(f doc.Fact) [2]template.HTML {
			return [2]template.HTML{inlineHTML(f.Label), inlineHTML(f.Value)}
		}))
	case doc.Matrix:
		return matrixHTML(b)
	case doc.Program:
		return BareHTML(programBlocks(b))
	case doc.Figure:
		return markup("figure", template.HTML(web.Picture(b.Scene)))
	case doc.Fold:
		return markup("fold", fields{"Summary": inlineHTML(b.Summary), "Body": template.HTML(BareHTML(b.Body))})
	case doc.Reworded:
		return BareHTML(b.Now)
	case doc.Frames:
		return web.Player(mapped(b, func(f doc.Fold) web.Part {
			return web.Part{Title: f.Summary.String(), Body: template.HTML(BareHTML(f.Body))}
		}))
	case doc.Progress:
		return markup("progress", fields{"Text": inlineHTML(b.Text), "Done": b.Done, "Total": b.Total})
	case doc.Rendered:
		return b.HTML
	}
	return ""
}

// rowHTML is a line of a table or of a matrix. Its cells are written here and not by a template, which
// would take most of the time of a display.
type rowHTML struct {
	Class        string
	Label, Cells template.HTML
}

func tableHTML(t doc.Table) string {
	const longCell = 18 // columns, past which a cell may be wrapped
	if len(t.Rows) == 0 {
		return ""
	}
	rows := mapped(t.Rows, func(row doc.Row) (out rowHTML) {
		if row.Continued {
			out.Class = "tn-continued"
		}
		for j, cell := range row.Cells {
			content, class := inlineHTML(cell), ""
			if row.Marked {
				out.Class, content = "tn-marked", element("b", "", content)
			}
			if columnsOf(cell.String()) > longCell {
				class = "tn-long"
			}
			if t.AlignsRight(j) {
				class = "tn-right"
			}
			out.Cells += element("td", class, content)
		}
		return out
	})
	return markup("table", fields{"Head": mapped(t.Head, inlineHTML), "Rows": rows, "Table": t})
}

func matrixHTML(m doc.Matrix) string {
	rows := make([]rowHTML, len(m.Entries))
	for i, entries := range m.Entries {
		rows[i].Label = inlineHTML(m.Rows[i])
		for _, e := range entries {
			content := markedHTML(e.Mark, inlineHTML(e.Text))
			if e.Quiet && e.Mark == "" {
				content = element("small", "", content)
			}
			rows[i].Cells += element("td", "", content)
		}
	}
	return markup("matrix", fields{"Name": inlineHTML(m.Name), "Head": mapped(m.Columns, inlineHTML), "Rows": rows})
}

// element wraps some markup. The tag and the class are constants.
func element(tag, class string, content template.HTML) template.HTML {
	if class != "" {
		class = ` class="` + class + `"`
	}
	return template.HTML("<" + tag + class + ">" + string(content) + "</" + tag + ">")
}

func markedHTML(mark doc.Mark, content template.HTML) template.HTML {
	switch mark {
	case doc.Boxed:
		return element("b", "tn-boxed", "["+content+"]")
	case doc.Underlined:
		return element("u", "", content)
	}
	return content
}

func escaped(text string) template.HTML { return template.HTML(html.EscapeString(doc.OneLine(text))) }

func inlineHTML(t doc.Text) template.HTML {
	var b strings.Builder
	for _, s := range t {
		content := escaped(s.Text)
		letter, primes, index, isIndexed := splitName(s.Text)
		switch {
		case s.Kind == doc.Subscript:
			content = element("sub", "", content)
		case s.Kind == doc.Name && isIndexed && index != "":
			content = escaped(letter) + element("sub", "", escaped(index)) + escaped(primes)
		case strings.Contains(s.Text, "𝟙"): // In most fonts it would pass for the digit 1.
			content = template.HTML(strings.ReplaceAll(string(content), "𝟙", string(element("b", "tn-unit", "𝟙"))))
		}
		b.WriteString(string(markedHTML(s.Mark, content)))
	}
	return template.HTML(b.String())
}
