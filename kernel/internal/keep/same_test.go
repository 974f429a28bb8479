package keep

import (
	"container/list"
	"container/ring"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"reflect"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
	_ "time/tzdata"

	"tropicalnb/tropical"
)

// again returns a value as a later cell gets it. That cell must find it unchanged.
func again[T any](t *testing.T, value T, inside ...reflect.Type) T {
	t.Helper()
	named := Named{}
	for _, typ := range inside {
		named[Name(typ)] = typ
	}
	outcome, copied, vs := saveValue(t, &value), new(T), NewVariables()
	if err := vs.Load("x", copied, outcome.File, named); err != nil || outcome.Loss != "" {
		t.Fatalf("%v, %+v", err, outcome)
	}
	runtime.GC()
	if save(t, vs).File != "" {
		t.Errorf("an unchanged %T was written again", value)
	}
	return *copied
}

func TestAListWorksAsBefore(t *testing.T) {
	l := list.New()
	l.PushBack(1)
	l.PushBack("two")
	last := again(t, l.Back()) // The list is reached only through its element.
	if last.Next() != nil || last.Prev().Value != 1 || last.Prev().Prev() != nil {
		t.Error("the element has other neighbours")
	}
	l = again(t, l)
	l.PushBack(3.0)
	l.Remove(l.Front())
	var got []any
	for e := l.Front(); e != nil && len(got) < 5; e = e.Next() {
		got = append(got, e.Value)
	}
	if !slices.Equal(got, []any{"two", 3.0}) {
		t.Errorf("the list has %v", got)
	}
	if r := again(t, ring.New(3)); r.Len() != 3 {
		t.Errorf("the ring has %d elements", r.Len())
	}
	text := &strings.Builder{} // It panics if its pointer to itself is wrong.
	text.WriteString("a")
	text = again(t, text)
	if text.WriteString("b"); text.String() != "ab" {
		t.Errorf("the text is %q", text)
	}
}

type record struct {
	Name string
	Row  [4]int
	Next *record
}

// A web has pointers and slices of all kinds, into memory that it may or may not hold as a whole.
type web struct {
	Ints    []*int
	Parts   [][]int
	Pairs   []*[2]int
	ByName  map[string]*record
	Records [][]record
	Any     []any
}

func randomWeb(r *rand.Rand) *web {
	w, records, ints := &web{ByName: map[string]*record{}}, make([]record, 6), make([]int, 12)
	for range 1 + r.IntN(12) {
		one, numbers := &records[r.IntN(len(records))], ints
		if r.IntN(2) == 0 {
			numbers = one.Row[:]
		}
		i, k := r.IntN(len(numbers)-1), r.IntN(len(records))
		switch r.IntN(7) {
		case 0:
			w.Ints = append(w.Ints, &numbers[i])
		case 1:
			w.Parts = append(w.Parts, numbers[i:i+r.IntN(len(numbers)-i+1)])
		case 2:
			w.Pairs = append(w.Pairs, (*[2]int)(numbers[i:]))
		case 3:
			w.ByName[fmt.Sprint(k)] = one
		case 4:
			w.Records = append(w.Records, records[k:k+r.IntN(len(records)-k+1)])
		case 5:
			w.Any = append(w.Any, [1]any{&numbers[i]})
		default:
			one.Next = &records[k]
		}
	}
	return w
}

// sameness numbers each integer that w reaches by the first way to reach it.
func (w *web) sameness() (numbers []int) {
	first := map[*int]int{}
	note := func(ints ...*int) {
		for _, p := range ints {
			if _, ok := first[p]; !ok {
				first[p] = len(first)
			}
			numbers = append(numbers, first[p])
		}
	}
	noteAll := func(ints []int) {
		for i := range ints {
			note(&ints[i])
		}
	}
	follow := func(r *record) {
		for steps := 0; r != nil && steps < 7; steps, r = steps+1, r.Next {
			noteAll(r.Row[:])
		}
	}
	note(w.Ints...)
	for _, part := range w.Parts {
		noteAll(part)
	}
	for _, pair := range w.Pairs {
		noteAll(pair[:])
	}
	for k := range 6 {
		follow(w.ByName[fmt.Sprint(k)])
	}
	for _, records := range w.Records {
		for i := range records {
			follow(&records[i])
		}
	}
	for _, boxed := range w.Any {
		note(boxed.([1]any)[0].(*int))
	}
	for p, k := range first {
		*p = k
	}
	return numbers
}

func TestWhatWasSharedIsShared(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for round := range 300 {
		w := randomWeb(r)
		want := w.sameness()
		copied := again(t, w)
		if !reflect.DeepEqual(copied, w) || !slices.Equal(copied.sameness(), want) {
			t.Fatalf("round %d: %+v came back as %+v", round, w, copied)
		}
	}
}

func TestAPointerIntoTheVariable(t *testing.T) {
	type pair struct {
		Best *int
		Row  [2]int
	}
	var original, copied pair
	original.Best = &original.Row[1]
	if err := NewVariables().Load("x", &copied, saveValue(t, &original).File, nil); err != nil {
		t.Fatal(err)
	}
	if copied.Best != &copied.Row[1] {
		t.Error("the pointer leads elsewhere")
	}
}

func TestCapacityIsKeptWhereItIsShared(t *testing.T) {
	all := append(make([]int, 0, 9), 1, 2, 3, 4)
	got := again(t, [][]int{all[:2], all[:2:3], all})
	if caps := []int{cap(got[0]), cap(got[1]), cap(got[2])}; !slices.Equal(caps, []int{4, 3, 4}) {
		t.Errorf("the capacities are %v", caps)
	}
}

func TestMapsAreShared(t *testing.T) {
	type counts map[[1]any]int
	m := counts{{"a"}: 1}
	got := again(t, struct {
		A counts
		B map[[1]any]int
	}{m, m})
	if got.A[[1]any{"a"}]++; got.B[[1]any{"a"}] != 2 {
		t.Errorf("got %v", got)
	}
}

func TestDepthTakesNoStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	const length = 50_000
	var linked *node
	var nested any
	for i := range length {
		linked = &node{i, linked}
		nested = []any{[2]any{i, nested}, map[int]any{0: nested}}[i%100/99]
	}
	count := 0
	for n := again(t, linked); n != nil && n.value == length-1-count; n = n.next {
		count++
	}
	for nested = again(t, nested); nested != nil; count++ {
		if pair, ok := nested.([2]any); ok {
			nested = pair[1]
		} else {
			nested = nested.(map[int]any)[0]
		}
	}
	if count != 2*length {
		t.Errorf("%d of %d links came back", count, 2*length)
	}
}

func BenchmarkAMillionNodes(b *testing.B) {
	var linked *node
	for i := range 1_000_000 {
		linked = &node{i, linked}
	}
	for b.Loop() {
		var file strings.Builder
		if err := tropical.Must(newSurvey(&linked)).encode(&file); err != nil {
			b.Fatal(err)
		}
		if err := decode(strings.NewReader(file.String()), new(*node), nil); err != nil {
			b.Fatal(err)
		}
	}
}

func TestATimeKeepsItsZone(t *testing.T) {
	paris := tropical.Must(time.LoadLocation("Europe/Paris"))
	for _, zone := range []*time.Location{paris, time.FixedZone("ship", 5400), time.Local, time.UTC} {
		winter := time.Date(2026, 1, 15, 12, 0, 0, 0, zone)
		got := again(t, winter)
		if got.String() != winter.String() || got.AddDate(0, 6, 0).String() != winter.AddDate(0, 6, 0).String() ||
			got.Location().String() != zone.String() || again(t, zone).String() != zone.String() {
			t.Errorf("%v came back as %v", winter, got)
		}
	}
	if now := time.Now(); again(t, now) != now.Round(0) {
		t.Error("the present time came back as another")
	}
}

func TestErrorsKeepTheirKinds(t *testing.T) {
	_, syntax := tropical.Parse("minimize x\nx >= >")
	_, shape := tropical.ParseMatrix("[1 2; 3]")
	_, missing := os.Open("no such file")
	own := errors.New("a sentinel of the notebook")
	targets := append([]error{own, errors.New("another")}, sentinels...)
	inside := []reflect.Type{
		reflect.TypeFor[tropical.SyntaxError](), reflect.TypeFor[fs.PathError](), reflect.TypeFor[syscall.Errno](),
	}
	for _, original := range []error{
		syntax, shape, missing, own, io.EOF, context.DeadlineExceeded, tropical.ErrShape,
		tropical.Verify(tropical.MustParse("min x; x >= 1"), tropical.Solution{}),
		fmt.Errorf("outer: %w", own), fmt.Errorf("%w and %w", missing, shape), errors.Join(io.EOF, syntax),
	} {
		got := again(t, original, inside...)
		if got.Error() != original.Error() || fmt.Sprint(errors.Unwrap(got)) != fmt.Sprint(errors.Unwrap(original)) {
			t.Errorf("%q came back as %q", original, got)
		}
		for _, target := range targets {
			if errors.Is(got, target) != errors.Is(original, target) {
				t.Errorf("%q: errors.Is has changed for %q", original, target)
			}
		}
		was, _ := errors.AsType[*tropical.SyntaxError](original)
		if now, _ := errors.AsType[*tropical.SyntaxError](got); !reflect.DeepEqual(now, was) {
			t.Errorf("%q: the place %v came back as %v", original, was, now)
		}
	}
	if !errors.Is(shape, again(t, tropical.ErrShape)) {
		t.Error("a kept kind of error is another kind")
	}
}

func TestAnErrorThatLosesItsCauseSaysSo(t *testing.T) {
	original := fmt.Errorf("outer: %w", &os.LinkError{Err: io.EOF}) // a struct of package os
	outcome := saveValue(t, &original)
	var got error
	if err := NewVariables().Load("x", &got, outcome.File, nil); err != nil || got.Error() != original.Error() ||
		!strings.HasPrefix(outcome.Loss, "x is kept, but an error in it has only its message") {
		t.Errorf("got %v, %v, %+v", got, err, outcome)
	}
}

func TestNamesThatShareMemorySaySo(t *testing.T) {
	xs, m, l, a := []int{1, 2, 3}, map[int]int{}, list.New(), new(tropical.Identity(2))
	p := tropical.MustParse("min x; x >= 1")
	s := tropical.MustSolve(p)
	for _, test := range []struct {
		name   string
		y, x   any
		shared bool
	}{
		{"a part of a slice", &xs, new(xs[1:]), true},
		{"an element", new(&xs[2]), &xs, true},
		{"a map", &m, new(m), true},
		{"an element of a list", &l, new(l.PushBack(1)), true},
		{"a pointer to a name", a, &a, true},
		{"parts that do not meet", new(xs[:1]), new(xs[1:]), false},
		{"a copy", &xs, new(slices.Clone(xs)), false},
		{"a matrix", a, new(*a), false},
		{"a problem and its solution", &p, &s, false},
		{"a solution and its parts", &s, new([]any{s.X, s.Names}), false},
		{"empty values", new(struct{}), new(&struct{}{}), false},
	} {
		vs := NewVariables()
		vs.Add("y", test.y)
		vs.Add("x", test.x)
		got := save(t, vs)
		if got.File == "" || strings.HasPrefix(got.Loss, "x is kept, but apart from y") != test.shared {
			t.Errorf("%s: got %+v", test.name, got)
		}
	}
}

func TestAValueThatChangesMeanwhileIsNotWritten(t *testing.T) {
	linked := &node{}
	s := tropical.Must(newSurvey(&linked))
	linked.next = &node{}
	if s.encode(io.Discard) == nil {
		t.Error("a pointer was written without its target")
	}
}
