package plots

import (
	"strconv"

	"tropicalnb/tropical"
	"tropicalnb/tropical/games"
	"tropicalnb/tropical/schedule"
)

// applicationView knows the results of the algebra around the solver, games and schedules.
func applicationView(v any, n Notation) (view View, ok bool, err error) {
	switch v := v.(type) {
	case tropical.Cycle:
		view, err = cycleView(v, n)
	case tropical.Spectrum:
		view, err = spectrumView(v, n)
	case tropical.Eigenbasis:
		view, err = eigenbasisView(v, n)
	case tropical.FixedPoint:
		view = fixedPointView(v, n)
	case tropical.PrincipalSolution:
		view = principalView(v, n)
	case tropical.System:
		view = twoSidedView(v, n)
	case tropical.GreatestSolution:
		view = greatestView(v, n)
	case *games.Game:
		view, err = gameView(v, n)
	case games.Solution:
		view, err = gameSolutionView(v, n)
	case games.Credit:
		view, err = creditView(v, n)
	case *games.Parity:
		view, err = parityView(v, n)
	case games.ParitySolution:
		view, err = paritySolutionView(v, n)
	case *schedule.Plan:
		view, err = planView(v, n)
	case schedule.Schedule:
		view, err = scheduleView(v, n)
	default:
		return View{}, false, nil
	}
	return view, true, err
}

// refusal is all that is shown of a result that fails its check.
func refusal(what string, reason error) View {
	return stack(heading("Refused claim: "+what), verdict("✗ The check fails: "+reason.Error()+"."))
}

// checkedNote ends the view of a result that has passed its check.
func checkedNote(what string) View { return note("✓ Checked in exact arithmetic: " + what + ".") }

// A graph is drawn within a larger view only up to this size; the table beside it has the same facts.
const (
	mostDrawnVertices = 24
	mostDrawnEdges    = 80
)

// illustration draws a picture for the HTML alone, unless it would be too crowded to read.
func illustration(vertices, edges int, picture func() Picture, n Notation) (View, error) {
	if vertices == 0 || vertices > mostDrawnVertices || edges > mostDrawnEdges {
		return View{}, nil
	}
	view, err := picture().view(n)
	return View{HTML: view.HTML}, err
}

// illustrated stacks a heading, an illustration and the rest, whose text does without the illustration.
func illustrated(title string, drawing View, rest ...View) View {
	top, body := heading(title), stack(rest...)
	return View{HTML: stack(top, drawing, body).HTML, Text: stack(top, body).Text}
}

// labelOf returns a row's label, or its number from 1.
func labelOf(labels []string, i int) string {
	if labels == nil {
		return strconv.Itoa(i + 1)
	}
	return clipped(labels[i], mostLetters)
}

// arrows writes an excerpt of a walk.
func arrows[T any](stops []T, name func(T) string) (walk string) {
	for k, stop := range excerptOf(len(stops), mostItems, func(k int) string { return name(stops[k]) }) {
		if k > 0 {
			walk += " → "
		}
		walk += stop
	}
	return walk
}
