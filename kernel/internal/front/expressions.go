package front

import (
	"context"
	"maps"
	"slices"

	"tropicalnb/kernel/internal/raster"
	"tropicalnb/kernel/internal/wire"
)

// evaluate answers the user_expressions of a request, each with its display or its error.
func (s *server) evaluate(ctx context.Context, expressions map[string]string) wire.Object {
	answers := wire.Object{}
	for _, name := range slices.Sorted(maps.Keys(expressions)) {
		data, result := s.notebook.Evaluate(ctx, expressions[name])
		_ = raster.Complete(data) // A picture without its PNG is still fit to be shown.
		answers[name] = wire.Object{"status": "ok", "data": data, "metadata": wire.Object{}}
		if result.Lines != nil {
			answers[name] = wire.Object{"status": "error", "ename": "Error", "evalue": result.Message,
				"traceback": result.Lines}
		}
	}
	return answers
}
