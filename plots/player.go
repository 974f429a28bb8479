package plots

import (
	"context"
	"fmt"
	"html/template"

	"tropicalnb/plots/internal/chart"
	"tropicalnb/plots/internal/web"
	"tropicalnb/tropical/subst"
)

// Player is a finished run, shown one step at a time, with buttons and a slider:
//
//	kernel.Show(plots.Player(trace))
//
// It needs no kernel, so it works in an exported page. Where scripts do not run,
// each step opens on a click. To keep a notebook small, a long run is shown
// without its pictures, and a very long one without its later steps but the last.
type Player subst.Trace

// playerBytes is the most markup that a player adds to a notebook.
const playerBytes = 250_000

func (p Player) view(n Notation) (View, error) {
	return playerView(context.Background(), subst.Trace(p), n, playerBytes)
}

// A playerFrame is a step, its picture, and a line that says what the run does there.
type playerFrame struct {
	title         string
	step, picture View
}

func playerView(ctx context.Context, t subst.Trace, n Notation, budget int) (View, error) {
	stages, err := chart.Stages(ctx, t)
	if err != nil {
		return View{}, err
	}
	frames, remark, err := playerFrames(t.Steps(), stages, n, budget)
	if err != nil {
		return View{}, err
	}
	parts, bodies := make([]web.Part, len(frames)), make([]View, len(frames))
	for k, f := range frames {
		bodies[k] = stack(f.picture, f.step)
		parts[k] = web.Part{Title: f.title, Body: template.HTML(bodies[k].HTML)}
	}
	html, err := web.Player(parts)
	return stack(View{HTML: html, Text: stack(bodies...).Text}, note(remark)), err
}

// playerFrames returns the frames that fit in the budget, and says what was left out.
func playerFrames(steps []subst.Step, stages []chart.Stage, n Notation, budget int) (frames []playerFrame, remark string, err error) {
	last := len(steps) - 1
	end, err := stepView(steps[last], n)
	if err != nil {
		return nil, "", err
	}
	budget -= len(end.HTML)
	for k, s := range steps[:last] {
		body := stepBody(s, n)
		if budget -= len(body.HTML); budget < 0 && k > 0 {
			remark = fmt.Sprintf("The run is long, so its steps from %d until the last are left out, as are the pictures.", s.Index())
			break
		}
		frames = append(frames, playerFrame{title: frameTitle(steps, k, stages[k].Loses, n), step: body})
	}
	if remark == "" && !addHierarchies(frames, steps, n, budget) {
		remark = "The run is large, so its pictures are left out; plots.IntervalHierarchy draws a step."
	}
	return append(frames, playerFrame{title: frameTitle(steps, last, false, n), step: end}), remark, nil
}

// addHierarchies gives every frame with a pivot its picture, if they can all be drawn within the budget.
func addHierarchies(frames []playerFrame, steps []subst.Step, n Notation, budget int) bool {
	pictures := make([]View, len(frames))
	for k := range frames {
		if steps[k].Case() != subst.Substitution {
			continue
		}
		var err error
		pictures[k], err = IntervalHierarchy(steps[k]).view(n)
		if budget -= len(pictures[k].HTML); err != nil || budget < 0 {
			return false
		}
	}
	for k := range frames {
		frames[k].picture = pictures[k]
	}
	return true
}

func frameTitle(steps []subst.Step, k int, loses bool, n Notation) string {
	_, event := departure(steps, k, symbols{n, steps[k].Columns()})
	title := fmt.Sprintf("Step %d: %s", steps[k].Index(), clipped(oneLine(event), 60))
	if loses {
		title += " (loses the optimum)"
	}
	return title
}
