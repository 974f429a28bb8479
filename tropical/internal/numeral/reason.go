package numeral

import (
	"strings"

	"tropicalnb/tropical/internal/lazy"
	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/syntax"
)

var (
	sheetError = lazy.Regexp(`^#[A-ZÁÉÍÓÚ¿¡/0]+[?!]$|^Err:\d+$`)
	date       = lazy.Regexp(`^\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}|^\d{1,2}-\pL{3}|^\pL{3}-\d{1,2}$`)
	clock      = lazy.Regexp(`^\d+:\d\d`)
	spaced     = lazy.Regexp(`^[-−+]?\d[\d.,]* \d`)
	grouped    = lazy.Regexp(`^[-−+]?\d[\d.]*,\d`)
)

// NotNumber returns the reason why text is not read as a number.
func NotNumber(text string) string {
	reason := source.Quote(text) + " is not a number"
	switch {
	case text == "e":
		return reason + "; for the tropical unit write 0"
	case text == "*":
		return reason + "; MATLAB's display scales and rounds the entries, so use mat2str or writematrix"
	case strings.Contains("... … ⋮ ⋯ ⋱", text) && text != " ", strings.HasSuffix(text, "dots"):
		return reason + "; it stands for entries that were left out, so write or print the whole matrix"
	case strings.Contains("- + − – —", text) && text != " ":
		return reason + "; write a sign next to its number, and -inf for an absent entry"
	case sheetError().MatchString(text):
		return reason +
			"; a formula failed, and if it was -inf, which a spreadsheet takes for one, type eps in its place"
	case spaced().MatchString(text):
		return reason + "; write it without spaces, or put a delimiter between its parts"
	case clock().MatchString(text):
		return reason + "; " + syntax.ClockHint
	case date().MatchString(text):
		return reason + "; a spreadsheet may have turned a fraction or a decimal into a date"
	case grouped().MatchString(text):
		return reason + "; write a decimal point and no commas"
	case strings.HasPrefix(text, "("):
		return reason + "; if the brackets mean a negative number, write a minus sign"
	case strings.Contains(text, "^") && !strings.Contains(text, "⊗") && !strings.Contains(text, "otimes"):
		return reason + "; write the value of an ordinary power, and a tropical one as 2^{⊗(-1)}"
	}
	return reason
}

// HasComma reports whether text starts as a number with a comma between its digits.
func HasComma(text string) bool { return grouped().MatchString(text) }
