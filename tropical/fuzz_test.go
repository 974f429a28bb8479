package tropical_test

import (
	"encoding/json"
	"math/big"
	"regexp"
	"strings"
	"testing"

	"tropicalnb/tropical"
)

// mostFuzzedSide keeps a few bytes that declare a vast empty matrix from being written out.
const mostFuzzedSide = 300

func addSeeds(f *testing.F, keep func(string) bool, valid, refused map[string]string) {
	for _, text := range valid {
		if keep(text) {
			f.Add(text, uint8(0))
		}
	}
	for marked := range refused {
		if text := strings.Replace(marked, "‸", "", 1); keep(text) {
			f.Add(text, uint8(1))
		}
	}
}

func optionsFrom(bits uint8) (options []tropical.ReadOption) {
	for o := tropical.BlankIsNegInf; o <= tropical.EdgeList; o++ {
		if bits>>(o-1)&1 == 1 {
			options = append(options, o)
		}
	}
	return options
}

// fuzzProblem checks that whatever is read can be written in each format, and reads back equal.
func fuzzProblem(f *testing.F, keep func(string) bool) {
	addSeeds(f, keep, spellings, refusals)
	f.Fuzz(func(t *testing.T, text string, bits uint8) {
		if p, err := tropical.Parse(text, optionsFrom(bits)...); err == nil {
			if rows, vars := p.Size(); max(rows, vars) <= mostFuzzedSide {
				checkProblemReadsBack(t, p)
			}
		}
	})
}

func fuzzMatrix(f *testing.F, keep func(string) bool) {
	addSeeds(f, keep, matrixSpellings, matrixRefusals)
	for _, c := range listings {
		f.Add(c.text, uint8(1<<c.option>>1))
	}
	f.Add("a;1b000\nb;3 40;,5", uint8(0x84)) // a row's label with semicolons, which are then written in quotes
	f.Add(",a,\"b;c\"\np,1,2\n'=q,3,4", uint8(0))
	f.Fuzz(func(t *testing.T, text string, bits uint8) {
		if m, err := tropical.ParseMatrix(text, optionsFrom(bits)...); err == nil {
			if rows, cols := m.Size(); max(rows, cols) <= mostFuzzedSide {
				checkMatrixReadsBack(t, m)
			}
		}
	})
}

func hasFields(text string) bool {
	return strings.Contains(text, "sense") || strings.Contains(text, "relation") || strings.HasPrefix(text, "{")
}

func hasBrackets(text string) bool { return strings.ContainsAny(text, "[{(") }

func FuzzProblemText(f *testing.F) {
	fuzzProblem(f, func(text string) bool { return !hasFields(text) })
}

func FuzzProblemFields(f *testing.F) { fuzzProblem(f, hasFields) }

func FuzzMatrixLiteral(f *testing.F) { fuzzMatrix(f, hasBrackets) }

func FuzzMatrixTable(f *testing.F) {
	fuzzMatrix(f, func(text string) bool { return !hasBrackets(text) })
}

func FuzzNumber(f *testing.F) {
	for _, text := range []string{"-0.125", "7/3", "1e-30", "-np.inf", `2^{\otimes(-1)}`, "Fraction(1, 3)",
		"999999999999999999.9"} {
		f.Add(text)
	}
	decimal := regexp.MustCompile(`^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,3})?$`)
	f.Fuzz(func(t *testing.T, text string) {
		a, err := tropical.ParseNumber(text)
		if decimal.MatchString(text) && len(text) < 1000 {
			if want, _ := new(big.Rat).SetString(text); err != nil || a != tropical.MustNumber(want) {
				t.Fatalf("%s was read as %v, error: %v", text, a, err)
			}
		}
		if back, err := tropical.ParseNumber(a.String()); err != nil || back != a {
			t.Fatalf("%v was read back as %v, error: %v", a, back, err)
		}
	})
}

func FuzzSolution(f *testing.F) {
	p := sample(f)
	truth := tropical.MustSolve(p)
	f.Add(string(tropical.Must(json.Marshal(truth))))
	f.Add(`{"status": "unbounded", "value": -Infinity, "names": ["x1", "x2"], "certificate": {"sense": "min", ` +
		`"point": [0, 0]}}`)
	f.Fuzz(func(t *testing.T, text string) {
		s, err := tropical.ReadSolution(strings.NewReader(text))
		if err == nil && tropical.Verify(p, s) == nil && (s.Status != truth.Status || s.Value != truth.Value) {
			t.Fatalf("%v was proved, but the answer is %v", s, truth)
		}
	})
}
