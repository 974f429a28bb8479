package keep

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"reflect"
	"time"
)

var errLayout = errors.New("its type has been declared again since, with other fields")

type decoder struct {
	r       *bufio.Reader
	named   Named
	seen    []reflect.Value
	layouts map[reflect.Type]uint64
	err     error // the first one; after it, all reads give zero
}

// decode is the inverse of encode.
func decode(r io.Reader, pointer any, named Named) error {
	root := reflect.ValueOf(pointer)
	d := &decoder{r: bufio.NewReader(r), named: named, seen: []reflect.Value{root}, layouts: map[reflect.Type]uint64{}}
	d.typed(root.Elem())
	return d.err
}

func (d *decoder) bytes(into []byte) {
	if d.err == nil {
		_, d.err = io.ReadFull(d.r, into)
	}
}

func (d *decoder) number() (n uint64) {
	if d.err == nil {
		n, d.err = binary.ReadUvarint(d.r)
	}
	return n
}

func (d *decoder) text() string {
	data := make([]byte, d.number())
	d.bytes(data)
	return string(data)
}

func (d *decoder) typed(v reflect.Value) {
	if _, ok := d.layouts[v.Type()]; !ok {
		d.layouts[v.Type()] = layout(v.Type())
	}
	if stored := d.number(); d.err == nil && stored != d.layouts[v.Type()] {
		d.err = errLayout
	}
	d.value(v)
}

// value fills v, which is addressable and zero.
func (d *decoder) value(v reflect.Value) {
	switch kind := v.Kind(); {
	case d.err != nil:
	case isScalar(v.Type()):
		d.bytes(memory(v.Addr(), 1))
	case kind == reflect.String:
		v.SetString(d.text())
	case v.Type() == timeType:
		if data := d.text(); d.err == nil {
			d.err = v.Addr().Interface().(*time.Time).UnmarshalBinary([]byte(data))
		}
	case kind == reflect.Struct:
		for i := range v.NumField() {
			d.value(field(v, i))
		}
	case kind == reflect.Array:
		d.elements(v.Slice(0, v.Len()))
	case kind == reflect.Pointer, kind == reflect.Slice, kind == reflect.Map:
		d.reference(v)
	case kind == reflect.Interface:
		d.dynamic(v)
	}
}

func (d *decoder) elements(slice reflect.Value) {
	if isScalar(slice.Type().Elem()) {
		d.bytes(memory(slice, slice.Len()))
		return
	}
	for i := range slice.Len() {
		d.value(slice.Index(i))
	}
}

func (d *decoder) reference(v reflect.Value) {
	t := v.Type()
	create := func(created reflect.Value) {
		v.Set(created)
		d.seen = append(d.seen, created)
	}
	switch mark := d.number(); {
	case mark == isNil:
	case mark >= firstReference:
		v.Set(d.seen[mark-firstReference])
	case t.Kind() == reflect.Pointer:
		create(reflect.New(t.Elem()))
		d.value(v.Elem())
	case t.Kind() == reflect.Slice:
		length := int(d.number())
		create(reflect.MakeSlice(t, length, length))
		d.elements(v)
	default:
		length := int(d.number())
		create(reflect.MakeMapWithSize(t, length))
		for range length {
			key, value := reflect.New(t.Key()).Elem(), reflect.New(t.Elem()).Elem()
			d.value(key)
			d.value(value)
			v.SetMapIndex(key, value)
		}
	}
}

func (d *decoder) dynamic(v reflect.Value) {
	switch description := d.text(); description {
	case "":
	case errorText:
		v.Set(reflect.ValueOf(errors.New(d.text())))
	default:
		t, err := d.named.Parse(description)
		if err == nil && !t.AssignableTo(v.Type()) {
			err = fmt.Errorf("a part of it, of type %v, no longer has the methods of %v", t, v.Type())
		}
		if err != nil {
			d.err = err
			return
		}
		content := reflect.New(t).Elem()
		d.typed(content)
		v.Set(content)
	}
}
