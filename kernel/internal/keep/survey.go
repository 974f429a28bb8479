package keep

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"time"
	"unsafe"
)

// fixed are the addresses that have a meaning of their own, in every process.
var fixed = []unsafe.Pointer{nil, unsafe.Pointer(time.Local), unsafe.Pointer(time.UTC)}

// A survey is all the memory that one variable reaches. Each pointer and slice
// in it refers to a span, and spans that overlap are parts of one block.
type survey struct {
	shapes shapes
	spans  []reached // the variable first, and then in the order of finding
	places map[span]int
	blocks []span

	maps    map[unsafe.Pointer]*entries
	boxes   map[unsafe.Pointer]span // copies of what interfaces hold, by the address of the interface
	errors  map[any]error           // the stand-ins
	dynamic []described             // the types that were found inside interfaces
	tags    map[reflect.Type]int    // the places in dynamic; −1 for a type that has no description
	named   []string

	messagesOnly bool // errors of private types lose what they wrap
	refusal      error
}

type reached struct {
	span
	block int
	own   bool // it was reached through the user's own types alone
}

type described struct {
	*shape
	description string
}

// entries are a copy of a map's contents.
type entries struct {
	keys, values span
	number       int  // from 1, once the map has been written
	own          bool // as for a span
}

// newSurvey follows everything from the variable that pointer points to. It fails if that cannot be kept.
func newSurvey(pointer any) (*survey, error) {
	s := runSurvey(pointer, false)
	if s.refusal != nil && len(s.errors) > 0 {
		s = runSurvey(pointer, true)
	}
	if s.refusal != nil {
		return nil, s.refusal
	}
	s.formBlocks()
	slices.Sort(s.named)
	s.named = slices.Compact(s.named)
	return s, nil
}

func runSurvey(pointer any, messagesOnly bool) *survey {
	s := &survey{
		shapes: shapes{}, places: map[span]int{}, maps: map[unsafe.Pointer]*entries{},
		boxes: map[unsafe.Pointer]span{}, errors: map[any]error{}, tags: map[reflect.Type]int{},
		messagesOnly: messagesOnly,
	}
	root := reflect.ValueOf(pointer)
	variable := span{root.UnsafePointer(), s.shapes.of(root.Type().Elem()), 1}
	s.spans, s.places[variable] = []reached{{span: variable, own: true}}, 0
	for i := 0; i < len(s.spans) && s.refusal == nil; i++ {
		s.visitAll(s.spans[i].span, s.spans[i].own)
	}
	return s
}

func (s *survey) refuse(format string, args ...any) {
	if s.refusal == nil {
		s.refusal = fmt.Errorf("it holds "+format, args...)
	}
}

// reach puts a span in the queue, unless it has been there.
func (s *survey) reach(found span, own bool) {
	if _, ok := s.places[found]; !ok && found.size() > 0 && !slices.Contains(fixed, found.start) {
		s.places[found] = len(s.spans)
		s.spans = append(s.spans, reached{span: found, own: own})
	}
}

func (s *survey) visitAll(values span, own bool) {
	for i := 0; i < values.count && !values.elem.plain; i++ {
		s.visit(values.elem, values.index(i), own)
	}
}

// visit finds what one value refers to, and goes no further.
func (s *survey) visit(t *shape, address unsafe.Pointer, own bool) {
	own = own && !t.foreign
	switch {
	case t.plain:
	case t.system && !t.at(address).IsZero():
		s.refuse("a value of type %v, which belongs to the running program", t.Type)
	case t.kind == reflect.Struct:
		for _, m := range t.fields {
			s.visit(m.shape, unsafe.Add(address, m.offset), own)
		}
	case t.kind == reflect.Array:
		s.visitAll(span{address, t.elem, t.Len()}, own)
	case t.kind == reflect.Pointer:
		s.reach(t.target(address), own && !t.elem.foreign)
	case t.kind == reflect.Slice:
		s.reach(t.target(address), own)
	case t.kind == reflect.Map:
		s.visitMap(t, t.at(address), own)
	case t.kind == reflect.Interface:
		s.visitInterface(t, address, own)
	case !t.at(address).IsZero():
		what := map[reflect.Kind]string{reflect.Chan: "a channel", reflect.Func: "a function"}
		s.refuse("%s", cmp.Or(what[t.kind], "an address in memory"))
	}
}

// visitMap copies the entries in a fixed order, so that equal maps give equal files.
func (s *survey) visitMap(t *shape, m reflect.Value, own bool) {
	if m.IsNil() || s.maps[m.UnsafePointer()] != nil {
		return
	}
	type entry struct {
		key, value reflect.Value
		order      string
	}
	sorted := make([]entry, 0, m.Len())
	for key, value := range m.Seq2() {
		sorted = append(sorted, entry{key, value, orderOf(t.key, key)})
	}
	slices.SortFunc(sorted, func(a, b entry) int { return strings.Compare(a.order, b.order) })
	copied := &entries{keys: newSpan(t.key, m.Len()), values: newSpan(t.elem, m.Len()), own: own}
	for i, e := range sorted {
		t.key.at(copied.keys.index(i)).Set(e.key)
		t.elem.at(copied.values.index(i)).Set(e.value)
	}
	s.maps[m.UnsafePointer()] = copied
	s.reach(copied.keys, own)
	s.reach(copied.values, own)
}

func orderOf(t *shape, key reflect.Value) string {
	switch {
	case t.scalar:
		return string(span{copyOf(key), t, 1}.bytes())
	case t.kind == reflect.String:
		return key.String()
	case t.kind == reflect.Pointer: // What it points to may be large, or circular.
		return fmt.Sprintf("%016x", key.Pointer())
	}
	return fmt.Sprintf("%#v", key)
}

func (s *survey) visitInterface(t *shape, address unsafe.Pointer, own bool) {
	content := s.content(t, address)
	if content == nil || sentinelIndex(content) >= 0 {
		return
	}
	v := reflect.ValueOf(content)
	inner := s.shapes.of(v.Type())
	switch _, done := s.boxes[address]; {
	case s.tag(v.Type()) < 0:
		if inner.kind == reflect.Func || inner.kind == reflect.Chan {
			s.visit(inner, copyOf(v), own)
		}
		s.refuse("a value of type %v, which a later cell could not name", v.Type())
	case inner.plain, done:
	case inner.boxed():
		s.boxes[address] = span{copyOf(v), inner, 1}
		s.reach(s.boxes[address], own)
	default:
		s.visit(inner, copyOf(v), own)
	}
}

// content returns what is kept for the interface at an address.
func (s *survey) content(t *shape, address unsafe.Pointer) any {
	content := t.at(address).Interface()
	err, isError := content.(error)
	if !isError || sentinelIndex(err) >= 0 || s.tag(reflect.TypeOf(err)) >= 0 ||
		!predeclared["error"].AssignableTo(t.Type) {
		return content
	}
	var identity any = address
	if reflect.TypeOf(err).Kind() == reflect.Pointer {
		identity = err
	}
	switch {
	case s.errors[identity] != nil:
	case s.messagesOnly:
		s.errors[identity] = &messageError{err.Error()}
	default:
		s.errors[identity] = standIn(err)
	}
	return s.errors[identity]
}

// tag returns the place of a type in s.dynamic, where it adds a new one.
func (s *survey) tag(t reflect.Type) int {
	if tag, ok := s.tags[t]; ok {
		return tag
	}
	description, named, ok := describe(t)
	for name, standIn := range standIns {
		if t == standIn {
			description, named, ok = name, nil, true
		}
	}
	s.tags[t] = -1
	if ok {
		s.tags[t] = len(s.dynamic)
		s.dynamic = append(s.dynamic, described{s.shapes.of(t), description})
		s.named = append(s.named, named...)
	}
	return s.tags[t]
}
