package engine_test

import (
	"encoding/json"
	"hash/fnv"
	"testing"

	"tropicalnb/tropical"
	"tropicalnb/tropical/games"
)

// A saved notebook holds strategies and certificates, of which there are usually many right ones. These digests
// are from release 0.2.0. The first two inputs are large enough for the engine to prefetch.
func TestProofsAreThoseOfEarlierReleases(t *testing.T) {
	game := func(vertices int) *games.Game {
		return tropical.Must(games.Generator{Vertices: vertices, Edges: 5, Range: 1000, Alternating: true,
			Seed: 1}.Game())
	}
	problem := tropical.Must(tropical.Generator{Rows: 40_000, Vars: 40_000, Range: 1000, Terms: 5,
		Planted: true}.Problem())
	for _, c := range []struct {
		name  string
		proof any
		want  uint32
	}{
		{"Solve", tropical.MustSolve(problem).Certificate, 0x4b304162},
		{"games.LeastCredit", tropical.Must(games.LeastCredit(t.Context(), game(20_000))).Strategy, 0x638b647a},
		{"games.Solve", games.MustSolve(game(3000)).Strategy, 0xec8c46a8},
	} {
		digest := fnv.New32()
		if err := json.NewEncoder(digest).Encode(c.proof); err != nil || digest.Sum32() != c.want {
			t.Errorf("the proof of %s has the digest %#x, not %#x (%v)", c.name, digest.Sum32(), c.want, err)
		}
	}
}
