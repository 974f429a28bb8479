package keep

import (
	"reflect"
	"slices"
	"strings"
	"time"
	"unsafe"
)

// A shape is what the codec needs to know of a type. It reads and writes
// memory by address, so that unexported fields are like any others.
type shape struct {
	reflect.Type
	kind      reflect.Kind
	size      uintptr
	key, elem *shape
	fields    []member

	scalar  bool // a boolean or a number, which is copied byte for byte
	plain   bool // it holds only scalars and strings
	time    bool // time.Time, or a type that is declared as it
	system  bool // a struct that stands for something outside the value, such as an open file
	foreign bool // declared by a package, which may share memory among its values without their user knowing
}

// A member is a field of a struct.
type member struct {
	*shape
	offset uintptr
}

var systemPackages = []string{"os", "net", "syscall", "runtime", "reflect", "sync", "time", "internal"}

// shapes remembers the shape of each type that has been met.
type shapes map[reflect.Type]*shape

func (all shapes) of(t reflect.Type) *shape {
	if s, ok := all[t]; ok {
		return s
	}
	top, _, _ := strings.Cut(t.PkgPath(), "/")
	s := &shape{Type: t, kind: t.Kind(), size: t.Size(), foreign: top != "" && top != "main" && top != "container"}
	all[t] = s
	// A named uintptr, such as syscall.Errno, is a number and no address.
	s.scalar = s.kind >= reflect.Bool && s.kind <= reflect.Complex128 && (s.kind != reflect.Uintptr || top != "")
	s.plain = s.scalar || s.kind == reflect.String
	switch s.kind {
	case reflect.Map:
		s.key, s.elem = all.of(t.Key()), all.of(t.Elem())
	case reflect.Pointer, reflect.Slice:
		s.elem = all.of(t.Elem())
	case reflect.Array:
		s.elem = all.of(t.Elem())
		s.plain = s.elem.plain
	case reflect.Struct:
		s.time = t.ConvertibleTo(reflect.TypeFor[time.Time]())
		isData := t.PkgPath() == "net/url" || s.time || t.PkgPath() == "time" && slices.Contains(zoneTypes, t.Name())
		s.system = slices.Contains(systemPackages, top) && !isData
		for i := range t.NumField() {
			s.fields = append(s.fields, member{all.of(t.Field(i).Type), t.Field(i).Offset})
		}
		s.plain = !s.system && !slices.ContainsFunc(s.fields, func(m member) bool { return !m.plain })
	}
	return s
}

// zoneTypes are the structs of package time that make up a time zone.
var zoneTypes = []string{"Location", "zone", "zoneTrans"}

// parts lists s and all the shapes that it is made of or refers to. Two types
// with the same [layout] have the same list, so a file names a type by its place there.
func (s *shape) parts() []*shape {
	list, listed := []*shape{s}, map[*shape]bool{s: true, nil: true}
	add := func(part *shape) {
		if !listed[part] {
			list, listed[part] = append(list, part), true
		}
	}
	for i := 0; i < len(list); i++ {
		add(list[i].key)
		add(list[i].elem)
		for _, m := range list[i].fields {
			add(m.shape)
		}
	}
	return list
}

// at returns the value of this shape at an address, to read and to write.
func (s *shape) at(address unsafe.Pointer) reflect.Value {
	return reflect.NewAt(s.Type, address).Elem()
}

// boxed reports whether a value of this shape, inside an interface, is stored in a block of its own.
// Such values can be nested without limit, which would otherwise take a recursion as deep.
func (s *shape) boxed() bool {
	return !s.plain && (s.kind == reflect.Struct || s.kind == reflect.Array)
}

// A span is some values of one shape that follow each other in memory.
type span struct {
	start unsafe.Pointer
	elem  *shape
	count int
}

// newSpan allocates zero values.
func newSpan(elem *shape, count int) span {
	if count == 1 {
		return span{reflect.New(elem.Type).UnsafePointer(), elem, 1}
	}
	return span{reflect.MakeSlice(reflect.SliceOf(elem.Type), count, count).UnsafePointer(), elem, count}
}

func (s span) size() uintptr              { return uintptr(s.count) * s.elem.size }
func (s span) end() uintptr               { return uintptr(s.start) + s.size() }
func (s span) index(i int) unsafe.Pointer { return unsafe.Add(s.start, uintptr(i)*s.elem.size) }
func (s span) bytes() []byte              { return unsafe.Slice((*byte)(s.start), s.size()) }

// flat returns a span of arrays as one of their elements.
func (s span) flat() span {
	for s.elem.kind == reflect.Array {
		s.elem, s.count = s.elem.elem, s.count*s.elem.Len()
	}
	return s
}

// target returns what the pointer or the slice at an address refers to. Its start is nil for nil.
func (s *shape) target(address unsafe.Pointer) span {
	if s.kind == reflect.Pointer {
		return span{*(*unsafe.Pointer)(address), s.elem, 1}
	}
	slice := s.at(address)
	return span{slice.UnsafePointer(), s.elem, slice.Len()}
}

// copyOf returns the address of a copy of v.
func copyOf(v reflect.Value) unsafe.Pointer {
	copied := reflect.New(v.Type())
	copied.Elem().Set(v)
	return copied.UnsafePointer()
}
