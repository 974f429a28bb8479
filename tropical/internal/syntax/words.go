package syntax

import (
	"cmp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"tropicalnb/tropical/internal/lazy"
	"tropicalnb/tropical/internal/source"
)

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func isASCIILetter(r rune) bool { return 'a' <= r|0x20 && r|0x20 <= 'z' }

func isLetter(r rune) bool {
	if r < utf8.RuneSelf {
		return isASCIILetter(r) || r == '_'
	}
	return unicode.IsLetter(r) && r != 'ˆ'
}

func isSubscript(r rune) bool {
	return '₀' <= r && r <= '₉' || 'ₐ' <= r && r <= 'ₜ' || 'ᵢ' <= r && r <= 'ᵪ' || r == 'ⱼ'
}

// inName reports whether r may follow the first letter of a name.
func inName(r rune) bool {
	const nonJoiner = '\u200c' // part of many Persian words
	return isLetter(r) || isSubscript(r) || r == '\'' || r == nonJoiner ||
		unicode.IsDigit(r) && r != '𝟘' && r != '𝟙' || unicode.IsMark(r)
}

func (l *lexer) startsNumber(r rune, size int) bool {
	if r == '.' {
		r, _ = l.peek(l.Pos + size)
	}
	return isDigit(r)
}

// ClockHint says what to write for a time of day.
const ClockHint = "write a time in one unit, such as 510 minutes for 8:30"

var clockTime = lazy.Regexp(`^\d{1,2}(?::[0-5]\d){1,2}\b`)

var timesTen = lazy.Regexp(`^ *(?:×|\\times) *10\^(?:(\d)|\{([-−+]?\d+)\}|\(([-−+]?\d+)\)|([-−+]\d+))`)

// number reads a decimal with an optional exponent, and returns it in ASCII.
func (l *lexer) number() string {
	start := l.Pos
	l.skipWhile(isDigit)
	if r, _ := l.peek(l.Pos); r == ':' && clockTime().MatchString(l.Text[start:]) {
		l.Fail(start, "%s is not a number; %s", clockTime().FindString(l.Text[start:]), ClockHint)
	}
	if l.accept('.') {
		l.skipWhile(isDigit)
	}
	mantissa := l.Pos
	if l.accept('e') || l.accept('E') {
		_ = l.accept('-') || l.accept('+')
		if l.skipWhile(isDigit) == "" {
			l.Pos = mantissa
		}
	} else if exponent, ok := l.powerOfTen(); ok {
		return strings.Map(fold, l.Text[start:mantissa]+"e"+exponent)
	}
	return strings.Map(fold, l.Text[start:l.Pos])
}

// powerOfTen reads the second half of 1.5 × 10^{3}.
func (l *lexer) powerOfTen() (exponent string, ok bool) {
	rest := l.Rest()
	if s := strings.TrimLeft(rest, " "); !strings.HasPrefix(s, "×") && !strings.HasPrefix(s, `\times`) {
		return "", false
	}
	m := timesTen().FindStringSubmatch(rest)
	if m == nil {
		return "", false
	}
	l.Pos += len(m[0])
	return strings.Join(m[1:], ""), true
}

// word reads a name, a keyword or a word for an infinity.
func (l *lexer) word() (Kind, string) {
	start := l.Pos
	for l.Pos < len(l.Text) && (isASCIILetter(rune(l.Text[l.Pos])) || isDigit(rune(l.Text[l.Pos]))) {
		l.Pos++
	}
	text := l.Text[start:l.Pos]
	if l.Pos == len(l.Text) || strings.IndexByte(" ,)\n", l.Text[l.Pos]) < 0 {
		if dotted := l.dottedWord(start); dotted != "" {
			text = dotted
		} else {
			text = l.restOfName(text)
		}
	}
	return wordKind(text), text
}

func wordKind(text string) Kind {
	if last := text[len(text)-1]; !isDigit(rune(last)) && len(text) <= len("numpy.inf") {
		if kind := wordKinds[strings.ToLower(text)]; kind != 0 && text != "Ε" {
			return kind
		}
	}
	return word
}

// dottedWord reads one of the few words that hold a full stop.
func (l *lexer) dottedWord(start int) string {
	for _, w := range []string{"s.t.", "s. t.", "s.t", "np.inf", "np.ninf", "numpy.inf", "math.inf"} {
		if stop := start + len(w); stop <= len(l.Text) && strings.EqualFold(l.Text[start:stop], w) {
			if r, _ := l.peek(stop); !inName(r) || w == "s.t." {
				l.Pos = stop
				return w
			}
		}
	}
	return ""
}

var (
	bracedSubscript = lazy.Regexp(`^_(?:\{((?:[^{}\n]|\{[^{}\n]*\})+)\}|(\\[a-zA-Z]+))`)
	indexSubscript  = lazy.Regexp(`^\[(\d+(?:, ?\d+)*)\]`)
	subscriptPiece  = lazy.Regexp(`\\[a-zA-Z]+|\\?[^\\]`)
)

// restOfName reads the letters and subscripts that follow stem, and returns
// the one spelling that x_1, x_{1}, x₁, x[1] and 𝑥₁ share.
func (l *lexer) restOfName(stem string) string {
	var b strings.Builder
	b.WriteString(stem)
	for lowered := false; ; {
		r, size := l.peek(l.Pos)
		if text := l.subscript(r); text != "" {
			b.WriteString("_" + text)
			continue
		}
		rest := l.Rest()
		switch closers := l.closersBeforeSubscript(); {
		case strings.HasPrefix(rest, `\_`):
			r, size = '_', 2
		case closers > 0: // \mathrm{x}_1
			l.brackets, l.Pos = l.brackets[:len(l.brackets)-closers], l.Pos+closers
			continue
		case r == '\\' && limits().MatchString(rest): // \min\limits_{x}
			l.Pos += strings.IndexByte(rest, '_')
			continue
		case !inName(r):
			return joinIndex(norm.NFKC.String(b.String()))
		case isSubscript(r) && !lowered:
			b.WriteByte('_')
		}
		lowered = isSubscript(r)
		b.WriteRune(r)
		l.Pos += size
	}
}

var limits = lazy.Regexp(`^\\(?:no)?limits *_`)

// closersBeforeSubscript returns how many braces of \text{…} and the like close here, if a subscript follows them.
func (l *lexer) closersBeforeSubscript() int {
	rest, n := l.Rest(), 0
	for n < len(l.brackets) && n < len(rest) && rest[n] == '}' && l.brackets[len(l.brackets)-1-n].silent {
		n++
	}
	if n > 0 && (strings.HasPrefix(rest[n:], "_") || limits().MatchString(rest[n:])) {
		return n
	}
	return 0
}

// subscript reads _{…}, _\alpha or […], and returns what it holds.
func (l *lexer) subscript(r rune) string {
	var m []string
	switch rest := l.Rest(); {
	case strings.HasPrefix(rest, "_{"), strings.HasPrefix(rest, `_\`):
		m = bracedSubscript().FindStringSubmatch(rest)
	case r == '[':
		m = indexSubscript().FindStringSubmatch(rest)
	}
	if m == nil {
		return ""
	}
	text := subscriptPiece().ReplaceAllStringFunc(strings.Join(m[1:], ""), func(piece string) string {
		name := strings.TrimPrefix(piece, `\`)
		switch {
		case piece == ",":
			return "_"
		case piece != name && greek[name] != 0:
			return string(greek[name])
		case piece != name && wrappers[name], strings.Contains("{} ", name):
			return ""
		}
		return name
	})
	if text != "" {
		l.Pos += len(m[0])
	}
	return text
}

// joinIndex drops the underscore between a single letter and its index.
func joinIndex(name string) string {
	first, size := utf8.DecodeRuneInString(name)
	if rest := name[size:]; first != '_' && len(rest) > 1 && rest[0] == '_' && isDigit(rune(rest[1])) {
		return name[:size] + rest[1:]
	}
	return name
}

// Spell returns name as problem text must write it: bare if that reads back
// as the same variable wherever it stands, and otherwise in quotes.
func Spell(name string) string {
	if r, _ := utf8.DecodeRuneInString(name); isLetter(r) && keywordOf(name) == "" {
		if t, _ := firstToken(name); t.Kind == word && t.Text == name {
			return name
		}
	}
	return strconv.Quote(name)
}

// Normal returns the name that problem text reads where it holds name without quotes: x1 for x_1.
// What it would not read as one name is returned as it is.
func Normal(name string) string {
	if t, whole := firstToken(name); whole && t.Kind == word {
		return t.Text
	}
	return name
}

// firstToken also reports whether that token is the whole text.
func firstToken(text string) (t Token, whole bool) {
	var err error
	defer source.Recover(&err)
	l := newLexer(text)
	t = l.next()
	return t, l.AtEnd()
}

// CompareNames is the natural order, in which x2 comes before x10.
func CompareNames(a, b string) int {
	for s, t := a, b; s != "" && t != ""; {
		restS, restT := strings.TrimLeft(s, "0123456789"), strings.TrimLeft(t, "0123456789")
		if len(restS) == len(s) || len(restT) == len(t) {
			if s[0] != t[0] {
				return cmp.Compare(s[0], t[0])
			}
			restS, restT = s[1:], t[1:]
		} else {
			u, v := strings.TrimLeft(s[:len(s)-len(restS)], "0"), strings.TrimLeft(t[:len(t)-len(restT)], "0")
			if c := cmp.Or(cmp.Compare(len(u), len(v)), cmp.Compare(u, v)); c != 0 {
				return c
			}
		}
		s, t = restS, restT
		if (s == "") != (t == "") {
			return cmp.Compare(len(s), len(t))
		}
	}
	return cmp.Compare(a, b)
}
