// Package record writes down what a value is, apart from how it is shown, so that a
// saved notebook can be checked by a later release that words its displays otherwise.
//
// A record has a line "name = contents" for each exported field, at any depth:
//
//	Value = 7/3
//	Certificate.Bounds[].Level = 0; 0; 2
//
// The items of a list share their lines, so a record has few of them. Long contents
// are replaced by a digest. A later release may add lines. It must not change or drop
// one, since the check of a saved notebook would then fail.
package record

import (
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"hash"
	"io"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Stream is contents that are written piece by piece, because they may be very long.
type Stream func(w io.Writer)

// Fields is recorded as a struct with these fields would be.
type Fields []Field

// Field is one of some [Fields].
type Field struct {
	Name  string
	Value any
}

var (
	standIns   = map[reflect.Type]func(any) any{}
	interfaces []reflect.Type // those among the keys of standIns
)

// As says that a T, which may be an interface, is recorded as what standIn returns for it.
// A type needs this if its exported fields do not hold its value. Call it from an init function.
func As[T any](standIn func(T) any) {
	standIns[reflect.TypeFor[T]()] = func(v any) any { return standIn(v.(T)) }
	if reflect.TypeFor[T]().Kind() == reflect.Interface {
		interfaces = append(interfaces, reflect.TypeFor[T]())
	}
}

func standInOf(t reflect.Type) func(any) any {
	for _, i := range interfaces {
		if t.Implements(i) {
			return standIns[i]
		}
	}
	return standIns[t]
}

// Of returns the record of v.
func Of(v any) string {
	r := recorder{lines: map[string]*line{}, open: map[visit]bool{}}
	r.add("", reflect.ValueOf(v))
	var b strings.Builder
	if len(r.order) == 0 {
		return "value = {}\n"
	}
	for _, name := range r.order {
		fmt.Fprintf(&b, "%s = %s\n", cmp.Or(strings.TrimPrefix(name, "."), "value"), r.lines[name])
	}
	return b.String()
}

// line gathers contents, and keeps only their digest once they are long.
type line struct {
	text   []byte
	digest hash.Hash
}

const longest, chunk = 120, 1 << 14

func (l *line) Write(p []byte) (int, error) {
	l.text = append(l.text, p...)
	if len(l.text) > chunk {
		l.flush()
	}
	return len(p), nil
}

func (l *line) flush() {
	if l.digest == nil {
		l.digest = sha256.New()
	}
	l.digest.Write(l.text)
	l.text = l.text[:0]
}

func (l *line) String() string {
	if l.digest == nil && len(l.text) <= longest {
		return string(l.text)
	}
	l.flush()
	return fmt.Sprintf("(too long to print; its digest is %x)", l.digest.Sum(nil)[:12])
}

// visit is a pointer, map or slice that is being recorded, and so must not be entered again.
type visit struct {
	address uintptr
	kind    reflect.Type
}

type recorder struct {
	order []string
	lines map[string]*line
	open  map[visit]bool
}

// next returns the line of a name, ready for one more item.
func (r *recorder) next(name string) *line {
	l := r.lines[name]
	if l == nil {
		l = new(line)
		r.lines[name], r.order = l, append(r.order, name)
	} else {
		l.text = append(l.text, "; "...)
	}
	return l
}

func (r *recorder) put(name, contents string) { fmt.Fprint(r.next(name), contents) }

func (r *recorder) add(name string, v reflect.Value) {
	kind := v.Kind()
	if !v.IsValid() || (kind == reflect.Pointer || kind == reflect.Interface) && v.IsNil() {
		r.put(name, "nil")
		return
	}
	if v.CanInterface() && r.addWhole(name, v) {
		return
	}
	if kind == reflect.Pointer || kind == reflect.Map || kind == reflect.Slice {
		here := visit{v.Pointer(), v.Type()}
		if r.open[here] {
			r.put(name, "a value that holds itself")
			return
		}
		r.open[here] = true
		defer delete(r.open, here)
	}
	switch kind {
	case reflect.Pointer, reflect.Interface:
		r.add(name, v.Elem())
	case reflect.Struct:
		r.addFields(name, v)
	case reflect.Slice, reflect.Array:
		r.put(name+"[#]", strconv.Itoa(v.Len()))
		items := name + "[]"
		for i := range v.Len() {
			r.add(items, v.Index(i))
		}
	case reflect.Map:
		r.addMap(name, v)
	default:
		r.put(name, scalar(v))
	}
}

// addWhole records a value that is not taken apart field by field, and reports whether v is one.
func (r *recorder) addWhole(name string, v reflect.Value) bool {
	standIn := standInOf(v.Type())
	if standIn != nil {
		r.add(name, reflect.ValueOf(standIn(v.Interface())))
		return true
	}
	switch own := v.Interface().(type) {
	case Stream:
		own(r.next(name))
		return true
	case Fields:
		for _, field := range own {
			r.add(name+"."+field.Name, reflect.ValueOf(field.Value))
		}
		return true
	}
	inner := reflect.Indirect(v)
	if inner.Kind() != reflect.Struct || inner.Type() != v.Type() && standIns[inner.Type()] != nil ||
		slices.ContainsFunc(reflect.VisibleFields(inner.Type()), reflect.StructField.IsExported) {
		return false
	}
	switch whole := v.Interface().(type) {
	case json.Marshaler:
		text, err := json.Marshal(whole)
		r.put(name, fmt.Sprint(string(text), err))
	case fmt.Stringer, error:
		r.put(name, strconv.Quote(fmt.Sprint(whole)))
	default:
		return false
	}
	return true
}

// IsOurs reports whether t is a type that this module exports.
func IsOurs(t reflect.Type) bool {
	first, _ := utf8.DecodeRuneInString(t.Name())
	return strings.HasPrefix(t.PkgPath(), "tropicalnb/") && unicode.IsUpper(first)
}

// addFields leaves out the unexported fields of our own types, which a release may change.
func (r *recorder) addFields(name string, v reflect.Value) {
	ours := IsOurs(v.Type())
	for i := range v.NumField() {
		field := v.Type().Field(i)
		if field.IsExported() || field.Anonymous || !ours {
			r.add(name+"."+field.Name, v.Field(i))
		}
	}
}

func (r *recorder) addMap(name string, v reflect.Value) {
	keys := v.MapKeys()
	slices.SortFunc(keys, func(a, b reflect.Value) int { return cmp.Compare(fmt.Sprint(a), fmt.Sprint(b)) })
	r.put(name+"[#]", strconv.Itoa(len(keys)))
	for _, key := range keys {
		r.add(name+"[key]", key)
		r.add(name+"[]", v.MapIndex(key))
	}
}

// scalar writes a value by its kind, and not by a method that its type may have.
func scalar(v reflect.Value) string {
	switch {
	case v.CanInt():
		return strconv.FormatInt(v.Int(), 10)
	case v.CanUint():
		return strconv.FormatUint(v.Uint(), 10)
	case v.CanFloat():
		return strconv.FormatFloat(v.Float(), 'g', -1, v.Type().Bits())
	case v.CanComplex():
		return fmt.Sprint(v.Complex())
	case v.Kind() == reflect.Bool:
		return strconv.FormatBool(v.Bool())
	case v.Kind() == reflect.String:
		return strconv.Quote(v.String())
	}
	return v.Kind().String()
}
