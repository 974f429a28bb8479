package keep

import (
	"errors"
	"math/big"
	"os"
	"reflect"
	"strings"
	"testing"
	"time"

	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

// save keeps one value, and returns the outcome.
func save(t *testing.T, vs *Variables) Outcome {
	t.Helper()
	folder := t.TempDir()
	if err := vs.Save(folder); err != nil {
		t.Fatal(err)
	}
	outcomes, err := Outcomes(folder)
	if err != nil {
		t.Fatal(err)
	}
	return outcomes["x"]
}

func saveValue(t *testing.T, pointer any) Outcome {
	t.Helper()
	vs := NewVariables()
	vs.Add("x", pointer)
	return save(t, vs)
}

type node struct {
	value int
	next  *node
}

func TestValuesComeBack(t *testing.T) {
	p := tropical.MustParse("minimize x2\nx2 >= x1 + 1e30\nmax(x1, x2 + 1/3) >= -1")
	number := reflect.TypeFor[tropical.Number]()
	for _, value := range []any{
		7, -0.5, "text\xff", 2i, [2]bool{true}, []int(nil), []int{}, map[string][]int{"a": {1}, "b": nil},
		map[[2]int]string{{1, 2}: "x"}, []any{1, "a", nil, []float64{2}, tropical.NegInf, map[string]any{"k": 1}},
		big.NewRat(22, 7), time.Unix(1e9, 5).UTC(), node{1, &node{2, nil}}, struct{ f func() }{},
		p, tropical.MustSolve(p), subst.Start(p).Finish(), tropical.Identity(50),
	} {
		original := reflect.New(reflect.TypeOf(value)).Elem()
		original.Set(reflect.ValueOf(value))
		outcome := saveValue(t, original.Addr().Interface())
		copied := reflect.New(original.Type())
		vs := NewVariables()
		if err := vs.Load("x", copied.Interface(), outcome.File, Named{Name(number): number}); err != nil {
			t.Fatalf("%T: %v %s", value, err, outcome.Refusal)
		}
		if !reflect.DeepEqual(copied.Elem().Interface(), value) {
			t.Errorf("got %#v, want %#v", copied.Elem(), value)
		}
		if again := save(t, vs); again.File != "" {
			t.Errorf("an unchanged %T was written again", value)
		}
	}
}

func TestCyclesAndChanges(t *testing.T) {
	ring := &node{value: 1}
	ring.next = &node{2, ring}
	var copied *node
	vs := NewVariables()
	if err := vs.Load("x", &copied, saveValue(t, &ring).File, nil); err != nil || copied.next.next != copied {
		t.Fatalf("the ring came back as %+v, %v", copied, err)
	}
	copied.next.value = 3
	if save(t, vs).File == "" {
		t.Error("a change behind a pointer was not written")
	}
}

func TestRefusals(t *testing.T) {
	for want, pointer := range map[string]any{
		"a channel":  &[]chan int{make(chan int)},
		"a function": &map[string]any{"f": func() {}},
		"os.File":    &os.Stdout,
		"keep.node":  &[]any{node{}},
	} {
		if got := saveValue(t, pointer); got.File != "" || !strings.Contains(got.Refusal, want) {
			t.Errorf("got %+v, want a refusal of %s", got, want)
		}
	}
}

func TestAnotherLayoutIsRefused(t *testing.T) {
	var other struct{ B int }
	err := NewVariables().Load("x", &other, saveValue(t, &struct{ A int }{1}).File, nil)
	if !errors.Is(err, errLayout) {
		t.Errorf("got %v", err)
	}
}
