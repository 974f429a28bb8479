package plots

import (
	_ "embed"
	"html/template"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/width"
)

// Views are put together from the blocks of this file, of table.go and of
// matrix.go. Each takes plain text, and escapes it.

var (
	//go:embed templates/blocks.html
	blockMarkup string
	//go:embed templates/blocks.css
	blockStyle string
)

var blockTemplates = sync.OnceValue(func() *template.Template {
	long := func(cell string) bool { return columnsOf(cell) > 18 } // and so may be wrapped
	return template.Must(template.New("").Funcs(template.FuncMap{"scripts": scripts, "long": long}).Parse(blockMarkup))
})

// markup fills a template of blocks.html. It can fail only by a fault in that file.
func markup(name string, data any) string {
	var out strings.Builder
	if err := blockTemplates().ExecuteTemplate(&out, name, data); err != nil {
		panic(err)
	}
	return out.String()
}

// scripted is some text, and the subscript that follows it.
type scripted struct{ Text, Sub string }

var subscript = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?:^|[\s(⊗,{])(?:[a-z]([0-9]+)|f(_z))\b`)
})

// scripts finds the subscripts of x1 and f_z.
func scripts(text string) []scripted {
	var parts []scripted
	done := 0
	for _, m := range subscript().FindAllStringSubmatchIndex(text, -1) {
		start := max(m[2], m[4])
		parts = append(parts, scripted{text[done:start], strings.TrimPrefix(text[start:m[1]], "_")})
		done = m[1]
	}
	return append(parts, scripted{Text: text[done:]})
}

func prose(kind, text string) View {
	if text = oneLine(text); text == "" {
		return View{}
	}
	return View{HTML: markup(kind, text), Text: text}
}

// heading is the title of a view.
func heading(text string) View {
	v := prose("heading", text)
	v.Text += "\n" + strings.Repeat("─", min(columnsOf(v.Text), 80))
	return v
}

// sentence is a paragraph. Like note and verdict, it is nothing if text is empty.
func sentence(text string) View { return prose("sentence", text) }

// note is a quiet remark, such as a legend.
func note(text string) View { return prose("note", text) }

// verdict is the line that a reader must not miss.
func verdict(text string) View { return prose("verdict", text) }

// verbatim is text as it was given, with its line breaks.
func verbatim(text string) View {
	return View{HTML: markup("verbatim", strings.Split(text, "\n")), Text: text}
}

// stack puts views one below the other, and leaves out the empty ones.
func stack(views ...View) View {
	var html, text []string
	for _, v := range views {
		if v != (View{}) {
			html, text = append(html, v.HTML), append(text, v.Text)
		}
	}
	return View{HTML: strings.Join(html, "\n"), Text: strings.Join(text, "\n\n")}
}

// beside puts views side by side, where there is room.
func beside(views ...View) View {
	const room, space = 110, 4
	var parts []template.HTML
	var lines []string
	for _, v := range views {
		parts = append(parts, template.HTML(v.HTML))
		indent := 0
		for _, line := range lines {
			indent = max(indent, columnsOf(line)+space)
		}
		for i, line := range strings.Split(v.Text, "\n") {
			if i == len(lines) {
				lines = append(lines, "")
			}
			lines[i] = strings.TrimRight(padded(lines[i], indent, false)+line, " ")
		}
	}
	text := strings.Join(lines, "\n")
	if slices.ContainsFunc(lines, func(line string) bool { return columnsOf(line) > room }) {
		text = stack(views...).Text
	}
	return View{HTML: markup("beside", parts), Text: text}
}

// folded hides a view behind a summary until it is clicked. The text has it in full.
func folded(summary string, v View) View {
	return View{
		HTML: markup("folded", map[string]any{"Summary": summary, "Body": template.HTML(v.HTML)}),
		Text: summary + ":\n\n" + v.Text,
	}
}

// styled makes a view stand on its own, with the style sheet that its blocks use.
func styled(v View) View {
	style := template.CSS(strings.ReplaceAll(blockStyle, "\n", ""))
	return View{HTML: markup("styled", map[string]any{"Style": style, "Body": template.HTML(v.HTML)}), Text: v.Text}
}

// columnsOf returns the width of text in a terminal.
func columnsOf(text string) (columns int) {
	for _, r := range text {
		switch kind := width.LookupRune(r).Kind(); {
		case unicode.Is(unicode.Mn, r):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			columns += 2
		default:
			columns++
		}
	}
	return columns
}

func padded(text string, columns int, right bool) string {
	space := strings.Repeat(" ", max(columns-columnsOf(text), 0))
	if right {
		return space + text
	}
	return text + space
}

// aligned lays cells out in columns, to the right if right is true.
func aligned(rows [][]string, between string, right bool) string {
	var widths []int
	for _, row := range rows {
		for j, cell := range row {
			if j == len(widths) {
				widths = append(widths, 0)
			}
			widths[j] = max(widths[j], columnsOf(cell))
		}
	}
	lines := make([]string, len(rows))
	for i, row := range rows {
		cells := make([]string, len(row))
		for j, cell := range row {
			cells[j] = padded(cell, widths[j], right)
		}
		lines[i] = strings.TrimRight(strings.Join(cells, between), " ")
	}
	return strings.Join(lines, "\n")
}
