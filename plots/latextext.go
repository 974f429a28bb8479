package plots

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

// latexSymbols maps a character to the formula that sets it.
var latexSymbols = map[rune]string{
	'⊕': `\oplus`, '⊗': `\otimes`, '⊘': `\oslash`, '≥': `\geq`, '≤': `\leq`, '∞': `\infty`, '−': "-", '×': `\times`,
	'𝟘': `\tropzero`, '𝟙': `\tropone`, '⁺': "^{+}", '⁻': "^{-}", '′': "'", '…': `\ldots`, '<': "<", '>': ">", '|': "|",
	'α': `\alpha`, 'β': `\beta`, 'γ': `\gamma`, 'δ': `\delta`, 'ε': `\varepsilon`, 'ζ': `\zeta`, 'η': `\eta`, 'θ': `\theta`,
	'ι': `\iota`, 'κ': `\kappa`, 'λ': `\lambda`, 'μ': `\mu`, 'ν': `\nu`, 'ξ': `\xi`, 'π': `\pi`, 'ρ': `\rho`, 'σ': `\sigma`,
	'τ': `\tau`, 'υ': `\upsilon`, 'φ': `\varphi`, 'χ': `\chi`, 'ψ': `\psi`, 'ω': `\omega`, 'Γ': `\Gamma`, 'Δ': `\Delta`,
	'Θ': `\Theta`, 'Λ': `\Lambda`, 'Ξ': `\Xi`, 'Π': `\Pi`, 'Σ': `\Sigma`, 'Φ': `\Phi`, 'Ψ': `\Psi`, 'Ω': `\Omega`,
}

// latexLetters are the characters past ASCII that pdfLaTeX sets with no package.
const latexLetters = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿĆćČčĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŰűŹźŻżŽž–“”‘’"

// latexText returns LaTeX that prints text, whatever it holds.
func latexText(text string) string {
	var b strings.Builder
	for _, r := range text {
		switch {
		case latexSymbols[r] != "":
			b.WriteString(`\ensuremath{` + latexSymbols[r] + "}")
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

var latexPatterns = sync.OnceValue(func() (p struct{ indexed, command, formula *regexp.Regexp }) {
	p.indexed = regexp.MustCompile(`^(\pL)([0-9]*)(['′]*)$`)
	p.command = regexp.MustCompile(`\\[a-zA-Z]+`)
	// In prose: x1, f_z, a letter that is no word, A⁺, a number, an interval, a pair or ⊗.
	p.formula = regexp.MustCompile(`\b(?:[a-z][0-9]+|f_z|[fhtwxyz])\b|A[⁺⁻]|[−+]?(?:∞|[0-9]+(?:[./][0-9]+)?)|[θτ]′? = \[[^\]]*\]|\(\d+, \d+\)|⊗`)
	return p
})

// latexName returns a name for a formula: x12 with a subscript, and a word in italics.
func latexName(name string) string {
	m := latexPatterns().indexed.FindStringSubmatch(name)
	if m == nil && name != "" && strings.Trim(name, "0123456789") == "" {
		return name
	}
	first, _ := utf8.DecodeRuneInString(name)
	if m == nil || first >= utf8.RuneSelf && latexSymbols[first] == "" {
		return `\text{\textit{` + latexText(name) + "}}"
	}
	letter := m[1]
	if first >= utf8.RuneSelf {
		letter = latexSymbols[first]
	}
	if letter += strings.ReplaceAll(m[3], "′", "'"); m[2] != "" {
		return letter + "_{" + m[2] + "}"
	}
	return letter
}

// latexProse is latexText for a sentence of a view, whose symbols it sets as formulas.
func latexProse(sentence string) string {
	var b strings.Builder
	done := 0
	for _, at := range latexPatterns().formula.FindAllStringIndex(sentence, -1) {
		var formula strings.Builder
		if piece := sentence[at[0]:at[1]]; latexPatterns().indexed.MatchString(piece) {
			formula.WriteString(latexName(piece))
		} else {
			for _, r := range piece {
				formula.WriteString(cmp.Or(latexSymbols[r], string(r)))
			}
		}
		b.WriteString(latexText(sentence[done:at[0]]))
		done = at[1]
		switch text := formula.String(); {
		case strings.Trim(text, "0123456789.") == "":
			b.WriteString(text)
		case text == `\otimes`:
			b.WriteString(`\({}\otimes{}\)`)
		default:
			b.WriteString(`\(` + text + `\)`)
		}
	}
	return b.String() + latexText(sentence[done:])
}

// latexWidth estimates the width of a formula, in letters.
func latexWidth(formula string) int {
	formula = strings.NewReplacer(`\max`, "max", `\text{\textit`, "", `\infty`, "oo").Replace(formula)
	shown := latexPatterns().command.ReplaceAllString(formula, "o")
	return utf8.RuneCountInString(strings.NewReplacer("{", "", "}", "", "_", "").Replace(shown))
}
