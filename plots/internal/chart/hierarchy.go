package chart

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"tropicalnb/plots/internal/region"
	"tropicalnb/plots/internal/scene"
	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

// maxHierarchyEntries bounds rows × variables, since each candidate holds two whole forms.
const maxHierarchyEntries = 15_000

// Hierarchy draws the order of a step's variables, and the rounds that choose its pivot.
func Hierarchy(step subst.Step, n Notation) (*scene.Scene, error) {
	if step.Sense() == "" {
		return nil, errors.New("the step is empty: make one with subst.Start")
	}
	if rows, vars := len(step.ActiveRows()), len(step.Names()); rows*vars > maxHierarchyEntries {
		return nil, fmt.Errorf(
			"a step with %d active rows and %d variables is %w for a picture; their product can be up to %d",
			rows, vars, tropical.ErrTooLarge, maxHierarchyEntries)
	}
	title := fmt.Sprintf("Interval hierarchy at step %d", step.Index())
	choice, chooses := step.Choice()
	candidates := step.Candidates()
	verdict := pivotSentence(step, candidates, n)
	s := scene.New(title, verdict)
	s.Magnify = true
	top := s.Reserve(0).Y
	s.Alt = sentences(title+".", verdict, drawVariables(s, step))
	var keys []scene.Key
	for k := 0; chooses && k < len(choice.Rounds); k++ {
		r := newRound(step, k, candidates, n)
		s.Alt = sentences(s.Alt, r.draw(s))
		keys = append(keys, r.keys()...)
		candidates = slices.DeleteFunc(candidates, func(c subst.Candidate) bool { return !r.won[c.Pivot] })
	}
	s.Window = scene.Box(0, top-2, scene.Width, s.Reserve(2).Bottom()-top+2)
	s.Legend(distinct(keys)...)
	if chooses {
		s.Reserve(4)
		s.Paragraph(explainLimits(step), scene.Note)
	}
	return s, nil
}

// explainLimits says what λ and μ are.
func explainLimits(step subst.Step) string {
	relation, far := "≥", "below"
	if step.Sense() == tropical.Maximize {
		relation, far = "≤", "above"
	}
	return fmt.Sprintf("A candidate is a pair (row, column). Its bar holds the values that its form takes when "+
		"every variable is %[1]s λ and h %[1]s μ, for a λ far %s μ.", relation, far)
}

func distinct(keys []scene.Key) []scene.Key {
	var out []scene.Key
	for _, k := range keys {
		if !slices.Contains(out, k) {
			out = append(out, k)
		}
	}
	return out
}

func pivotSentence(step subst.Step, candidates []subst.Candidate, n Notation) string {
	choice, chooses := step.Choice()
	switch {
	case step.Case() == subst.Switch:
		return "No candidate: the method switches direction here."
	case !chooses:
		return "No candidate: the run ends here."
	}
	winner := candidates[slices.IndexFunc(candidates, func(c subst.Candidate) bool { return c.Pivot == choice.Pivot })]
	equality := subst.Equality{Name: step.Columns()[choice.Pivot.Column], Form: winner.F}
	text := fmt.Sprintf("Of %d candidates the method takes", len(candidates))
	if len(candidates) == 1 {
		text = "The method takes the only candidate,"
	}
	text += fmt.Sprintf(" %v, and sets %s.", choice.Pivot, scene.Note.FitFormula(n.equality(equality, step), 300))
	if choice.Tie {
		text += " A tie is left, so the lowest row and column win."
	}
	return text
}

// drawVariables draws the three classes of variables, and returns them in words.
func drawVariables(s *scene.Scene, step subst.Step) string {
	const gap, lineHeight, mostLines = 26, 18, 4
	const width = (scene.Width - 2*scene.Margin - 2*gap) / 3.0
	headings := [3]string{"dominating (≥ and ≤)", "one-sided", "free"}
	names := variableClasses(step)
	source := -1 // the class that supplies the candidates
	if step.Case() == subst.Substitution {
		source = slices.IndexFunc(names[:], func(class []string) bool { return len(class) > 0 })
	}
	var texts [3][]string
	var told []string
	font, tallest := scene.Font{Size: 13, Align: scene.Middle}, 1
	for i, class := range names {
		texts[i] = font.Wrap(strings.Join(class, ", "), width-16)
		if len(texts[i]) > mostLines {
			texts[i] = append(texts[i][:mostLines-1], fmt.Sprintf("… %d in all", len(class)))
		}
		tallest, told = max(tallest, len(texts[i])), append(told, listed("Variables, "+headings[i], class))
	}
	remark := ""
	if source >= 0 {
		remark = "The first class that has a valid inequality supplies the candidates."
	}
	heading(s, "Order of the variables", remark)
	band := s.Reserve(28 + lineHeight*float64(tallest))
	for i, text := range texts {
		box, style := scene.Box(band.X+float64(i)*(width+gap), band.Y, width, band.H),
			scene.Style{Fill: scene.Wash, Stroke: scene.Rule, Width: 1}
		if i == source {
			style = scene.Style{Fill: scene.Sky, Stroke: scene.Blue, Width: 2}
		}
		s.Plot.Path(box.Path(), style, told[i])
		s.Plot.Text(scene.Pt(box.Center().X, box.Y+13), headings[i], scene.Note.Aligned(scene.Middle), "")
		if len(text) == 0 {
			text = []string{"–"}
		}
		for k, line := range text {
			s.Plot.Text(scene.Pt(box.Center().X, box.Y+32+lineHeight*float64(k)), line, font, told[i])
		}
		if i > 0 {
			s.Plot.Symbol(scene.Pt(box.X-gap/2, box.Center().Y), precedes, scene.Stroke(scene.Muted, 1.5),
				"comes before")
		}
	}
	return sentences(told...)
}

// variableClasses returns the names of the dominating, one-sided and free variables.
func variableClasses(step subst.Step) (names [3][]string) {
	for _, v := range step.Variables() {
		switch name := subscript(v.Name); {
		case v.Dominating():
			names[0] = append(names[0], name)
		case v.Below:
			names[1] = append(names[1], name+" (≥)")
		case v.Above:
			names[1] = append(names[1], name+" (≤)")
		default:
			names[2] = append(names[2], name)
		}
	}
	return names
}

// heading starts a part of a diagram, with a remark after it on the same line.
func heading(s *scene.Scene, title, remark string) {
	bold := scene.Font{Size: 12, Bold: true}
	band := s.Reserve(26)
	s.Plot.Text(scene.Pt(band.X, band.Y+13), title, bold, "")
	s.Plot.Label(scene.Pt(band.Right(), band.Y+13), remark, scene.Note.Aligned(scene.Right),
		band.W-bold.Width(title)-12)
}

// zones is an axis on which every end of the form a + λ lies to one side of
// every end of the form b + μ, whatever a and b are.
type zones struct {
	box    scene.Rect
	sense  tropical.Sense
	parts  [2]scene.Rect // from left to right
	rulers [2]ruler
}

func (z zones) part(d subst.Domain) int {
	if d.HBounded == (z.sense == tropical.Minimize) {
		return 1
	}
	return 0
}

// newZones divides box between the two classes, with room beside each end for a label.
func newZones(box scene.Rect, sense tropical.Sense, domains []subst.Domain, label float64) zones {
	z := zones{box: box, sense: sense}
	var ends [2][]tropical.Number
	for _, d := range domains {
		if d.End.IsFinite() {
			ends[z.part(d)] = append(ends[z.part(d)], d.End)
		}
	}
	const narrow = 112
	first := box.W / 2
	if len(ends[0]) == 0 && len(ends[1]) > 0 {
		first = narrow
	} else if len(ends[1]) == 0 && len(ends[0]) > 0 {
		first = box.W - narrow
	}
	z.parts = [2]scene.Rect{box.Inset(0, 0, box.W-first+4, 0), box.Inset(first+4, 0, 0, 0)}
	for i, part := range z.parts {
		z.rulers[i] = ruler{region.Hull(ends[i]), part.X + 44, part.Right() - label - 14}
		if sense == tropical.Minimize {
			z.rulers[i].from, z.rulers[i].to = part.X+label+14, part.Right()-44
		}
	}
	return z
}

// end returns the pixel of the end of d that is not fixed.
func (z zones) end(d subst.Domain) float64 {
	if !d.End.IsFinite() {
		return z.box.X + 6
	}
	return z.rulers[z.part(d)].at(d.End)
}

func (z zones) draw(l *scene.Layer) {
	captions := [2]string{"λ: h-unbounded", "μ: h-bounded"}
	if z.sense == tropical.Maximize {
		captions[0], captions[1] = captions[1], captions[0]
	}
	for i, part := range z.parts {
		l.Path(part.Path(), scene.Style{Fill: scene.Wash}, "")
		l.Text(scene.Pt(part.Center().X, part.Y+11), captions[i], scene.Note.Aligned(scene.Middle), "")
	}
	y := z.box.Bottom()
	gap := z.parts[0].Right() + 4
	l.Path(scene.Line(scene.Pt(z.box.X, y), scene.Pt(gap-3, y))+scene.Line(scene.Pt(gap+3, y),
		scene.Pt(z.box.Right(), y))+
		scene.Line(scene.Pt(gap-6, y+5), scene.Pt(gap, y-5))+scene.Line(scene.Pt(gap, y+5), scene.Pt(gap+6, y-5)),
		scene.Stroke(scene.Ink, 1), "")
	order := "λ ≪ μ"
	if z.sense == tropical.Maximize {
		order = "μ ≪ λ"
	}
	l.Text(scene.Pt(z.box.X, y+14), "−∞", scene.Note, "")
	l.Text(scene.Pt(gap, y+14), order, scene.Note.Aligned(scene.Middle), "")
	l.Text(scene.Pt(z.box.Right(), y+14), "+∞", scene.Note.Aligned(scene.Right), "")
}

// precedes is the sign ≺, about the origin.
const precedes scene.Path = "M5 -6C2.3 -2.7 -1 -0.7 -5 0C-1 0.7 2.3 2.7 5 6"
