package tropical

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/google/renameio/v2/maybe"

	"tropicalnb/tropical/internal/source"
)

// Format is a way to write a problem or a matrix.
type Format string

// The formats. All but SMTLIB read back equal. For LaTeX, see plots.LaTeX.
const (
	Text   Format = "text"
	JSON   Format = "json"
	CSV    Format = "csv"
	MATLAB Format = "matlab"
	// SMTLIB writes a problem as a script with which Z3, or another SMT solver,
	// finds its status; and a solution as one that checks its value too.
	SMTLIB Format = "smtlib"
)

// FormatOf returns the format that the ending of a file's name stands for:
// .txt, .json, .csv, .m or .smt2.
func FormatOf(path string) (Format, error) {
	formats := map[string]Format{".txt": Text, ".json": JSON, ".csv": CSV, ".m": MATLAB, ".smt2": SMTLIB}
	if f, ok := formats[strings.ToLower(filepath.Ext(path))]; ok {
		return f, nil
	}
	return "", fmt.Errorf("%s: the name must end with .txt, .json, .csv, .m or .smt2, to say the format", path)
}

// Write writes a *[Problem] in any format, a [Matrix] in any but [SMTLIB], or a
// [Solution] as [JSON] or [SMTLIB].
func Write(w io.Writer, v any, f Format) error {
	out := output{bufio.NewWriterSize(w, 1<<16)}
	var err error
	switch v := v.(type) {
	case *Problem:
		err = out.problem(v, f)
	case Problem:
		err = out.problem(&v, f)
	case Matrix:
		err = out.matrix(v, f)
	case Solution:
		err = out.solution(v, f)
	default:
		err = fmt.Errorf("cannot write a %T; only a problem, a matrix or a solution", v)
	}
	if err != nil {
		return err
	}
	return out.Flush()
}

// WriteFile is [Write] to the file at path, in the format that [FormatOf] gives.
// A string, such as plots.LaTeX returns, is written as it is, under any name.
// The file is replaced atomically: after an error it is as it was. A read-only
// file is refused.
func WriteFile(path string, v any) error {
	if text, ok := v.(string); ok {
		return replaceFile(path, []byte(text))
	}
	f, err := FormatOf(path)
	if err != nil {
		return err
	}
	var b bytes.Buffer
	if err := Write(&b, v, f); err != nil {
		return err
	}
	return replaceFile(path, b.Bytes())
}

// replaceFile writes through a symbolic link, and into a pipe or a device, and
// replaces neither.
func replaceFile(path string, content []byte) error {
	write, target := maybe.WriteFile, path
	info, err := os.Stat(path)
	switch {
	case err == nil && !info.Mode().IsRegular():
		write = os.WriteFile
	case err == nil:
		target, err = writableTarget(path, info)
		if err != nil {
			return err
		}
	case isLink(path): // to a file that is yet to be made
		write = os.WriteFile
	}
	err = write(target, content, 0o666)
	if cause := errors.Unwrap(err); cause != nil { // its message would name the temporary file
		return &fs.PathError{Op: "write", Path: path, Err: cause}
	}
	return err
}

func isLink(path string) bool {
	_, err := os.Readlink(path)
	return err == nil
}

// writableTarget follows links to a regular file, and checks that it may be
// changed. Replacing it would not, since that needs only the right to change its folder.
func writableTarget(path string, info fs.FileInfo) (string, error) {
	if info.Mode().Perm()&0o222 == 0 { // the superuser could open it all the same
		return "", fmt.Errorf("%s is read-only, and was left as it is: %w", path, fs.ErrPermission)
	}
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return "", err
	}
	defer file.Close()
	return filepath.EvalSymlinks(path)
}

// An output writes text. Its first error is kept, and returned by Flush.
type output struct{ *bufio.Writer }

func (o output) print(parts ...string) {
	for _, part := range parts {
		_, _ = o.WriteString(part)
	}
}

// list prints n items with a separator between them.
func (o output) list(n int, separator string, item func(k int)) {
	for k := range n {
		if k > 0 {
			o.print(separator)
		}
		item(k)
	}
}

// joinTo prints the values, each as spell gives it, with a separator between them.
func joinTo[T any](o output, values []T, separator string, spell func(T) string) {
	o.list(len(values), separator, func(k int) { o.print(spell(values[k])) })
}

func (o output) problem(p *Problem, f Format) error {
	if p.missing() {
		return errNoProblem
	}
	if f == CSV || f == MATLAB {
		if err := checkFullSize(p.left.rows, 2*p.left.cols, f); err != nil {
			return err
		}
	}
	switch f {
	case Text:
		o.problemText(p)
	case JSON:
		o.problemFields(p, jsonDialect)
	case MATLAB:
		o.problemFields(p, matlabDialect)
	case CSV:
		o.problemSheet(p)
	case SMTLIB:
		o.smtProblem(p)
	default:
		return fmt.Errorf("the format %q is none of text, json, csv, matlab and smtlib", f)
	}
	return nil
}

func (o output) matrix(m Matrix, f Format) error {
	if err := checkFullSize(m.rows, m.cols, f); err != nil && f != JSON {
		return err
	}
	const shortestEntry = len("[1,1,0],")
	empty := m.rows == 0 || m.cols == 0
	unwritten := max(m.rows-len(m.rowLabels), m.cols-len(m.colLabels)) - shortestEntry*m.len()
	switch {
	case unwritten > source.MaxUnwritten && (f == JSON || empty):
		return source.TooLargef("a %s matrix of %d entries has too many empty rows or columns to be read back; "+
			"the limit is %d", m.shape(), m.len(), source.MaxUnwritten)
	case f == JSON:
		o.matrixJSON(m)
		o.print("\n")
	case f == MATLAB, empty && (f == Text || f == CSV): // a table cannot show a size without entries
		o.matrixAssignments(m)
	case f == Text:
		o.alignedTable(m)
	case f == CSV:
		o.csvTable(m)
	default:
		return fmt.Errorf("a matrix is written as text, json, csv or matlab, not as %q", f)
	}
	return nil
}

func (o output) solution(s Solution, f Format) error {
	switch {
	case f == JSON:
		return json.NewEncoder(o).Encode(s)
	case f != SMTLIB:
		return fmt.Errorf("a solution is written as json or smtlib, not as %q", f)
	case s.Problem.missing():
		return errors.New("the solution has no Problem to be checked against")
	}
	return o.smtSolution(s)
}

// checkFullSize refuses to write out a sparse matrix that could not be read back.
func checkFullSize(rows, cols int, f Format) error {
	if rows*cols > source.MaxBytes/len("-inf,") {
		return source.TooLargef("as %s, %d rows of %d numbers would pass the limit on a file's size; use json", f,
			rows, cols)
	}
	return nil
}

// encode returns what Write gives, without its last line end.
func encode(v any, f Format) ([]byte, error) {
	var b bytes.Buffer
	err := Write(&b, v, f)
	return bytes.TrimSuffix(b.Bytes(), []byte("\n")), err
}

// String returns p as problem text, which [Parse] reads back equal.
func (p *Problem) String() string {
	text, err := encode(p, Text)
	if err != nil {
		return err.Error()
	}
	return string(text)
}

// MarshalJSON writes the problem JSON that docs/formats.md describes.
func (p Problem) MarshalJSON() ([]byte, error) { return encode(&p, JSON) }

// MarshalJSON writes a list of rows. A matrix that has labels, or is large and
// mostly −∞, is an object; see docs/formats.md.
func (m Matrix) MarshalJSON() ([]byte, error) { return encode(m, JSON) }

// String returns m as a table, which [ParseMatrix] reads back equal. Of a matrix
// of more than 10,000 entries it gives only the size; use [Write] for those.
func (m Matrix) String() string {
	if max(m.rows, 1)*max(m.cols, 1) > 10_000 {
		return "a " + m.shape() + " matrix"
	}
	text, _ := encode(m, Text) // only the size could be refused
	return string(text)
}
