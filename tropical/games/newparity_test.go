package games_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"tropicalnb/tropical/games"
)

func TestNewParity(t *testing.T) {
	want := games.MustParseParity(`4 2 0 4,9 "a"; 9 1 1 4;`)
	vertices := want.Vertices()
	slices.Reverse(vertices)
	got, err := games.NewParity(vertices)
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
	for reason, v := range map[string]games.ParityVertex{
		"given twice":     {ID: 4, Owner: games.Max, Successors: []int{4}},
		"negative":        {Priority: -1, Owner: games.Max, Successors: []int{4}},
		"must be Max":     {Successors: []int{4}},
		"dead end":        {Owner: games.Min},
		"the successor 5": {Owner: games.Min, Successors: []int{5}},
	} {
		_, err = games.NewParity(append(want.Vertices(), v))
		if err == nil || !strings.Contains(err.Error(), reason) {
			t.Errorf("%+v gives %v, want %q", v, err, reason)
		}
	}
}
