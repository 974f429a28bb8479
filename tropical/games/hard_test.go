package games

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"tropicalnb/tropical"
)

// build makes a game from a function that gives each vertex its owner and its (to, weight) pairs.
func build(n int, vertex func(v int, random *rand.Rand) (Player, [][2]int)) *Game {
	random := rand.New(rand.NewPCG(1, 2))
	owners := make([]Player, n)
	var edges []Edge
	for v := range n {
		var out [][2]int
		owners[v], out = vertex(v, random)
		for _, e := range out {
			edges = append(edges, Edge{v, min(max(e[0], 0), n-1), tropical.Int(e[1])})
		}
	}
	return tropical.Must(New(owners, edges))
}

func turn(v int) Player { return []Player{Max, Min}[v%2] }

func generated(g Generator) func(int) *Game {
	return func(n int) *Game {
		g.Vertices, g.Seed = n, 1
		return tropical.Must(g.Game())
	}
}

// near draws five edges that end within the given offsets of their start.
func near(low, high int, owner func(int) Player) func(int) *Game {
	return func(n int) *Game {
		return build(n, func(v int, random *rand.Rand) (Player, [][2]int) {
			out := make([][2]int, 5)
			for k := range out {
				out[k] = [2]int{v + low + random.IntN(high-low+1), random.IntN(2_000_001) - 1_000_000}
			}
			return owner(v), out
		})
	}
}

// ladder has pairs of vertices on a cycle whose mean grows along the ladder, and shows only after a bad first move.
func ladder(player Player, sign int) func(int) *Game {
	return func(n int) *Game {
		return build(n, func(v int, _ *rand.Rand) (Player, [][2]int) {
			if v%2 == 1 {
				return player, [][2]int{{v - 1, sign * (n + v)}}
			}
			return player, [][2]int{{v + 1, -sign * n}, {v + 2, -sign * 2 * n}, {v - 2, 0}}
		})
	}
}

// families are the games of the benchmarks: random ones, and some built to be hard.
var families = []struct {
	name string
	game func(n int) *Game
}{
	{"random", generated(Generator{Range: 1000})},
	{"random-1e9", generated(Generator{Range: 1e9})},
	{"random-1e18", generated(Generator{Range: 1e18})},
	{"alternating", generated(Generator{Range: 1000, Alternating: true})},
	{"alternating-1e9", generated(Generator{Range: 1e9, Alternating: true})},
	{"ties", generated(Generator{Range: 1, Alternating: true})},
	{"band", near(-5, 5, turn)},
	{"band-of-max", near(-5, 5, func(int) Player { return Max })},
	{"band-of-min", near(-5, 5, func(int) Player { return Min })},
	{"forward", near(0, 5, turn)},
	{"all-values-differ", func(n int) *Game {
		return build(n, func(v int, _ *rand.Rand) (Player, [][2]int) {
			return turn(v), [][2]int{{v, v}, {v - 1 + 2*(v%2), n * (1 - 2*(v%2))}}
		})
	}},
	{"chain", func(n int) *Game {
		return build(n, func(v int, _ *rand.Rand) (Player, [][2]int) {
			return Max, [][2]int{{v, v / (n - 1)}, {v + 1, -1}}
		})
	}},
	{"ring", func(n int) *Game {
		return build(n, func(v int, _ *rand.Rand) (Player, [][2]int) {
			return turn(v), [][2]int{{(v + 1) % n, v / (n - 1)}, {v, 2*(v%2) - 1}}
		})
	}},
	{"ladder-of-max", ladder(Max, 1)},
	{"ladder-of-min", ladder(Min, -1)},
}

func BenchmarkSolve(b *testing.B) {
	for _, family := range families {
		for _, n := range []int{10_000, 100_000} {
			b.Run(fmt.Sprintf("%s/%d", family.name, n), func(b *testing.B) {
				g := family.game(n)
				b.ReportAllocs()
				for b.Loop() {
					MustSolve(g)
				}
			})
		}
	}
}
