package tropical_test

import (
	"slices"
	"strings"
	"testing"

	"tropicalnb/tropical"
)

func sampleMatrix() tropical.Matrix {
	return tropical.Must(tropical.NewMatrix([][]any{{0, "-inf", 2.5}, {-3, 4, "-inf"}}))
}

var matrixSpellings = map[string]string{
	"MATLAB":         "A = [0 -Inf 2.5; -3 4 -Inf];",
	"MATLAB, lines":  "% weights\n[0, -Inf, ...\n 5/2 % first\n -3, 4, -Inf\n]",
	"MATLAB, output": "A =\n\n         0      -Inf    2.5000\n   -3.0000    4.0000      -Inf\n",
	"MATLAB, turned": "[0 -3; -Inf 4; 2.5 -Inf]'",
	"no brackets":    "0 -inf 2.5; -3 4 -inf",
	"with commas":    "0, -inf, 2.5;\n-3, 4, -inf;",
	"Scilab":         "A = #([%1 %0 2.5; -3 4 -%inf]) // weights",
	"Julia":          "MP([0 ε 5//2\n    -3 4 ε])",
	"Julia, typed":   "Float64[0 -Inf 2.5; -3 4 -Inf]",
	"Julia, output":  "2×3 Matrix{Float64}:\n  0.0  -Inf    2.5\n -3.0    4.0  -Inf",
	"lists":          "[[0, float('-inf'), Fraction(5, 2)], [np.float64(-3.0), 4, -float(\"inf\")],]",
	"tuples":         "((0, -math.inf, 2.5), (- 3, 4, -oo))",
	"Mathematica":    "{{0, -Infinity, 5/2}, {-3, 4, -∞}}",
	"JSON":           "[\n [\n  0,\n  \"-inf\",\n  \"5/2\"\n ],\n [\n  -3,\n  4,\n  -Infinity\n ]\n]",
	"NumPy":          "import numpy as np\nA = np.array([[0, -np.inf, 2.5],\n  [-3, 4, -np.inf]], dtype=float)",
	"NumPy, printed": "[[ 0.  -inf\n   2.5]\n [-3.   4.  -inf]]",
	"savetxt": "# a b c\n0.000000000000000000e+00 -inf 2.500000000000000000e+00\n-3.000000000000000000e+00 " +
		"4.0e+00 -inf\n",
	"TPLib": "[0,-oo,5/2]\n[-3,4,-oo]\n",
	"LaTeX": `\[ A := \left(\begin{array}{cc|c} \mathbb{1} & \varepsilon & \frac{5}{2} \\ \hline ` +
		`3^{\otimes (-1)} & 4 & -\infty \\ \end{array}\right). \]`,
	"pmatrix": "$\\begin{pmatrix} 0 & -3 \\\\ % a & b\n \\mathbb{0} & 4 \\\\[1ex] 2.5 & . " +
		"\\end{pmatrix}^{\\top}$",
	"PDF":              "𝟙\u2003𝟘\u20032.5\n−3\u00a04\u00a0−∞",
	"tall brackets":    "⎛ ⎞\n⎜ 0 −∞ 2.5⎟\n⎝−3  4 −∞ ⎠",
	"round brackets":   "(0 -inf 2.5; -3 4 -inf)",
	"LaTeX, rows only": `0 & -\infty & 2.5 \\` + "\n-3 & 4 & .",
	"indented":         "\n\t\t 0   .  2.5\n\t\t-3   4  eps\n\t",
	"titled spaces":    "Table 1\n\n0 . 2.5\n-3 4 .",
	"spaces, commas":   "0 -inf 2,5\n-3,0 4 -inf",
	"CSV":              "0,-inf,2.5\r\n-3,4,-inf\r\n",
	"CSV, spaced":      "0, -inf, 2.5,\n\n,,,\n-3,\t4, -inf,\n",
	"CSV, quoted":      `"0","-inf","2,5"` + "\n" + `"-3","4","-inf"`,
	"CSV, European":    "0;-inf;2,5\n-3;4;-inf",
	"CSV, declared":    "sep=;\n0;-inf;2.5\n-3;4;-inf",
	"CSV, titled":      "2024 timetable, revised\n\n0,-inf,2.5\n-3,4,-inf",
	"CSV, offset":      "Weights,,,\n,,,\n,0,-inf,2.5\n,-3,4,-inf",
	"TSV":              "0\t-inf\t2,5\n-3\t4\t-inf\n",
	"pandas":           ",0,1,2\n0,0.0,-inf,2.5\n1,-3.0,4.0,-inf\n",
	"Markdown":         "| 0 | -inf | 2.5 |\n|---|---|---|\n| -3 | 4 | -inf |",
	"object":           `{"values": [[0, "-inf", 2.5], [-3, 4, "-inf"]]}`,
	"object, entries":  `{"rows": 2, "columns": 3, "entries": [[1, 1, 0], [1, 3, 2.5], [2, 1, -3], [2, 2, 4]]}`,
}

func TestEverySpellingGivesTheSameMatrix(t *testing.T) {
	for name, text := range matrixSpellings {
		if got, err := tropical.ParseMatrix(text); err != nil || !got.Equal(sampleMatrix()) {
			t.Errorf("%s: got\n%v\nerror: %v", name, got, err)
		}
	}
}

func TestLabels(t *testing.T) {
	type options = []tropical.ReadOption
	for _, c := range []struct {
		text, rows, cols string
		options          options
	}{
		{"a,b,c\n0,-inf,2.5\n-3,4,-inf", "", "a|b|c", nil},
		{"A is =\n0 . 2.5\n-3 4 .", "", "", nil},
		{"p,0,-inf,2.5\nq,-3,4,-inf", "p|q", "", nil},
		{"Times\nfrom/to;a;\"b; \"\"B\"\"\";e\nSt Malo;0;-inf;2,5\n2nd;-3;4;-inf", "St Malo|2nd", `a|b; "B"|e`, nil},
		{"\ta\tb\tc\n7\t0\t-inf\t2.5\n9\t-3\t4\t-inf", "7|9", "a|b|c", nil},
		{",10,20,30\np,0,-inf,2.5\nq,-3,4,-inf", "p|q", "10|20|30", nil},
		{"Travel times:\n   a  b  c\np  0  .  2.5\nq -3  4  .", "p|q", "a|b|c", nil},
		{`\begin{array}{c|ccc} & a & b & c \\ \hline p & 0 & . & 2.5 \\ q & -3 & 4 & . \end{array}`, "p|q", "a|b|c",
			nil},
		{"id,1,2,3\n7,0,-inf,2.5\n9,-3,4,-inf", "7|9", "1|2|3", options{tropical.Header, tropical.RowLabels}},
		{"   a  b  c\n0  0  .  2.5\n1 -3  4  .", "0|1", "a|b|c", options{tropical.RowLabels}},
		{",a,b,c\np,0,,2.5\nq,-3,4,NaN", "p|q", "a|b|c", options{tropical.BlankIsNegInf}},
		{"0\t\t2.5\n-3\t4\t", "", "", options{tropical.BlankIsNegInf}},
	} {
		m, err := tropical.ParseMatrix(c.text, c.options...)
		rows, cols := m.Labels()
		if err != nil || !m.Equal(sampleMatrix()) || strings.Join(rows, "|") != c.rows ||
			strings.Join(cols, "|") != c.cols {
			t.Errorf("%q: got\n%v\nerror: %v", c.text, m, err)
		}
	}
}

func TestOptionsAndEdges(t *testing.T) {
	for _, c := range []struct {
		text, want string
		option     tropical.ReadOption
	}{
		{"1.234;2\n3;4", "[[1234, 2], [3, 4]]", tropical.DecimalComma},
		{"1.234;2\n3;4", "[[1.234, 2], [3, 4]]", tropical.DecimalPoint},
		{"1,234\t2", "[[1234, 2]]", tropical.DecimalPoint},
		{"1,5\n2,5", "[[1.5], [2.5]]", tropical.DecimalComma},
		{"1,2;3,4", "[[1.2, 3.4]]", tropical.DecimalComma},
		{"1,2;3,4", "[[1, 2], [3, 4]]", tropical.DecimalPoint},
		{",1\n,\n,2", "[[., 1], [., .], [., 2]]", tropical.BlankIsNegInf},
		{"a,,\nb,1,2", "[[., .], [1, 2]]", tropical.BlankIsNegInf},
		{"[[1, null], [NaN, None]]", "[[1, .], [., .]]", tropical.BlankIsNegInf},
		{"0,1\n2.0,-inf", "[[0, 1], [2, .]]", tropical.NoHeader},
		{"0,1\n2.0,-inf", "[[2, .]]", tropical.Header},
		{"0,1\n2,3", "[[0, 1], [2, 3]]", 0},
		{"\"1,234.5\",2", "[[1234.5, 2]]", 0},
		{"1.234,5;1\u202f000\n1;2", "[[1234.5, 1000], [1, 2]]", 0},
		{"1,125;2\n3;4", "[[1.125, 2], [3, 4]]", 0},
		{"1 2\t3", "[[1, 2, 3]]", 0},
		{"5", "[[5]]", 0},
		{"cost\n1\ninf", "[[1], [inf]]", 0},
		{"[1,\n 2]", "[[1], [2]]", 0},
		{"[(-1) (-2)]", "[[-1, -2]]", 0},
		{"[]", "zeros(0, 0)", 0},
	} {
		if m, err := tropical.ParseMatrix(c.text, c.option); err != nil || !m.Equal(tropical.MustMatrix(c.want)) {
			t.Errorf("%q: got\n%v\nerror: %v", c.text, m, err)
		}
	}
}

var matrixRefusals = map[string]string{
	"1,‸,3\n4,5,6": "empty; to have it read as -inf, " +
		"write -inf or give the option tropical.BlankIsNegInf",
	"1\t‸\t2\n\t3\t4":               "empty",
	"1 ‸NaN\n3 4":                   "BlankIsNegInf",
	"‸NaN,NaN\n3,4":                 "BlankIsNegInf",
	"a,b,c\n1,2,‸\n3,4,":            "empty",
	"1,2\n‸3":                       "row 2 has 1 entry, but row 1 has 2",
	"[1 2; ‸3 4 5]":                 "row 2 has 3 entries, but row 1 has 2",
	"‸a,b,c\n1,2\n3,4":              "header has 3 entries, but the rows have 2",
	"[1 ‸- 2]":                      "sign",
	"[‸1-2 3]":                      "not a number",
	"1,‸2x,3\n4,5,6":                "not a number",
	"‸1x\n2\n3":                     "not a number",
	"a,1,‸x\nb,2,3":                 "not a number",
	"‸e e\n1 2":                     "tropical unit",
	"1,2\n‸Total,3":                 "not a number",
	"‸x x\n1 2":                     "if it is a label",
	"‸? 1\n* 2":                     "not a number",
	"1,‸(5)":                        "negative",
	"1,‸5%":                         "not a number",
	"1,‸$5":                         "not a number",
	"1,‸#NAME?":                     "formula",
	"‸#NAME?,1\n2,3":                "formula",
	"1,‸07-Mar":                     "date",
	"1,‸2024-03-07":                 "date",
	"[‸2^3]":                        "ordinary power",
	"‸1.234;2\n3;4":                 "may group thousands",
	"‸1,234\t2":                     "may group thousands",
	"1.5;‸2,5\n3;4":                 `"2,5" has a decimal comma, but "1.5" has a decimal point`,
	"1‸,2;3,4":                      "may separate entries",
	"‸0,1\n2.0,-inf":                "may number the columns",
	"a b\n‸0 1 2\n1 3 4":            "may number the rows",
	"A =\n 1.0e+03 ‸*\n 1 2\n 3 4":  "mat2str",
	"[[1, ‸..., 5]]":                "left out",
	"[[1, 2] ‸[3, 4]]":              "columns in Julia",
	"[1, 2‸,\n 3, 4]":               "MATLAB but not in Python",
	"[1 2] ‸* 2":                    "nothing more",
	"A = [1]; ‸B = [2]":             "second matrix",
	"‸zeros(2, 2)":                  "write the entries",
	"‸[1 2; 3 4":                    "never closed",
	"1,‸\"2":                        "never closed",
	"‸\\begin{pmatrix} 1 & 2":       `no \end`,
	"‸weights.csv":                  "ReadMatrixFile",
	"‸hello":                        "not a number",
	`{‸"sense": "min", "cost": []}`: `"sense" is unknown`,
}

func TestMatrixRefusals(t *testing.T) {
	for marked, reason := range matrixRefusals {
		checkRefusal(t, tropical.ParseMatrix, marked, reason)
	}
}

func TestSystemPutsTheGreaterSideFirst(t *testing.T) {
	left, right, err := tropical.MustMatrix("[-oo,0,-6,-oo]\n[1,2,3,4]").System()
	if err != nil || !left.Equal(tropical.MustMatrix("[. 0; 1 2]")) ||
		!right.Equal(tropical.MustMatrix("[-6 .; 3 4]")) {
		t.Errorf("got\n%v\n%v\nerror: %v", left, right, err)
	}
	if _, _, err := sampleMatrix().System(); err == nil {
		t.Error("a system of 3 columns was accepted")
	}
}

func TestVectorOfARowOrAColumn(t *testing.T) {
	for _, text := range []string{"1 2", "1\n2"} {
		if v, err := tropical.MustMatrix(text).Vector(); err != nil || !slices.Equal(v, tropical.MustVector(1, 2)) {
			t.Errorf("%q: got %v, %v", text, v, err)
		}
	}
	if _, err := sampleMatrix().Vector(); err == nil {
		t.Error("a 2×3 matrix was taken for a vector")
	}
}
