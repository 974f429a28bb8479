package xlsx

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"

	"tropicalnb/tropical/internal/lazy"
)

// A numberFormat is what a cell's format says of the meaning of its number. Rounding and decoration say nothing.
type numberFormat struct {
	kind        Kind   // Number, Date or Time
	layout      string // of a date, for package time
	denominator int    // the greatest that a fraction is shown with, or 0
}

// builtIn returns a format of the same meaning as one that a workbook gives by its number alone.
// Those from 27 on depend on the language: Chinese, Japanese, Korean or Thai.
func builtIn(id int) string {
	within := func(low, high int) bool { return low <= id && id <= high }
	switch {
	case id == 12 || id == 69:
		return "# ?/?"
	case id == 13 || id == 70:
		return "# ??/??"
	case id == 17:
		return "mmm-yy"
	case within(18, 21), within(32, 35), within(45, 47), within(75, 76), within(78, 80):
		return "h:mm"
	case within(14, 22), within(27, 36), within(50, 58), within(71, 81):
		return "yyyy-mm-dd"
	}
	return "General"
}

func (b *Book) readStyles(part string) error {
	codes, known := map[int]string{}, map[int]numberFormat{}
	var ids []int
	err := b.walk(part, func(list element) error {
		if list.Name.Local != "numFmts" && list.Name.Local != "cellXfs" {
			return nil
		}
		_, err := list.children(func(e element) error {
			id, _ := strconv.Atoi(e.attr("numFmtId")) // 0, which is General, if there is none
			if e.Name.Local == "xf" {
				ids = append(ids, id)
			} else {
				codes[id] = e.attr("formatCode")
			}
			return e.skip()
		})
		return err
	})
	for _, id := range ids {
		if _, seen := known[id]; !seen {
			code, custom := codes[id]
			if !custom {
				code = builtIn(id)
			}
			known[id] = parseFormat(code)
		}
		b.formats = append(b.formats, known[id])
	}
	return err
}

var (
	// literal is what a format prints as it stands, its colours, conditions and languages, and the word General.
	literal        = lazy.Regexp(`"[^"]*"|[\\_*].|\[[^\]]*\]|general|standard|g/\pL+`)
	elapsed        = lazy.Regexp(`^\[(?:h+|m+|s+)\]$`)
	startsWithName = lazy.Regexp(`^(?:mmm|ddd)[^:]*$`)
	splitSecond    = lazy.Regexp(`s[.,]0+`)
	fraction       = lazy.Regexp(`[?#0] */ *(?:([1-9]\d{0,4})|([?#0]{1,5}))`)
	layouts        = strings.NewReplacer("yyyy", "2006", "yy", "06", "mmmm", "January", "mmm", "Jan",
		"mm", "01", "m", "1", "dddd", "Monday", "ddd", "Mon", "dd", "02", "d", "2")
)

// parseFormat judges a format's code. Once its literal parts are gone, one for numbers has places for digits,
// and one for dates or times has letters and no such places, whatever its language.
func parseFormat(code string) numberFormat {
	code = literal().ReplaceAllStringFunc(strings.ToLower(code), func(m string) string {
		switch {
		case elapsed().MatchString(m):
			return "h"
		case m == `\-` || m == `\ ` || m == `\,`:
			return m[1:]
		}
		return ""
	})
	for section := range strings.SplitSeq(splitSecond().ReplaceAllString(code, "s"), ";") {
		switch {
		case strings.ContainsAny(section, "0#?@") || !strings.ContainsFunc(section, unicode.IsLetter):
		case strings.ContainsAny(section, "hs:") && !strings.ContainsAny(section, "yd"):
			return numberFormat{kind: Time}
		case startsWithName().MatchString(section): // It reads as a word, so it can be a label.
			return numberFormat{kind: Date, layout: layouts.Replace(section)}
		default:
			return numberFormat{kind: Date, layout: time.DateOnly}
		}
	}
	f := numberFormat{kind: Number}
	if m := fraction().FindStringSubmatch(code); m != nil {
		f.denominator, _ = strconv.Atoi(m[1] + strings.Repeat("9", len(m[2]))) // the pattern allows only five digits
	}
	return f
}

// show returns the text of a stored number, whose value is x.
func (f numberFormat) show(stored string, x float64, from1904 bool) string {
	const day, lastDay = 24 * 60 * 60, 2958465 // in seconds; the end of the year 9999
	seconds := int64(math.Round(min(math.Abs(x), lastDay) * day))
	switch f.kind {
	case Time:
		return strings.TrimSuffix(fmt.Sprintf("%d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60), ":00")
	case Date:
		start := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
		if from1904 {
			start = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
		}
		moment := time.Unix(start.Unix()+seconds, 0).UTC()
		if seconds%day != 0 && f.layout == time.DateOnly {
			return moment.Format(time.DateTime)
		}
		return moment.Format(f.layout)
	}
	if p, q := asFraction(x, f.denominator); q > 1 {
		return fmt.Sprintf("%.0f/%.0f", p, q)
	}
	if _, decimals, _ := strings.Cut(stored, "."); len(decimals) >= 10 { // Excel stores 1.1 as 1.1000000000000001
		return strconv.FormatFloat(x, 'g', -1, 64)
	}
	return stored
}

// asFraction returns the p/q with q ≤ most of which x is the double, or q = 0. It tries the convergents of x.
func asFraction(x float64, most int) (p, q float64) {
	p, q = math.Floor(x), 1
	for rest, lastP, lastQ := x-p, 1.0, 0.0; q <= float64(most); {
		if math.Abs(p/q-x) <= 1e-14*math.Abs(x) {
			return p, q
		}
		whole := math.Floor(1 / rest)
		p, q, lastP, lastQ, rest = whole*p+lastP, whole*q+lastQ, p, q, 1/rest-whole
	}
	return 0, 0
}
