package games

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"tropicalnb/tropical"
)

// randomParity has ids with gaps, in falling order.
func randomParity(r *rand.Rand, n, priorities int) *Parity {
	var text strings.Builder
	for v := n - 1; v >= 0; v-- {
		fmt.Fprintf(&text, "%d %d %d %d", 3*v, r.IntN(priorities), r.IntN(2), 3*r.IntN(n))
		for range r.IntN(3) {
			fmt.Fprintf(&text, ",%d", 3*r.IntN(n))
		}
		text.WriteString(";\n")
	}
	return MustParseParity(text.String())
}

// outside returns the vertices from which the player cannot force the play into the target.
func outside(vertices, target []ParityVertex, player Player) []ParityVertex {
	inside := map[int]bool{}
	for _, v := range vertices {
		inside[v.ID] = true
	}
	drawn := map[int]bool{}
	for len(target) > 0 {
		for _, v := range target {
			drawn[v.ID] = true
		}
		vertices = slices.DeleteFunc(slices.Clone(vertices), func(v ParityVertex) bool { return drawn[v.ID] })
		target = slices.DeleteFunc(slices.Clone(vertices), func(v ParityVertex) bool {
			if v.Owner == player {
				return !slices.ContainsFunc(v.Successors, func(id int) bool { return drawn[id] })
			}
			return slices.ContainsFunc(v.Successors, func(id int) bool { return inside[id] && !drawn[id] })
		})
	}
	return vertices
}

// zielonka is the recursive method, which knows nothing of weights.
func zielonka(vertices []ParityVertex) map[int]Player {
	winner := map[int]Player{}
	for len(vertices) > 0 {
		top := slices.MaxFunc(vertices, func(a, b ParityVertex) int { return a.Priority - b.Priority })
		player := favoured(top.Priority)
		rest := zielonka(outside(vertices, []ParityVertex{top}, player))
		lost := slices.DeleteFunc(slices.Clone(vertices), func(v ParityVertex) bool {
			return rest[v.ID] != player.opponent()
		})
		left := outside(vertices, lost, player.opponent())
		if len(lost) > 0 {
			player = player.opponent()
		} else {
			left = nil
		}
		for _, v := range vertices {
			winner[v.ID] = player // those that are left are written again
		}
		vertices = left
	}
	return winner
}

func TestParityAgreesWithZielonka(t *testing.T) {
	for seed := range uint64(1000) {
		r := rand.New(rand.NewPCG(seed, 4))
		n := 1 + r.IntN(12)
		if seed%250 == 0 {
			n = 250 // the weights then pass 64 bits
		}
		g := randomParity(r, n, 1+r.IntN(8*n))
		winners := zielonka(g.Vertices())
		for name, solve := range parityMethods {
			s, err := solve(t.Context(), g)
			if err != nil {
				t.Fatalf("seed %d, %s: %v", seed, name, err)
			}
			for id, winner := range winners {
				if slices.Contains(s.WonByEven, id) != (winner == Max) {
					t.Fatalf("seed %d, %s: vertex %d is won by %s", seed, name, id, winner)
				}
			}
		}
	}
}

var parityMethods = map[string]func(context.Context, *Parity) (ParitySolution, error){
	"as usual": SolveParity,
	"energy game": func(ctx context.Context, g *Parity) (ParitySolution, error) {
		return g.solution(tropical.Must(g.plain().AsEnergyGame(ctx)))
	},
	"attractors": func(ctx context.Context, g *Parity) (ParitySolution, error) {
		answer, _, err := g.plain().ByAttractors(ctx, math.MaxInt64)
		if err != nil {
			return ParitySolution{}, err
		}
		return g.solution(answer)
	},
}

// A strategy wins if its player still wins when no other move is allowed.
func TestParityVerifyJudgesAnyClaim(t *testing.T) {
	refused := 0
	for seed := range uint64(2000) {
		r := rand.New(rand.NewPCG(seed, 5))
		g := randomParity(r, 1+r.IntN(7), 6)
		s := tropical.Must(SolveParity(t.Context(), g))
		k := r.IntN(len(g.ids))
		if v := g.Vertices()[k]; r.IntN(4) > 0 {
			s.Strategy[k] = v.Successors[r.IntN(len(v.Successors))]
		} else {
			s.WonByEven = append(s.WonByEven, v.ID)
		}
		right := true
		for _, player := range []Player{Max, Min} {
			held := g.Vertices()
			for k, v := range held {
				if v.Owner == player {
					held[k].Successors = s.Strategy[k : k+1]
				}
			}
			for id, winner := range zielonka(held) {
				right = right && slices.Contains(s.WonByEven, id) == (winner == Max)
			}
		}
		if err := s.Verify(); (err == nil) != right {
			t.Fatalf("seed %d: the claim is %t, but Verify says %v", seed, right, err)
		} else if err != nil {
			refused++
		}
	}
	if refused < 200 {
		t.Errorf("only %d claims were false", refused)
	}
}

// As an energy game this one would need weights of more than 2³² bits in all.
func TestParityWithManyPriorities(t *testing.T) {
	var text strings.Builder
	for v := range 8000 {
		fmt.Fprintf(&text, "%d %d 0 0%s;\n", v, v, strings.Repeat(",0", 70))
	}
	g := MustParseParity(text.String())
	s, err := SolveParity(t.Context(), g)
	if err != nil || len(s.WonByEven) != 8000 || g.plain().Budget() != math.MaxInt64 {
		t.Errorf("Even wins %d vertices (%v)", len(s.WonByEven), err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := SolveParity(ctx, g); !errors.Is(err, context.Canceled) {
		t.Errorf("after the context ended, got %v", err)
	}
}

// On this chain Odd can stay or move down, and so wins everywhere but at vertex 0.
// The recursive method takes quadratic time on it, and runs out of its budget.
func TestParityFallsBackOnTheEnergyGame(t *testing.T) {
	const n = 600
	text := "0 0 1 0;\n"
	for v := 1; v < n; v++ {
		text += fmt.Sprintf("%d %d 1 %d,%d;\n", v, v, v, v-1)
	}
	g := MustParseParity(text)
	if _, solved, err := g.plain().ByAttractors(t.Context(), g.plain().Budget()); solved || err != nil {
		t.Errorf("the recursive method finished within its budget (%v)", err)
	}
	if s, err := SolveParity(t.Context(), g); err != nil || !slices.Equal(s.WonByEven, []int{0}) {
		t.Errorf("Even wins %d vertices (%v)", len(s.WonByEven), err)
	}
}
