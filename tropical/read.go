package tropical

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"

	"tropicalnb/tropical/internal/source"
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
	// EdgeList reads a table as the edges of a graph, in rows of from, to and weight.
	// A header with such names says the same.
	EdgeList
)

// The options from [Encoding] and [Sheet] are these plus a number.
const (
	firstEncoding ReadOption = 100
	firstSheet    ReadOption = 1000
)

// Encoding returns the option that names the encoding of text which is not
// Unicode, such as "windows-1250", "iso-8859-2" or "koi8-r". Without it,
// Windows-1252 is assumed. A name that is not known is an error of the reader.
func Encoding(name string) ReadOption { return firstEncoding + ReadOption(source.CodePage(name)) }

// Sheet returns the option that picks a sheet of an .xlsx workbook, counted from 1.
// Without it, or with 0, the first sheet that holds something is read.
func Sheet(number int) ReadOption { return firstSheet + ReadOption(min(max(number, 0), math.MaxInt16)) }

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
	return parseWith(source.Input{Raw: text}, options, (*input).problem)
}

// MustParse is like [Parse], but panics on an error.
func MustParse(text string, options ...ReadOption) *Problem { return Must(Parse(text, options...)) }

// Read is [Parse] for all that r holds, in UTF-8, UTF-16 or Windows-1252, and
// perhaps packed with gzip, bzip2 or xz. It may also be an .xlsx workbook.
func Read(r io.Reader, options ...ReadOption) (*Problem, error) {
	return readWith(r, options, (*input).problem)
}

// ReadFile is [Read] for the file at path.
func ReadFile(path string, options ...ReadOption) (*Problem, error) {
	return readFileWith(path, options, Read)
}

// UnmarshalJSON reads the problem JSON that docs/formats.md describes.
func (p *Problem) UnmarshalJSON(data []byte) error {
	if source.IsNull(data) {
		return nil
	}
	q, err := parseWith(source.Input{Raw: string(data)}, nil, (*input).problemFields)
	if err == nil {
		*p = *q
	}
	return err
}

// ReadSolution reads the JSON of a solution, in UTF-8, UTF-16 or Windows-1252.
// What it returns is only a claim until [Verify] accepts it.
func ReadSolution(r io.Reader) (Solution, error) {
	file, err := source.Read(r)
	if err != nil {
		return Solution{}, err
	}
	file.TakesNoOptions = true
	return source.Parse(file, func(text string, _ *source.Notes) (s Solution, err error) {
		err = json.Unmarshal(source.StrictJSON(text, "a solution is JSON, as from tropical solve --json"), &s)
		return s, err
	})
}

// An input is a decoded text that is being read. Its methods report a mistake
// with Fail, which parseWith turns into an error.
type input struct{ table.Scanner }

func parseWith[T any](file source.Input, options []ReadOption, read func(*input) T) (T, error) {
	for _, o := range options {
		if o >= firstSheet {
			file.Sheet = int(o - firstSheet)
		} else if o >= firstEncoding {
			file.CodePage = int(o - firstEncoding)
		}
	}
	return source.Parse(file, func(text string, notes *source.Notes) (T, error) {
		v, err := attempt(text, notes, options, read)
		if advice, ok := errors.AsType[*table.Advice](err); ok {
			advice.Recommend(helpful(advice, text, options, read))
		}
		return v, err
	})
}

// attempt reads a decoded text.
func attempt[T any](text string, notes *source.Notes, options []ReadOption, read func(*input) T) (_ T, err error) {
	var none T
	has := func(o ReadOption) bool { return slices.Contains(options, o) }
	switch {
	case has(DecimalComma) && has(DecimalPoint):
		return none, errors.New("the options for a decimal comma and a decimal point exclude each other")
	case has(Header) && has(NoHeader):
		return none, errors.New("the options for a header and for no header exclude each other")
	}
	defer source.Recover(&err)
	return read(&input{table.NewScanner(text, table.Options{
		BlankIsNegInf: has(BlankIsNegInf), DecimalComma: has(DecimalComma), DecimalPoint: has(DecimalPoint),
		Header: has(Header), NoHeader: has(NoHeader), RowLabels: has(RowLabels), EdgeList: has(EdgeList),
		Unwritten: source.MaxUnwritten, Notes: notes,
	})}), nil
}

var advisedOptions = map[table.Option]ReadOption{
	table.BlankIsNegInf: BlankIsNegInf, table.DecimalComma: DecimalComma, table.DecimalPoint: DecimalPoint,
	table.Header: Header, table.NoHeader: NoHeader, table.RowLabels: RowLabels, table.EdgeList: EdgeList,
}

// helpful returns the advised options with which the text is read, at once or after further advice.
func helpful[T any](advice *table.Advice, text string, given []ReadOption, read func(*input) T) (good []table.Option) {
	for _, name := range advice.Options {
		if slices.Contains(given, advisedOptions[name]) {
			continue
		}
		options := append(slices.Clip(given), advisedOptions[name])
		_, err := attempt(text, nil, options, read)
		next, advised := errors.AsType[*table.Advice](err)
		if err == nil || advised && helpful(next, text, options, read) != nil {
			good = append(good, name)
		}
	}
	return good
}

func readWith[T any](r io.Reader, options []ReadOption, read func(*input) T) (none T, _ error) {
	file, err := source.Read(r)
	if err != nil {
		return none, err
	}
	return parseWith(file, options, read)
}

func readFileWith[T any](
	path string, options []ReadOption, read func(io.Reader, ...ReadOption) (T, error),
) (none T, _ error) {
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
