package syntax

import (
	"regexp"
	"strings"

	"tropicalnb/tropical/internal/latex"
	"tropicalnb/tropical/internal/lazy"
	"tropicalnb/tropical/internal/source"
)

var commandKinds = map[string]Kind{
	"oplus": oplus, "otimes": otimes, "odot": otimes, "oslash": oslash,
	"vee": oplus, "lor": oplus, "wedge": wedge, "land": wedge,
	"geq": AtLeast, "ge": AtLeast, "geqslant": AtLeast, "geqq": AtLeast,
	"leq": AtMost, "le": AtMost, "leqslant": AtMost, "leqq": AtMost, "coloneqq": Equal,
	"cdot": star, "times": star, "ast": star, "div": slash, "colon": colon,
	"frac": fraction, "tfrac": fraction, "dfrac": fraction,
	"infty": Infinity, "tropzero": Null, "dzero": Null,
	"to": arrow, "rightarrow": arrow, "longrightarrow": arrow,
	"dots": ellipsis, "ldots": ellipsis, "cdots": ellipsis, "vdots": ellipsis,
}

var greek = map[string]rune{
	"alpha": 'α', "beta": 'β', "gamma": 'γ', "delta": 'δ', "epsilon": 'ε', "varepsilon": 'ε', "zeta": 'ζ',
	"eta": 'η', "theta": 'θ', "vartheta": 'θ', "iota": 'ι', "kappa": 'κ', "lambda": 'λ', "mu": 'μ', "nu": 'ν',
	"xi": 'ξ', "pi": 'π', "rho": 'ρ', "sigma": 'σ', "tau": 'τ', "upsilon": 'υ', "phi": 'φ', "varphi": 'φ',
	"chi": 'χ', "psi": 'ψ', "omega": 'ω', "Gamma": 'Γ', "Delta": 'Δ', "Theta": 'Θ', "Lambda": 'Λ', "Xi": 'Ξ',
	"Pi": 'Π', "Sigma": 'Σ', "Upsilon": 'Υ', "Phi": 'Φ', "Psi": 'Ψ', "Omega": 'Ω', "ell": 'l',
}

// wrappers change only the typeface of their argument.
var wrappers = set("text textrm textit textbf textsf texttt textnormal textup emph mbox hbox intertext " +
	"shortintertext mathrm mathit mathsf mathtt mathbf boldsymbol bm operatorname mathop ensuremath boxed")

// layout holds the commands beside latex.Spacing that only lay a formula out.
var layout = set(`[ ] ( ) limits nolimits allowdisplaybreaks begingroup endgroup nonumber notag hline item rm it bf ` +
	`big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr ear`)

func set(words string) map[string]bool {
	m := map[string]bool{}
	for w := range strings.FieldsSeq(words) {
		m[w] = true
	}
	return m
}

var (
	argument    = lazy.Regexp(`^\*? *` + latex.Group)
	environment = lazy.Regexp(
		`^ *\{(?:(?:array|alignat\*?|alignedat)\} *(?:\[[tcb]\])?\{(?:[^{}]|\{[^{}]*\})*|[a-zA-Z]+\*?)\}`)
	rowSpacing   = lazy.Regexp(`^\[ *-?[\d.]+ *[a-z]{2} *\]`)
	systemBrace  = lazy.Regexp(`^ *(?:\.|\\\{\s*\\begin *)`)
	doubleStruck = lazy.Regexp(`^ *(?:\{ *[0O1] *\}|[0O1])`)
	boldDigit    = lazy.Regexp(`^ *(?:\{ *[01] *\}|[01])`)
)

// skip moves past a match of re, which is anchored, and returns it.
func (l *lexer) skip(re *regexp.Regexp) string {
	m := re.FindString(l.Rest())
	l.Pos += len(m)
	return m
}

// command reads what follows the backslash at the offset at.
func (l *lexer) command(at int) (Kind, string) {
	name := l.skipWhile(isASCIILetter)
	if name == "" {
		_, size := l.peek(l.Pos)
		name = l.Text[l.Pos : l.Pos+size]
		l.Pos += size
	}
	switch {
	case commandKinds[name] != 0:
		return commandKinds[name], l.Text[at:l.Pos]
	case greek[name] != 0:
		text := l.restOfName(string(greek[name]))
		return wordKind(text), text
	case wrappers[name] && l.skipRemark(at):
		return 0, ""
	case wrappers[name]:
		l.wrapper(at, name)
		return 0, ""
	case layout[name]:
		return 0, ""
	}
	return l.specialCommand(at, name)
}

// optimizer is the second argument of \underset{x}{\text{minimize}}, however its word is set.
var optimizer = lazy.Regexp(`(?i)^\{(?:\s|\\[a-z]+\*? *\{|\\rm )*\\?(min|max)(?:imi[sz]e|imum)?[\s}]*$`)

// underset reads the arguments of \underset, and returns the keyword that \min_{x} would be.
func (l *lexer) underset(at int) string {
	l.skip(argument())
	l.SkipSpaces()
	m := optimizer().FindStringSubmatch(l.skip(argument()))
	if m == nil {
		l.Fail(at, `\underset is read only around the word that starts the objective, as in \underset{x}{\min}`)
	}
	return strings.ToLower(m[1]) + "_"
}

func (l *lexer) wrapper(at int, name string) {
	if (name == "mathbf" || name == "boldsymbol" || name == "bm") && l.skip(boldDigit()) != "" {
		l.Fail(at, "a bold 0 or 1 is the tropical zero or unit in some papers and a number in others; write "+
			"-inf, 0 or 1")
	}
	l.accept('*')
	l.SkipSpaces()
	if l.accept('{') {
		l.open(l.Pos-1, '{', true)
	}
}

func (l *lexer) specialCommand(at int, name string) (Kind, string) {
	switch name {
	case "underset":
		return word, l.underset(at)
	case "in":
		return l.membership(at)
	case "neq", "ne":
		l.Fail(at, "%s", strangeCharacter('≠'))
	case "textcolor":
		l.skip(argument())
		l.wrapper(at, name)
	case "forall":
		l.Fail(at, rangeReason)
	case "bigoplus", "bigotimes", "bigvee", "bigwedge", "sum":
		l.Fail(at, `\%s cannot range over an index; write every term`, name)
	case "max", "min":
		return word, l.restOfName(name)
	case `\`, "cr", "newline", "linebreak", "par":
		l.skip(rowSpacing())
		return l.lineBreak(), `\\`
	case "{":
		return l.open(at, '{', false), "{"
	case "}":
		return l.close(at, '}'), "}"
	case "tropone", "dun":
		return Number, "0"
	case "mathbb", "mathbbm", "mathds":
		switch m := l.skip(doubleStruck()); {
		case m == "":
			l.Fail(at, `of the \%s symbols, only the tropical zero and unit are read`, name)
		case strings.Contains(m, "1"):
			return Number, "0"
		}
		return Null, l.Text[at:l.Pos]
	case "lt", "gt":
		l.Fail(at, strictReason, map[string]rune{"lt": '<', "gt": '>'}[name])
	case "left", "right":
		if strings.Contains(l.skip(systemBrace()), "begin") {
			l.skip(environment())
		}
	case "begin", "end":
		l.skip(environment())
	case "label", "tag", "hspace", "phantom":
		l.skip(argument())
	case "bar": // some authors write \bar{ll} … \ear for an array
		if strings.Trim(l.skip(argument()), "{lcr}") != "" || !strings.Contains(l.Rest(), `\ear`) {
			l.Fail(at, `\bar is not read; give the variable a plain name`)
		}
	case "providecommand", "usepackage", "documentclass":
		l.skipPreamble()
	default:
		if l.Pos = at; !latex.SkipSpacing(&l.Cursor) {
			l.Fail(at, "the LaTeX command %s is not known; write out what it stands for", source.Quote(`\`+name))
		}
	}
	return 0, ""
}
