package present

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	"tropicalnb/plots/internal/doc"
	"tropicalnb/tropical"
)

// tableOr shows a slice or a map of a user's as a table, if it is one with a line in each cell, and otherwise
// as the list. Within another value only a slice of structs is, since a short list reads better in its line.
func tableOr(c *Context, value reflect.Value, list doc.Block) doc.Block {
	item := value.Type().Elem()
	if item.Kind() == reflect.Pointer {
		item = item.Elem()
	}
	isMap := value.Kind() == reflect.Map
	tabular := c.depth == 1 && (isMap || isRow(item)) || !isMap && isPlainStruct(item)
	if !tabular || value.Len() == 0 {
		return list
	}
	r, err := RecordsOf(value.Interface())
	if err != nil || len(r.Head) == 0 || len(r.Head) > mostItems {
		return list
	}
	own := &Context{Context: c.Context, Notation: c.Notation, depth: c.depth + 1}
	block, fits := own.records(r)
	if !fits || own.err != nil {
		return list
	}
	return doc.Reworded{Now: block, Was: list}
}

// Records returns the table of r, or an excerpt of it.
func (c *Context) Records(r Records) doc.Block {
	if r.Count == 0 || len(r.Head) == 0 {
		return c.sentence("The table has no rows.")
	}
	block, _ := c.records(r)
	return block
}

func (c *Context) records(r Records) (block doc.Block, fits bool) {
	if c.Whole && r.Count > mostPrintedLines {
		return c.Fail(fmt.Errorf("a table of %d lines is too long to print; the limit for LaTeX is %d", r.Count,
			mostPrintedLines)), false
	}
	places := c.excerpt(r.Count, 2*mostRows)
	t, fits := c.setRows(r, places)
	if slices.Contains(places, gap) {
		return doc.Stack{t, c.excerptNote(len(places)-1, r.Count)}, fits
	}
	return t, fits
}

// WholeTable returns the table of r, however long it is.
func (c *Context) WholeTable(r Records) doc.Table {
	t, _ := c.setRows(r, c.excerpt(r.Count, r.Count))
	return t
}

// setRows sets some rows of r. It reports whether every value is shown in one line.
func (c *Context) setRows(r Records, places []int) (t doc.Table, fits bool) {
	t = doc.Table{Rows: make([]doc.Row, len(places)), Right: make([]bool, len(r.Head))}
	rows, fits := make([][]any, len(places)), true
	for k, i := range places {
		rows[k], t.Rows[k].Cells = make([]any, len(r.Head)), make([]doc.Text, len(r.Head))
		if i != gap {
			rows[k] = r.Row(i)
		}
	}
	for j, heading := range r.Head {
		column := converted(rows, func(row []any) any { return row[j] })
		style := styleOf(column, r.Digits)
		t.Head, t.Right[j] = append(t.Head, doc.Of(doc.Prose, heading)), style.numeric
		for k, v := range column {
			text, isLine := c.cell(v, style)
			t.Rows[k].Cells[j], fits = text, fits && isLine
		}
	}
	if k := slices.Index(places, gap); k >= 0 {
		t.Rows[k].Cells[0] = doc.Format("⋮")
	}
	return t, fits
}

// A columnStyle says how the numbers of a column are written, so that their points line up.
type columnStyle struct {
	numeric bool // every value is a number
	places  int  // after the point of a float; AnyDigits if their sizes differ too much
	rounds  bool // whether exact numbers get those places too
}

func styleOf(column []any, digits int) columnStyle {
	style, fractions := columnStyle{numeric: true}, false
	for _, v := range column {
		number, isNumber := Quantity(v)
		style.numeric = style.numeric && (isNumber || v == nil)
		switch number := number.(type) {
		case tropical.Number:
			fractions = fractions || number.IsFinite() && !number.Rat().IsInt()
		case float64:
			fractions = true
			if !math.IsNaN(number) && !math.IsInf(number, 0) {
				short, _ := strconv.ParseFloat(strconv.FormatFloat(number, 'g', 6, 64), 64)
				_, places, _ := strings.Cut(strconv.FormatFloat(short, 'f', -1, 64), ".")
				style.places = max(style.places, len(places))
			}
		}
	}
	switch {
	case digits != AnyDigits:
		style.places, style.rounds = digits, fractions
	case style.places > 9:
		style.places = AnyDigits
	}
	return style
}

// written returns a number in ASCII, as a column of this style has it.
func (style columnStyle) written(number any) string {
	var text string
	switch a := number.(type) {
	case float64:
		text = strconv.FormatFloat(a, 'f', style.places, 64)
		if style.places == AnyDigits || math.Abs(a) >= 1e15 {
			text = strconv.FormatFloat(a, 'g', 6, 64)
		}
	default:
		exact := tropical.MustNumber(a)
		text = exact.String()
		if style.rounds && exact.IsFinite() {
			text = exact.Rat().FloatString(style.places)
		}
	}
	if strings.Trim(text, "-0.") == "" {
		return strings.TrimPrefix(text, "-")
	}
	return strings.Replace(text, "Inf", "inf", 1)
}

var (
	printedSigns   = strings.NewReplacer("-", "−", "inf", "∞")
	raisedExponent = strings.NewReplacer("+", "", "-", "⁻", "0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵",
		"6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹")
)

// cell returns the text of a value, and whether its own display is that one line.
func (c *Context) cell(v any, style columnStyle) (text doc.Text, isLine bool) {
	number, isNumber := Quantity(v)
	exact, isExact := number.(tropical.Number)
	_, isTime := v.(time.Duration)
	switch {
	case v == nil || v == "":
		return nil, true
	case isExact && (!style.rounds || !exact.IsFinite()):
		return c.Number(exact), true
	case isNumber && !isTime:
		digits, exponent, isScaled := strings.Cut(style.written(number), "e")
		if digits == "NaN" {
			return doc.Of(doc.Prose, digits), true
		}
		if digits = printedSigns.Replace(digits); isScaled {
			power, _ := strconv.Atoi(exponent)
			digits += "×10" + raisedExponent.Replace(strconv.Itoa(power))
		}
		return doc.Of(doc.Number, digits), true
	}
	text, isLine = asLine(c.part(reflect.ValueOf(v)))
	if !isLine {
		text = doc.Of(doc.Prose, fmt.Sprint(v))
	}
	return text, isLine
}

// Plain returns what a table keeps of a value: nil, a number as [Quantity] gives it, a vector, a bool, or its text.
func Plain(v any) any {
	if number, isNumber := Quantity(v); isNumber {
		return number
	}
	switch v := v.(type) {
	case nil, bool, string:
		return v
	case tropical.Vector:
		return slices.Clone(v)
	case *tropical.Problem:
		lines := converted(strings.Split(v.String(), "\n"), strings.TrimSpace)
		return strings.Join(slices.DeleteFunc(lines, func(line string) bool { return line == "subject to" }), "; ")
	case fmt.Stringer, error:
		return fmt.Sprint(v)
	}
	return fmt.Sprintf("%+v", indirect(reflect.ValueOf(v)))
}

// Decimals returns the text of each number in a column of plain values, for a file that a spreadsheet
// reads, and "" for any other value. A fraction is a decimal there, since 7/3 would become a date.
func Decimals(column []any, digits int) []string {
	style := styleOf(column, digits)
	return converted(column, func(v any) string {
		_, isNumber := Quantity(v)
		exact, isExact := v.(tropical.Number)
		if isExact && !style.rounds && strings.Contains(exact.String(), "/") {
			v = exact.Float64()
		}
		float, isFloat := v.(float64)
		switch {
		case !isNumber:
			return ""
		case isFloat && digits == AnyDigits:
			return strings.TrimPrefix(strings.Replace(strconv.FormatFloat(float, 'g', -1, 64), "Inf", "inf", 1), "+")
		}
		return strings.TrimPrefix(style.written(v), "+")
	})
}
