package hyperpath_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"tropicalnb/tropical"
	"tropicalnb/tropical/hyperpath"
)

type (
	arc   = hyperpath.Arc
	tails = hyperpath.Tails
)

// draw returns up to 10 arcs on up to 6 vertices, with weights from lowest to 3, and one or two sources.
func draw(r *rand.Rand, lowest int) (arcs []arc, sources []string) {
	n := 1 + r.IntN(6)
	name := func() string { return string(rune('a' + r.IntN(n))) }
	for range 1 + r.IntN(10) {
		a := arc{Head: name(), Tails: tails{}}
		for range 1 + r.IntN(3) {
			a.Tails[name()] = lowest + r.IntN(4-lowest)
		}
		arcs = append(arcs, a)
	}
	vertices := tropical.Must(hyperpath.New(arcs...)).Vertices()
	return arcs, []string{vertices[0], vertices[r.IntN(len(vertices))]}
}

// descend applies the arcs until nothing gets cheaper. No finite distance of a drawn graph is below −18.
func descend(arcs []arc, sources []string) func(string) float64 {
	costs := map[string]float64{}
	cost := func(name string) float64 {
		c, reached := costs[name]
		if !reached {
			return math.Inf(1)
		}
		return c
	}
	for _, name := range sources {
		costs[name] = 0
	}
	for changed := true; changed; {
		changed = false
		for _, a := range arcs {
			through := math.Inf(-1)
			for name, weight := range a.Tails {
				through = max(through, cost(name)+float64(weight.(int)))
			}
			if through < -50 {
				through = math.Inf(-1)
			}
			if through < cost(a.Head) {
				costs[a.Head], changed = through, true
			}
		}
	}
	return cost
}

func TestAgainstDescent(t *testing.T) {
	r := rand.New(rand.NewPCG(15, 1))
	kinds := map[string]int{}
	for range 4000 {
		lowest := -r.IntN(4)
		arcs, sources := draw(r, lowest)
		g, want := tropical.Must(hyperpath.New(arcs...)), descend(arcs, sources)
		paths, err := hyperpath.Shortest(t.Context(), g, sources...)
		if err != nil {
			t.Fatal(arcs, sources, err)
		}
		for _, name := range g.Vertices() {
			distance := tropical.Must(paths.Distance(name))
			d, err := paths.To(t.Context(), name)
			if distance.Float64() != want(name) || (err == nil) != distance.IsFinite() ||
				err == nil && d.Verify() != nil {
				t.Fatalf("%v from %v: %s is at %v, want %v; its derivation is %v, %v, %v",
					arcs, sources, name, distance, want(name), d.Steps, err, d.Verify())
			}
			used := map[string]bool{}
			for _, step := range d.Steps {
				used[step.Vertex] = true
			}
			switch {
			case err != nil:
				kinds[distance.String()]++
			case len(used) < len(d.Steps) && lowest == 0:
				t.Fatalf("%v from %v: no weight is negative, but %v uses a vertex twice", arcs, sources, d.Steps)
			case len(used) < len(d.Steps):
				kinds["repeats"]++
			}
		}
	}
	if kinds["-inf"] < 100 || kinds["+inf"] < 100 || kinds["repeats"] < 20 {
		t.Errorf("some kinds of case are hardly tested: %v", kinds)
	}
}

func TestAlteredPathsAreRefused(t *testing.T) {
	r := rand.New(rand.NewPCG(15, 2))
	refused := 0
	for range 4000 {
		arcs, sources := draw(r, -r.IntN(3))
		g, want := tropical.Must(hyperpath.New(arcs...)), descend(arcs, sources)
		paths := tropical.Must(hyperpath.Shortest(t.Context(), g, sources...))
		for range 1 + r.IntN(2) {
			v := r.IntN(len(paths.Via))
			others := tropical.Vector{tropical.NegInf, tropical.PosInf, tropical.Int(r.IntN(7) - 3)}
			paths.Distances[v] = others[r.IntN(3)]
			paths.Via[v] = r.IntN(len(arcs) + 2)
		}
		if errors.Is(paths.Verify(), tropical.ErrNotProved) {
			refused++
			continue
		}
		for v, name := range g.Vertices() {
			if paths.Distances[v].Float64() != want(name) {
				t.Fatalf("%v from %v: %v is accepted, but %s is at %v", arcs, sources, paths, name, want(name))
			}
		}
	}
	if refused < 3000 {
		t.Errorf("only %d of 4000 altered answers were refused", refused)
	}
}

// loop has a vertex that gets cheaper each time round, until its other tail stops it.
func loop(first int) *hyperpath.Graph {
	return tropical.Must(hyperpath.New(arc{Head: "a", Tails: tails{"s": first}},
		arc{Head: "a", Tails: tails{"s": 0, "a": -1}}))
}

func TestADerivationMayReuseAVertex(t *testing.T) {
	paths := tropical.Must(hyperpath.Shortest(t.Context(), loop(5), "s"))
	d, err := paths.To(t.Context(), "a")
	if err != nil || len(d.Steps) != 7 || d.Steps[6].Cost != tropical.Int(0) {
		t.Fatalf("got %v, %v", d.Steps, err)
	}
	for name, alter := range map[string]func(d *hyperpath.Derivation){
		"a dearer end":    func(d *hyperpath.Derivation) { d.Steps = d.Steps[:6] },
		"a skipped step":  func(d *hyperpath.Derivation) { d.Steps[6].Uses[1] = 4 },
		"a circle":        func(d *hyperpath.Derivation) { d.Steps[6].Uses[1] = 6 },
		"a false source":  func(d *hyperpath.Derivation) { d.Steps = []hyperpath.Step{{Vertex: "a"}} },
		"a missing tail":  func(d *hyperpath.Derivation) { d.Steps[6].Uses = d.Steps[6].Uses[:1] },
		"another arc":     func(d *hyperpath.Derivation) { d.Steps[6].Arc = 1 },
		"no steps at all": func(d *hyperpath.Derivation) { d.Steps = nil },
	} {
		altered := tropical.Must(paths.To(t.Context(), "a"))
		alter(&altered)
		if !errors.Is(altered.Verify(), tropical.ErrNotProved) {
			t.Errorf("%s is accepted", name)
		}
	}
	_, err = tropical.Must(hyperpath.Shortest(t.Context(), loop(1e9), "s")).To(t.Context(), "a")
	if !errors.Is(err, tropical.ErrTooLarge) {
		t.Errorf("a billion steps give %v", err)
	}
}

func TestADerivationMayHaveManySources(t *testing.T) {
	wide, sources := arc{Head: "end", Tails: tails{}}, []string{}
	for k := range 3000 {
		sources = append(sources, strconv.Itoa(k))
		wide.Tails[sources[k]] = k
	}
	paths := tropical.Must(hyperpath.Shortest(t.Context(), tropical.Must(hyperpath.New(wide)), sources...))
	d := tropical.Must(paths.To(t.Context(), "end"))
	if err := d.Verify(); err != nil || len(d.Steps) != 3001 || d.Steps[3000].Cost != tropical.Int(2999) {
		t.Fatalf("got %d steps (%v)", len(d.Steps), err)
	}
	for _, name := range []string{"end", "unknown"} {
		altered := d
		altered.Steps = append(slices.Clone(d.Steps), hyperpath.Step{Vertex: name}, d.Steps[3000])
		if !errors.Is(altered.Verify(), tropical.ErrNotProved) {
			t.Errorf("%q is accepted as a source", name)
		}
	}
}

func TestJSONKeepsEverything(t *testing.T) {
	g := tropical.Must(hyperpath.New(arc{Head: "b", Tails: tails{"s": "1/3"}},
		arc{Head: "c", Tails: tails{"b": "100000000000000000001", "s": -2}}, arc{Head: "d", Tails: tails{"d": 1}}))
	d := tropical.Must(tropical.Must(hyperpath.Shortest(t.Context(), g, "s")).To(t.Context(), "c"))
	var back hyperpath.Derivation
	err := json.Unmarshal(tropical.Must(json.Marshal(d)), &back)
	if err != nil || !reflect.DeepEqual(back, d) {
		t.Errorf("%+v is read back as %+v, %v", d, back, err)
	}
}

func TestMistakesAreNamed(t *testing.T) {
	second := func(_ any, err error) error { return err }
	stopped, cancel := context.WithCancel(t.Context())
	cancel()
	for want, err := range map[string]error{
		`arc 1, into "a", has no tail`:   second(hyperpath.New(arc{Head: "a"})),
		"arc 1 has a vertex with no":     second(hyperpath.New(arc{Tails: tails{"a": 1}})),
		`weight of "s": it is -inf`:      second(hyperpath.New(arc{Head: "a", Tails: tails{"s": "-inf"}})),
		`no vertex "t"`:                  second(hyperpath.Shortest(t.Context(), loop(1), "t")),
		"no source":                      second(hyperpath.Shortest(t.Context(), loop(1))),
		"context canceled":               second(hyperpath.Shortest(stopped, loop(1), "s")),
		"the hypergraph is nil":          second(hyperpath.Shortest(t.Context(), nil, "s")),
		"make one with hyperpath.New":    hyperpath.Derivation{}.Verify(),
		"hypergraph is nil: make one wi": second(hyperpath.Paths{}.To(t.Context(), "a")),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func Example() {
	g := tropical.Must(hyperpath.New(
		hyperpath.Arc{Head: "dough", Tails: hyperpath.Tails{"flour": 10}},
		hyperpath.Arc{Head: "bread", Tails: hyperpath.Tails{"dough": 40, "oven": 55}}))
	paths := tropical.Must(hyperpath.Shortest(context.Background(), g, "flour", "oven"))
	fmt.Println(g.Vertices(), paths.Distances)
	// Output: [flour dough oven bread] (0, 10, 0, 55)
}
