package widget

import (
	"context"
	"fmt"
	"html/template"
	"slices"

	"tropicalnb/plots"
)

// A Slider shows one of a list of frames.
type Slider struct {
	Name   string // of the quantity that it moves
	Frames []Frame
	First  int // the index of the frame that shows at first
}

// A Frame is what a slider shows at one position.
type Frame struct {
	Label  string // the quantity's value there
	Values []any
}

// storedFrame and storedSlider are what widget.js reads.
type (
	storedFrame struct {
		Label string        `json:"label"`
		HTML  template.HTML `json:"html"`
	}
	storedSlider struct {
		Name   string        `json:"name"`
		First  int           `json:"first"`
		Frames []storedFrame `json:"frames"`
	}
)

// View returns the slider. If its frames take more than [MostBytes], their pictures
// become plain images; if they still do, evenly spaced frames are kept, with the
// first that shows and both ends. A remark below the slider then says so.
func (s Slider) View(ctx context.Context, n plots.Notation) (View, error) {
	if s.First < 0 || s.First >= len(s.Frames) {
		return View{}, fmt.Errorf("a slider of %d frames cannot start at frame %d", len(s.Frames), s.First)
	}
	p := page{Kind: "slider"}
	frames, err := s.render(ctx, renderer{notation: n})
	if err != nil {
		return View{}, err
	}
	p.States, err = pack(storedSlider{s.Name, s.First, frames})
	if err == nil && len(p.States) > MostBytes {
		frames, err = s.render(ctx, renderer{notation: n, still: true})
		if err == nil {
			p.States, p.Remark, err = s.packSome(frames)
		}
	}
	if err != nil {
		return View{}, err
	}
	p.First = frames[s.First].HTML
	return p.view(s.Frames[s.First].Values, n)
}

func (s Slider) render(ctx context.Context, r renderer) ([]storedFrame, error) {
	frames := make([]storedFrame, len(s.Frames))
	for k, f := range s.Frames {
		html, err := r.html(f.Values...)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if err != nil {
			return nil, fmt.Errorf("at %s = %s: %w", s.Name, f.Label, err)
		}
		frames[k] = storedFrame{f.Label, html}
	}
	return frames, nil
}

// packSome packs as many of the frames as fit.
func (s Slider) packSome(frames []storedFrame) (states, remark string, err error) {
	last := len(frames) - 1
	for stride := 1; ; {
		kept := storedSlider{Name: s.Name}
		for k, frame := range frames {
			if k == s.First {
				kept.First = len(kept.Frames)
			}
			if (k-s.First)%stride == 0 || slices.Contains([]int{0, last}, k) {
				kept.Frames = append(kept.Frames, frame)
			}
		}
		states, err = pack(kept)
		switch {
		case err != nil:
			return "", "", err
		case len(states) <= MostBytes && stride == 1:
			return states, "To keep the notebook small, these pictures have no tooltips and no zoom.", nil
		case len(states) <= MostBytes:
			return states, fmt.Sprintf("To keep the notebook small, the slider stops at %d of its %d positions. "+
				"Take a narrower range to see the others.", len(kept.Frames), len(frames)), nil
		case stride > last:
			return "", "", fmt.Errorf("even %d frames of the slider take more than %d KB",
				len(kept.Frames), MostBytes/1000)
		}
		stride = max(stride+1, stride*len(states)/MostBytes)
	}
}
