package keep

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"reflect"
	"slices"
	"unsafe"
)

var errLayout = errors.New("its type has been declared again since, with other fields")

type decoder struct {
	r       *bufio.Reader
	dynamic []*shape
	blocks  []span
	err     error // the first one; after it, all reads give zero

	// An interface and a map take copies of their contents, so they are filled after the blocks.
	boxes []box
	maps  []unfilledMap
}

type box struct{ holder, content reflect.Value }

type unfilledMap struct {
	reflect.Value
	keys, values span
}

// decode is the inverse of encode. It fills the zero variable that pointer points to.
func decode(r io.Reader, pointer any, named Named) error {
	d, root, all := &decoder{r: bufio.NewReader(r)}, reflect.ValueOf(pointer), shapes{}
	d.blocks = []span{{root.UnsafePointer(), all.of(root.Type().Elem()), 1}}
	parts := d.parts(d.blocks[0].elem)
	for range d.number() {
		if t := d.namedType(named); d.err == nil {
			d.dynamic = append(d.dynamic, all.of(t))
			parts = append(parts, d.parts(all.of(t))...)
		}
	}
	for range d.number() {
		d.blocks = append(d.blocks, newSpan(parts[d.number()], d.number()))
	}
	for _, block := range d.blocks {
		d.values(block)
	}
	if d.err != nil {
		return d.err
	}
	for _, b := range slices.Backward(d.boxes) { // A box inside another was found after it.
		b.holder.Set(b.content)
	}
	for _, m := range d.maps {
		for i := range m.keys.count {
			m.SetMapIndex(m.keys.elem.at(m.keys.index(i)), m.values.elem.at(m.values.index(i)))
		}
	}
	return nil
}

func (d *decoder) namedType(named Named) reflect.Type {
	description := d.text()
	t, ok := standIns[description]
	if !ok && d.err == nil {
		t, d.err = named.Parse(description)
	}
	return t
}

// parts checks that t has the layout that was stored.
func (d *decoder) parts(t *shape) []*shape {
	if stored := d.word(); d.err == nil && stored != layout(t.Type) {
		d.err = errLayout
	}
	return t.parts()
}

func (d *decoder) bytes(into []byte) {
	if d.err == nil {
		_, d.err = io.ReadFull(d.r, into)
	}
}

func (d *decoder) word() (n uint64) {
	if d.err == nil {
		n, d.err = binary.ReadUvarint(d.r)
	}
	if d.err != nil {
		return 0
	}
	return n
}

func (d *decoder) number() int { return int(d.word()) }

func (d *decoder) text() string {
	data := make([]byte, d.number())
	d.bytes(data)
	return string(data)
}

func (d *decoder) values(s span) {
	if s.elem.scalar {
		d.bytes(s.bytes())
		return
	}
	for i := 0; i < s.count && d.err == nil; i++ {
		d.value(s.elem, s.index(i))
	}
}

func (d *decoder) value(t *shape, address unsafe.Pointer) {
	if t.scalar {
		d.bytes(span{address, t, 1}.bytes())
		return
	}
	switch t.kind {
	case reflect.String:
		*(*string)(address) = d.text()
	case reflect.Struct:
		for _, m := range t.fields {
			d.value(m.shape, unsafe.Add(address, m.offset))
		}
	case reflect.Array:
		d.values(span{address, t.elem, t.Len()})
	case reflect.Pointer:
		*(*unsafe.Pointer)(address) = d.reference()
	case reflect.Slice:
		start, length, capacity := d.reference(), d.number(), d.number()
		if start != nil && d.err == nil {
			t.at(address).Set(reflect.SliceAt(t.elem.Type, start, capacity).Slice(0, length))
		}
	case reflect.Map:
		d.entries(t, address)
	case reflect.Interface:
		d.dynamicValue(t.at(address))
	}
}

func (d *decoder) reference() unsafe.Pointer {
	switch k := d.number(); {
	case k < noMemory:
		return fixed[k]
	case k == noMemory:
		return unsafe.Pointer(new(struct{}))
	default:
		return unsafe.Add(d.blocks[k-firstBlock].start, d.number())
	}
}

func (d *decoder) entries(t *shape, address unsafe.Pointer) {
	number := d.number()
	if number > len(d.maps) {
		count := d.number()
		keys, values := span{d.reference(), t.key, count}, span{d.reference(), t.elem, count}
		d.maps = append(d.maps, unfilledMap{reflect.MakeMapWithSize(t.Type, count), keys, values})
	}
	if number > 0 {
		t.at(address).Set(d.maps[number-1].Convert(t.Type))
	}
}

func (d *decoder) dynamicValue(holder reflect.Value) {
	k := d.number() - 1
	if k < 0 {
		return
	}
	if k < len(sentinels) {
		holder.Set(reflect.ValueOf(sentinels[k]))
		return
	}
	switch t := d.dynamic[k-len(sentinels)]; {
	case !t.AssignableTo(holder.Type()):
		d.err = fmt.Errorf("a part of it, of type %v, no longer has the methods of %v", t.Type, holder.Type())
	case t.boxed():
		d.boxes = append(d.boxes, box{holder, t.at(d.reference())})
	default:
		content := newSpan(t, 1)
		d.values(content)
		holder.Set(t.at(content.start))
	}
}
