package modal

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"tropicalnb/tropical/internal/source"
)

// scanner reads marks, words and quoted text, for both readers. Each method first moves past spaces and comments.
type scanner struct{ source.Cursor }

func (s *scanner) blank() { s.SkipBlank("%#") }

// accept moves past the first of the marks that comes next, and reports whether one did.
func (s *scanner) accept(marks ...string) bool {
	s.blank()
	return s.Accept(marks...)
}

func (s *scanner) expect(marks ...string) {
	if !s.accept(marks...) {
		s.unexpected(source.Quote(marks[0]))
	}
}

func (s *scanner) unexpected(what string) {
	s.blank()
	s.Expected(what)
}

func inWord(r rune) bool {
	return unicode.In(r, unicode.Letter, unicode.Number, unicode.Mark) || r == '_' || r == '\''
}

// word reads the letters and digits that come next. There may be none.
func (s *scanner) word() string {
	s.blank()
	return s.SkipWhile(inWord)
}

// keyword is accept for whole words.
func (s *scanner) keyword(words ...string) bool {
	s.blank()
	for _, word := range words {
		rest, found := strings.CutPrefix(s.Text[s.Pos:], word)
		next, _ := utf8.DecodeRuneInString(rest)
		if found && !inWord(next) {
			s.Pos += len(word)
			return true
		}
	}
	return false
}

// quoted reads text in straight or typographic double quotes, if some comes next.
func (s *scanner) quoted() (text string, found bool) {
	s.blank()
	start, closing := s.Pos, `"`
	if s.accept("“", "„") {
		closing = "”“"
	} else if !s.accept(`"`) {
		return "", false
	}
	rest := s.Text[s.Pos:]
	end := strings.IndexAny(rest, closing+"\n")
	if end < 0 || rest[end] == '\n' {
		s.Fail(start, "this quotation mark is never closed")
	}
	_, size := utf8.DecodeRuneInString(rest[end:])
	s.Pos += end + size
	return rest[:end], true
}
