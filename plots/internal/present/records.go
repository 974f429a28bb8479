package present

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"reflect"
	"slices"
	"strconv"
	"time"

	"tropicalnb/plots/internal/record"
	"tropicalnb/tropical"
)

// Records is some values seen as rows under a head. Only the rows that are used are taken apart.
type Records struct {
	Head  []string
	Count int
	// Row has a value for each heading, which is nil where the row has none.
	Row func(i int) []any
	// Digits is the number of places after the decimal point, or AnyDigits.
	Digits int
}

// AnyDigits leaves exact numbers as they are, and gives floats six significant digits on a page, and all in a file.
const AnyDigits = -1

// ListedRecords returns the records with the given rows.
func ListedRecords(head []string, rows [][]any, digits int) Records {
	return Records{head, len(rows), func(i int) []any { return rows[i] }, digits}
}

// Grid is a matrix, of either semiring.
type Grid interface {
	Size() (rows, columns int)
	At(i, j int) tropical.Number
	Labels() (rows, columns []string)
}

// RecordsOf returns the rows of a slice, a map, a matrix, one struct, or a result of this module that is a table.
func RecordsOf(v any) (Records, error) {
	if own, ok, err := ownRecords(v); ok {
		return own, err
	}
	value := indirect(reflect.ValueOf(v))
	if !value.IsValid() {
		return Records{}, errors.New("there are no rows: the value is nil")
	}
	if grid, ok := v.(Grid); ok {
		return gridRecords(grid), nil
	}
	switch kind := value.Kind(); {
	case kind == reflect.Map:
		return mapRecords(value), nil
	case kind == reflect.Slice || kind == reflect.Array:
		return itemRecords(value.Len(), value.Index, value.Type().Elem(), "value"), nil
	case isPlainStruct(value.Type()):
		return itemRecords(1, func(int) reflect.Value { return value }, value.Type(), "value"), nil
	}
	return Records{}, fmt.Errorf("a value of type %T has no rows: give a slice, a map or a matrix", v)
}

func gridRecords(grid Grid) Records {
	count, width := grid.Size()
	labels, head := grid.Labels()
	for j := len(head); j < width; j++ {
		head = append(head, columnHeading(j))
	}
	if labels != nil {
		head = slices.Insert(head, 0, "")
	}
	return Records{head, count, func(i int) (row []any) {
		if labels != nil {
			row = append(row, labels[i])
		}
		for j := range width {
			row = append(row, grid.At(i, j))
		}
		return row
	}, AnyDigits}
}

// columnHeading names a column, counted from 0, in words, since a bare number would look like an entry.
func columnHeading(j int) string { return "column " + strconv.Itoa(j+1) }

func mapRecords(m reflect.Value) Records {
	keys, values := sortedEntries(m)
	left := itemRecords(len(keys), func(i int) reflect.Value { return keys[i] }, m.Type().Key(), "key")
	right := itemRecords(len(keys), func(i int) reflect.Value { return values[i] }, m.Type().Elem(), "value")
	return Records{slices.Concat(left.Head, right.Head), len(keys), func(i int) []any {
		return slices.Concat(left.Row(i), right.Row(i))
	}, AnyDigits}
}

// itemRecords has a column for each part that some item has. An item with no parts stands under the heading whole.
func itemRecords(count int, item func(int) reflect.Value, itemType reflect.Type, whole string) Records {
	r, columns, ofMaps := Records{Count: count, Digits: AnyDigits}, map[string]int{}, count > 0
	add := func(v reflect.Value) {
		names, _ := partsOf(v, whole)
		ofMaps = ofMaps && indirect(v).Kind() == reflect.Map
		for _, name := range names {
			if _, seen := columns[name]; !seen {
				columns[name], r.Head = len(r.Head), append(r.Head, name)
			}
		}
	}
	if itemType.Kind() == reflect.Struct {
		add(reflect.Zero(itemType))
	} else {
		for i := range count {
			add(item(i))
		}
	}
	if ofMaps {
		r.Head = slices.SortedFunc(maps.Keys(columns), compareHeadings)
		for j, name := range r.Head {
			columns[name] = j
		}
	}
	r.Row = func(i int) []any {
		row := make([]any, len(r.Head))
		names, parts := partsOf(item(i), whole)
		for k, name := range names {
			if indirect(parts[k]).IsValid() {
				row[columns[name]] = parts[k].Interface()
			}
		}
		return row
	}
	return r
}

func compareHeadings(a, b string) int {
	x, errX := tropical.ParseNumber(a)
	y, errY := tropical.ParseNumber(b)
	switch {
	case errX == nil && errY == nil:
		return cmp.Or(x.Cmp(y), cmp.Compare(a, b))
	case errX == nil:
		return -1
	case errY == nil:
		return 1
	}
	return cmp.Compare(a, b)
}

// indirect follows pointers and interfaces. For nil it returns the zero Value.
func indirect(v reflect.Value) reflect.Value {
	for range mostDepth {
		if v.Kind() == reflect.Pointer || v.Kind() == reflect.Interface {
			v = v.Elem()
		}
	}
	return v
}

// showsItself reports whether a type has a presenter, or says how it is printed.
func showsItself(t reflect.Type) bool {
	pointer := reflect.PointerTo(t)
	return presenterOf(t) != nil || presenterOf(pointer) != nil ||
		pointer.Implements(reflect.TypeFor[fmt.Stringer]()) || pointer.Implements(reflect.TypeFor[error]())
}

func isPlainStruct(t reflect.Type) bool {
	if t.Kind() != reflect.Struct || showsItself(t) {
		return false
	}
	names, _ := fieldsOf(reflect.Zero(t))
	return len(names) > 0
}

// isRow reports whether a value of this type is spread over several columns.
func isRow(t reflect.Type) bool {
	switch t.Kind() {
	case reflect.Slice, reflect.Array, reflect.Map:
		return !showsItself(t) || t.Kind() == reflect.Slice && t.Elem() == reflect.TypeFor[tropical.Number]()
	}
	return isPlainStruct(t)
}

func partsOf(item reflect.Value, whole string) (names []string, parts []reflect.Value) {
	v := indirect(item)
	switch {
	case !v.IsValid():
		return nil, nil
	case !isRow(v.Type()):
		return []string{whole}, []reflect.Value{item}
	case v.Kind() == reflect.Struct:
		return fieldsOf(v)
	case v.Kind() == reflect.Map:
		keys, values := sortedEntries(v)
		return converted(keys, func(key reflect.Value) string { return fmt.Sprint(key) }), values
	}
	for k := range v.Len() {
		names, parts = append(names, columnHeading(k)), append(parts, v.Index(k))
	}
	return names, parts
}

// fieldsOf returns every field of a user's struct, whose names are often in lower case, and the exported ones of ours.
func fieldsOf(value reflect.Value) (names []string, fields []reflect.Value) {
	ours, whole := record.IsOurs(value.Type()), reflect.New(value.Type()).Elem()
	whole.Set(value)
	for i := range whole.NumField() {
		if field := whole.Type().Field(i); field.Name != "_" && (field.IsExported() || !ours) {
			names = append(names, field.Name)
			fields = append(fields, reflect.NewAt(field.Type, whole.Field(i).Addr().UnsafePointer()).Elem())
		}
	}
	return names, fields
}

func sortedEntries(m reflect.Value) (keys, values []reflect.Value) {
	var entries [][2]reflect.Value
	for key, value := range m.Seq2() {
		entries = append(entries, [2]reflect.Value{key, value})
	}
	slices.SortFunc(entries, func(a, b [2]reflect.Value) int { return compareKeys(a[0], b[0]) })
	for _, e := range entries {
		keys, values = append(keys, e[0]), append(values, e[1])
	}
	return keys, values
}

// compareKeys orders numbers by their size, and structs and arrays part by part.
func compareKeys(a, b reflect.Value) int {
	if a.Kind() == reflect.Interface {
		a, b = a.Elem(), b.Elem()
	}
	switch {
	case !a.IsValid() || !b.IsValid() || a.Type() != b.Type():
		return cmp.Compare(fmt.Sprint(a.Kind(), a), fmt.Sprint(b.Kind(), b))
	case a.CanInt():
		return cmp.Compare(a.Int(), b.Int())
	case a.CanUint():
		return cmp.Compare(a.Uint(), b.Uint())
	case a.CanFloat():
		return cmp.Compare(a.Float(), b.Float())
	case a.Type() == reflect.TypeFor[tropical.Number]():
		return a.Interface().(tropical.Number).Cmp(b.Interface().(tropical.Number))
	case isRow(a.Type()):
		_, first := partsOf(a, "")
		_, second := partsOf(b, "")
		return slices.CompareFunc(first, second, compareKeys)
	}
	return cmp.Compare(fmt.Sprint(a), fmt.Sprint(b))
}

// Quantity returns a number of any type as an int, a float64 or a tropical.Number. A time.Duration is its seconds.
// A type that says how it is printed, as the constants of an enumeration do, is no number.
func Quantity(v any) (number any, ok bool) {
	switch v := v.(type) {
	case tropical.Number:
		return v, true
	case time.Duration:
		return v.Seconds(), true
	case *big.Int, *big.Rat:
		a, err := tropical.NumberOf(v)
		return a, err == nil
	case float32: // as it is printed, without the digits that widening would add
		f, _ := strconv.ParseFloat(strconv.FormatFloat(float64(v), 'g', -1, 32), 64)
		return f, true
	}
	switch value := indirect(reflect.ValueOf(v)); {
	case !value.IsValid():
	case value.Type().ConvertibleTo(reflect.TypeFor[tropical.Number]()):
		return value.Convert(reflect.TypeFor[tropical.Number]()).Interface(), true
	case showsItself(value.Type()):
	case value.CanInt():
		return int(value.Int()), true
	case value.CanUint() && value.Uint() < 1<<31:
		return int(value.Uint()), true
	case value.CanUint():
		return tropical.MustNumber(value.Uint()), true
	case value.CanFloat():
		return value.Float(), true
	}
	return nil, false
}
