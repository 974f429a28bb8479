package matrixform

import (
	"iter"
	"slices"

	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/syntax"
)

// An expander writes a problem in matrix form out row by row.
type expander struct {
	*source.Cursor
	values     Values
	statements []*statement

	parameters syntax.Statement // those that are declared, and then the numbers that are used by name
	declared   map[string]bool  // the names that stand after "parameter"
	list       []syntax.Token   // the names that stand after "variables"

	unknowns map[string]*unknown
	vectors  []*unknown // those whose entries have names
	literals map[int]Value

	stage   stage
	current *statement
	changed bool // whether an unknown has got its length since this was last cleared
	budget  int  // how many more tokens may be written
}

// Expand reads the text of c as a problem in matrix form. It yields scalar statements: the parameters, the list
// of all variables, and then the objective and the rows in the order written. Each is valid until the next.
// A mistake is reported through source.Fail.
func Expand(c *source.Cursor, values Values) iter.Seq[*syntax.Statement] {
	return func(yield func(*syntax.Statement) bool) {
		e := expander{
			Cursor: c, values: values, parameters: syntax.Statement{Role: syntax.Parameters},
			declared: map[string]bool{}, unknowns: map[string]*unknown{}, literals: map[int]Value{},
		}
		e.read()
		e.findUnknowns()
		e.findLengths()
		variables := e.nameVariables()
		if !yield(&e.parameters) || variables != nil && !yield(variables) {
			return
		}
		for _, e.current = range e.statements {
			for row := range e.rows() {
				if !yield(row) {
					return
				}
			}
		}
	}
}

func (e *expander) read() {
	for s := range syntax.MatrixStatements(e.Text, e.Notes) {
		e.values.NoteHidden(e.Cursor, s)
		switch {
		case s.Role == syntax.Declaration && e.list != nil:
			e.Fail(s.Sides[0][0].At, syntax.ListedTwice)
		case s.Role == syntax.Declaration:
			e.list = slices.Clone(s.Sides[0])
		case s.Role == syntax.Parameters:
			for pair := range slices.Chunk(s.Sides, 2) {
				e.declare(pair[0][0], pair[1])
			}
		default:
			own := &statement{Statement: *s}
			own.Sides, own.Relations = nil, slices.Clone(s.Relations)
			for _, code := range s.Sides {
				own.sides = append(own.sides, treeOf(code))
			}
			e.statements = append(e.statements, own)
		}
	}
}

// declare takes a name after "parameter". For a matrix or a vector, that only says that it is not an unknown.
func (e *expander) declare(name syntax.Token, written []syntax.Token) {
	e.declared[name.Text] = true
	if written == nil && e.values.isMatrix(name.Text) {
		return
	}
	code := e.values.Parameter(e.Cursor, name, written)
	for k, t := range code {
		switch t.Kind {
		case syntax.Product:
			code[k].Kind = syntax.Plus
		case syntax.Times, syntax.Transpose, syntax.Index, syntax.Literal:
			e.Fail(t.At, `the value of a parameter is a number, as in "parameter t = 2"`)
		}
	}
	e.parameters.Sides = append(e.parameters.Sides, []syntax.Token{name}, code)
}

func (e *expander) isParameter(name string) bool {
	return slices.ContainsFunc(e.parameters.Sides, func(code []syntax.Token) bool {
		return code[0].Kind == syntax.Name && code[0].Text == name
	})
}

// rows yields the scalar statements that the current one stands for.
func (e *expander) rows() iter.Seq[*syntax.Statement] {
	return func(yield func(*syntax.Statement) bool) {
		s := e.current
		row := s.Statement
		sides := make([]*array, len(s.sides))
		for k, side := range s.sides {
			sides[k] = e.side(side)
		}
		if s.isObjective() {
			if !sides[0].isScalar() {
				e.Fail(s.At, "the objective is %s, but must be one number, such as c' ⊗ x, x1 or max(x)", sides[0])
			}
			row.Sides = [][]syntax.Token{sides[0].entry(0)}
			yield(&row)
			return
		}
		for k, relation := range s.Relations {
			pair, rows, _ := e.align(sides[k:k+2], relation.At)
			row.Relations = s.Relations[k : k+1]
			for i := range rows.size {
				row.Sides = [][]syntax.Token{pair[0].entry(i), pair[1].entry(i)}
				if (rows.size == 1 || !isNoBound(row.Sides, relation.Kind)) && !yield(&row) {
					return
				}
			}
		}
	}
}

// isNoBound reports whether the greater side of a relation is +∞, as an entry of a vector of upper bounds may be.
func isNoBound(sides [][]syntax.Token, relation syntax.Kind) bool {
	greater := sides[0]
	if relation == syntax.AtMost {
		greater = sides[1]
	}
	return relation != syntax.Equal && len(greater) == 1 && greater[0].Kind == syntax.Infinity
}

// side returns the value of one side of a statement.
func (e *expander) side(n *node) *array {
	times := n.find(func(m *node) bool { return m.Kind == syntax.Times })
	plus := n.find(func(m *node) bool { return m.Kind == syntax.Plus })
	value := e.evaluate(n)
	switch {
	case times != nil && plus != nil:
		e.Fail(plus.At, "this + may be the ordinary sum, or the maximum that goes with *; "+
			"write ⊗ for the first, and ⊕ or max(…) for the second")
	case !value.isVector():
		e.Fail(n.At, "this is %s, but a side must be a vector or a number, such as A ⊗ x", value)
	}
	return value
}

// spend keeps the work in proportion to the matrices, which a product of two of them would not be.
func (e *expander) spend(tokens, at int) {
	e.budget -= tokens
	if e.budget < 0 {
		e.FailAs(source.ErrTooLarge, at, "written out row by row, this would be many times larger than its matrices; "+
			"multiply them before the problem, and give the product a name")
	}
}
