package keep

import (
	"bufio"
	"cmp"
	"encoding/binary"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"
	"time"
	"unsafe"
)

// An UnkeepableError says which part of a value cannot outlive its process.
type UnkeepableError struct{ What string }

func (e UnkeepableError) Error() string { return "it holds " + e.What }

// A pointer, slice or map begins with one of these marks, or with
// firstReference + k if it is the k-th one that was written.
const (
	isNil = iota
	isNew
	firstReference
)

// errorText stands for the type of an error that is kept as its message alone.
const errorText = "message"

// systemPackages have structs that stand for something outside the value, such as an open file.
var systemPackages = []string{"os", "net", "syscall", "runtime", "reflect", "sync", "time", "internal"}

// An identity tells whether two pointers, slices or maps are the same one.
type identity struct {
	address unsafe.Pointer
	length  int
	typ     reflect.Type
}

type encoder struct {
	w       *bufio.Writer // It remembers an error until Flush.
	seen    map[identity]uint64
	layouts map[reflect.Type]uint64
	named   []string
}

// encode writes the value that pointer points to. It returns the named types that it found inside interfaces.
func encode(w io.Writer, pointer any) ([]string, error) {
	root := reflect.ValueOf(pointer)
	e := &encoder{w: bufio.NewWriter(w), seen: map[identity]uint64{}, layouts: map[reflect.Type]uint64{}}
	e.seen[identity{root.UnsafePointer(), 0, root.Type()}] = 0
	if err := e.typed(root.Elem()); err != nil {
		return nil, err
	}
	slices.Sort(e.named)
	return slices.Compact(e.named), e.w.Flush()
}

func (e *encoder) bytes(data []byte) { _, _ = e.w.Write(data) }

func (e *encoder) number(n uint64) { e.bytes(binary.AppendUvarint(e.w.AvailableBuffer(), n)) }

func (e *encoder) text(s string) {
	e.number(uint64(len(s)))
	_, _ = e.w.WriteString(s)
}

// typed writes a value after the layout of its type.
func (e *encoder) typed(v reflect.Value) error {
	if _, ok := e.layouts[v.Type()]; !ok {
		e.layouts[v.Type()] = layout(v.Type())
	}
	e.number(e.layouts[v.Type()])
	return e.value(v)
}

// value writes v, which is addressable.
func (e *encoder) value(v reflect.Value) error {
	if isScalar(v.Type()) {
		e.bytes(memory(v.Addr(), 1))
		return nil
	}
	switch v.Kind() {
	case reflect.String:
		e.text(v.String())
	case reflect.Struct:
		return e.fields(v)
	case reflect.Array:
		return e.elements(v.Slice(0, v.Len()))
	case reflect.Pointer, reflect.Slice, reflect.Map:
		return e.reference(v)
	case reflect.Interface:
		return e.dynamic(v)
	default:
		if !v.IsZero() {
			what := map[reflect.Kind]string{reflect.Chan: "a channel", reflect.Func: "a function"}
			return UnkeepableError{cmp.Or(what[v.Kind()], "an address in memory")}
		}
	}
	return nil
}

func (e *encoder) fields(v reflect.Value) error {
	if v.Type() == timeType {
		data, err := v.Interface().(time.Time).MarshalBinary()
		e.text(string(data))
		return err
	}
	top, _, _ := strings.Cut(v.Type().PkgPath(), "/")
	if slices.Contains(systemPackages, top) && v.Type().PkgPath() != "net/url" && !v.IsZero() {
		return UnkeepableError{fmt.Sprintf("a value of type %v, which belongs to the running program", v.Type())}
	}
	for i := range v.NumField() {
		if err := e.value(field(v, i)); err != nil {
			return err
		}
	}
	return nil
}

func (e *encoder) elements(slice reflect.Value) error {
	if isScalar(slice.Type().Elem()) {
		e.bytes(memory(slice, slice.Len()))
		return nil
	}
	for i := range slice.Len() {
		if err := e.value(slice.Index(i)); err != nil {
			return err
		}
	}
	return nil
}

func (e *encoder) reference(v reflect.Value) error {
	if v.IsNil() {
		e.number(isNil)
		return nil
	}
	id := identity{address: v.UnsafePointer(), typ: v.Type()}
	if v.Kind() == reflect.Slice {
		id.length = v.Len()
		if id.length == 0 {
			id.address = nil // Empty slices are all alike.
		}
	}
	if k, ok := e.seen[id]; ok {
		e.number(firstReference + k)
		return nil
	}
	e.seen[id] = uint64(len(e.seen))
	e.number(isNew)
	if v.Kind() == reflect.Pointer {
		return e.value(v.Elem())
	}
	e.number(uint64(v.Len()))
	if v.Kind() == reflect.Slice {
		return e.elements(v)
	}
	for _, entry := range sortedEntries(v) {
		if err := e.value(entry.key); err != nil {
			return err
		}
		if err := e.value(entry.value); err != nil {
			return err
		}
	}
	return nil
}

// dynamic writes the content of an interface.
func (e *encoder) dynamic(v reflect.Value) error {
	if v.IsNil() {
		e.text("")
		return nil
	}
	description, named, ok := describe(v.Elem().Type())
	if ok {
		e.text(description)
		e.named = append(e.named, named...)
		return e.typed(addressable(v.Elem()))
	}
	if err, isError := v.Interface().(error); isError && predeclared["error"].AssignableTo(v.Type()) {
		e.text(errorText)
		e.text(err.Error())
		return nil
	}
	if v.Elem().Kind() == reflect.Func || v.Elem().Kind() == reflect.Chan {
		if err := e.value(v.Elem()); err != nil {
			return err
		}
	}
	return UnkeepableError{fmt.Sprintf("a value of type %v, which a later cell could not name", v.Elem().Type())}
}

type entry struct {
	key, value reflect.Value
	order      string
}

// sortedEntries lists a map in a fixed order, so that equal maps give equal files.
func sortedEntries(m reflect.Value) []entry {
	var entries []entry
	for key, value := range m.Seq2() {
		next := entry{key: addressable(key), value: addressable(value)}
		switch {
		case isScalar(key.Type()):
			next.order = string(memory(next.key.Addr(), 1))
		case key.Kind() == reflect.String:
			next.order = key.String()
		default:
			next.order = fmt.Sprintf("%#v", key)
		}
		entries = append(entries, next)
	}
	slices.SortFunc(entries, func(a, b entry) int { return strings.Compare(a.order, b.order) })
	return entries
}
