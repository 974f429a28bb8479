package modal_test

import (
	"slices"

	"tropicalnb/tropical"
)

func init() { tropical.OnNote(func(tropical.Note) {}) } // A random model may lack an action.

var allActions = []string{"a", "b", "c d"}

// actionFormula draws one, with the actions for which it holds.
func (w world) actionFormula(depth int) (string, []string) {
	if depth == 0 || w.r.IntN(2) == 0 {
		text := w.pick("a", "b", `"c d"`, `"cd"`, "true", "false")
		return text, map[string][]string{
			"a": {"a"}, "b": {"b"}, `"c d"`: {"c d"}, `"cd"`: {"c d"}, "true": allActions,
		}[text]
	}
	left, inLeft := w.actionFormula(depth - 1)
	right, inRight := w.actionFormula(depth - 1)
	mark := w.pick("&&", "||", "=>", "&& !")
	return "(" + left + mark + right + ")", slices.DeleteFunc(slices.Clone(allActions), func(a string) bool {
		l, r := slices.Contains(inLeft, a), slices.Contains(inRight, a)
		return !map[string]bool{"&&": l && r, "||": l || r, "=>": !l || r, "&& !": l && !r}[mark]
	})
}

// regular draws a regular expression, with the function that gives the states from which it leads into a set.
func (w world) regular(depth int) (string, func(set uint) uint) {
	if depth == 0 {
		if w.r.IntN(10) == 0 {
			return "nil", func(set uint) uint { return set }
		}
		text, actions := w.actionFormula(2)
		return text, func(set uint) uint { return w.before(actions, set) }
	}
	left, f := w.regular(w.r.IntN(depth))
	right, g := w.regular(w.r.IntN(depth))
	closure := func(set uint) uint {
		for range w.n {
			set |= f(set)
		}
		return set
	}
	switch w.r.IntN(4) {
	case 0:
		return left + "." + right, func(set uint) uint { return f(g(set)) }
	case 1:
		return "(" + left + " + " + right + ")", func(set uint) uint { return f(set) | g(set) }
	case 2:
		return "(" + left + ")*", closure
	}
	return "(" + left + ")+", func(set uint) uint { return f(closure(set)) }
}

func (w world) regularModality(text string, f meaning) (string, meaning) {
	written, before := w.regular(w.r.IntN(4))
	if w.r.IntN(2) == 0 {
		return "<" + written + ">" + text, func(v map[string]uint) uint { return before(f(v)) }
	}
	return "[" + written + "]" + text, func(v map[string]uint) uint { return w.all() &^ before(w.all()&^f(v)) }
}
