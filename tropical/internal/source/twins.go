package source

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// lookalikes maps small Cyrillic and Greek letters to the Latin ones that they resemble.
var lookalikes = map[rune]rune{'а': 'a', 'с': 'c', 'е': 'e', 'о': 'o', 'р': 'p', 'х': 'x', 'у': 'y', 'ο': 'o'}

const stops = ".,;:"

// Plain returns the spelling that a name shares with its twins. Twins are names that a person would take for one:
// they differ only in capitals, in spaces, in leading zeros, in Unicode's forms of a letter, in letters that
// look alike, or in a stop at the end.
func Plain(name string) string {
	if digits := strings.TrimLeft(name, "0"); digits != name && strings.Trim(digits, "0123456789") == "" {
		return cmp.Or(digits, "0")
	}
	return strings.Map(func(r rune) rune {
		r = unicode.ToLower(r)
		switch {
		case IsSpace(r):
			return -1
		case r >= utf8.RuneSelf && lookalikes[r] != 0:
			return lookalikes[r]
		}
		return r
	}, strings.TrimRight(norm.NFKC.String(name), stops))
}

// TwinReason says why two twins are not one name.
func TwinReason(a, b string) string {
	squeezed := func(name string) string { return strings.Join(strings.FieldsFunc(name, IsSpace), "") }
	switch {
	case norm.NFKC.String(a) == norm.NFKC.String(b):
		return "Unicode has two forms of one of their characters"
	case strings.TrimLeft(a, "0") == strings.TrimLeft(b, "0"):
		return "their leading zeros differ"
	case strings.TrimRight(a, stops) == strings.TrimRight(b, stops):
		return "the punctuation at their ends differs"
	case squeezed(a) == squeezed(b):
		return "their spaces differ"
	case strings.EqualFold(squeezed(norm.NFKC.String(a)), squeezed(norm.NFKC.String(b))):
		return "capital and small letters differ"
	}
	return "their letters are from different alphabets"
}

// Twins makes a note on the first two of some different names that are twins: see [Plain]. The plural says what
// they were read as, such as "vertices", and at gives the offset of name k in text, or [Nowhere].
func (n *Notes) Twins(text, plural string, names []string, at func(k int) int) {
	if n == nil {
		return
	}
	changed := map[string]int{} // most names are their own plain spelling, and need no entry
	for k, name := range names {
		if plain := Plain(name); plain != name {
			if _, seen := changed[plain]; !seen {
				changed[plain] = k
			}
		}
	}
	for k := 0; len(changed) > 0 && k < len(names); k++ {
		if other, found := changed[Plain(names[k])]; found && names[other] != names[k] {
			a, b := names[min(k, other)], names[max(k, other)]
			n.Add(text, at(max(k, other)), "%s and %s were read as two %s, since %s; if they are one, spell them alike",
				Quote(a), Quote(b), plural, TwinReason(a, b))
			return
		}
	}
}
