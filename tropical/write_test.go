package tropical_test

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"tropicalnb/tropical"
)

var readableFormats = []tropical.Format{tropical.Text, tropical.JSON, tropical.CSV, tropical.MATLAB}

// awkwardNames could each be taken for a keyword, a number, a formula or punctuation.
var awkwardNames = []string{
	"x1", "x2", "x10", "x01", "x_1", "x₁", "job_1", "e", "eps", "ε", "inf", "NaN", "max", "min_gap", "st", "subject",
	"to",
	"variables", "constant", "relation", "row", "minimize", "sense", "1", "-2", "1,5", "1 2", ".", "a b", " a", "a ",
	"a,b", "a;b",
	"a|b", "a\tb", "a\nb", "a\r\n", "\u0085", "\u2028", "\x00", "\ufeff", `"`, `"q"`, "'", "'a'", `\`, `\alpha`, "#",
	"# c", "% c",
	"=1+1", "+a", "-a", "@a", "---", "[1]", "(a)", "{a}", "A = [1]", "sep=;", "a.csv", "a:", "时间", "é", "a\u0301",
	"</script>",
	"zeros(0, 1)", "import x", "clear", "None", "x'", "a\u00a0b", "constant,relation", "a=", "1&2\\\\", "a⎡b", "end",
}

func randomNumber(r *rand.Rand) tropical.Number {
	switch r.IntN(10) {
	case 0, 1, 2, 3:
		return tropical.NegInf
	case 4:
		return tropical.MustNumber(big.NewRat(r.Int64N(41)-20, 1+r.Int64N(8)))
	case 5:
		return tropical.MustNumber([]any{r.NormFloat64(), "1.234", "1e30", "-1e-30",
			"123456789012345678901/7"}[r.IntN(5)])
	}
	return tropical.Int(r.IntN(5) - 2)
}

func randomVector(r *rand.Rand, n int) tropical.Vector {
	v := make(tropical.Vector, n)
	for j := range v {
		v[j] = randomNumber(r)
	}
	return v
}

func randomEntries(r *rand.Rand, rows, cols int) tropical.Matrix {
	var b tropical.MatrixBuilder
	for range rows {
		for j, a := range randomVector(r, cols) {
			b.Add(j, a)
		}
		b.EndRow()
	}
	return tropical.Must(b.Matrix(cols))
}

// randomNames returns n different names, or nil.
func randomNames(r *rand.Rand, n int) []string {
	if r.IntN(3) == 0 {
		return nil
	}
	names := []string{}
	for _, k := range r.Perm(len(awkwardNames))[:n] {
		names = append(names, awkwardNames[k])
	}
	return names
}

// awkwardProblem returns a small problem with numbers and names of every kind.
func awkwardProblem(r *rand.Rand) *tropical.Problem {
	rows, n := r.IntN(4), r.IntN(5)
	s := tropical.Spec{
		Sense: []tropical.Sense{tropical.Minimize, tropical.Maximize}[r.IntN(2)], Names: randomNames(r, n),
		Cost: tropical.NewForm(randomVector(r, n), randomNumber(r)),
		A:    randomEntries(r, rows, n), B: randomVector(r, rows), C: randomEntries(r, rows, n),
		D: randomVector(r, rows),
	}
	if r.IntN(2) == 0 {
		s.Denominator = tropical.NewForm(randomVector(r, n), randomNumber(r))
	}
	return tropical.Must(tropical.NewProblem(s))
}

func written(t testing.TB, v any, f tropical.Format) string {
	t.Helper()
	var b strings.Builder
	if err := tropical.Write(&b, v, f); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func checkProblemReadsBack(t *testing.T, p *tropical.Problem) {
	t.Helper()
	for _, f := range readableFormats {
		text := written(t, p, f)
		if back, err := tropical.Parse(text); err != nil || !back.Equal(p) {
			t.Fatalf("%s\n%s\nwas read as\n%v\nerror: %v", f, text, back, err)
		}
		if f == tropical.JSON && !json.Valid([]byte(text)) {
			t.Fatalf("not JSON:\n%s", text)
		}
	}
}

func checkMatrixReadsBack(t *testing.T, m tropical.Matrix) {
	t.Helper()
	rows, cols := m.Labels()
	for _, f := range readableFormats {
		text := written(t, m, f)
		back, err := tropical.ParseMatrix(text)
		if r, c := back.Labels(); err != nil || !back.Equal(m) || !slices.Equal(r, rows) || !slices.Equal(c, cols) {
			t.Fatalf("%s\n%s\nwas read as\n%v\nerror: %v", f, text, back, err)
		}
		if f == tropical.JSON && !json.Valid([]byte(text)) {
			t.Fatalf("not JSON:\n%s", text)
		}
	}
}

func TestProblemsReadBackEqual(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 5))
	for range 1500 {
		checkProblemReadsBack(t, awkwardProblem(r))
	}
}

func TestMatricesReadBackEqual(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 5))
	for range 6000 {
		rows, cols := r.IntN(4), r.IntN(4)
		checkMatrixReadsBack(t,
			tropical.Must(randomEntries(r, rows, cols).WithLabels(randomNames(r, rows), randomNames(r, cols))))
	}
	checkMatrixReadsBack(t,
		tropical.Must(tropical.MustMatrix("[inf 1; 2 3]").WithLabels([]string{"", ""}, []string{"a", "a"})))
}

func TestLargeSparseProblemStaysSmall(t *testing.T) {
	p := tropical.Must(tropical.Generator{Rows: 12_000, Vars: 12_000, Terms: 2}.Problem())
	for _, f := range []tropical.Format{tropical.Text, tropical.JSON} {
		text := written(t, p, f)
		if back, err := tropical.Parse(text); err != nil || !back.Equal(p) || len(text) > 2<<20 {
			t.Errorf("%s: %d bytes, error: %v", f, len(text), err)
		}
	}
	err := tropical.Write(&strings.Builder{}, p, tropical.CSV)
	if err == nil || !strings.Contains(err.Error(), "use json") {
		t.Errorf("CSV: got %v", err)
	}
}

func TestEncodingJSONRoundTrip(t *testing.T) {
	type document struct {
		P *tropical.Problem
		M tropical.Matrix
		V tropical.Vector
	}
	in, out := document{sample(t), sampleMatrix(), tropical.MustVector("7/3", "-inf", 0.1, "9007199254740993")},
		document{}
	data := tropical.Must(json.Marshal(in))
	if err := json.Unmarshal(data, &out); err != nil || !out.P.Equal(in.P) || !out.M.Equal(in.M) || !out.V.Equal(in.V) {
		t.Errorf("%s: %v", data, err)
	}
	if want := `"V":["7/3","-inf",0.1,"9007199254740993"]`; !strings.Contains(string(data), want) {
		t.Errorf("%s lacks %s", data, want)
	}
}

func TestCSVLabelsAreNotFormulas(t *testing.T) {
	m := tropical.Must(tropical.Identity(len(awkwardNames)).WithLabels(awkwardNames, awkwardNames))
	p := tropical.Must(tropical.NewProblem(tropical.Spec{Sense: tropical.Minimize, Names: awkwardNames,
		Cost: tropical.NewForm(m.Row(0), tropical.NegInf)}))
	for _, v := range []any{m, p} {
		records, err := csv.NewReader(strings.NewReader(written(t, v, tropical.CSV))).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		for _, cell := range slices.Concat(records...) {
			if cell != "" && cell != "-inf" && strings.ContainsAny(cell[:1], "=+-@ \t\r\n") {
				t.Errorf("a spreadsheet could compute %q", cell)
			}
		}
	}
}

func TestDecimalsAreExact(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 5))
	for range 20_000 {
		digits := strconv.FormatUint(r.Uint64()>>r.IntN(64), 10) + strings.Repeat("0", r.IntN(3))
		digits = strings.Repeat("0", r.IntN(3)) + digits
		point := r.IntN(len(digits) + 1)
		text := []string{"", "-", "+"}[r.IntN(3)] + digits[:point] + "." + digits[point:] +
			[]string{"", "", "e-7", "E+20"}[r.IntN(4)]
		want, _ := new(big.Rat).SetString(text)
		got, err := tropical.ParseNumber(text)
		printed, ok := new(big.Rat).SetString(got.String())
		if err != nil || got != tropical.MustNumber(want) || !ok || printed.Cmp(want) != 0 {
			t.Fatalf("%s was read as %v, error: %v", text, got, err)
		}
	}
	for _, text := range []string{"", "-", "--1", "0x10", "1_000", "1e", "1.2.3", "1/2/3", "1 2", "1+1", "NaN", "1/0",
		"x", "1#2"} {
		if got, err := tropical.ParseNumber(text); err == nil {
			t.Errorf("%q was read as %v", text, got)
		}
	}
}

func TestWriteFile(t *testing.T) {
	dir := t.TempDir()
	path, link := filepath.Join(dir, "p.json"), filepath.Join(dir, "link.json")
	if err := os.WriteFile(path, []byte("old"), 0o600); err != nil {
		t.Fatal(err)
	}
	if err := os.Symlink(path, link); err != nil {
		t.Fatal(err)
	}
	if err := tropical.WriteFile(path, 42); err == nil || string(tropical.Must(os.ReadFile(path))) != "old" {
		t.Errorf("a failed write gave %v, or changed the file", err)
	}
	before := tropical.Must(os.Stat(path))
	if err := tropical.WriteFile(link, sample(t)); err != nil {
		t.Fatal(err)
	}
	after := tropical.Must(os.Stat(path))
	if back, err := tropical.ReadFile(path); err != nil || !back.Equal(sample(t)) {
		t.Errorf("read %v, %v", back, err)
	}
	if os.SameFile(before, after) || after.Mode().Perm() != 0o600 || len(tropical.Must(os.ReadDir(dir))) != 2 {
		t.Errorf("the file was written in place, lost its mode (%v) or left another behind", after.Mode())
	}
	missing := filepath.Join(dir, "none", "p.txt")
	if err := tropical.WriteFile(missing, sample(t)); err == nil || !strings.Contains(err.Error(), missing) {
		t.Errorf("got %v", err)
	}
}

func ExampleParse() {
	p, err := tropical.Parse(`
		maximise 1⊗x_{1} ⊕ 3⊗x₂
		0 <= x1 - x2 <= 5/2`)
	fmt.Println(p, err)
	_, err = tropical.Parse("minimize x\n2*x >= 3")
	fmt.Println(err)
	// Output:
	// maximize max(x1 + 1, x2 + 3)
	// subject to
	//     x1 >= x2
	//     x2 + 2.5 >= x1 <nil>
	// line 2, column 2: an ordinary product is not tropically linear; for the tropical product write x + 2 or 2⊗x
	//     2*x >= 3
	//      ^
}

func ExampleParseMatrix() {
	m, _ := tropical.ParseMatrix("from;Paris;Lyon\nParis;;2,5\nLyon;7/3;0", tropical.BlankIsNegInf)
	_ = tropical.Write(os.Stdout, m, tropical.MATLAB)
	// Output:
	// A = [-Inf 2.5;
	//      7/3 0];
	// row_labels = {'Paris', 'Lyon'};
	// column_labels = {'Paris', 'Lyon'};
}
