package chart

import (
	"math"
	"reflect"
	"testing"
)

func TestBarsOfALaneDoNotOverlap(t *testing.T) {
	long, within := Bar{Lane: "a", End: 5}, Bar{Lane: "a", Start: 1, End: 3}
	after, other := Bar{Lane: "a", Start: 5, End: 6}, Bar{Lane: "b", End: 5}
	event, never := Bar{Lane: "a", Start: 2, End: 2}, Bar{Lane: "a", Start: math.Inf(1)}
	got, _, lines := Gantt{Bars: []Bar{long, other, within, after, event, never}}.lanes()
	want := []lane{{"a", [][]Bar{{long, after, event, never}, {within}}}, {"b", [][]Bar{{other}}}}
	if !reflect.DeepEqual(got, want) || lines != 3 {
		t.Errorf("got %v on %d lines, want %v on 3", got, lines, want)
	}
}

func TestOverlappingBarsCountTowardsTheLimit(t *testing.T) {
	var g Gantt
	for range 2 * maxLines {
		g.Bars = append(g.Bars, Bar{Lane: "a", End: 1})
	}
	_, drawn, lines := g.lanes()
	if len(drawn) != maxLines || lines != maxLines {
		t.Errorf("%d bars are drawn on %d lines", len(drawn), lines)
	}
}
