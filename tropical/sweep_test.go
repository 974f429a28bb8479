package tropical_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tropicalnb/tropical"
)

func stretchesOf(s tropical.Sweep) string {
	var texts []string
	for _, part := range s.Stretches {
		texts = append(texts, fmt.Sprintf("%s%v, %v%s %s %v %v", map[bool]string{true: "(", false: "["}[part.OpenFrom],
			part.From, part.To, map[bool]string{true: ")", false: "]"}[part.OpenTo], part.Status, part.Slope,
			part.Offset))
	}
	return strings.Join(texts, "; ")
}

func TestSweepFindsCornersAndJumps(t *testing.T) {
	for text, want := range map[string]string{
		"min x; x >= max(t, 1/3); x <= 22/7": "[-1, 1/3] optimal 0 1/3; [1/3, 22/7] optimal 1 0; " +
			"(22/7, 5] infeasible 0 +inf",
		"min x; max(x, t) >= 2": "[-1, 2) optimal 0 2; [2, 5] unbounded 0 -inf",
		"max x; x = t; x = 1/7": "[-1, 1/7) infeasible 0 -inf; [1/7, 1/7] optimal 0 1/7; " +
			"(1/7, 5] infeasible 0 -inf",
		"min x; x >= max(t, 0)^{⊗max(t, 0)}; x <= 9": "[-1, 0) optimal 0 0; [0, 5] not determined 0 +inf",
		"max x; x = t; x = 2": "[-1, 2) infeasible 0 -inf; [2, 2] optimal 0 2; " +
			"(2, 5] infeasible 0 -inf",
		"min x; max(x, t) >= 1.3; x >= -t":      "[-1, 1.3) optimal 0 1.3; [1.3, 5] optimal -1 0",
		"min x; x >= 1; max(x, 5 - t) >= t + 1": "[-1, 2] optimal 0 1; (2, 5] optimal 1 1",
		"min x; max(x, -t) >= 1; x >= t - 5":    "[-1, -1] optimal 0 -6; (-1, 5] optimal 0 1",
	} {
		s := tropical.Must(tropical.MustParse("parameter t = 0\n"+text).Sweep(t.Context(), "t", -1, 5))
		if stretchesOf(s) != want || s.Verify() != nil {
			t.Errorf("%s\ngives %s; %v", text, stretchesOf(s), s.Verify())
		}
		s.Stretches[0].Offset = tropical.Int(9)
		if !errors.Is(s.Verify(), tropical.ErrNotProved) {
			t.Errorf("%s: a wrong stretch was accepted", text)
		}
	}
}

func TestSweepMissesNoNarrowStretch(t *testing.T) {
	p := tropical.MustParse("parameter t = 2; min x; x >= t; x >= 4 - t; x <= 3")
	const middle = ", 1) infeasible 0 +inf; [1, 2] optimal -1 4; [2, 3] optimal 1 0; (3, "
	for want, ends := range map[string][2]any{
		"[0" + middle + "1000] infeasible 0 +inf":         {0, 1000},
		"(-inf" + middle + "+inf) infeasible 0 +inf":      {"-inf", "inf"},
		"[3, 3] optimal 0 3; (3, +inf) infeasible 0 +inf": {3, "inf"},
	} {
		s := tropical.Must(p.Sweep(t.Context(), "t", ends[0], ends[1]))
		if stretchesOf(s) != want || s.Verify() != nil {
			t.Errorf("from %v to %v it gives %s; %v", ends[0], ends[1], stretchesOf(s), s.Verify())
		}
	}
}

// randomSwept returns a problem in which t stands in formulas, or in some coefficients of up to five rows.
func randomSwept(random *rand.Rand) *tropical.Problem {
	if random.IntN(3) == 0 {
		text := strings.NewReplacer("<s>", "1", "<t>", "t").Replace(randomParametric(random))
		return tropical.MustParse("parameter t = 0\n" + text)
	}
	form := func() string {
		terms := []string{"-inf"}
		for _, name := range []string{"x", "y", "z", "w", "0"} {
			if random.IntN(2) == 0 {
				move := []string{" + t", " - t", " + t^{⊗2}", "", "", "", "", "", ""}[random.IntN(9)]
				terms = append(terms, fmt.Sprintf("%s + (%d)%s", name, random.IntN(21)-10, move))
			}
		}
		return "max(" + strings.Join(terms, ", ") + ")"
	}
	text := []string{"minimize ", "maximize "}[random.IntN(2)] + form()
	if random.IntN(3) == 0 {
		text += " - max(x, " + form() + ")"
	}
	for range 1 + random.IntN(5) {
		text += "\n" + form() + " >= " + form()
	}
	return tropical.MustParse("parameter t = 0\nvariables x, y, z, w\n" + text)
}

// disagreement solves the problem of s at random values, and at and beside each end of a stretch.
func disagreement(s tropical.Sweep, random *rand.Rand) error {
	tiny := tropical.MustNumber("1e-9")
	var values tropical.Vector
	for _, part := range s.Stretches {
		for _, end := range []tropical.Number{part.From, part.To} {
			if end.IsFinite() && !slices.Contains(values, end) {
				values = append(values, end, end.Div(tiny), end.Otimes(tiny))
			}
		}
	}
	for _, scale := range []int{1000, 1000, 100, 1} {
		values = append(values, tropical.MustNumber(fmt.Sprintf("%d/%d", random.IntN(20001)-10000, scale)))
	}
	for _, at := range values {
		best, covered := tropical.MustSolve(tropical.Must(s.Problem.With("t", at))), false
		for _, part := range s.Stretches {
			if at.Less(part.From) || part.To.Less(at) ||
				at == part.From && part.OpenFrom || at == part.To && part.OpenTo {
				continue
			}
			covered = true
			if part.Status != tropical.Undetermined && (best.Status != part.Status || best.Value != part.At(at)) {
				return fmt.Errorf("%v\n%s\nis wrong at %v, where it is %v", s.Problem, stretchesOf(s), at, best)
			}
		}
		if !covered && s.Stretches[0].From.Less(at) && at.Less(s.Stretches[len(s.Stretches)-1].To) {
			return fmt.Errorf("%v\n%s\nleaves out %v", s.Problem, stretchesOf(s), at)
		}
	}
	return nil
}

func TestSweepAgreesWithSolve(t *testing.T) {
	random, met := rand.New(rand.NewPCG(16, 13)), map[string]int{}
	for trial := range 2000 {
		p, ends := randomSwept(random), [][2]any{{-1000, 1000}, {"-inf", "inf"}, {-3, "inf"}, {"-inf", "7/2"}}[trial%4]
		s, err := p.Sweep(t.Context(), "t", ends[0], ends[1])
		if err == nil {
			err = errors.Join(s.Verify(), disagreement(s, random))
		}
		if err != nil {
			t.Fatalf("%v\n%v", p, err)
		}
		for k, part := range s.Stretches {
			met[string(part.Status)]++
			met[fmt.Sprint("open ", k > 0 && part.OpenFrom)]++
			met[fmt.Sprint("point ", part.From == part.To)]++
		}
	}
	if len(met) != 7 || met["point true"] < 10 || met["optimal"] < 1000 {
		t.Errorf("the stretches were %v", met)
	}
	t.Log(met)
}

// Verify may accept a sweep whose JSON was changed only if it is still true.
func TestAChangedSweepIsRefusedOrTrue(t *testing.T) {
	random, refused := rand.New(rand.NewPCG(16, 14)), 0
	word := regexp.MustCompile(`-?\d+|true|"[-+]inf"`)
	for range 100 {
		s := tropical.Must(randomSwept(random).Sweep(t.Context(), "t", -20, "inf"))
		s.Samples = nil
		text := string(tropical.Must(json.Marshal(s)))
		words := word.FindAllStringIndex(text, -1)
		for range 20 {
			w := words[random.IntN(len(words))]
			old, next := text[w[0]:w[1]], fmt.Sprint(random.IntN(9)-3)
			if old == "true" {
				next = "false"
			}
			changed := text[:w[0]] + next + text[w[1]:]
			if random.IntN(2) == 0 { // the same change in a stretch and in its proof
				key := text[strings.LastIndexAny(text[:w[0]], ",{["):w[0]]
				changed = strings.ReplaceAll(text, key+old, key+next)
			}
			var claim tropical.Sweep
			if json.Unmarshal([]byte(changed), &claim) != nil {
				continue
			}
			if claim.Verify() != nil {
				refused++
			} else if err := disagreement(claim, random); err != nil {
				t.Fatalf("Verify accepted %s\n%v", changed, err)
			}
		}
	}
	if refused < 500 {
		t.Errorf("only %d changes were refused", refused)
	}
}
