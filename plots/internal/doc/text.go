package doc

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
)

// Text is a line of words and mathematics.
type Text []Span

// Span is a piece of a [Text].
type Span struct {
	Kind Kind
	Text string
	Mark Mark
}

// Kind says what a span holds. All but Prose and Count are mathematics.
type Kind int

// The kinds of span.
const (
	Prose     Kind = iota // any text at all
	Count                 // a whole number among words, as in "row 3"
	Number                // such as −7/3, +∞ or 𝟘
	Name                  // a variable's name, which may be any text; x12 is set as x₁₂
	Symbols               // operators, brackets and single letters, such as "A⁺⊗w ≥ "
	Subscript             // of the span before it
	Space                 // a space in a formula, at which a line may break
)

// IsMath reports whether spans of this kind are set as mathematics.
func (k Kind) IsMath() bool { return k > Count }

// Of returns a text of one span, or none if text is empty.
func Of(kind Kind, text string) Text {
	if text == "" {
		return nil
	}
	return Text{{Kind: kind, Text: text}}
}

// Break is a space in a formula, at which a line may break.
var Break = Of(Space, " ")

// Marked returns a sample of a mark, for a legend.
func Marked(mark Mark) Text { return Text{{Kind: Symbols, Text: "a", Mark: mark}} }

// Format returns the text of a format, in which each %v stands for the next argument.
// What lies between two dollar signs is mathematics, where _ makes the next letter a
// subscript and ~ is a [Break]:
//
//	doc.Format("Row %v gives $f_z ≥ %v$.", 3, bound)
//
// An argument is a Text, an int, or anything else as package fmt prints it. Only the
// format is interpreted, so it must be a constant; arguments stay as they are.
func Format(format string, args ...any) Text {
	out, kind := make(Text, 0, 2*len(args)+1), Prose
	for format != "" {
		special := "$%"
		if kind == Symbols {
			special = "$%_~"
		}
		i := strings.IndexAny(format, special)
		if i < 0 {
			return append(out, Span{Kind: kind, Text: format})
		}
		if i > 0 {
			out = append(out, Span{Kind: kind, Text: format[:i]})
		}
		sign := format[i]
		format = format[i+1:]
		switch {
		case sign == '$' && kind == Prose:
			kind = Symbols
		case sign == '$':
			kind = Prose
		case sign == '~':
			out = append(out, Break...)
		case sign == '_' && len(out) > 0 && out[len(out)-1].Kind == Subscript: // a_i_j has the one subscript ij
			out[len(out)-1].Text, format = out[len(out)-1].Text+format[:1], format[1:]
		case sign == '_':
			out, format = append(out, Span{Kind: Subscript, Text: format[:1]}), format[1:]
		case strings.HasPrefix(format, "v"):
			out, format, args = append(out, argument(args[0], kind)...), format[1:], args[1:]
		default:
			out = append(out, Span{Kind: kind, Text: "%"})
		}
	}
	return out
}

func argument(arg any, around Kind) Text {
	switch arg := arg.(type) {
	case Text:
		return arg
	case string:
		return Of(Prose, arg)
	case int:
		digits := strings.Replace(strconv.Itoa(arg), "-", "−", 1)
		if around == Symbols || arg < 0 {
			return Of(Number, digits)
		}
		return Of(Count, digits)
	}
	return Of(Prose, fmt.Sprint(arg))
}

// Join puts a separator between those texts that are not empty.
func Join(texts []Text, separator Text) Text {
	var out Text
	for _, t := range texts {
		if len(out) > 0 && len(t) > 0 {
			out = append(out, separator...)
		}
		out = append(out, t...)
	}
	return out
}

// Plain returns the span in plain text.
func (s Span) Plain() string {
	text := OneLine(s.Text)
	switch {
	case s.Kind == Subscript:
		return "_" + text
	case s.Mark == Boxed:
		return "[" + text + "]"
	case s.Mark == Underlined:
		return "_" + text + "_"
	}
	return text
}

// String returns t as one line of plain text.
func (t Text) String() string {
	var b strings.Builder
	for _, s := range t {
		b.WriteString(s.Plain())
	}
	return b.String()
}

// Numbers lists the numbers in t.
func (t Text) Numbers() []string {
	var numbers []string
	for _, s := range t {
		if s.Kind == Number || s.Kind == Count {
			numbers = append(numbers, s.Text)
		}
	}
	return numbers
}

// OneLine replaces the characters that would break a line or command a terminal.
func OneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// Clipped returns at most the first letters of text.
func Clipped(text string, letters int) string {
	for i := range text {
		letters--
		if letters < 0 {
			return text[:i] + "…"
		}
	}
	return text
}
