package polyhedra_test

import (
	"slices"
	"testing"

	"tropicalnb/tropical"
	"tropicalnb/tropical/polyhedra"
)

// byColumns reads points that are written one to a row.
func byColumns(text string) tropical.Matrix { return tropical.MustMatrix(text).Transpose() }

// sameRays checks that two matrices have the same columns, in any order and up to shifts.
func sameRays(t *testing.T, got, want tropical.Matrix) {
	t.Helper()
	spelled := func(m tropical.Matrix) (list []string) {
		for _, g := range columnsOf(m) {
			list = append(list, g.Scale(g[slices.IndexFunc(g, tropical.Number.IsFinite)].Inv()).String())
		}
		return slices.Sorted(slices.Values(list))
	}
	if !slices.Equal(spelled(got), spelled(want)) {
		t.Errorf("got %v, want %v", spelled(got), spelled(want))
	}
}

// The values are from TPLib.jl, test/runtests.jl (A13 and S11).
func TestPublishedExtremeRays(t *testing.T) {
	left, right, err := tropical.MustMatrix(`[
		. 2 -1 4 . 2 2 . 4 2;
		1 . 4 5 4 . 4 . 5 4]`).System()
	if err != nil {
		t.Fatal(err)
	}
	q := must(polyhedra.Cone(t.Context(), must(tropical.NewSystem(left, tropical.AtLeast, right))))
	sameRays(t, q.Rays, byColumns(`[
		0 0 0 . .; 0 0 . . 0; . . . 0 2; 0 . . -2 .; . . 0 . -3; 0 . 3 . .;
		. . 0 . .; . . . 0 .; . 0 . . 0; . 0 . -1 .; . 0 0 . .]`))
	if !q.IsCone() || q.VerifyComplete(t.Context()) != nil {
		t.Errorf("%v is not a complete cone", q)
	}
}

// The values are from TPLib.jl, test/runtests.jl (A23 and S21).
func TestPublishedPolarCone(t *testing.T) {
	q := must(polyhedra.Polar(t.Context(), byColumns(`[
		. 4 2 3 4; 4 . -5 4 -1; . . 2 3 -1]`)))
	sameRays(t, q.Rays, byColumns(`[
		-7 . 0 . . . . . . -2; -5 0 -3 . . . . . . 0; 0 . . . . 0 . . . .; -4 . . . 0 . . . -4 .;
		-1 . 0 . . . . . -1 .; . . 0 . . . . . . -4; . . 0 . . -9 . . . .; . . 0 . . . . . -9 .;
		. . 0 -7 . . . . . -2; . 0 -3 -5 . . . . . 0; . . . 0 . 0 . . . .; . . . . 0 -5 . . . .;
		. . . . 0 . . . -5 .; . . 0 . . . . 0 . .; . . . -1 . . . 0 . .; . . . 0 . . . . 0 .;
		. . . . 0 . . -3 . .; . . . . 0 . . . . 0; . . . . 0 . . . . .; . . . 0 . . . . . .;
		. . 0 . . . . . . .; . 0 . . . . . . . .; 0 . . . . . . . . .; . 0 . . . . 0 . . .;
		. 0 . -4 . . . . . 0; . . 0 . . . -2 . . .; . . . 0 . . -1 . . .; . . . 0 . . . . . -1;
		. . . . 0 . 0 . . .]`))
}

// The values are from TPLib.jl, docs/src/usage.md and test/runtests.jl (A31 and S31).
func TestPublishedGeneratorsAndHalfSpaces(t *testing.T) {
	q := must(polyhedra.Span(t.Context(), byColumns("[0 4 0; 0 3 4; 0 0 2; 0 4 2; 0 3 3]")))
	sameRays(t, q.Rays, byColumns("[0 4 0; 0 3 4; 0 0 2]"))
	rows := must(q.Inequalities(t.Context()))
	apices := must(must(rows.Left.Oplus(rows.Right)).Dual())
	count, _ := apices.Size()
	var got []string
	for i := range count {
		text := apices.Row(i)[:3].Scale(apices.At(i, 0).Inv()).String() + " "
		for j := range rows.Left.Terms(i) {
			text += "123h"[j : j+1]
		}
		got = append(got, text)
	}
	slices.Sort(got)
	if !slices.Equal(got, []string{"(0, 0, 2) 2", "(0, 1, 2) 12", "(0, 4, 0) 3", "(0, 4, 2) 23", "(0, 4, 4) 1"}) {
		t.Errorf("the apices and sectors are %q", got)
	}
}

// The values are from polymake, apps/tropical/src/double_description.cc.
func TestPublishedMinPlusStep(t *testing.T) {
	q := must(polyhedra.Span(t.Context(), must(byColumns("[0 0 2; 0 4 0; 0 3 1]").MinPlus())))
	q = must(q.Cut(t.Context(), tropical.MustVector(0, -1, "inf"), tropical.MustVector("inf", "inf", -2)))
	sameRays(t, q.Rays, byColumns("[0 0 1; 0 4 0; 0 3 1]"))
}
