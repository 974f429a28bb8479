package core

import (
	"context"
	"strings"
)

// Evaluate returns the display of an expression that stands within a text, as
// in Quarto's inline code. The notebook stays as it was. If the expression shows
// several values the last one counts, and if it shows none, what it has printed.
func (n *Notebook) Evaluate(ctx context.Context, expression string) (map[string]any, Result) {
	var shown lastDisplay
	result := n.execute(ctx, Request{Code: expression, Sink: &shown}, true)
	if shown.data == nil {
		shown.data = map[string]any{"text/plain": strings.TrimSuffix(shown.printed.String(), "\n")}
	}
	return shown.data, result
}

// lastDisplay is the sink of an expression.
type lastDisplay struct {
	data    map[string]any
	printed strings.Builder
}

// longestPrinted bounds the text that is kept of an expression, which may print without end.
const longestPrinted = 1 << 20

func (l *lastDisplay) Print(stream, text string) {
	if stream == Stdout && l.printed.Len() < longestPrinted {
		l.printed.WriteString(text)
	}
}

func (l *lastDisplay) Display(d Display) {
	if d.ID == "" { // Those with an ID show progress.
		l.data = d.Data
	}
}

func (*lastDisplay) Note(string) {}
