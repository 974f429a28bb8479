package games

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"tropicalnb/tropical"
)

// solvers are Solve, and Solve left to the energy games alone from poor strategies.
var solvers = map[string]func(context.Context, *Game) (Solution, error){
	"usual": Solve,
	"bare": func(ctx context.Context, g *Game) (Solution, error) {
		moves := make([]int32, len(g.owner))
		for v := range g.graph.Len() {
			moves[v] = g.graph.Successors(v)[0]
		}
		return solveFrom(ctx, g, moves, 0)
	},
}

func TestReferenceGames(t *testing.T) {
	data, err := os.ReadFile("../testdata/cases/games.jsonl")
	if err != nil || len(data) == 0 {
		t.Fatalf("no games: %v", err)
	}
	for line := range bytes.Lines(data) {
		var c struct {
			Game   json.RawMessage
			Values tropical.Vector
		}
		if err := json.Unmarshal(line, &c); err != nil {
			t.Fatal(err)
		}
		for name, solve := range solvers {
			if s, err := solve(t.Context(), MustParse(string(c.Game))); err != nil || !s.Values.Equal(c.Values) {
				t.Errorf("%s: %s has the values %v (%v), want %v", name, c.Game, s.Values, err, c.Values)
			}
		}
	}
}

// smallGame has many ties, loops and parallel edges, in integers, thirds or numbers of 30 digits.
func smallGame(r *rand.Rand, most int) (g *Game, unit tropical.Number) {
	n, spread := 1+r.IntN(most), 1+r.IntN(5)
	unit = tropical.MustVector(1, 1, "1/3", "1e30")[r.IntN(4)]
	owners := make([]Player, n)
	var edges []Edge
	for v := range owners {
		owners[v] = turn(r.IntN(2))
		for range 1 + r.IntN(3) {
			edges = append(edges, Edge{v, r.IntN(n), tropical.Int(r.IntN(2*spread+1) - spread).Pow(unit)})
		}
	}
	r.Shuffle(len(edges), func(a, b int) { edges[a], edges[b] = edges[b], edges[a] })
	return tropical.Must(New(owners, edges)), unit
}

// eachChoice visits every way to pick one of the options at each place.
func eachChoice[T any](options [][]T, chosen []T, visit func([]T)) {
	if len(chosen) == len(options) {
		visit(chosen)
		return
	}
	for _, option := range options[len(chosen)] {
		eachChoice(options, append(chosen, option), visit)
	}
}

// tryEveryReply plays each positional reply to the player's strategy, and returns the best for the opponent.
func tryEveryReply(g *Game, player Player, strategy []int) tropical.Vector {
	worse := func(a, b tropical.Number) bool { return a != b && a.Less(b) == (player == Max) }
	options := make([][]Edge, len(strategy))
	for _, e := range g.Edges() {
		if old := options[e.From]; g.owner[e.From] != player {
			options[e.From] = append(old, e)
		} else if e.To == strategy[e.From] && (old == nil || worse(old[0].Weight, e.Weight)) {
			options[e.From] = []Edge{e}
		}
	}
	values, first := make(tropical.Vector, len(strategy)), true
	eachChoice(options, nil, func(moves []Edge) {
		for start := range moves {
			v := start
			for range moves {
				v = moves[v].To
			}
			sum, length := moves[v].Weight, int64(1)
			for u := moves[v].To; u != v; u = moves[u].To {
				sum, length = sum.Otimes(moves[u].Weight), length+1
			}
			if mean := sum.Pow(tropical.MustNumber(big.NewRat(1, length))); first || worse(mean, values[start]) {
				values[start] = mean
			}
		}
		first = false
	})
	return values
}

func TestStrategiesHoldAgainstEveryReply(t *testing.T) {
	for seed := range uint64(1200) {
		g, _ := smallGame(rand.New(rand.NewPCG(seed, 1)), 8)
		for name, solve := range solvers {
			s, err := solve(t.Context(), g)
			if err != nil {
				t.Fatalf("seed %d, %s: %v", seed, name, err)
			}
			for _, player := range []Player{Max, Min} {
				if got := tryEveryReply(g, player, s.Strategy); !got.Equal(s.Values) {
					t.Fatalf("seed %d, %s: the strategy of %s secures %v, not %v", seed, name, player, got, s.Values)
				}
			}
		}
	}
}

// With a move or a value changed, Verify must accept exactly what is still true.
func TestVerifyAndBestReplyJudgeAnyClaim(t *testing.T) {
	refused := 0
	for seed := range uint64(1200) {
		r := rand.New(rand.NewPCG(seed, 2))
		g, unit := smallGame(r, 6)
		s := MustSolve(g)
		if e := g.edges[r.IntN(len(g.edges))]; r.IntN(3) > 0 {
			s.Strategy[e.From] = e.To
		} else {
			s.Values[e.From] = s.Values[e.From].Otimes(tropical.Int(r.IntN(3) - 1).Pow(unit))
		}
		if r.IntN(2) == 0 {
			s.hints = nil
		}
		right := true
		for _, player := range []Player{Max, Min} {
			want := tryEveryReply(g, player, s.Strategy)
			if got := tropical.Must(BestReply(t.Context(), g, player, s.Strategy)); !got.Equal(want) {
				t.Fatalf("seed %d: the best reply to %s gives %v, want %v", seed, player, got, want)
			}
			right = right && want.Equal(s.Values)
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

// raiseCredits finds the least credits by plain iteration, and takes what passes the ceiling for +∞.
func raiseCredits(g *Game, ceiling tropical.Number) tropical.Vector {
	for credits := make(tropical.Vector, len(g.owner)); ; {
		next, seen := make(tropical.Vector, len(credits)), make([]bool, len(credits))
		for _, e := range g.edges {
			need := credits[e.To].Div(e.Weight).Oplus(tropical.Int(0))
			if ceiling.Less(need) {
				need = tropical.PosInf
			}
			if !seen[e.From] || need.Less(next[e.From]) == (g.owner[e.From] == Max) {
				next[e.From], seen[e.From] = need, true
			}
		}
		if next.Equal(credits) {
			return credits
		}
		credits = next
	}
}

func TestLeastCreditAgreesWithIteration(t *testing.T) {
	for seed := range uint64(600) {
		r := rand.New(rand.NewPCG(seed, 3))
		g, unit := smallGame(r, 8)
		c, err := LeastCredit(t.Context(), g)
		if want := raiseCredits(g, tropical.Int(40).Pow(unit)); err != nil || !c.Amounts.Equal(want) {
			t.Fatalf("seed %d: got %v (%v), want %v", seed, c.Amounts, err, want)
		}
		v := r.IntN(len(c.Amounts))
		old := c.Amounts[v]
		c.Amounts[v] = tropical.Vector{old.Otimes(unit), old.Div(unit), tropical.PosInf, tropical.Int(0)}[r.IntN(4)]
		if c.Amounts[v] != old && c.Verify() == nil {
			t.Fatalf("seed %d: %v passes in place of %v", seed, c.Amounts[v], old)
		}
	}
}

func TestLargerGamesAreProved(t *testing.T) {
	for _, family := range families {
		g := family.game(400)
		usual, bare := MustSolve(g), tropical.Must(solvers["bare"](t.Context(), g))
		credit := tropical.Must(LeastCredit(t.Context(), g))
		for v, value := range usual.Values {
			if value != bare.Values[v] || value.Less(tropical.Int(0)) != (credit.Amounts[v] == tropical.PosInf) {
				t.Fatalf("%s: vertex %d has the values %v and %v, and the credit %v", family.name, v, value,
					bare.Values[v], credit.Amounts[v])
			}
		}
	}
}

func TestSeedsKeepTheirGames(t *testing.T) {
	g := tropical.Must(Generator{Vertices: 3, Edges: 2, Seed: 7}.Game())
	got, want := fmt.Sprint(g.Owners(), g.Edges()), "[max max max] [{0 1 2} {0 1 -4} {1 0 0} {1 2 10} {2 1 4} {2 2 -5}]"
	if got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	g = tropical.Must(Generator{Vertices: 7, Alternating: true}.Game())
	if slices.ContainsFunc(g.Edges(), func(e Edge) bool { return g.owner[e.From] == g.owner[e.To] }) {
		t.Error("an edge of an alternating game keeps the turn")
	}
}

func failure[T any](_ T, err error) error { return err }

func TestMistakesAreNamed(t *testing.T) {
	g := MustParse(`{"owner": ["max", "min"], "edges": [[0, 1, 3], [1, 0, -2]]}`)
	var primes []Edge
	for k := range int64(90_000) {
		primes = append(primes, Edge{Weight: tropical.MustNumber(big.NewRat(1, 1<<40+k))})
	}
	long := make([]Edge, 90_000)
	long[0].Weight = tropical.MustNumber(new(big.Int).Lsh(big.NewInt(1), 50_000))
	for want, err := range map[string]error{
		"the game is empty":      failure(Solve(t.Context(), nil)),
		"from vertex 0 to 0":     failure(BestReply(t.Context(), g, Max, []int{0, 0})),
		"1 moves for 2 vertices": failure(BestReply(t.Context(), g, Min, []int{0})),
		"there are 0 values":     Solution{Game: g}.Verify(),
		"on the cycle 0 → 1 → 0": Solution{Game: g, Values: tropical.MustVector(1, 1),
			Strategy: []int{1, 0}}.Verify(),
		"too large to generate":       failure(Generator{Vertices: 1e9}.Game()),
		`the owner of vertex 0 is ""`: failure(New([]Player{""}, nil)),
		"more than 4096 bits":         failure(New([]Player{Max}, primes)),
		"pass the exact range":        failure(New([]Player{Max}, long)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestSolvingStopsWithItsContext(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	stop()
	g := tropical.Must(Generator{Vertices: 10}.Game())
	for _, err := range []error{failure(Solve(ctx, g)), failure(LeastCredit(ctx, g)),
		failure(SolveParity(ctx, MustParseParity("0 0 0 0;")))} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
	}
}
