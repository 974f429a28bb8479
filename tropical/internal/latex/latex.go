// Package latex knows the parts of LaTeX that change how a formula looks and not what it means.
package latex

import (
	"tropicalnb/tropical/internal/lazy"
	"tropicalnb/tropical/internal/source"
)

// The patterns for package regexp. None has a capturing group.
const (
	// Group is an argument in braces, which may hold two more levels of them.
	Group = `\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}`

	// Spacing is one command of space, size or style, with its arguments. TeX's names for them follow a few
	// patterns, so that those of packages, such as \negmedspace and \hphantom, are found too.
	Spacing = `(?:~|\\[,;:!> \n/]|\\(?:[hvm]space\*?|[hv]?phantom|noalign|color) *` + Group +
		`|\\(?:m?kern|[hvm]skip) *` + length + `(?: *(?:plus|minus) *` + length + `)*` +
		`|\\rule *(?:\[[^\]]*\])?\{0(?:pt|em|ex|mm|cm)\}` + Group +
		`|\\(?:[a-z]*(?:space|quad|strut|indent|break|size)|(?:en|small|med|big)skip|[hv]fil{1,3}|hss|` +
		`(?:display|text|(?:script)+)style|tiny|small|[lL]arge|LARGE|[hH]uge|relax|par|newline|centering)\b)`

	// Text is words within a formula.
	Text = `\\(?:text(?:rm|it|bf|sf|tt|up|normal)?|[mh]box|emph|(?:short)?intertext) *` + Group

	length = `[-+]? *(?:[\d.]+ *(?:filll?|fil|[a-z]{2})|[\d.]*\\[a-zA-Z]+)`
)

var spacing = lazy.Regexp(`^` + Spacing)

// SkipSpacing moves past one [Spacing] command, and reports whether one was next.
func SkipSpacing(c *source.Cursor) bool {
	return (c.Peek() == '\\' || c.Peek() == '~') && c.Match(spacing()) != nil
}
