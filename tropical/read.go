package tropical

import (
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"strings"

	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/syntax"
	"tropicalnb/tropical/internal/table"
)

// ReadOption settles something that a table leaves open. A reader that needs
// one says so in its error.
type ReadOption int

// The options of [Parse], [ParseMatrix] and their relatives.
const (
	// BlankIsNegInf reads an empty cell, a NaN and a null as −∞.
	BlankIsNegInf ReadOption = iota + 1
	// DecimalComma reads 1,234 as a decimal and 1.234 as a thousand and more.
	DecimalComma
	// DecimalPoint reads 1.234 as a decimal and 1,234 as a thousand and more.
	DecimalPoint
	// Header takes the first row for the columns' labels, even if they are numbers.
	Header
	// NoHeader takes no row for the columns' labels.
	NoHeader
	// RowLabels takes the first column for the rows' labels, even if they are numbers.
	RowLabels
)

// Parse reads a problem. It detects the format: problem text, in ASCII, Unicode
// or LaTeX; JSON; assignments to the JSON's keys, as in MATLAB; or the CSV that
// [Write] gives. Problem text is an objective and then a constraint a line:
//
//	minimize max(x1 + 2, x2 - 4)
//	subject to
//	    max(x1 - 2, x2) >= 0
//	    x1 - x2 <= 2.5
//
// A mistake is reported with its line, its column and the reason.
// docs/formats.md describes the formats and the limits.
func Parse(text string, options ...ReadOption) (*Problem, error) {
	return parseWith(text, options, (*input).problem)
}

// MustParse is [Parse] for var lines; see [Must].
func MustParse(text string, options ...ReadOption) *Problem { return Must(Parse(text, options...)) }

// Read is [Parse] for all that r holds, in UTF-8, UTF-16 or Windows-1252.
func Read(r io.Reader, options ...ReadOption) (*Problem, error) { return readWith(r, options, Parse) }

// ReadFile is [Read] for the file at path.
func ReadFile(path string, options ...ReadOption) (*Problem, error) {
	return readFileWith(path, options, Read)
}

// UnmarshalJSON reads the problem JSON that docs/formats.md describes.
func (p *Problem) UnmarshalJSON(data []byte) error {
	q, err := parseWith(string(data), nil, (*input).problemFields)
	if err == nil {
		*p = *q
	}
	return err
}

// An input is a decoded text that is being read. Its methods report a mistake
// with Fail, which parseWith turns into an error.
type input struct{ table.Scanner }

func parseWith[T any](raw string, options []ReadOption, read func(*input) T) (_ T, err error) {
	var none T
	has := func(o ReadOption) bool { return slices.Contains(options, o) }
	switch {
	case has(DecimalComma) && has(DecimalPoint):
		return none, errors.New("the options for a decimal comma and a decimal point exclude each other")
	case has(Header) && has(NoHeader):
		return none, errors.New("the options for a header and for no header exclude each other")
	}
	text, err := source.Decode(raw)
	if err != nil {
		return none, err
	}
	if source.Trim(text) == "" {
		return none, errors.New("the input is empty")
	}
	defer source.Recover(&err)
	return read(&input{table.Scanner{Text: text, Options: table.Options{
		BlankIsNegInf: has(BlankIsNegInf), DecimalComma: has(DecimalComma), DecimalPoint: has(DecimalPoint),
		Header: has(Header), NoHeader: has(NoHeader), RowLabels: has(RowLabels),
	}}}), nil
}

func readWith[T any](r io.Reader, options []ReadOption, parse func(string, ...ReadOption) (T, error)) (none T, _ error) {
	raw, err := source.Read(r)
	if err != nil {
		return none, err
	}
	return parse(raw, options...)
}

func readFileWith[T any](path string, options []ReadOption, read func(io.Reader, ...ReadOption) (T, error)) (none T, _ error) {
	file, err := os.Open(path)
	if err != nil {
		return none, err
	}
	defer file.Close()
	v, err := read(file, options...)
	if err != nil {
		return none, fmt.Errorf("%s: %w", path, err)
	}
	return v, nil
}

var (
	sheetHeader = regexp.MustCompile(`(?i)[,;\t|][" ]*relation[" ]*[,;\t|]`)
	numbersOnly = regexp.MustCompile(`^[-−\d.][^<>=≤≥\\\n]*(?:\n|$)`)
	fileName    = regexp.MustCompile(`^[^\n<>=]{0,300}\.(?:txt|json|csv|tsv|m|tex|dat)\s*$`)
)

// problem detects the format of a problem, and reads it.
func (in *input) problem() *Problem {
	start := *in
	start.SkipFiller()
	switch {
	case syntax.StartsProblem(in.Text):
	case start.AtObject(), start.atFields():
		return in.problemFields()
	case sheetHeader.MatchString(firstLines(in.Text)):
		return in.problemSheet()
	case start.AtLiteral() || numbersOnly.MatchString(in.Text[start.Pos:]):
		in.Fail(start.Pos, "this is a matrix or a list, not a problem; read it with tropical.ParseMatrix, "+
			"or give it to the command as a part, such as A=FILE or system=FILE")
	case fileName.MatchString(in.Text):
		in.Fail(start.Pos, "this is the name of a file, not a problem; read the file with tropical.ReadFile")
	}
	return in.problemText()
}

// firstLines returns as much of text as titles and a header could take.
func firstLines(text string) string {
	end := 0
	for range 20 {
		line, _, _ := strings.Cut(text[end:], "\n")
		end = min(end+len(line)+1, len(text))
	}
	return text[:end]
}

// atFields reports whether an assignment of a problem's part comes next.
func (in *input) atFields() bool {
	name := in.Assigned()
	if name == "" {
		return false
	}
	return slices.Contains(problemKeys, name) || assignsMatrix.MatchString(in.Text[in.Pos:])
}

var assignsMatrix = regexp.MustCompile(`^[^=\n]*= *(?:\[|np\.|\\left|\\begin)`)
