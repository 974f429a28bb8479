package keep

import (
	"reflect"
	"time"
	"unsafe"
)

var timeType = reflect.TypeFor[time.Time]()

// isScalar reports whether t is a boolean or a number, which is copied byte for byte.
func isScalar(t reflect.Type) bool {
	return t.Kind() >= reflect.Bool && t.Kind() <= reflect.Complex128 && t.Kind() != reflect.Uintptr
}

// memory returns the bytes of the first n elements that a pointer or a slice refers to.
func memory(v reflect.Value, n int) []byte {
	return unsafe.Slice((*byte)(v.UnsafePointer()), n*int(v.Type().Elem().Size()))
}

// field returns a field of an addressable struct, to read and write even if it is unexported.
func field(v reflect.Value, i int) reflect.Value {
	f := v.Field(i)
	if f.CanSet() {
		return f
	}
	return reflect.NewAt(f.Type(), f.Addr().UnsafePointer()).Elem()
}

// addressable returns a copy of v that has an address.
func addressable(v reflect.Value) reflect.Value {
	copied := reflect.New(v.Type()).Elem()
	copied.Set(v)
	return copied
}
