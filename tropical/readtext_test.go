package tropical_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"tropicalnb/tropical"
)

// sample is the problem that every entry of spellings stands for, built without the reader.
func sample(t testing.TB) *tropical.Problem {
	t.Helper()
	const o = "-inf"
	return tropical.Must(tropical.NewProblem(tropical.Spec{
		Sense: tropical.Minimize,
		Cost:  tropical.NewForm(tropical.MustVector(2, -4), tropical.NegInf),
		A:     tropical.Must(tropical.NewMatrix([][]any{{-2, 0}, {o, 2.5}})),
		C:     tropical.Must(tropical.NewMatrix([][]any{{o, o}, {0, o}})),
		D:     tropical.MustVector(0, o),
	}))
}

const sampleText = "minimize max(x1 + 2, x2 - 4)\nsubject to\n    max(x1 - 2, x2) >= 0\n    x2 + 2.5 >= x1"

var spellings = map[string]string{
	"clean":      sampleText,
	"tropical":   "min 2⊗x1 ⊕ (-4)⊗x2\n-2⊗x1 ⊕ x2 ≥ 𝟙\nx1 ≤ 5/2⊗x2 ⊕ 𝟘",
	"difference": "MIN max(2+x1,x2-4)\ns.t.\n0<=max(x1-2,x2)\nx1 - x2 <= 2.5",
	"negated":    "min max(2+x1,x2-4)\n-max(x1-2,x2) <= 0\n-x1 >= -(x2 + 2.5)",
	"British":    "Minimise: max(x1 + 2, x2 - 4);\nSubject To:\n max(x1 - 2, x2) >= 0;\n x2 + 25e-1 >= x1;\n",
	"one line":   "minimize max(x1 + 2, x2 - 4) s.t. max(x1 - 2, x2) >= 0, x1 <= x2 + 2.5.",
	"labels": "min z = max(x1 + 2, x2 - 4) # cost\nst\nc1: max(x1 - 2, x2) => 0   (1)\nc2: x1 =< x2 + " +
		"0.25E+1   (2)",
	"wrapped":    "minimize\n max(x1 + 2,\n x2 - 4)\nsuch that\n -2⊗x1\n ⊕ x2 >=\n 0\n x2 + 2.5\n >= x1",
	"PDF":        "min\u00a02 ⊗ 𝑥₁ ⊕ (−4) ⊗ 𝑥₂\n(–2)\u2009⊗ x₁ ⊕ x₂ ⩾ 0\u200b\nx₁ − x₂ ⩽ 2.5",
	"full width": "min ｍａｘ（x1＋２，x2－4）\nmax(x[1]-2,x_2)＞＝0\nx1≦x2+25×10^{-1}",
	"zeros": "min max(x1+2, x2-4, -inf, -Inf, -Infinity, -oo, -∞, -np.inf, -\\infty, ε, eps, %0, 𝟘, .)\n" +
		"max(x1-2, x2) >= max(%1, eps + x1)\nx1 <= x2 + 5/2",
	"LaTeX": `\begin{align*}
		\min_{x} \quad & 2 \otimes x_{1} \oplus 4^{\otimes (-1)} \otimes x_{2} \\ % the cost
		\text{subject to} \quad & 2^{\otimes(-1)} \otimes x_1 \oplus \mathrm{x}_2 \geq \mathbb{1}, \label{a} \\[2pt]
		& x_{1} \leqslant \frac{5}{2} \otimes x_{2} \oplus \varepsilon.
		\end{align*}`,
	"LaTeX system": `\[ \min\{z = \max\left\{x_1 + 2,\; x_2 - 4\right\}\} \]
		$$\left\{\begin{array}{rcl} \max(x_1 - 2, x_2) &\ge& 0 \\ x_1 - x_2 &\le& 2.5 \end{array}\right.$$`,
	"lattice": "min (x1 + 2) ∨ (x2 - 4)\nx1 - 2 \\vee x2 >= 0 and x1 <= x2 + (2.5 ∧ 3)",
	"list":    "min max(x1+2, x2-4)\n1. max(x1-2, x2) >= 0, and\n  2) x1 <= x2 + 2.5",
	"bullets": "min max(x1+2, x2-4)\n* max(x1-2, x2) >= 0\nand (c2) x1 <= x2 + 2.5",
	"underset": `\underset{x \in \mathbb{R}^{2}}{\operatorname{minimize}} \max(x_1 + 2, x_2 - 4) \\
		\max(x_1 - 2, x_2) \ge 0 \quad \text{and} \quad x_1 \le x_2 + 2.5`,
	"limits":   `\mathop{\text{minimize}}\limits_{x} \max(x_1+2, x_2-4); \max(x_1-2, x_2) \ge 0; x_1 \le x_2 + 2.5`,
	"declared": "variables x1, \"x2\"\n" + sampleText,
	"LP file": "// a problem\nMinimize\n f(x) = max(x1+2,x2-4) // cost\nSubject To\n max(x1-2,x2)>=0\n " +
		"x1<=x2+2.5\nEnd\n",
	"fenced":  "```text\n" + sampleText + "\n```\n",
	"Windows": "\ufeff" + strings.ReplaceAll(sampleText, "\n", "\r\n") + "\r\n\x1a",
	"JSON": `{"sense": "min", "cost": [2, -4], "cost_constant": "-inf", "A": [[-2, 0], ["-inf", "5/2"]],
		"relation": ">=", "C": [["-inf", "-inf"], [0, "-inf"]], "d": [0, "-inf"], "version": 1}`,
	"Python's JSON": `{"sense": "min", "cost": [2.0, -4.0], "C": [[-2.0, 0.0], [-Infinity, 2.5e0]], "b": [0, -Infinity],
		"relation": "\u003c=", "A": [[-Infinity, -Infinity], [0, -Infinity]],
		"denominator": null, "names": ["x1", "x2"]}`,
	"Python's dict": `{'sense': 'minimize', 'cost': (2, -4), 'A': [[-2, 0], [-inf, 2.5]], 'C': [[-inf, -inf], [0, ` +
		`-inf]], 'd': [0, -inf],}`,
	"sparse JSON": `{"sense": "min", "cost": [2, -4], "d": [0, "-inf"],
		"C": {"rows": 2, "columns": 2, "entries": [[2, 1, 0]]},
		"A": {"rows": 2, "columns": 2, "entries": [[2, 2, 2.5], [1, 1, -2], [1, 2, 0]]}}`,
	"MATLAB": "% a problem\nsense = 'min'; cost = [2 -4];\nA = [-2 0; -Inf 5/2];\nC = [-Inf 0; -Inf -Inf]';\nd = " +
		"[0; -Inf];",
	"NumPy": "import numpy as np\nA = np.array([[-2, 0], [-np.inf, 2.5]])\nC = np.array([[-np.inf, -np.inf], [0, " +
		"-np.inf]])\n" +
		"d = [0,\n float('-inf')]\ncost = [2, -4]\nsense = \"min\"",
	"CSV": "row,x1,x2,constant,relation,x1,x2,constant\nminimize,2,-4,-inf,,,,\n1,-2,0,-inf,>=,-inf,-inf,0\n" +
		"2,0,-inf,-inf,<=,-inf,2.5,-inf\n",
	"European CSV": "My problem;;;;;;;\nrow;x1;x2;constant;relation;x1;x2;constant\nmin;2;-4;eps;;;;\n" +
		"a;-2;0;eps;>=;eps;eps;0\n;;;;;;;\nb;eps;2,5;eps;>=;0;eps;eps\n",
}

func TestEverySpellingGivesTheSameProblem(t *testing.T) {
	want := sample(t)
	for name, text := range spellings {
		if got, err := tropical.Parse(text); err != nil || !got.Equal(want) {
			t.Errorf("%s: got\n%v\nerror: %v", name, got, err)
		}
	}
	if got := want.String(); got != sampleText {
		t.Errorf("String gives\n%s", got)
	}
}

func TestParseRewritesAsRows(t *testing.T) {
	for text, want := range map[string]string{
		"min x2 - (x1 + 3)":                       "minimize x2 - (x1 + 3)",
		"min x2 ⊘ (3⊗x1)":                         "minimize x2 - (x1 + 3)",
		"max (x ⊕ 1) ⊘ (y ⊕ 2)":                   "maximize max(x, 1) - max(y, 2)",
		"max -x":                                  "maximize 0 - x",
		"min x^{⊗(-1)} ⊗ y":                       "minimize y - x",
		"min x - 3":                               "minimize x - 3",
		"min x - max(3)":                          "minimize x - max(3)",
		"min max(x - z, y - z)":                   "minimize max(x, y) - z",
		"min max(x, x + 1, 2, 3) + 0.1 + 0.2":     "minimize max(x + 1.3, 3.3)",
		"min 0":                                   "minimize 0",
		"min x + 2^{⊗3} + min(1, 2)":              "minimize x + 7",
		"min x + 010/4":                           "minimize x + 2.5",
		"min x + 0.12345678901234567":             "minimize x + 0.12345678901234567",
		"min x; 0 <= x <= 5":                      "minimize x|x >= 0|5 >= x",
		"min x; x = y + 1":                        "minimize x|x >= y + 1|y + 1 >= x",
		"min x; min(x, y + 1) >= z":               "minimize x|x >= z|y + 1 >= z",
		"min x; x <= min(y, 3) + 1":               "minimize x|y + 1 >= x|4 >= x",
		"min x; max(x - y, y - x) <= 3":           "minimize x|y + 3 >= x|x + 3 >= y",
		"min x; max(x, y) - max(z, 1) >= 2":       "minimize x|max(x, y) >= max(z + 2, 3)",
		"min x; x - y >= 0, y >= -inf":            "minimize x|x >= y|y >= -inf",
		"min x; x - min(y, z) <= 0":               "minimize x|y >= x|z >= x",
		"min x; y + eps >= 1":                     "variables x, y\nminimize x|-inf >= 1",
		"variables y x\nmin max(x, y)":            "variables y, x\nminimize max(y, x)",
		`min max("max", "a b", "x_1", "inf", st)`: `minimize max("a b", "inf", "max", "st", "x_1")`,
	} {
		want = strings.ReplaceAll(strings.Replace(want, "|", "\nsubject to|", 1), "|", "\n    ")
		if p, err := tropical.Parse(text); err != nil || p.String() != want {
			t.Errorf("%s: got\n%v\nwant\n%s\nerror: %v", text, p, want, err)
		}
	}
}

func TestNames(t *testing.T) {
	p := tropical.MustParse(`min max(x10, x2, x_{1,2}, départ, de` + "\u0301" +
		`part, 时间, समय, \alpha_1, job_{2}, job₂, t', t_{\text{in}}, e, min_gap)`)
	want := []string{"départ", "e", "job_2", "min_gap", "t'", "t_in", "x1_2", "x2", "x10", "α1", "समय", "时间"}
	if got := p.Names(); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

// refusals marks the place of each mistake with ‸.
var refusals = map[string]string{
	"min x\n2‸*x >= 3":                                "ordinary product",
	"min x\n2 ‸\\cdot x >= 3":                         "ordinary product",
	"min x\n2‸x >= 3":                                 "ordinary product",
	"min x\nx ‸+ y >= 3":                              "sum of two variables",
	"min x\nx ‸⊗ y >= 3":                              "sum of two variables",
	"min x\nx - y ‸>= z":                              "adds two variables",
	"min x\nx >= ‸min(y, z)":                          "smaller side",
	"min x\nx = ‸min(y, z)":                           "smaller side",
	"min x\n‸max(x - y, z) >= 0":                      "greater side",
	"min x\nx ‸< 3":                                   "strict",
	"min x\nx ‸\\gt 3":                                "strict",
	"min x\nx ‸≠ 3":                                   "≠",
	"min x\nx‸/2 >= 3":                                "ordinary division",
	"min x\nx‸^2 >= 3":                                "power",
	"min x\nx‸² >= 3":                                 "power",
	"min x\nx‸^{⊗2} >= 3":                             "power of a variable",
	"min x\nx >= 2‸^{-1}":                             "ordinary or tropical",
	"min 4‸⊗(−1) ⊗ x":                                 "copied from a PDF",
	"min x ⊘ 3 ‸⊗ y":                                  "parentheses",
	"min x\nx ‸<= inf":                                "+inf",
	"min x\nx ‸<= 1 - eps":                            "+inf",
	"min x\nx >= ‸nan":                                "NaN",
	"min x\nx >= 2‸,5":                                "decimal point",
	"min max(x + 1‸,5, y)":                            "decimal mark",
	"min x\nx >= 7 ‸// 3":                             "division",
	"min x\nx >= 5‸%":                                 "percent",
	"min x\n0 <= x‸, y <= 5":                          "both variables",
	"min x\nx‸, y >= 0":                               "each variable",
	"min x\n‸8:30 <= x":                               "8:30 is not a number",
	"min x\nx >= ‸12:05:30":                           "12:05:30 is not a number",
	"min x\nx >= 1 ‸or y >= 2":                        "a choice between constraints",
	"min x\nx >= 1 ‸∨ y >= 2":                         `may mean "or"`,
	"min x\nx >= 1 ‸∧ y >= 2":                         `may mean "and"`,
	"min x ∨ y ‸∧ z":                                  "add brackets",
	"min x\nx ‸and y >= 2":                            "two whole constraints",
	"min x\nx >= 1 ‸y <= 2":                           "put a comma before it",
	"min x\nx >= 3 ‸hours":                            "leave out a unit",
	"min start ‸time":                                 "double quotes",
	"min x\nx >= 1 ‸000":                              "without spaces",
	"min x\nx_i >= 0 ‸for all i":                      "range over an index",
	"min ‸\\bigoplus_i x_i":                           "write every term",
	"min e ‸⊗ x":                                      "if e is the tropical unit",
	"‸parity 1;\n0 1 0 0;":                            "tropical game",
	"‸from,to,weight\n1,2,3":                          "convert --matrix",
	"min x\nx ‸1 >= 0":                                "subscript",
	"min x\nx >= ‸1/0":                                "divides by zero",
	"min x\nx >= ‸1e999999999":                        "limit",
	"min x\nx >= ‸\\mathbf{0}":                        "bold",
	"min x\nx >= ‸\\zero":                             "not known",
	"min x\nx ‸? 3":                                   "save it as UTF-8",
	"min x\n‸abs(x) >= 1":                             "not a known function",
	"min x\nmax(x, y ‸>= 1\nx >= 2":                   "closing bracket",
	"min x\nx >= max‸(x, y":                           "never closed",
	"min x\nx >= 1‸)":                                 "closes no bracket",
	"min x\nx >=‸":                                    "the end of the text",
	"min x\n‸x + 1":                                   "no >=",
	"min x\n‸max y":                                   "only one objective",
	"min x\n时间 >= ‸\"a":                               "not closed",
	"min x\nx >= ‸\"\"":                               "empty",
	"‸x >= 1":                                         "starts with its objective",
	"‸max(x, y) >= 1":                                 "keyword",
	"min x ‸>= 1":                                     "holds no relation",
	"min ‸min(x, y)":                                  "not tropically linear",
	"min x ‸⊕ y ⊘ z":                                  "ratio",
	"‸min\nsubject to\nx >= 1":                        "objective is missing",
	"min z = x\n‸z >= 1":                              "names the objective",
	"variables x\nmin x\nx >= ‸y":                     "not in the list",
	"variables x, ‸x\nmin x":                          "twice",
	"‸# nothing":                                      "no objective",
	"‸[1 2; 3 4]":                                     "ParseMatrix",
	"row,constant,x‸,relation,constant,x\nmin,0,0,,,": "the header must be",
	"‸problem.txt":                                    "ReadFile",
	`{"sense": "min", ‸"costs": [1]}`:                 `"costs" is unknown; the keys are sense, cost,`,
	`{‸"Sense": "min"}`:                               `write "sense"`,
	`{"sense": ‸"mid"}`:                               `"min" or "max"`,
	`{"cost": [1], ‸"cost": [2]}`:                     "twice",
	`{"sense": "min", "cost": [1, ‸NaN]}`:             "BlankIsNegInf",
	`{"sense": "min", "cost": [1, ‸null]}`:            "BlankIsNegInf",
	`{"cost": [1, ‸true]}`:                            "not a number",
	`{"cost": [‸"1,5"]}`:                              "decimal point",
	`{‸"cost": [[1, 2], [3, 4]]}`:                     "2×2",
	`{"A": [[1, 2], ‸[3]]}`:                           "row 2 has 1 entry, but row 1 has 2",
	`{"A": [[‸[1]]]}`:                                 "too deep",
	`{"A": [‸[1, 2`:                                   "cut short",
	`{"version": ‸2}`:                                 "reads version 1",
	`{"relation": ‸"<"}`:                              `">=", "<=" or "="`,
	`‸{"cost": [1]}`:                                  `no "sense"`,
	`‸{"sense":"min","cost":[],"A":[[]]}`:             `no "C"`,
	`{"sense": "min", "cost": [1]} ‸{}`:               "nothing more",
	`{"sense": "min" ‸"cost": [1]}`:                   "a comma",
	"sense = 'min'\n‸B = [1]":                         `"B" is unknown`,

	`{"A": {"rows": 1, "columns": 1, "entries": [[2, 1, ‸0]]}}`:            "outside a 1×1",
	`{"A": {"rows": 1, "columns": 1, "entries": [[1, 1, 0], [1, 1, ‸2]]}}`: "twice",
	`{"A": {"rows": ‸99999999999, "columns": 1, "entries": []}}`:           "limit",
}

// checkRefusal checks that parse refuses text at the place marked ‸, and gives the reason.
func checkRefusal[T any](t *testing.T, parse func(string, ...tropical.ReadOption) (T, error), marked, reason string) {
	t.Helper()
	before, after, _ := strings.Cut(marked, "‸")
	lines := strings.Split(before, "\n")
	place := fmt.Sprintf("line %d, column %d: ", len(lines), 1+len([]rune(lines[len(lines)-1])))
	got, err := parse(before + after)
	switch {
	case err == nil:
		t.Errorf("%q was read as\n%v", marked, got)
	case !strings.HasPrefix(err.Error(), place) || !strings.Contains(err.Error(), reason) ||
		!strings.HasSuffix(err.Error(), "^"):
		t.Errorf("%q: want %s… %s, got\n%v", marked, place, reason, err)
	}
}

func TestRefusals(t *testing.T) {
	for marked, reason := range refusals {
		checkRefusal(t, tropical.Parse, marked, reason)
	}
}

func TestCaretAllowsForWideCharactersAndLongLines(t *testing.T) {
	for text, want := range map[string]string{
		"min x\n\t时间 < 3": "\n    时间 < 3\n         ^",
		"min x\nmax(" + strings.Repeat("x, ", 100) + "y) < 3": "\n    …" + strings.Repeat(", x", 15) + ", y) < 3\n" +
			strings.Repeat(" ", 55) + "^",
	} {
		if _, err := tropical.Parse(text); err == nil || !strings.HasSuffix(err.Error(), want) {
			t.Errorf("got\n%v\nwant it to end with%s", err, want)
		}
	}
}

func TestWrongShapesGiveBothSizes(t *testing.T) {
	for fields, want := range map[string]string{
		`"A": [[1, 2, 3]], "C": [[1, 2, 3]]`:             "A is 1×3, but the cost has 2",
		`"A": [[1, 2]], "C": [[1, 2], [3, 4]]`:           "C is 2×2, but A is 1×2",
		`"A": [[1, 2]], "C": [[1, 2]], "b": [1, 2]`:      "b has 2 entries, but A has 1",
		`"A": [[1, 2]], "C": [[1, 2]], "d": []`:          "d has 0 entries, but C has 1",
		`"names": ["x"]`:                                 "1 names, but the cost has 2",
		`"denominator": [1]`:                             "denominator has 1 coefficients, but the cost has 2",
		`"A": [[1, Infinity]], "C": [[1, 2]], "b": null`: "row 1, column 2 of A is +∞",
	} {
		_, err := tropical.Parse(`{"sense": "min", "cost": [1, 2], ` + fields + "}")
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", fields, err)
		}
	}
}
