package source

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// codePages lists the encodings that can be named, each with its names. An option
// holds a place in this list, so new ones go at the end.
var codePages = []struct {
	names string
	table *charmap.Charmap
}{
	{"utf8 utf16 utf32", nil}, // these are recognized by themselves
	{"windows1250 cp1250", charmap.Windows1250}, {"windows1251 cp1251", charmap.Windows1251},
	{"windows1252 cp1252", charmap.Windows1252}, {"windows1253 cp1253", charmap.Windows1253},
	{"windows1254 cp1254", charmap.Windows1254}, {"windows1255 cp1255", charmap.Windows1255},
	{"windows1256 cp1256", charmap.Windows1256}, {"windows1257 cp1257", charmap.Windows1257},
	{"windows1258 cp1258", charmap.Windows1258}, {"windows874 cp874", charmap.Windows874},
	{"iso88591 latin1", charmap.ISO8859_1}, {"iso88592 latin2", charmap.ISO8859_2},
	{"iso88595", charmap.ISO8859_5}, {"iso88597", charmap.ISO8859_7},
	{"iso88599 latin5", charmap.ISO8859_9}, {"iso885915 latin9", charmap.ISO8859_15},
	{"koi8r", charmap.KOI8R}, {"koi8u", charmap.KOI8U}, {"macintosh macroman", charmap.Macintosh},
	{"cp437 ibm437", charmap.CodePage437}, {"cp850 ibm850", charmap.CodePage850},
	{"cp852 ibm852", charmap.CodePage852}, {"cp866 ibm866", charmap.CodePage866},
}

// UnknownCodePage is what CodePage gives for a name that it does not know.
const UnknownCodePage = 99

var errCodePage = errors.New("the encoding is none of windows-1250 to windows-1258, windows-874, " +
	"iso-8859-1, -2, -5, -7, -9 and -15, koi8-r, koi8-u, macintosh, cp437, cp850, cp852 and cp866; " +
	"save the file as UTF-8")

// CodePage returns the number that stands for an encoding in an Input.
func CodePage(name string) int {
	name = strings.NewReplacer("-", "", "_", "", " ", "").Replace(strings.ToLower(name))
	for k, page := range codePages {
		if slices.Contains(strings.Fields(page.names), name) {
			return k
		}
	}
	return UnknownCodePage
}

// encodingHint says what to do about text in an encoding such as example.
func (in Input) encodingHint(example string) string {
	if in.TakesNoOptions {
		return "save the file as UTF-8"
	}
	return fmt.Sprintf("save the file as UTF-8, or name its encoding with an option such as "+
		"tropical.Encoding(%[1]q) (--encoding %[1]s)", example)
}

// fromCodePage decodes raw, which is not Unicode.
func (in Input) fromCodePage(raw string, notes *Notes) (string, error) {
	if in.CodePage != 0 {
		return codePages[in.CodePage].table.NewDecoder().String(raw)
	}
	// Anything can be read as Windows-1252, so look for signs that it is not.
	if bad, mostlyUTF8 := surveyUTF8(raw); mostlyUTF8 {
		return "", Errorf(raw, bad, "the input is UTF-8, but the byte 0x%02X is not; save it again as UTF-8", raw[bad])
	}
	if at := foreignWord(raw); at >= 0 {
		return "", Errorf(raw, at, "this is in none of UTF-8, UTF-16 and Windows-1252; %s",
			in.encodingHint("windows-1251"))
	}
	text, err := charmap.Windows1252.NewDecoder().String(raw)
	// The code pages of Windows agree on spaces, dashes and quotes.
	at := strings.IndexFunc(text, func(r rune) bool {
		return r >= utf8.RuneSelf && !IsSpace(r) && !unicode.In(r, unicode.Pd, unicode.Pi, unicode.Pf)
	})
	if at >= 0 {
		notes.Add(plainLineEnds(text), len(plainLineEnds(text[:at])), "the input is not UTF-8, so Windows-1252 was "+
			"assumed; if these letters are wrong, %s", in.encodingHint("windows-1250"))
	}
	return text, err
}

// surveyUTF8 returns the offset of the first invalid byte, and whether valid
// characters past ASCII are at least as many as invalid bytes.
func surveyUTF8(raw string) (bad int, mostly bool) {
	bad, balance := -1, 0
	for i := 0; i < len(raw); {
		r, size := utf8.DecodeRuneInString(raw[i:])
		if size > 1 {
			balance++
		} else if r == utf8.RuneError {
			balance--
			if bad < 0 {
				bad = i
			}
		}
		i += size
	}
	return bad, balance >= 0
}

// foreignWord returns the offset of four bytes in a row that Windows-1252 would
// make accented letters or signs, as a Cyrillic or Asian code page gives; or -1.
func foreignWord(raw string) int {
	const noBreakSpace, length = 0xa0, 4
	run := 0
	for i := range len(raw) {
		run++
		if raw[i] <= noBreakSpace {
			run = 0
		}
		if run == length {
			return i + 1 - length
		}
	}
	return -1
}
