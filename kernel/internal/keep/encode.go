package keep

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"
	"reflect"
	"slices"
	"time"
	"unsafe"
)

// A file has three parts.
//
//  1. The layout of the variable's type. Then the description and the layout of each type inside an interface.
//  2. The type and the length of each block but the first, which is the variable.
//  3. The contents of each block.
//
// A pointer or a slice is written as its place in fixed, as noMemory, or as firstBlock + k and an
// offset into block k. An interface starts with 0 for nil, or with 1 + its place in the list of the
// sentinels and then the types of part 1. A map is its number, and the first time also its entries.
var (
	noMemory   = len(fixed) // the target has the size 0
	firstBlock = noMemory + 1
)

type encoder struct {
	*survey
	w       *bufio.Writer // It remembers an error until Flush.
	written int           // how many maps
	changed bool          // a goroutine has changed the value since the survey
}

// encode writes the variable.
func (s *survey) encode(w io.Writer) error {
	e := &encoder{survey: s, w: bufio.NewWriter(w)}
	for _, m := range s.maps {
		m.number = 0
	}
	root := s.blocks[0].elem
	parts := root.parts()
	e.word(layout(root.Type))
	e.number(len(s.dynamic))
	for _, t := range s.dynamic {
		e.text(t.description)
		e.word(layout(t.Type))
		parts = append(parts, t.parts()...)
	}
	places := map[*shape]int{}
	for i, part := range slices.Backward(parts) {
		places[part] = i
	}
	e.number(len(s.blocks) - 1)
	for _, block := range s.blocks[1:] {
		e.number(places[block.elem])
		e.number(block.count)
	}
	types := len(s.tags)
	for _, block := range s.blocks {
		e.values(block)
	}
	if e.changed || len(s.tags) > types {
		return errors.New("a goroutine is still changing it")
	}
	return e.w.Flush()
}

func (e *encoder) bytes(data []byte) { _, _ = e.w.Write(data) }

func (e *encoder) word(n uint64) { e.bytes(binary.AppendUvarint(e.w.AvailableBuffer(), n)) }

func (e *encoder) number(n int) { e.word(uint64(n)) }

func (e *encoder) text(s string) {
	e.number(len(s))
	_, _ = e.w.WriteString(s)
}

func (e *encoder) values(s span) {
	if s.elem.scalar {
		e.bytes(s.bytes())
		return
	}
	for i := range s.count {
		e.value(s.elem, s.index(i))
	}
}

func (e *encoder) value(t *shape, address unsafe.Pointer) {
	if t.scalar {
		e.bytes(span{address, t, 1}.bytes())
		return
	}
	switch t.kind {
	case reflect.String:
		e.text(*(*string)(address))
	case reflect.Struct:
		if t.time { // The reading of the monotonic clock means nothing to another process.
			address = unsafe.Pointer(new((*time.Time)(address).Round(0)))
		}
		for _, m := range t.fields {
			e.value(m.shape, unsafe.Add(address, m.offset))
		}
	case reflect.Array:
		e.values(span{address, t.elem, t.Len()})
	case reflect.Pointer:
		e.reference(t.target(address))
	case reflect.Slice:
		e.slice(t.target(address), t.at(address).Cap())
	case reflect.Map:
		e.entries(e.maps[t.at(address).UnsafePointer()])
	case reflect.Interface:
		e.dynamicValue(t, address)
	}
}

// reference writes where a span starts. It returns how many such values the block has room for from there.
func (e *encoder) reference(target span) (room int) {
	if k := slices.Index(fixed, target.start); k >= 0 {
		e.number(k)
		return target.count
	}
	if target.size() == 0 {
		e.number(noMemory)
		return target.count
	}
	place, found := e.places[target]
	e.changed = e.changed || !found
	k := e.spans[place].block
	e.number(firstBlock + k)
	e.word(uint64(uintptr(target.start) - uintptr(e.blocks[k].start)))
	return int((e.blocks[k].end() - uintptr(target.start)) / target.elem.size)
}

// slice keeps as much of the capacity as lies in the block.
func (e *encoder) slice(target span, capacity int) {
	room := e.reference(target)
	e.number(target.count)
	e.number(min(capacity, room))
}

func (e *encoder) entries(m *entries) {
	switch {
	case m == nil:
		e.number(0)
	case m.number > 0:
		e.number(m.number)
	default:
		e.written++
		m.number = e.written
		e.number(m.number)
		e.number(m.keys.count)
		e.reference(m.keys)
		e.reference(m.values)
	}
}

func (e *encoder) dynamicValue(t *shape, address unsafe.Pointer) {
	content := e.content(t, address)
	if k := sentinelIndex(content); k >= 0 || content == nil {
		e.number(1 + k)
		return
	}
	tag := e.tag(reflect.TypeOf(content))
	e.number(1 + len(sentinels) + tag)
	if inner := e.dynamic[tag].shape; inner.boxed() {
		e.reference(e.boxes[address])
	} else {
		e.value(inner, copyOf(reflect.ValueOf(content)))
	}
}
