// Package raster adds the PNG to a cell's output. It links fonts, so under our front
// it runs in the kernel's long-lived process, and not in the cell.
package raster

import (
	"encoding/base64"
	"fmt"

	"tropicalnb/plots"
	"tropicalnb/plots/paint"
)

// Complete replaces the drawing in an output's data, if there is one, by image/png in base64.
// It changes no other output. On an error the drawing is removed all the same, and the
// rest of the output is still fit to be shown. It is safe for concurrent use.
func Complete(data map[string]any) error {
	content, has := data[plots.DrawingMIME]
	if !has {
		return nil
	}
	delete(data, plots.DrawingMIME)
	drawing, isText := content.(string)
	if !isText {
		return fmt.Errorf("cannot make the PNG of a picture: its drawing is a %T, not text", content)
	}
	image, err := paint.Preview(drawing)
	if err != nil {
		return fmt.Errorf("cannot make the PNG of a picture: %w", err)
	}
	data["image/png"] = base64.StdEncoding.EncodeToString(image)
	return nil
}
