package matrixform

import (
	"iter"
	"slices"

	"tropicalnb/tropical/internal/syntax"
)

// A node is an instruction of postfix code with its operands.
type node struct {
	syntax.Token
	args []*node
}

func treeOf(code []syntax.Token) *node {
	var stack []*node
	for _, t := range code {
		base := len(stack) - int(t.Count)
		stack = append(stack[:base], &node{t, slices.Clone(stack[base:])})
	}
	return stack[0]
}

// walk visits n, and then what is below it for as long as visit returns true.
func (n *node) walk(visit func(*node) bool) {
	if visit(n) {
		for _, arg := range n.args {
			arg.walk(visit)
		}
	}
}

// find returns the first node at or below n that is accepts, or nil.
func (n *node) find(is func(*node) bool) (found *node) {
	n.walk(func(m *node) bool {
		if found == nil && is(m) {
			found = m
		}
		return found == nil
	})
	return found
}

func (n *node) isProduct() bool { return n.Kind == syntax.Product || n.Kind == syntax.Times }

// isExtremeEntry reports whether n is max(v) or min(v), which for a vector is one of its entries.
func (n *node) isExtremeEntry() bool {
	return (n.Kind == syntax.Max || n.Kind == syntax.Min) && len(n.args) == 1
}

// factors returns the operands of a product such as t ⊗ A ⊗ x, from left to right.
func (n *node) factors() []*node {
	if !n.isProduct() {
		return []*node{n}
	}
	return append(n.args[0].factors(), n.args[1])
}

// A statement is an objective or a chain of relations.
type statement struct {
	syntax.Statement
	sides []*node
}

func (s *statement) isObjective() bool { return s.Role != syntax.Constraint }

// nodes yields every node of every statement.
func (e *expander) nodes() iter.Seq2[*statement, *node] {
	return func(yield func(*statement, *node) bool) {
		for _, s := range e.statements {
			for _, side := range s.sides {
				if side.find(func(n *node) bool { return !yield(s, n) }) != nil {
					return
				}
			}
		}
	}
}
