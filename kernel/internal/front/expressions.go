package front

import (
	"context"
	"maps"
	"regexp"
	"slices"
	"strings"

	"tropicalnb/kernel/internal/raster"
	"tropicalnb/kernel/internal/wire"
)

// evaluate answers the user_expressions of a request, each with its display or its error.
func (s *server) evaluate(ctx context.Context, expressions map[string]string) wire.Object {
	answers := wire.Object{}
	for _, name := range slices.Sorted(maps.Keys(expressions)) {
		data, result := s.notebook.Evaluate(ctx, expressions[name])
		_ = raster.Complete(data) // A picture without its PNG is still fit to be shown.
		answers[name] = wire.Object{"status": "ok", "data": inline(data), "metadata": wire.Object{}}
		if result.Lines != nil {
			answers[name] = wire.Object{"status": "error", "ename": "Error", "evalue": result.Message,
				"traceback": result.Lines}
		}
	}
	return answers
}

var markdownSign = regexp.MustCompile("[][\\\\`*_{}<>$#@~^&|]")

// inline returns the forms of a value that can stand within a sentence, if it takes one line.
// Our HTML and LaTeX are blocks, which would end the paragraph.
func inline(data map[string]any) map[string]any {
	text, _ := data["text/plain"].(string)
	text = strings.TrimSpace(text)
	if text == "" || strings.Contains(text, "\n") || data["image/png"] != nil {
		return data
	}
	return map[string]any{"text/plain": text, "text/markdown": markdownSign.ReplaceAllString(text, `\$0`)}
}
