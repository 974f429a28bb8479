package plots

import (
	"errors"
	"fmt"
	"math"
	"reflect"

	"tropicalnb/plots/internal/chart"
	"tropicalnb/plots/internal/present"
	"tropicalnb/plots/internal/scene"
	"tropicalnb/tropical"
)

// A valueList is a list that was given to a chart.
type valueList struct {
	name      string    // the heading of a column
	numbers   []float64 // NaN for what is no number
	labels    []string
	firstName int // the place, from 0, of the first value that is no number; −1 if all are
}

func countingList(count int) valueList {
	list := valueList{firstName: -1}
	for k := range count {
		list.add(k + 1)
	}
	return list
}

// listOf reads a list. A matrix must have one row or one column, unless anyShape is set.
func listOf(what string, values any, anyShape bool) (valueList, error) {
	list := valueList{firstName: -1}
	if column, isColumn := values.(Column); isColumn {
		list.name, values = column.Heading, column.Values
	}
	items := reflect.ValueOf(values)
	grid, isGrid := values.(present.Grid)
	switch {
	case isGrid && items.Kind() != reflect.Pointer:
		rows, columns := grid.Size()
		if min(rows, columns) > 1 && !anyShape {
			return list, fmt.Errorf("%s are a %d×%d matrix: give one row or one column of it", what, rows, columns)
		}
		for k := range rows * columns {
			list.add(grid.At(k/columns, k%columns))
		}
	case items.Kind() == reflect.Slice || items.Kind() == reflect.Array:
		for k := range items.Len() {
			list.add(items.Index(k).Interface())
		}
	default:
		return list, fmt.Errorf("%s must be a slice, a vector or a column of a table, not of type %T", what, values)
	}
	if len(list.numbers) == 0 {
		return list, fmt.Errorf("%s are an empty list", what)
	}
	return list, nil
}

func (list *valueList) add(v any) {
	number, isNumber := floatOf(v)
	label := ""
	switch _, isExact := v.(tropical.Number); {
	case isNumber && !isExact:
		label = scene.Float(number)
	case v != nil:
		label = fmt.Sprint(present.Plain(v))
	}
	if !isNumber && v != nil && list.firstName < 0 {
		list.firstName = len(list.numbers)
	}
	list.numbers, list.labels = append(list.numbers, number), append(list.labels, label)
}

func floatOf(v any) (f float64, ok bool) {
	number, _ := present.Quantity(v)
	switch number := number.(type) {
	case int:
		return float64(number), true
	case float64:
		return number, true
	case tropical.Number:
		return number.Float64(), true
	}
	return math.NaN(), false
}

func (list valueList) checkNumbers(what string) error {
	if list.firstName < 0 {
		return nil
	}
	return fmt.Errorf("%s must be numbers, but value %d of %d is %.40q", what, list.firstName+1, len(list.labels),
		list.labels[list.firstName])
}

func (list valueList) checkLength(what string, points int) error {
	if len(list.numbers) != points {
		return fmt.Errorf("%s are %d values, but the last series has %d points", what, len(list.numbers), points)
	}
	return nil
}

const (
	graphSteps       = 400
	mostWholeNumbers = 100_000
)

// graphOf calls a function of one number at equal steps.
func graphOf(f, from, to any) (series chart.Series, shape chart.Shape, err error) {
	function := reflect.ValueOf(f)
	argument, err := argumentOf(function)
	if err != nil {
		return series, shape, err
	}
	ends, err := tropical.VectorOf(from, to)
	switch {
	case err != nil:
		return series, shape, fmt.Errorf("the range of the function: %w", err)
	case !ends[0].IsFinite() || !ends[1].IsFinite() || !ends[0].Less(ends[1]):
		return series, shape, fmt.Errorf("a graph cannot run from %v to %v: it needs finite ends, the lower first",
			ends[0], ends[1])
	}
	x, step := ends[0], ends[1].Div(ends[0]).Pow(tropical.MustNumber(1.0/graphSteps))
	shape = chart.AsCurve
	if reflect.Zero(argument).CanInt() {
		if max(-ends[0].Float64(), ends[1].Float64()) > math.MaxInt32 || step.Float64()*graphSteps > mostWholeNumbers {
			return series, shape, fmt.Errorf("there are too many whole numbers from %v to %v to draw", ends[0], ends[1])
		}
		x, step, shape = tropical.Int(int(math.Ceil(x.Float64()))), tropical.Int(1), chart.AsLine
	}
	for ; !ends[1].Less(x); x = x.Otimes(step) {
		in := reflect.ValueOf(x)
		if !in.Type().AssignableTo(argument) {
			in = reflect.ValueOf(x.Float64()).Convert(argument)
		}
		out := function.Call([]reflect.Value{in})
		if len(out) == 2 && !out[1].IsNil() {
			return series, shape, fmt.Errorf("the function fails at %v: %w", x, out[1].Interface().(error))
		}
		y, isNumber := floatOf(out[0].Interface())
		if !isNumber {
			return series, shape, fmt.Errorf("at %v the function gives a value of type %T, which is not a number", x,
				out[0].Interface())
		}
		series.X, series.Y = append(series.X, x.Float64()), append(series.Y, y)
	}
	return series, shape, nil
}

// argumentOf returns the type that a function of one number takes.
func argumentOf(f reflect.Value) (reflect.Type, error) {
	if f.Kind() != reflect.Func || f.IsNil() {
		return nil, errors.New("a graph needs a function, such as func(x float64) float64 { return x * x }")
	}
	t := f.Type()
	if t.NumIn() == 1 && (t.NumOut() == 1 || t.NumOut() == 2 && t.Out(1) == reflect.TypeFor[error]()) {
		in := t.In(0)
		if t.IsVariadic() {
			in = in.Elem()
		}
		zero := reflect.Zero(in)
		if zero.CanInt() || zero.CanFloat() || reflect.TypeFor[tropical.Number]().AssignableTo(in) {
			return in, nil
		}
	}
	return nil, fmt.Errorf("a graph needs a function from one float64, tropical.Number or int to a number, not a %v", t)
}
