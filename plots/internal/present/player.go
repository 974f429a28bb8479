package present

import (
	"tropicalnb/plots/internal/chart"
	"tropicalnb/plots/internal/doc"
	"tropicalnb/plots/internal/render"
	"tropicalnb/tropical/subst"
)

// Player returns a run as frames, one for each step, within about the given bytes of HTML.
func Player(c *Context, t subst.Trace, budget int) doc.Block {
	stages, err := chart.Stages(c.Context, t)
	if err != nil {
		return c.Fail(err)
	}
	steps := t.Steps()
	last := len(steps) - 1
	end := doc.Fold{Summary: frameTitle(c, steps, last, false), Body: stepDoc(c, steps[last])}
	budget -= len(render.BareHTML(end.Body))
	var frames doc.Frames
	var remark doc.Block
	for k, s := range steps[:last] {
		body := stepBody(c, s)
		budget -= len(render.BareHTML(body))
		if budget < 0 && k > 0 && !c.Whole {
			remark = c.note("The run is long, so its steps from %v until the last are left out, as are the pictures.",
				s.Index())
			break
		}
		frames = append(frames, doc.Fold{Summary: frameTitle(c, steps, k, stages[k].Loses), Body: body})
	}
	if remark == nil && !addHierarchies(c, frames, steps, budget) {
		remark = c.note("The run is large, so its pictures are left out; plots.IntervalHierarchy draws a step.")
	}
	return doc.Stack{append(frames, end), remark}
}

// addHierarchies gives every frame with a pivot its picture, if they can all be drawn within the budget.
func addHierarchies(c *Context, frames doc.Frames, steps []subst.Step, budget int) bool {
	pictures := make([]doc.Block, len(frames))
	for k := range frames {
		if steps[k].Case() != subst.Substitution {
			continue
		}
		s, err := chart.Hierarchy(steps[k], c.Chart())
		if err != nil {
			return false
		}
		pictures[k] = doc.Figure{Scene: s}
		budget -= len(render.BareHTML(pictures[k]))
		if budget < 0 {
			return false
		}
	}
	for k := range frames {
		frames[k].Body = doc.Stack{frames[k].Body, pictures[k]}
	}
	return true
}

func frameTitle(c *Context, steps []subst.Step, k int, loses bool) doc.Text {
	_, event := symbols{c, steps[k].Columns()}.departure(steps, k)
	title := c.Text("Step %v: %v", steps[k].Index(), doc.Clipped(event.String(), 60))
	if loses {
		return c.Text("%v (loses the optimum)", title)
	}
	return title
}
