package render

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"tropicalnb/plots/internal/doc"
)

// latexSymbols maps a character to the formula that sets it.
var latexSymbols = map[rune]string{
	'⊕': `\oplus`, '⊗': `\otimes`, '⊘': `\oslash`, '≥': `\geq`, '≤': `\leq`, '≠': `\neq`, '≈': `\approx`,
	'∞': `\infty`, '−': "-", '×': `\times`, '·': `\cdot`, '±': `\pm`, '∅': `\emptyset`, '∈': `\in`, '∉': `\notin`,
	'∪': `\cup`, '∩': `\cap`, '⊂': `\subset`, '⊆': `\subseteq`, '∧': `\wedge`, '∨': `\vee`, '¬': `\neg`,
	'∀': `\forall`, '∃': `\exists`, '◇': `\Diamond`, '□': `\Box`, '⊤': `\top`, '⊥': `\bot`, '∘': `\circ`,
	'⟨': `\langle`, '⟩': `\rangle`, 'ℓ': `\ell`, 'ℝ': `\mathbb{R}`, '≪': `\ll`, '≫': `\gg`,
	'→': `\rightarrow`, '←': `\leftarrow`, '↔': `\leftrightarrow`, '⇒': `\Rightarrow`, '↦': `\mapsto`,
	'↑': `\uparrow`, '↓': `\downarrow`, '↻': `\hookleftarrow`, '◀': `\triangleleft`, '○': `\circ`,
	'•': `\bullet`,
	'✓': `\checkmark`, '✗': `\times`, '†': `{}^{\dagger}`, '…': `\ldots`, '⋮': `\vdots`, '⋯': `\cdots`, '⋱': `\ddots`,
	'𝟘': `\tropzero`, '𝟙': `\tropone`, '<': "<", '>': ">", '|': "|", '′': "'",
	'⁺': "^{+}", '⁻': "^{-}", 'ᵀ': `^{\mathsf{T}}`, 'ⁿ': "^{n}", 'ᵏ': "^{k}", 'ᵢ': "_{i}", 'ⱼ': "_{j}", 'ₖ': "_{k}",
	'α': `\alpha`, 'β': `\beta`, 'γ': `\gamma`, 'δ': `\delta`, 'ε': `\varepsilon`, 'ζ': `\zeta`, 'η': `\eta`,
	'θ': `\theta`, 'ι': `\iota`, 'κ': `\kappa`, 'λ': `\lambda`, 'μ': `\mu`, 'ν': `\nu`, 'ξ': `\xi`, 'π': `\pi`,
	'ρ': `\rho`, 'σ': `\sigma`, 'τ': `\tau`, 'υ': `\upsilon`, 'φ': `\varphi`, 'χ': `\chi`, 'ψ': `\psi`, 'ω': `\omega`,
	'Γ': `\Gamma`, 'Δ': `\Delta`, 'Θ': `\Theta`, 'Λ': `\Lambda`, 'Ξ': `\Xi`, 'Π': `\Pi`, 'Σ': `\Sigma`, 'Φ': `\Phi`,
	'Ψ': `\Psi`, 'Ω': `\Omega`,
}

// latexSymbol returns the formula for r, or nothing if r is not a symbol.
func latexSymbol(r rune) string {
	const raised = "⁰¹²³⁴⁵⁶⁷⁸⁹"
	switch {
	case r >= '₀' && r <= '₉':
		return fmt.Sprintf("{}_{%d}", r-'₀')
	case r >= utf8.RuneSelf && strings.ContainsRune(raised, r):
		return fmt.Sprintf("{}^{%d}", utf8.RuneCountInString(raised[:strings.IndexRune(raised, r)]))
	}
	return latexSymbols[r]
}

// latexLetters are the characters past ASCII that pdfLaTeX sets with no package.
const latexLetters = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ" +
	"ĆćČčĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŰűŹźŻżŽž–—“”‘’"

// latexText returns LaTeX that prints text, whatever it holds.
func latexText(text string) string {
	var b strings.Builder
	for _, r := range text {
		switch symbol := latexSymbol(r); {
		case symbol != "":
			b.WriteString(`\ensuremath{` + symbol + "}")
		case strings.ContainsRune("#%&_", r):
			b.WriteString(`\` + string(r))
		case strings.ContainsRune("\\{}$^~\"`", r): // the typewriter font has all of ASCII
			fmt.Fprintf(&b, `\textnormal{\texttt{\symbol{%d}}}`, r)
		case r == '-' && strings.HasSuffix(b.String(), "-"):
			b.WriteString("{}-")
		case r >= ' ' && r <= '~', strings.ContainsRune(latexLetters, r):
			b.WriteRune(r)
		case unicode.IsGraphic(r):
			fmt.Fprintf(&b, `\tropchar{%c}{%04X}`, r, r)
		default:
			fmt.Fprintf(&b, `[U+%04X]`, r)
		}
	}
	return b.String()
}

// splitName takes apart a name of one letter, some digits and some primes, such as x12′.
func splitName(name string) (letter, primes, index string, ok bool) {
	first, size := utf8.DecodeRuneInString(name)
	index = strings.TrimRight(name[size:], "'′")
	return name[:size], name[size+len(index):], index, unicode.IsLetter(first) && allDigits(index)
}

func allDigits(text string) bool { return strings.Trim(text, "0123456789") == "" }

// latexName returns a name for a formula: x12 with a subscript, and a word in italics.
func latexName(name string) string {
	if allDigits(name) {
		return name
	}
	letter, primes, index, isIndexed := splitName(name)
	if len(letter) > 1 {
		first, _ := utf8.DecodeRuneInString(letter)
		letter = latexSymbols[first]
	}
	if !isIndexed || letter == "" || strings.ContainsAny(letter, "^_") {
		return `\text{\textit{` + latexText(name) + "}}"
	}
	letter += strings.ReplaceAll(primes, "′", "'")
	if index != "" {
		return letter + "_{" + index + "}"
	}
	return letter
}

func latexNumber(number string) string {
	size, negative := strings.CutPrefix(number, "−")
	above, below, isFraction := strings.Cut(size, "/")
	text := latexFormula(size)
	if isFraction {
		text = `\frac{` + latexFormula(above) + "}{" + latexFormula(below) + "}"
	}
	if negative {
		return "-" + text
	}
	return text
}

var latexOperators = strings.NewReplacer("max", `\max`, "min", `\min`, "⊗", " ⊗ ", "*", "^{*}",
	"{", `\{`, "}", `\}`, "%", `\%`, "#", `\#`, "&", `\&`)

// latexFormula returns the LaTeX of a presenter's own symbols.
func latexFormula(symbols string) string {
	var pieces []string
	for _, r := range latexOperators.Replace(symbols) {
		pieces = append(pieces, cmp.Or(latexSymbol(r), string(r)))
		if r >= utf8.RuneSelf && latexSymbol(r) == "" {
			pieces[len(pieces)-1] = `\text{` + latexText(string(r)) + "}"
		}
	}
	return joinFormula(pieces)
}

// joinFormula joins pieces, with a space where a letter would otherwise become part of a command.
func joinFormula(pieces []string) string {
	isLetter := func(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) }
	var b strings.Builder
	afterCommand := false
	for _, piece := range pieces {
		if piece == "" {
			continue
		}
		if afterCommand && isLetter(rune(piece[0])) {
			b.WriteByte(' ')
		}
		b.WriteString(piece)
		stem := strings.TrimRightFunc(piece, isLetter)
		afterCommand = stem != piece && strings.HasSuffix(stem, `\`)
	}
	return b.String()
}

func latexMarked(mark doc.Mark, formula string) string {
	switch mark {
	case doc.Boxed:
		return `\boxed{` + formula + "}"
	case doc.Underlined:
		return `\underline{` + formula + "}"
	}
	return formula
}

// latexMath returns t for math mode. TeX breaks a line at an operator by itself, and after a comma as it is told.
func latexMath(t doc.Text, afterComma string) string {
	var last doc.Span
	return joinFormula(mapped(t, func(s doc.Span) string {
		space := " "
		if last.Text == "," {
			space = afterComma
		}
		last = s
		switch s.Kind {
		case doc.Prose:
			return `\text{` + latexText(s.Text) + "}"
		case doc.Count, doc.Number:
			return latexNumber(s.Text)
		case doc.Name:
			return latexName(s.Text)
		case doc.Subscript:
			return "_{" + latexFormula(s.Text) + "}"
		case doc.Space:
			return space
		}
		return latexMarked(s.Mark, latexFormula(s.Text))
	}))
}

// latexInline returns t for a paragraph: its words as text, and each run of mathematics as one formula.
func latexInline(t doc.Text) string {
	var b strings.Builder
	for len(t) > 0 {
		run := 0
		for run < len(t) && t[run].Kind.IsMath() {
			run++
		}
		if run > 0 {
			b.WriteString("$" + latexMath(t[:run], `\allowbreak `) + "$")
		} else {
			b.WriteString(latexText(doc.OneLine(t[0].Text)))
		}
		t = t[max(run, 1):]
	}
	return b.String()
}

// printedWidth estimates the width of t in print, in letters.
func printedWidth(t doc.Text) int {
	text := t.String()
	width := columnsOf(text) + 2*strings.Count(text, "⊗") + strings.Count(text, "∞")
	for _, s := range t {
		for _, r := range s.Text {
			if (r < ' ' || r > '~') && latexSymbol(r) == "" && !strings.ContainsRune(latexLetters, r) {
				width += len("[U+0000]") - 1 // if no font has it
			}
		}
	}
	return width
}
