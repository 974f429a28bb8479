package tropical_test

import (
	"maps"
	"strings"
	"testing"

	"tropicalnb/tropical"
)

// These join matrixSpellings: each is sampleMatrix, and none has labels.
var printedSpellings = map[string]string{
	"R":          "     [,1] [,2] [,3]\n[1,]    0 -Inf  2.5\n[2,]   -3    4 -Inf\n",
	"R, trimmed": "[,1] [,2] [,3]\n[1,]    0 -Inf  2.5\n[2,]   -3    4 -Inf",
	"R, wrapped": "> print(A)\n     [,1] [,2]\n[1,]    0 -Inf\n[2,]   -3    4\n     [,3]\n[1,]  2.5\n[2,] -Inf\n> ",
	"R, typed":   "> A <- matrix(c(0, -3, -Inf, 4,\n+ 2.5, -Inf), nrow = 2)",
	"R, by row":  "matrix(c(0, -Inf, 2.5, -3, 4, -Inf), 2, 3, byrow = TRUE)",
	"pandas, printed": ">>> import pandas as pd\n>>> df\n     0    1    2\n0  0.0 -inf  2.5\n1 -3.0  4.0 -inf\n\n" +
		"[2 rows x 3 columns]\n>>> ",
	"pandas, wrapped": "In [4]: df\nOut[4]: \n     0    1  \\\n0  0.0 -inf   \n1 -3.0  4.0   \n\n" +
		"     2  \n0  2.5  \n1 -inf  ",
	"IPython": "In [1]: A\nOut[1]: \narray([[ 0. , -inf,  2.5],\n       [-3. ,  4. , -inf]])",
	"Python":  ">>> A = np.array([[0, -np.inf, 2.5],\n...               [-3, 4, -np.inf]])",
	"Octave": "octave:2> A\nA =\n\n Columns 1 and 2:\n\n        0     -Inf\n  -3.0000   4.0000\n\n Column 3:\n\n" +
		"   2.5000\n     -Inf\n\noctave:3>",
	"MATLAB, wrapped": ">> A = [0 -Inf 2.5\n-3 4 -Inf]\n\nA =\n\n  Columns 1 through 2\n\n  0  -Inf\n -3  4\n\n" +
		"  Column 3\n\n 2.5\n -Inf\n\n>> ",
	"MATLAB, typed":   ">> A = [0 -Inf 2.5; -3 4 -Inf];",
	"MATLAB, a tail":  "A =\n 0 -Inf 2.5\n -3 4 -Inf\n\n>>",
	"Scilab, printed": "--> A\n\n A = [2x3 double]\n\n   0.  -Inf   2.500D+00\n  -3.   4.   -Inf\n",
	"Scilab, old":     "-->A\n A  =\n \n!   0.  - Inf    2.5 !\n! - 3.    4.   - Inf !",
	"Scilab, wrapped": " A  = \n\n   column 1 to 2\n\n   0.  -Inf\n  -3.   4.\n\n   column 3\n\n   2.5\n  -Inf",
	"TropicalNumbers": "julia> A\n2×3 Matrix{TropicalF64}:\n  0.0ₜ  -Infₜ   2.5ₜ\n -3.0ₜ   4.0ₜ  -Infₜ\n\njulia> ",
	"Julia, a call":   "Tropical.([0 -Inf 2.5; -3 Tropical(4.0) -Inf])",
	"Julia, columns":  "[0; -3;; -Inf; 4;;\n 2.5; -Inf;;]",
	"MaxPlus":         "2×3 (max,+) dense matrix:\n   0   .   2.5\n  -3   4     .\n",
	"MaxPlus, sparse": "2×3 (max,+) sparse matrix with 4 stored entries:\n  [1, 1]  =  0\n  [2, 1]  =  -3\n" +
		"  [2, 2]  =  4\n  [1, 3]  =  2.5",
	"OSCAR": "julia> A\n[ (0)   -infty   (5//2)]\n[(-3)      (4)   -infty]",
	"Sage":  "sage: A\n[        0 -infinity       5/2]\n[       -3         4 -infinity]",
	"Sage, a call": "sage: A = matrix(TropicalSemiring(QQ, use_min=False), [[0, -oo, 5/2],\n....: [-3, 4, " +
		"-oo]])",
	"Sage, flat":          "Matrix(RDF, 2, 3, [0, -oo, 2.5, -3, 4, -oo])",
	"Mathematica, output": "In[1]:= a\n\nOut[1]= {{0, -\\[Infinity], 25.`*^-1},\n {-3, 4, -Infinity}}",
	"Mathematica, form":   "In[2]:= a // MatrixForm\n\nOut[2]//MatrixForm= 0   -Infinity  2.5\n\n   -3  4  -Infinity",
	"Mathematica, a call": "MatrixForm[{{0, -Infinity, 5/2}, {-3, 4, -Infinity}}]",
	"LaTeX, in prose": `Let $\mathcal{A}_{1}(k) \triangleq \left\lbrack \begin {array} { c c c } 0 & - \infty & 2.5 \\
		-3 & 4 & \varepsilon \end {array} \right\rbrack \in \mathbb{R}_{\max}^{2 \times 3}$ be the matrix.`,
	"LaTeX, numbered": "\\begin{equation}\\label{eq:a} % not \\begin{pmatrix}\n\\hat A^* \\;=\\; " +
		`\begin{bmatrix} 0 & . & 2.5 \\ -3 & 4 & . \end{bmatrix}_{2 \times 3} \tag{7}\end{equation}`,
	"LaTeX, a table": `\begin{table}[ht] \centering \begin{tabular}{rrr} \toprule 0 & $-\infty$ & 2.5 \\ \cline{1-2}
		$-3$ & 4 & $-\infty$ \\ \bottomrule \end{tabular} \caption{Times} \end{table}`,
	"plain TeX": `$$A = \pmatrix{0 & . & 2.5 \cr -3 & 4 & . \cr}$$`,
	"Matrix Market": "%%MatrixMarket matrix coordinate real general\n%written by hand\n\n2 3 4\n" +
		"2 2 4\n1 1 0\n2 1 -3e0\n1 3 2.5\n",
	"Matrix Market, array": "%%MatrixMarket matrix array real general\n2 3\n0\n-3\n-inf\n4\n2.5\n-Infinity\n",
}

// These join matrixRefusals.
var printedRefusals = map[string]string{
	">> A\n1 2\n>> B\n‸3 4":                                        "second output",
	"Columns 1 and 2:\n1 2\n3 4\n‸Column 3:\n5":                    "cut short",
	"Columns 1 and 2:\n1 2\n‸Column 4:\n5":                         "column 3 should come next",
	"A =\n 1.0e+03 ‸*\n Columns 1 through 2\n 1 2\n Column 3\n 4":  "mat2str",
	"   0  ‸...  9\n0  1  ...  2\n1  3  ...  4":                    "left out",
	"     [,1] [,2]\n[1,]    1   ‸NA":                              "BlankIsNegInf",
	"[1] 1 2\n‸[4] 3":                                              "expected [3]",
	"  1 2\n‸3 4 5":                                                "row 2 has 3 entries",
	"[1; 2;; ‸3]":                                                  "ends a column",
	"‸matrix(QQ, 2, 2, [1, 2, 3])":                                 "do not fit",
	"1,‸8:30":                                                      "in one unit",
	`\begin{pmatrix} 1 \end{pmatrix}‸^{-1}`:                        "nothing more",
	`\begin{pmatrix} 1 \end{pmatrix} ‸\otimes x`:                   "nothing more",
	`\begin{pmatrix} 1 \end{pmatrix}, ‸\begin{pmatrix}`:            "second matrix",
	"%%MatrixMarket‸ matrix coordinate complex general":            "real, integer or pattern",
	"%%MatrixMarket matrix array real general\n‸2 1\n1":            "cut short",
	"%%MatrixMarket matrix coordinate real general\n1 1 1\n‸0 1 5": "a row from 1 to 1",
	"‸p sp 2 2\na 1 2 9":                                           "cut short",
	"p sp 2 1\na 1 ‸3 9":                                           "a vertex from 1 to 2",
	"p sp 2 1\n‸a 1 2 9 1":                                         "at most one weight",
	"p sp ‸5000000 0":                                              "nearly all are empty",
	"from,to,weight\n‸1,2":                                         "an edge needs 3 cells",
	"a ‸b 3\nb a 4":                                                "tropical.EdgeList (--edge-list)",
	"‸digraph { a -> b }":                                          "only as a game",
}

func init() {
	maps.Copy(matrixSpellings, printedSpellings)
	maps.Copy(matrixRefusals, printedRefusals)
}

func TestNumbersOfRowsAndColumnsAreNoLabels(t *testing.T) {
	for name, text := range printedSpellings {
		m, _ := tropical.ParseMatrix(text) // another test reports the error
		if rows, cols := m.Labels(); rows != nil || cols != nil {
			t.Errorf("%s has the labels %q and %q", name, rows, cols)
		}
	}
}

var listings = []struct {
	text, want, rows, cols string
	option                 tropical.ReadOption
}{
	{"     a    b\n0  6.0 -inf\n1  1.0  9.0", "[6 .; 1 9]", "", "a|b", 0},
	{"    a  b\n10  6  2\n20  1  9", "[6 2; 1 9]", "10|20", "a|b", tropical.RowLabels},
	{"   0  1\np  6  2\nq  1  9", "[6 2; 1 9]", "p|q", "", 0},
	{"      a  b\nfrom      \np     6  2\nq     1  9", "[6 2; 1 9]", "p|q", "a|b", 0},
	{"  a b\np 1 2\nq 3 4\n  c\np 5\nq 6", "[1 2 5; 3 4 6]", "p|q", "a|b|c", 0},
	{"  [,1]\np    1", "[1]", "p", "", 0},
	{"[1]  6 -Inf\n[3]  2", "[6 . 2]", "", "", 0},
	{"[1;; 2]'", "[1; 2]", "", "", 0},
	{"[1 2;; 3 4]", "[1 2; 3 4]", "", "", 0},
	{"1 200\t2\n3\t4", "[1200 2; 3 4]", "", "", 0},
	{"a;1 200\nb;3 400,5", "[1200; 3400.5]", "a|b", "", 0},
	{"1 000 000;2\n3;4", "[1000000 2; 3 4]", "", "", 0},
	{"2×2 Matrix{TropicalMinPlusF64}:\n 0.0ₛ Infₛ\n 1.0ₛ 2.0ₛ", "[0 inf; 1 2]", "", "", 0},
	{"2×2 (min,+) sparse matrix with 1 stored entry:\n  [2, 1]  =  6", "[inf inf; 6 inf]", "", "", 0},
	{"2-element (max,+) sparse vector with 1 stored entry:\n  [2]  =  6", "[.; 6]", "", "", 0},
	{"%%MatrixMarket matrix coordinate pattern symmetric\n2 2 2\n1 1\n2 1", "[0 0; 0 .]", "", "", 0},
	{"%%MatrixMarket matrix array integer symmetric\n2 2\n1\n2\n3", "[1 2; 2 3]", "", "", 0},
	{"%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n2\n3", "[0 -1 -2; 1 0 -3; 2 3 0]", "", "", 0},
	{"c a \"graph\np sp 3 2\nc\na 1 2 9\na 3 3 -1/2", "[. . .; 9 . .; . . -0.5]", "", "", 0},
	{"p edge 2 1\ne 1 2", "[. 0; 0 .]", "", "", 0},
	{"p eps 2 3\nq 1 2 3", "[. 2 3; 1 2 3]", "p|q", "", 0},
	{"Trains\n\nSource;Target;Minutes\nSt Malo;Rennes;50,5\nRennes;St Malo;55", "[. 55; 50.5 .]",
		"St Malo|Rennes", "St Malo|Rennes", 0},
	{",target,source,weight,colour\n0,10,2,7,red", "[. .; 7 .]", "2|10", "2|10", 0},
	{"from,to\n1e+00,２\n2,1.0", "[. 0; 0 .]", "", "", 0},
	{"Costs\n\n1 000\t2\n3 000\t4", "[1000 2; 3000 4]", "", "", 0},
	{"\x1b[32mjulia>\x1b[0m A\n1 2", "[1 2]", "", "", 0},
	{"from to\n0 1\n1 1", "[. .; 0 0]", "0|1", "0|1", 0},
	{"from,to,weight\n1,2,3\n1,2,5\n1,2,4", "[. .; 5 .]", "", "", 0},
	{"from,to,weight\n1,2,3", "[1 2 3]", "", "from|to|weight", tropical.Header},
	{"# a graph\na b 3\nb a 4", "[. 4; 3 .]", "a|b", "a|b", tropical.EdgeList},
	{"u,v,w\n2.0,1.0,3.0", "[. 3; . .]", "", "", tropical.EdgeList},
}

func TestListingsAndFrames(t *testing.T) {
	for _, c := range listings {
		m, err := tropical.ParseMatrix(c.text, c.option)
		rows, cols := m.Labels()
		if err != nil || !m.Equal(tropical.MustMatrix(c.want)) ||
			strings.Join(rows, "|") != c.rows || strings.Join(cols, "|") != c.cols {
			t.Errorf("%q: got\n%v\nerror: %v", c.text, m, err)
		}
	}
}

func TestLabelsThatLookLikeOtherFormatsReadBack(t *testing.T) {
	for _, labels := range [][]string{{"from", "to", "weight"}, {"julia>", "b", "c"}, {"[,1]", "p", "sp"}} {
		m := tropical.MustMatrix("[1 2 3; 4 5 6; 7 8 9]")
		checkMatrixReadsBack(t, tropical.Must(m.WithLabels(nil, labels)))
		checkMatrixReadsBack(t, tropical.Must(m.WithLabels(labels, labels)))
		checkMatrixReadsBack(t, tropical.Must(m.WithLabels(labels, nil)))
	}
}

func TestAnOperandIsNotTakenForTheMatrix(t *testing.T) {
	for _, before := range []string{"-", `A = 2 \otimes `, `\det `} {
		m, err := tropical.ParseMatrix(before + `\begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}`)
		if err == nil {
			t.Errorf("%s was left out: %v", before, m)
		}
	}
}

func TestOnlyOptionsThatWorkAreAdvised(t *testing.T) {
	for text, want := range map[string]string{
		"x x\n1 2":         "Header",
		"id,1,2\n7,3,4":    "Header RowLabels",
		"1,,3\n4,5,6":      "BlankIsNegInf",
		"1,,3\n4,5,oops":   "",
		"1.234;\n3;4":      "DecimalPoint DecimalComma",
		"q 2 2\na 1 2 9 x": "",
	} {
		_, err := tropical.ParseMatrix(text)
		if err == nil {
			t.Fatalf("%q was read", text)
		}
		var got []string
		for _, after := range strings.Split(err.Error(), "tropical.")[1:] {
			got = append(got, strings.Fields(after)[0])
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q: got %v, want the options %s", text, err, want)
		}
	}
}
