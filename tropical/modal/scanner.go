package modal

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"tropicalnb/tropical/internal/source"
)

// scanner reads marks, words and quoted text, for both readers. It reports a mistake with source.Fail.
type scanner struct {
	text string
	at   int
}

func (s *scanner) fail(at int, format string, args ...any) { source.Fail(s.text, at, format, args...) }

// blank moves past spaces, and past comments from % or # to the end of a line.
func (s *scanner) blank() {
	for {
		rest := strings.TrimLeftFunc(s.text[s.at:], func(r rune) bool { return r == '\n' || source.IsSpace(r) })
		s.at = len(s.text) - len(rest)
		if rest == "" || rest[0] != '%' && rest[0] != '#' {
			return
		}
		comment, _, _ := strings.Cut(rest, "\n")
		s.at += len(comment)
	}
}

// accept moves past the first of the marks that comes next, and reports whether one did.
func (s *scanner) accept(marks ...string) bool {
	s.blank()
	for _, mark := range marks {
		if strings.HasPrefix(s.text[s.at:], mark) {
			s.at += len(mark)
			return true
		}
	}
	return false
}

func (s *scanner) expect(marks ...string) {
	if !s.accept(marks...) {
		s.unexpected(source.Quote(marks[0]))
	}
}

func (s *scanner) unexpected(what string) {
	s.blank()
	if s.at == len(s.text) {
		s.fail(len(strings.TrimRight(s.text, " \n")), "expected %s, but the text ends", what)
	}
	line, _, _ := strings.Cut(s.text[s.at:], "\n")
	s.fail(s.at, "expected %s, not %s", what, source.Quote(line))
}

func inWord(r rune) bool {
	return unicode.In(r, unicode.Letter, unicode.Number, unicode.Mark) || r == '_' || r == '\''
}

// word reads the letters and digits that come next. There may be none.
func (s *scanner) word() string {
	s.blank()
	start := s.at
	s.at = len(s.text) - len(strings.TrimLeftFunc(s.text[s.at:], inWord))
	return s.text[start:s.at]
}

// keyword is accept for whole words.
func (s *scanner) keyword(words ...string) bool {
	s.blank()
	for _, word := range words {
		rest, found := strings.CutPrefix(s.text[s.at:], word)
		next, _ := utf8.DecodeRuneInString(rest)
		if found && !inWord(next) {
			s.at += len(word)
			return true
		}
	}
	return false
}

// quoted reads text in straight or typographic double quotes, if some comes next.
func (s *scanner) quoted() (text string, found bool) {
	s.blank()
	start, closing := s.at, `"`
	if s.accept("“", "„") {
		closing = "”“"
	} else if !s.accept(`"`) {
		return "", false
	}
	rest := s.text[s.at:]
	end := strings.IndexAny(rest, closing+"\n")
	if end < 0 || rest[end] == '\n' {
		s.fail(start, "this quotation mark is never closed")
	}
	_, size := utf8.DecodeRuneInString(rest[end:])
	s.at += end + size
	return rest[:end], true
}
