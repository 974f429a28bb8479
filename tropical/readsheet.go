package tropical

import (
	"slices"
	"strings"

	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/table"
)

// ratioWord stands between the two sides of the objective's row in a sheet.
const ratioWord = "over"

// A sheetReader builds a problem from the rows of its CSV: a label, the left
// side, the relation and the right side. The first row is the objective.
type sheetReader struct {
	*input
	spec  Spec
	sides [2]MatrixBuilder
	extra parameterFields

	turned bool // whether a row has a relation other than ≥
}

func (in *input) problemSheet() *Problem {
	r := sheetReader{input: in}
	at := sheetHeader().FindStringIndex(in.Text)[0]
	options := in.Options
	options.Header, options.NoHeader, options.RowLabels = true, false, true
	shape := table.Delimited(in.Text, options, r.row)
	n := shape.Cols/2 - 1
	if shape.Rows == 0 || !isSheetHeader(shape.ColLabels) {
		in.Fail(at, `the header must be: row, the variables, constant, relation, the same variables, constant`)
	}
	r.spec.Sense = in.sense(table.Cell{Text: shape.RowLabels[0], At: at + strings.IndexByte(in.Text[at:], '\n') + 1})
	r.spec.Names = shape.ColLabels[:n]
	p, err := NewProblem(r.spec)
	if err != nil {
		source.Abandon(err)
	}
	p = assemble(p.sense, p.names, p.cost, p.den, r.sides[0].finish(n+1), r.sides[1].finish(n+1))
	return r.extra.addTo(in, p, !r.turned)
}

func isSheetHeader(labels []string) bool {
	half := len(labels) / 2
	return half > 0 && slices.Equal(labels[:half], labels[half+1:]) &&
		strings.EqualFold(labels[half-1], "constant") && strings.EqualFold(labels[half], "relation")
}

func (r *sheetReader) row(cells []table.Cell) {
	half := len(cells) / 2
	if half == 0 || len(cells)%2 == 0 {
		return // problemSheet refuses the header
	}
	left, middle, right := cells[:half], cells[half], cells[half+1:]
	if r.spec.Cost.terms == nil {
		r.objective(left, middle, right)
		return
	}
	if r.takeParameterLine(left, middle, right) {
		return
	}
	relation := r.relation(middle)
	r.turned = r.turned || relation != AtLeast
	if relation != AtMost {
		r.atLeast(left, right)
	}
	if relation != AtLeast {
		r.atLeast(right, left)
	}
}

// takeParameterLine reads a row that is empty but for "parameter t = 2" or "formula b[1] = t" in the relation's place.
func (r *sheetReader) takeParameterLine(left []table.Cell, middle table.Cell, right []table.Cell) bool {
	word, text, _ := strings.Cut(middle.Text, " ")
	isFilled := func(c table.Cell) bool { return c.Text != "" }
	switch {
	case slices.ContainsFunc(left, isFilled) || slices.ContainsFunc(right, isFilled):
		return false
	case word == "parameter":
		r.extra.parameters = append(r.extra.parameters, table.Cell{Text: text, At: middle.At})
	case word == "formula":
		r.extra.formulas = append(r.extra.formulas, table.Cell{Text: text, At: middle.At})
	default:
		return false
	}
	return true
}

func (r *sheetReader) objective(left []table.Cell, middle table.Cell, right []table.Cell) {
	r.spec.Cost = Form{r.coefficients(left)}
	switch {
	case strings.EqualFold(middle.Text, ratioWord):
		r.spec.Denominator = Form{r.coefficients(right)}
	case middle.Text != "" || slices.ContainsFunc(right, func(c table.Cell) bool { return c.Text != "" }):
		r.Fail(middle.At, "the first row is the objective: the rest of it is empty, or holds %q and a denominator",
			ratioWord)
	}
}

func (r *sheetReader) atLeast(greater, smaller []table.Cell) {
	for k, cells := range [][]table.Cell{greater, smaller} {
		for j, a := range r.coefficients(cells) {
			r.sides[k].Add(j, a)
		}
		r.sides[k].EndRow()
	}
}

func (r *sheetReader) coefficients(cells []table.Cell) Vector {
	v := make(Vector, len(cells))
	for j, c := range cells {
		v[j] = r.number(c)
		if v[j] == PosInf {
			r.Fail(c.At, "a problem's coefficients must be finite or -inf")
		}
	}
	return v
}
