package program

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"tropicalnb/tropical/internal/output"
	"tropicalnb/tropical/internal/table"
)

const negInf = "-inf"

// A Problem is what the writers need of one. Each form has a column for each variable, and then its constant.
type Problem struct {
	Sense             string
	Names             []string
	Cost, Denominator []string      // Denominator is nil for a linear objective
	Left, Right       output.Matrix // the rows are Left ≥ Right
	Parameters        []Parameter[string]
	Formulas          []Formula // by form, and then by column

	At func(place Formula) string // the coefficient at the place of a formula
}

type writer struct {
	output.Writer
	*Problem
}

// Write writes p in a format, which is text, json, csv, matlab or smtlib.
func (p *Problem) Write(w output.Writer, format string) error {
	if format == "csv" || format == "matlab" {
		if err := output.CheckFullSize(p.Left.Rows, 2*p.Left.Cols, format); err != nil {
			return err
		}
	}
	switch o := (writer{w, p}); format {
	case "text":
		o.text(!p.namesAreImplied())
	case "json":
		o.fields(output.JSON)
	case "matlab":
		o.fields(output.MATLAB)
	case "csv":
		o.sheet()
	case "smtlib":
		o.smtProblem()
	default:
		return fmt.Errorf("the format %q is none of text, json, csv, matlab and smtlib", format)
	}
	return nil
}

// finite yields the entries of a form that are not −∞.
func finite(form []string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for j, a := range form {
			if a != negInf && !yield(j, a) {
				return
			}
		}
	}
}

// forms yields the finite terms of the objective's parts and of each side of each row.
func (p *Problem) forms(yield func(iter.Seq2[int, string]) bool) {
	more := yield(finite(p.Cost)) && yield(finite(p.Denominator))
	for i := 0; more && i < p.Left.Rows; i++ {
		more = yield(p.Left.Terms(i)) && yield(p.Right.Terms(i))
	}
}

func (o writer) fields(d output.Dialect) {
	f, n := o.Fields(d), len(o.Names)
	form := func(key string, numbers []string) {
		if numbers != nil {
			f.Row(key, numbers[:n])
			f.Number(key+"_constant", numbers[n])
		}
	}
	side := func(matrixKey, constantKey string, m output.Matrix, right bool) {
		whole, constants := m.Terms, make([]string, m.Rows)
		m.Cols, m.Terms = n, func(i int) iter.Seq2[int, string] {
			return func(yield func(int, string) bool) {
				whole(i)(func(j int, a string) bool { return j < n && yield(j, a) })
			}
		}
		for i := range constants {
			constants[i] = o.At(Formula{Row: i + 1, Right: right, Column: n + 1})
		}
		f.Matrix(matrixKey, m)
		f.Column(constantKey, constants)
	}
	f.Word("sense", o.Sense)
	f.Words("names", o.Names)
	form("cost", o.Cost)
	form("denominator", o.Denominator)
	side("A", "b", o.Left, false)
	f.Word("relation", ">=")
	side("C", "d", o.Right, true)
	parameters, formulas := o.parameterLines()
	f.Words("parameters", parameters)
	f.Words("formulas", formulas)
	f.End()
}

func (o writer) sheet() {
	side := strings.Join(append(table.LabelCells(o.Names), "constant"), ",")
	o.Print("row,", side, ",relation,", side, "\n")
	row := func(label string, left []string, middle string, right []string) {
		o.Print(label, ",", strings.Join(left, ","), ",", middle, ",", strings.Join(right, ","), "\n")
	}
	blanks := make([]string, len(o.Cost))
	if o.Denominator != nil {
		row(senseNames[o.Sense], o.Cost, table.RatioWord, o.Denominator)
	} else {
		row(senseNames[o.Sense], o.Cost, "", blanks)
	}
	inFull := func(terms iter.Seq2[int, string]) []string {
		form := slices.Repeat([]string{negInf}, len(o.Cost))
		for j, a := range terms {
			form[j] = a
		}
		return form
	}
	for i := range o.Left.Rows {
		row(strconv.Itoa(i+1), inFull(o.Left.Terms(i)), ">=", inFull(o.Right.Terms(i)))
	}
	parameters, formulas := o.parameterLines()
	for k, line := range slices.Concat(parameters, formulas) {
		word := "formula "
		if k < len(parameters) {
			word = "parameter "
		}
		row("", blanks, `"`+word+strings.ReplaceAll(line, `"`, `""`)+`"`, blanks)
	}
}
