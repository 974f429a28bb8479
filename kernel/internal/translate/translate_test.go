package translate

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"tropicalnb/kernel/internal/keep"
)

// notebook translates cells in order, as if each ran and kept its values.
type notebook struct {
	state *State
	cells int
}

func (n *notebook) translate(text string) (*Program, *Source, error) {
	n.cells++
	source := &Source{ID: n.cells, Count: n.cells, Text: text}
	program, err := n.state.Translate(context.Background(), lib, n.state.Read(source))
	if err == nil {
		outcomes := map[string]keep.Outcome{}
		for _, v := range program.Keeps {
			outcomes[v.Name] = keep.Outcome{File: v.Name}
		}
		n.state, _ = program.After(outcomes)
	}
	return program, source, err
}

// newNotebook has a few values and declarations.
func newNotebook(t testing.TB, cells ...string) *notebook {
	t.Helper()
	n := &notebook{state: &State{}}
	for _, cell := range append([]string{
		"A = [1 2; 3 4]\nB = A\nv = A.Row(0)\na = tropical.Int(1)\nn = 2\nstart = 0.5",
		"p = minimize x\nx >= 1",
		"// twice doubles.\nfunc twice(k int) int { return 2 * k }",
		"%%\nlocal := 1\n_ = local",
	}, cells...) {
		if _, _, err := n.translate(cell); err != nil {
			t.Fatalf("%s: %v", cell, err)
		}
	}
	return n
}

// statements returns the body of a program's main function on one line, without the names of packages.
func statements(p *Program) string {
	_, body, _ := strings.Cut(p.Go(), "func main() {")
	body = strings.NewReplacer("tropical.", "", "kernel.", "").Replace(strings.TrimSuffix(body, "}\n"))
	return strings.Join(strings.Fields(body), " ")
}

func TestTranslation(t *testing.T) {
	for _, c := range [][2]string{
		{"A", "Show(A)"},
		{"A; B", "_ = A Show(B)"},
		{"fmt.Println(n)", "fmt.Println(n)"},
		{"os.Stdout.WriteString(`a`)", "_ = Must(os.Stdout.WriteString(`a`))"},
		{"strconv.Atoi(`1`)", "Show(Must(strconv.Atoi(`1`)))"},
		{"A.Spectrum().Mean", "Show(Must(A.Spectrum(Context())).Mean)"},
		{"A.Spectrum(context.TODO());", "_ = Must(A.Spectrum(context.TODO()))"},
		{"tropical.Solve(tropical.Parse(`min x`))", "Show(Must(Solve(Context(), Must(Parse(`min x`)))))"},
		{"tropical.Must(A.Star())", "Show(Must(A.Star()))"},
		{"S, err := A.Star()", "S, err = A.Star()"},
		{"A.Spectrum().Verify()", "Show(Must(A.Spectrum(Context())).Verify())"},
		{"for range 2 { A.Star() }", "for range 2 { Must(A.Star()) }"},
		{"A.Scale(n)", "Show(A.Scale(MustNumber(n)))"},
		{"A.Scale(1.0/3)", `Show(A.Scale(MustNumber("1/3")))`},
		{"A.Apply([1 2])", "Show(Must(A.Apply(Must(MustMatrix(`[1 2]`).Vector()))))"},
		{"w = tropical.Vector{1, a}", "w = Vector{MustNumber(1), a}"},
		{"v[0] = 3", "v[0] = MustNumber(3)"},
		{"v = append(v, 3)", "v = append(v, MustNumber(3))"},
		{"a == 1", "Show(a == MustNumber(1))"},
		{"[[2, 1],\n [3, -inf]]", "Show(MustMatrix(`[[2, 1], [3, -inf]]`))"},
		{"[1 -2] * A", "Show(Must(MustMatrix(`[1 -2]`).Otimes(A)))"},
		{"x = [2]int{1, 2}", "x = [2]int{1, 2}"},
		{"x = [2]*int{}", "x = [2]*int{}"},
		{"A ⊕ A ⊗ B^2", "Show(Must(A.Oplus(Must(A.Otimes(Must(B.Pow(2)))))))"},
		{"A^n * B + A", "Show(Must(Must(Must(A.Pow(n)).Otimes(B)).Oplus(A)))"},
		{`A \otimes v \oplus v`, "Show(Must(Must(A.Apply(v)).Oplus(v)))"},
		{"(3 ⊗ 4)^2", "Show((MustNumber(3).Otimes(MustNumber(4))).Pow(MustNumber(2)))"},
		{"M = A.MinPlus(); M + M^2 ⊗ M", "M = Must(A.MinPlus()) Show(Must(M.Oplus(Must(Must(M.Pow(2)).Otimes(M)))))"},
		{"A.MinPlus() * v", "Show(Must(Must(A.MinPlus()).Apply(v)))"},
		{"2⊗A", "Show(A.Scale(MustNumber(2)))"},
		{"-a ⊗ A", "Show(A.Scale(a.Inv()))"},
		{"-A.Spectrum().Mean^2", "Show(Must(A.Spectrum(Context())).Mean.Inv().Pow(MustNumber(2)))"},
		{"1 < a && -a >= a ⊕ 2", "Show(MustNumber(1).Cmp(a) < 0 && a.Inv().Cmp(a.Oplus(MustNumber(2))) >= 0)"},
		{"A ⊕= B", "A = Must(A.Oplus(B))"},
		{"2 * n ^ 1 + 3", "Show(2*n ^ 1 + 3)"},
		{`"⊕ [1 2]" // ⊗`, `Show("⊕ [1 2]")`},
		{"n = fmt.Sprint(n)\nn", "n2 = fmt.Sprint(n) Show(n2)"},
		{"var k int\nk = 2\nk", "k = 2 Show(k)"},
		{"max(n, 3)", "Show(max(n, 3))"},
		{"minimum = 3", "minimum = 3"},
		{"q = Maximise x\nx <= 1", "q = MustParse(`Maximise x x <= 1`) Show(q)"},
		{"# a remark\nmin (x + 1)\nx >= 1",
			"problem = MustParse(`min (x + 1) x >= 1`) Show(problem) Show(Must(Solve(Context(), problem)))"},
		{"%%\nfmt.Println(`\n%0 6\n!x`)", "fmt.Println(` %0 6 !x`)"},
		{"%%\npackages := 1\nprintln(packages)", "packages := 1 println(packages)"},
		{"% \nn", "Show(n)"},
	} {
		program, _, err := newNotebook(t).translate(c[0])
		if err != nil {
			t.Errorf("%s: %v", c[0], err)
		} else if got := statements(program); got != c[1] {
			t.Errorf("%s\n got %s\nwant %s", c[0], got, c[1])
		}
	}
}

func TestMistakes(t *testing.T) {
	// A ‸ stands where the caret must.
	for _, c := range [][2]string{
		{"A.‸Str()", "Did you mean Star?"},
		{"tropical.‸solve(p)", "Did you mean Solve?"},
		{"‸stsrt", "Did you mean start?"},
		{"‸tropicl.Solve(p)", "Did you mean tropical?"},
		{"tropical.Generator{‸Row: 2}", "Did you mean Rows?"},
		{"A ‸+ 1", "Write 1 ⊗ A to add 1 to each entry, or A ⊕ B"},
		{"%%\nkernel.Show(-‸a)", "write a.Inv()"},
		{"A.‸Save(`a.pdf`)", "A picture or a table has Save"},
		{`"a" ‸\oplus "b"`, "works on numbers, vectors and matrices"},
		{"A.MinPlus() ‸⊕ A", "is min-plus"},
		{"A^2‸^3", "needs parentheses"},
		{"%%\nkernel.Show(a ‸< a)", "a.Less(a)"},
		{"A[1, ‸2]", "A(1, 2), counting from 1"},
		{"tropical.Solve(‸A ⊗ B)", "Cannot use A ⊗ B"},
		{"A.‸Pow()", "It should be A.Pow(k int)"},
		{"[1 2; ‸3]", "row 2 has 1 entry"},
		{"minimize x\nx ≥ 1\nx ≥ ‸* 2", "expected a number"},
		{"n = 1\nq = ‸minimize x", "a cell of its own"},
		{"x = ‸(1 + 2", "never closed"},
		{"x = 1‸)", "closes nothing"},
		{"‸return", "Only a function"},
		{"for range 2 { ‸x = 1 }", "x := …"},
		{"func f() int { return ‸missing }\nn", "missing is not defined"},
		{"x = [2]int{}\nx[‸2]", "Square brackets count from 0"},
		{"func f() { fmt.Println(n) }\nf()\n‸n = `a`\nf()", "gets a new type"},
		{"%%\nprintln(‸local)", "write local = … in a cell without %%"},
		{"‸x := 1\n%%\nprintln(x)", "var x = 1"},
		{"%%\n‸x = 1", "x := …"},
		{"%%\nprintln(1)\n‸%%\nprintln(2)", "only one %% line"},
		{"%%\nkernel.Show(tropical.‸Solve(p))", "kernel.Context()"},
		{"var S = ‸A.Star()", "tropical.Must"},
		{"%%\nkernel.Show(A ‸⊗ B)", "without %%"},
		{"%%\nkernel.Show(A.‸Sta())", "Did you mean Star?"},
		{"import ‸\"nowhere\"\nn", "There is no package nowhere"},
		{"import ‸\"example.com/nowhere\"\nn", "The package example.com/nowhere is not installed"},
	} {
		n := newNotebook(t)
		_, source, err := n.translate(strings.Replace(c[0], "‸", "", 1))
		mistake, ok := errors.AsType[*Error](err)
		if !ok || !strings.Contains(mistake.Message, c[1]) ||
			mistake.Place != (Place{source, strings.Index(c[0], "‸")}) {
			t.Errorf("%s\n got %v\nwant %s", c[0], shown(err, source), c[1])
		}
	}
}

func shown(err error, source *Source) any {
	if mistake, ok := errors.AsType[*Error](err); ok {
		return strings.Join(mistake.Lines(source), "\n")
	}
	return err
}

func TestTheCaretStandsUnderTheMistake(t *testing.T) {
	_, source, err := newNotebook(t).translate("n\n\tA ⊗ b")
	if got, want := shown(err, source),
		"b is not defined. Did you mean B?\n\n  2 |     A ⊗ b\n              ^"; got != want {
		t.Errorf("got\n%v\nwant\n%s", got, want)
	}
}

func TestAProgramHasOnlyWhatItUses(t *testing.T) {
	n := newNotebook(t, "var slow = twice(n)", "func size(A tropical.Matrix) int { return len(A.Row(0)) + len(v) }")
	for cell, want := range map[string]string{
		"1":              "",
		"A = [1 2]":      "",
		"size(B)":        "B v",
		"slow":           "n",
		"%%\nprintln(1)": "n", // A classic cell computes every var line.
	} {
		program, _, err := (&notebook{n.state, n.cells}).translate(cell)
		if err != nil {
			t.Fatal(cell, err)
		}
		var loaded []string
		for _, v := range program.Loads {
			loaded = append(loaded, v.Name)
		}
		if got := strings.Join(loaded, " "); got != want || strings.Contains(program.Text, "slow") != (want == "n") {
			t.Errorf("%s loads %q, want %q\n%s", cell, got, want, program.Go())
		}
	}
}

func TestRedeclaring(t *testing.T) {
	newNotebook(t, "var x, err = A.Star()", "var y, err = B.Star()", "%%\nkernel.Show(x, y, err)",
		"x = 3", "x + 1", "const (\n\tfirst = iota\n\tsecond\n)", "const first = `a`", "first + fmt.Sprint(second + 1)",
		"var stale = twice(1)", "func twice(s string) string { return s + s }", "%%\nprintln(twice(`a`))", "stale = 1",
		"func square(M tropical.Matrix) tropical.Matrix { return M * M }", "square(A)",
		"schedule = schedule.New(schedule.Task{Name: `a`})", "schedule.Tasks()",
		"f = func(k int) int { if k == 0 { return 1 }; return k * f(k-1) }", "%%\nprintln(f(3))",
		"type T struct{ x int }\nfunc (t T) Next() T { return T{t.x + n} }\nt = T{}.Next()", "t.Next().x",
		"order = binary.BigEndian\norder.Uint16([]byte{1, 2})", "rate = 0.5", "func half() float64 { return rate }",
		"rate = 1", "half()")
}

func TestCompletion(t *testing.T) {
	state := newNotebook(t).state
	for _, c := range [][2]string{
		{"A.‸", "Star"}, {"subst.‸", "Start"}, {"A.st‸", "Star"}, {"(A ⊗ B).Sp‸ + 1", "Spectrum"},
		{"tropical.Solve(p).‸", "Value"}, {"s = subst.Start(p)\nplots.HeatMap(s.‸", "Next"}, {"tw‸", "twice"},
		{"trop‸", "tropical"}, {"if A.‸", "Equal"}, {"for _, entry := range v {\n\tent‸", "entry"},
		{"%%\nM := A\nM.‸\nprintln(M)", "Star"}, {"var x = games.‸", "Solve"}, {"minimize x\nsubst.‸", "Start"},
		{"tropical.Generator{‸}", "Rows"}, {`A \op‸`, "⊕"}, {"broken(\nstrings.Rep‸", "Repeat"},
		{"func f(M tropical.Matrix) { M.‸ }", "Star"},
	} {
		cursor := strings.Index(c[0], "‸")
		got := state.Complete(t.Context(), lib, strings.Replace(c[0], "‸", "", 1), cursor)
		if !slices.Contains(got.Matches, c[1]) || slices.Contains(got.Matches, "rows") {
			t.Errorf("%s: got %v, want %s", c[0], got.Matches, c[1])
		}
	}
}

func TestDocumentation(t *testing.T) {
	state := newNotebook(t).state
	for _, c := range [][2]string{
		{"A.St‸ar()", "A.Star() gives tropical.Matrix\n"}, {"A.Star‸", "Kleene star"},
		{"tropical.Solve(p, ‸", "tropical.Solve(p *tropical.Problem) gives tropical.Solution\n"},
		{"%%\ntropical.Ver‸ify(nil, nil)", "func tropical.Verify("}, {"A‸", "Matrix is"}, {"sub‸st", "Package subst"},
		{"twi‸ce(1)", "twice doubles."}, {"strings.Rep‸eat", "Repeat returns"}, {"le‸n(v)", "length"},
		{"tropical.Solve(p).X‸", "optimal point"},
	} {
		got := state.Describe(t.Context(), lib, strings.Replace(c[0], "‸", "", 1), strings.Index(c[0], "‸"))
		if !strings.Contains(got, c[1]) {
			t.Errorf("%s: got %q, want %s", c[0], got, c[1])
		}
	}
}

// FuzzTranslate checks that any text gives a program, or else a mistake that shows no generated code.
func FuzzTranslate(f *testing.F) {
	for _, seed := range []string{
		"A ⊗ [1 2; 3 4] ⊕ B^n;\nv[0] = 1/3", "q = min x\nx >= 1", "var x, err = A.Star()\n%%\nprintln(x)\n!ls \\\n-l",
		"type T struct{ a tropical.Number }\nfunc (t T) F() (int, error) { return 1, nil }\nT{1}.F()",
		"f = func(k int) tropical.Number { return k }\nfor i := range 2 { a ⊕= f(i) }\nvar u, w = 1, `a`\nn, v[0] = " +
			"v[0], n",
	} {
		f.Add(seed)
	}
	for _, table := range rules {
		for _, c := range table {
			f.Add(strings.Replace(c[0], "‸", "", 1))
		}
	}
	start := newNotebook(f)
	f.Fuzz(func(t *testing.T, text string) {
		if strings.Contains(text, "import") { // That would run the go command.
			return
		}
		start.state.Complete(t.Context(), lib, text, len(text))
		start.state.Describe(t.Context(), lib, text, len(text)/2)
		program, source, err := (&notebook{start.state, start.cells}).translate(text)
		if err == nil {
			program.Go()
			return
		}
		mistake, ok := errors.AsType[*Error](err)
		if !ok {
			t.Fatalf("%q: %v", text, err)
		}
		lines := strings.Join(mistake.Lines(source), "\n")
		for _, generated := range []string{
			aliasPrefix, targetPrefix, CellFunction, transposeName, literalName, blocksName, rowName, arrayName,
			vectorName,
		} {
			if strings.Contains(lines, generated) && !strings.Contains(text, generated) {
				t.Fatalf("%q:\n%s", text, lines)
			}
		}
	})
}
