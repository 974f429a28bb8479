package polyhedra_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"tropicalnb/tropical"
	"tropicalnb/tropical/polyhedra"
)

// The values are from Oscar.jl, test/TropicalGeometry/tropical_polyhedra.jl (P4).
func TestPublishedPseudovertices(t *testing.T) {
	q := must(polyhedra.Span(t.Context(), must(byColumns("[0 1 0; 0 4 1; 0 3 3; 0 0 2]").MinPlus())))
	sameRays(t, must(q.Cells(t.Context())).Pseudovertices,
		byColumns("[0 1 0; 0 4 1; 0 3 3; 0 0 2; 0 0 0; 0 2 1; 0 3 1; 0 3 2; 0 1 3; 0 0 1]"))
}

func TestPublishedMinPlusCones(t *testing.T) {
	of := func(text string) tropical.MinPlus { return tropical.MustMatrix(text).MinPlusGraph() }
	// From TPLib.jl, test/runtests.jl (A13 and S12).
	q := must(polyhedra.MinPlusCone(t.Context(), of("[. 2 -1 4 .; 1 . 4 5 4]"), of("[2 2 . 4 2; . 4 . 5 4]")))
	sameRays(t, q.Rays, must(of(`[0 . . . -3; 0 . . -4 .; 0 -3 . . .; . 0 . . .; . . . 0 .; . . . . 0;
		. . 0 . -3; . . 0 -5 .; . 0 3 . .]`).Transpose().Matrix()))
	if err := q.VerifyComplete(t.Context()); err != nil {
		t.Error(err)
	}
	// From polymake, apps/tropical/rules/main.rules.
	q = must(polyhedra.MinPlusCone(t.Context(), of("[. . -1; 0 . -1; 0 . .; 0 -1 .; . 0 0]"),
		of("[0 -2 .; . -4 .; . -3 -1; . . -3; 0 . .]")))
	sameRays(t, q.Rays, byColumns("[0 0 2; 0 1 0; 0 3 3; 0 4 1]"))
}

func TestMinPlusPolarsAgreeWithTheirInequalities(t *testing.T) {
	random := rand.New(rand.NewPCG(26, 6))
	entries := func(n int) (v tropical.Vector) {
		for range n {
			v = append(v, tropical.MustVector(-1, 0, 1, 2, "inf")[random.IntN(5)])
		}
		return v
	}
	for range 300 {
		points := must(must(tropical.NewMatrix([]tropical.Vector{entries(3), entries(3)})).MinPlus())
		q := must(polyhedra.MinPlusPolar(t.Context(), points))
		for range 10 {
			row := entries(4)
			a, b := must(points.Transpose().Apply(row[:2])), must(points.Transpose().Apply(row[2:]))
			if holds := must(a.Oplus(b)).Equal(a); must(q.Contains(row)) != holds {
				t.Fatalf("for the points\n%v\nthe inequality %v holds: %v", points, row, holds)
			}
		}
	}
}

// gridCovectors returns the covectors with no empty list of the points in quarters from 0 to 2, with a last entry 0.
// The points are whole, so every cell in three dimensions holds such a point.
func gridCovectors(points [][]int) map[string][]int {
	found, d := map[string][]int{}, len(points[0])
	for code := range []int{0, 1, 9, 81, 729}[d] {
		x, covector := []int{code % 9, code / 9 % 9, code / 81}[:d-1], make([][]int, d)
		for k, p := range points {
			gaps := append(slices.Clone(x), 0)
			for j := range gaps {
				gaps[j] -= 4 * p[j]
			}
			for j, gap := range gaps {
				if gap == slices.Min(gaps) {
					covector[j] = append(covector[j], k)
				}
			}
		}
		if !slices.ContainsFunc(covector, func(list []int) bool { return list == nil }) {
			found[fmt.Sprint(covector)] = x
		}
	}
	return found
}

func TestCellsAgreeWithAGrid(t *testing.T) {
	random := rand.New(rand.NewPCG(26, 5))
	for trial := range 2000 {
		n, sign := 1+trial%3, 1-trial%2*2
		points, rows := make([][]int, 1+random.IntN(5)), make([][]int, n)
		for k := range points {
			points[k] = make([]int, n+1)
			for j := range n {
				points[k][j] = random.IntN(3)
				rows[j] = append(rows[j], sign*points[k][j])
			}
		}
		q := polyhedra.Polyhedron{Vertices: must(tropical.NewMatrix(rows)), MinPlus: sign < 0}
		c, want := must(q.Cells(t.Context())), gridCovectors(points)
		euler := 0
		for k, cell := range c.Cells {
			x, found := want[fmt.Sprint(cell.Covector)]
			if euler += 1 - cell.Dimension%2*2; !found || len(want) != len(c.Cells) ||
				cell.Dimension == 0 && c.Pseudovertices.At(0, k) != tropical.Int(sign*x[0]/4) {
				t.Fatalf("the cells of %v are %v, not %v", rows, want, c.Cells)
			}
		}
		var back polyhedra.Complex
		if err := errors.Join(json.Unmarshal(must(json.Marshal(c)), &back), back.Verify()); err != nil || euler != 1 {
			t.Fatalf("the cells of %v have the Euler characteristic %d, and their JSON gives %v", rows, euler, err)
		}
		switch k := random.IntN(len(c.Cells)); trial % 5 {
		case 0:
			c.Cells = slices.Delete(c.Cells, k, k+1)
		case 1:
			c.Cells[k].Dimension++
		case 2:
			c.Cells[k].Corners = c.Cells[k].Corners[1:]
		case 3:
			c.Cells[k].Covector[0] = c.Cells[k].Covector[0][1:]
		default:
			c.Pseudovertices = c.Pseudovertices.Scale(tropical.Int(1))
		}
		if !errors.Is(c.Verify(), tropical.ErrNotProved) {
			t.Fatalf("the altered cells %+v were accepted", c)
		}
	}
}

func TestCellsThatCannotBeListed(t *testing.T) {
	for text, want := range map[string]string{"[0 .; 1 1]": "finite points", "[0; 0; 0; 0; 0]": "up to 4"} {
		_, err := must(polyhedra.Hull(t.Context(), tropical.MustMatrix(text))).Cells(t.Context())
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s gives %v", text, err)
		}
	}
}
