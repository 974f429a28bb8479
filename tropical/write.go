package tropical

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"path/filepath"
	"strings"

	"tropicalnb/tropical/internal/output"
	"tropicalnb/tropical/internal/program"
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
	out := output.New(w)
	var err error
	switch v := v.(type) {
	case *Problem:
		err = v.write(out, f)
	case Problem:
		err = v.write(out, f)
	case Matrix:
		err = out.Matrix(v.plain(), string(f))
	case Solution:
		err = v.write(out, f)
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
		return output.ReplaceFile(path, []byte(text))
	}
	f, err := FormatOf(path)
	if err != nil {
		return err
	}
	var b bytes.Buffer
	if err := Write(&b, v, f); err != nil {
		return err
	}
	return output.ReplaceFile(path, b.Bytes())
}

func (p *Problem) write(w output.Writer, f Format) error {
	if p.missing() {
		return errNoProblem
	}
	return p.plain().Write(w, string(f))
}

func (s Solution) write(w output.Writer, f Format) error {
	switch {
	case f == JSON:
		return json.NewEncoder(w).Encode(s)
	case f != SMTLIB:
		return fmt.Errorf("a solution is written as json or smtlib, not as %q", f)
	case s.Problem.missing():
		return errors.New("the solution has no Problem to be checked against")
	case !s.Problem.plain().WriteCheck(w, string(s.Status), s.Value.String()):
		return fmt.Errorf("%q is not an answer that a problem can have", s)
	}
	return nil
}

// plain returns p as the writers take it.
func (p *Problem) plain() *program.Problem {
	return &program.Problem{
		Sense: string(p.sense), Names: p.names, Left: p.left.plain(), Right: p.right.plain(),
		Cost: mapped(p.cost.terms, Number.String), Denominator: mapped(p.den.terms, Number.String),
		Formulas: mapped(p.formulas, func(f Formula) program.Formula { return program.Formula(f) }),
		Parameters: mapped(p.parameters, func(t Parameter) program.Parameter[string] {
			return program.Parameter[string]{Name: t.Name, Value: t.Value.String()}
		}),
		At: func(f program.Formula) string {
			if f.Row == 0 {
				return [2]Form{p.cost, p.den}[f.Form()].terms[f.Column-1].String()
			}
			return [2]*Matrix{&p.left, &p.right}[f.Form()%2].At(f.Row-1, f.Column-1).String()
		},
	}
}

func (m Matrix) plain() output.Matrix {
	return output.Matrix{
		Rows: m.rows, Cols: m.cols, RowLabels: m.rowLabels, ColLabels: m.colLabels,
		Sparse: !m.dense(), Stored: m.len(), Terms: m.termTexts,
	}
}

// termTexts is [Matrix.Terms] with each number as its text.
func (m Matrix) termTexts(i int) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		m.Terms(i)(func(j int, a Number) bool { return yield(j, a.String()) })
	}
}

// mapped returns f of each value. Nil stays nil.
func mapped[S, T any](values []S, f func(S) T) (out []T) {
	for _, v := range values {
		out = append(out, f(v))
	}
	return out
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
