package region

import (
	"math/rand/v2"
	"slices"
	"testing"

	"tropicalnb/tropical"
)

func randomSet(r *rand.Rand) Set {
	coefficient := func() number {
		if r.IntN(3) == 0 {
			return negInf
		}
		return tropical.Int(r.IntN(5) - 2)
	}
	form := func() Form { return Form{coefficient(), coefficient(), coefficient()} }
	var s Set
	for range r.IntN(4) {
		h := HalfSpace{form(), form()}
		s = append(s, h)
		if r.IntN(4) == 0 {
			s = append(s, HalfSpace{h.Smaller, h.Greater})
		}
	}
	return s
}

func holds(s Set, p Point) bool {
	return !slices.ContainsFunc(s, func(h HalfSpace) bool { return h.Greater.At(p).Less(h.Smaller.At(p)) })
}

// covers reports whether (x, y) is on the closed path or inside it. The numbers are small, so floats are exact.
func covers(outline []Point, x, y float64) bool {
	inside := false
	for i, p := range outline {
		q := outline[(i+1)%len(outline)]
		ax, ay, bx, by := p.X.Float64(), p.Y.Float64(), q.X.Float64(), q.Y.Float64()
		if (bx-ax)*(y-ay) == (by-ay)*(x-ax) && min(ax, bx) <= x && x <= max(ax, bx) && min(ay, by) <= y &&
			y <= max(ay, by) {
			return true
		}
		if (ay > y) != (by > y) && x < ax+(y-ay)*(bx-ax)/(by-ay) {
			inside = !inside
		}
	}
	return inside
}

// The grid has the corners, and points on and between the edges, of every set that randomSet can give.
func TestOutlineAgreesWithPointTests(t *testing.T) {
	r, side := rand.New(rand.NewPCG(1, 2)), around(number{}, tropical.Int(9))
	var xs, ys []number
	for k := -18; k <= 18; k++ {
		xs = append(xs, tropical.Int(k).Pow(half))
	}
	for k := -36; k <= 36; k++ {
		ys = append(ys, tropical.Int(k).Pow(half).Pow(half))
	}
	kinds := map[int]int{}
	for range 200 {
		s := randomSet(r)
		outline := s.Outline(Window{side, side})
		kinds[min(len(outline), 3)]++
		for _, x := range xs {
			for _, y := range ys {
				if want := holds(s, Point{x, y}); covers(outline, x.Float64(), y.Float64()) != want {
					t.Fatalf("%v: (%v, %v) is in the set: %v; but the outline is %v", s, x, y, want, outline)
				}
			}
		}
		for _, v := range append(slices.Clip(ys), negInf) {
			if s.Row(negInf).Contains(v) != holds(s, Point{v, negInf}) ||
				s.Column(negInf).Contains(v) != holds(s, Point{negInf, v}) {
				t.Fatalf("%v: wrong at -inf and %v", s, v)
			}
		}
	}
	if len(kinds) != 4 {
		t.Errorf("want empty sets, points, segments and areas; got these counts by corners: %v", kinds)
	}
}

func TestWindowHoldsEveryCornerAndEdge(t *testing.T) {
	r, side := rand.New(rand.NewPCG(3, 4)), around(number{}, tropical.Int(1000))
	world := Window{side, side}
	turns := func(w Window, s Set) (count int) {
		for _, path := range w.Boundary(s.Outline(w)) {
			count += len(path) - 1
		}
		return count
	}
	for range 3000 {
		s := randomSet(r)
		var l Landmarks
		l.AddSet(s)
		w := l.Window(600, 390)
		if turns(w, s) != turns(world, s) || len(s.Outline(w)) == 0 != (len(s.Outline(world)) == 0) {
			t.Fatalf("%v: the window %v shows %v of %v", s, w, s.Outline(w), s.Outline(world))
		}
	}
}
