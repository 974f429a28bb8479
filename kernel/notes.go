package kernel

import (
	"html/template"
	"strings"

	"tropicalnb/kernel/internal/cell"
	"tropicalnb/tropical"
)

func init() {
	if cell.InNotebook() {
		tropical.OnNote(showNote)
	}
}

const noteHTML = `<div role="note" style="border-left: 4px solid #d99a00; padding: 0.1em 0.7em; max-width: 60em">` +
	`<strong>Note.</strong> {{with .File}}{{.}}: {{end}}` +
	`{{if .Line}}line {{.Line}}, column {{.Column}}: {{end}}` +
	`<span class="tex2jax_ignore mathjax_ignore">{{.Message}}</span>` +
	`{{with .Excerpt}}<pre style="margin: 0.3em 0 0">{{.}}</pre>{{end}}</div>`

// showNote displays a reader's note. That happens as the input is read, so it stands above the value.
func showNote(n tropical.Note) {
	if !cell.SaidBefore(n.String()) {
		cell.Display(noteOutput(n))
	}
}

func noteOutput(n tropical.Note) cell.Output {
	var html strings.Builder
	// The template is constant and the builder takes any text, so this cannot fail.
	_ = template.Must(template.New("note").Parse(noteHTML)).Execute(&html, n)
	return cell.Output{Data: map[string]string{"text/plain": n.String(), "text/html": html.String()}}
}
