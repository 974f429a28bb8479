package tropical_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tropicalnb/tropical"
)

func ignoreNotes() { tropical.OnNote(func(tropical.Note) {}) }

func init() { ignoreNotes() }

// notesOf returns the notes that a reader makes on text.
func notesOf[T any](t *testing.T, parse func(string, ...tropical.ReadOption) (T, error), text string) []tropical.Note {
	t.Helper()
	var notes []tropical.Note
	tropical.OnNote(func(n tropical.Note) { notes = append(notes, n) })
	defer ignoreNotes()
	_, err := parse(text)
	if err != nil {
		t.Errorf("%q: %v", text, err)
	}
	return notes
}

// checkNotes checks that each text gets just one note, at the place marked ‸ if it has one; or none if none is given.
func checkNotes[T any](t *testing.T, parse func(string, ...tropical.ReadOption) (T, error), cases map[string]string) {
	t.Helper()
	for marked, want := range cases {
		before, after, placed := strings.Cut(marked, "‸")
		notes, lines := notesOf(t, parse, before+after), strings.Split(before, "\n")
		switch {
		case want == "" && len(notes) == 0:
		case want == "" || len(notes) != 1 || !strings.Contains(notes[0].Message, want):
			t.Errorf("%q: got %v, want %q", marked, notes, want)
		case placed && (notes[0].Line != len(lines) || notes[0].Column != 1+len([]rune(lines[len(lines)-1]))):
			t.Errorf("%q: the place is wrong in %v", marked, notes[0])
		}
	}
}

func TestNotesOnProblems(t *testing.T) {
	checkNotes(t, tropical.Parse, map[string]string{
		"max x\nx ⊕ 4⊗y ≤ ‸e":              "the tropical unit is written 0",
		"min x ⊕ ‸e":                       "the tropical unit is written 0",
		"min x\nx >= ‸e":                   "the tropical unit is written 0",
		"min ‸eps\neps >= 3":               "eps was read as -inf",
		"min x\nx >= y + ‸ε":               "ε was read as -inf",
		"min X1\n‸x1 >= 3":                 "capital and small letters",
		"min x\n‸\u0445 >= 3":              "different alphabets",
		"min x\n‸1. -x >= 3":               "if it numbers the line",
		"min x\n‸1:3 <= x":                 "name of the row",
		"min x\n‸- x >= 3\n- y >= 1":       "if the dashes mark a list",
		"min x\nx >= 1 && -2 ‸<= y":        "one chain",
		"min d‸\xe9part\r\nd\xe9part >= 1": "Windows-1252 was assumed",

		"min a ⊕ b ⊕ c\na ⊕ d ≥ e":    "",
		"min e\ne >= s + 3":           "",
		"min x\nx >= \"e\"":           "",
		"variables x, e\nmin x ⊕ e":   "",
		"min x\nx ⊕ ε⊗y ≥ ε":          "",
		"min max(x, eps)\nx >= -inf":  "",
		"min \"eps\"\n\"eps\" >= 3":   "",
		"min T\nT >= t + 3\nt >= 0":   "",
		"min x\n- x >= 3\ny >= 1":     "",
		"min x\n1: 3 <= x <= 4":       "",
		"min x\nx \x96 1 >=\xa03":     "",
		"variables x X\nmin x\nX >=1": "",
	})
}

func TestNotesOnMatrices(t *testing.T) {
	checkNotes(t, tropical.ParseMatrix, map[string]string{
		"[1‸,5 2,5; 3,5 4,5]":                           "decimal comma",
		"[[0 1‸,5], [2 3 4]]":                           "decimal comma",
		"[1‸,5, 2,5]":                                   "decimal comma",
		"[1 ‸000 2]":                                    "part of the number before it",
		"1 ‸000\n2 000":                                 "part of the number before it",
		"1,‸000\n2,500":                                 "part of the number before it",
		"‸1 200\t2\n3 400\t4":                           "more than one entry",
		"[1 2‸;;\n 3 4]":                                "in Julia",
		"1 2 9\n1 3 4\n2 3 7\n3 1 2":                    "tropical.EdgeList",
		"from,to,weight\n1,2,3\n1,2,‸4":                 "the greatest of its weights",
		"from,to,‸time,tokens\n1,2,3,4":                 `name one column "weight"`,
		"p max 2 1\n‸n 1 s\na 1 2 3":                    "only the edges",
		"‸3×2 Matrix{Int64}:\n 1  2\n 3  4":             "another size",
		"1×2 SparseMatrixCSC{Int64, Int64}:\n 1  ‸⋅":    "0 in an ordinary sparse matrix",
		"    a  b\n‸10  6  2\n20  1  9":                 "tropical.RowLabels",
		"from,to\n1,2\n‸NaN,1":                          "most vertices are numbers",
		"‸u,v,weight\n2,3,6\n1,2,8":                     "looks like a list of edges",
		"2 2 2\n1 2 6\n2 1 4":                           "looks like Matrix Market",
		"from,to,weight,‸tokens\na,b,8,1":               `the column "tokens" was left out`,
		"from,to,‸weight,weight\na,b,8,1":               `the column "weight" was left out`,
		"from,to,weight,\na,b,8,‸1":                     `the column "no. 4" was left out`,
		"from,to,weight\ndock,yard,4\n‸Yard,dock,6":     "capital and small letters",
		"from,to\né,a\n‸e\u0301,a":                      "two forms",
		"from,to\na,b\n‸b.,a":                           "punctuation at their ends",
		"     [,1] ‸[,3]\n[1,]    6    3":               "was read as number 2",
		`\begin{pmatrix}1&2\end{pmatrix}; ‸3 4`:         `the numbers "3" and "4" were left out`,
		"from,to\n1,2\n‸01,2":                           "leading zeros",
		"job,a,b\nx,2,5\ny,3,1\n‸Sum,5,7":               `the last row, "Sum",`,
		"job,a,b,c\nx,2,5,1\ny,3,1,4\n‸all,5,6,5":       `the last row, "all",`,
		"a,b,‸Total\n1,2,3":                             `the last column, "Total",`,
		"‸x 5 6\n1 2\n3 4":                              `the title "x 5 6" was left out`,
		"‸discount = 0.5\n1,2\n3,4":                     `the title "discount = 0.5" was left out`,
		"‸a,b\n7,2,3":                                   `the header "a b …" was left out`,
		"‸matrix(GF(5), [[7, 1]])":                      `the ring "GF(5)" was left out`,
		"   a  b\n0  1  2\n\n‸[3 rows x 2 columns]":     "another size",
		`‸\text{diag}\begin{pmatrix}1&2\end{pmatrix}`:   `the word "diag" was left out`,
		`\begin{pmatrix}1&2\end{pmatrix}, ‸\lambda = 3`: `the value "\lambda" was left out`,
		",from,to,weight\n0,a,b,8\n1,b,a,2":             "",
		"x,y\n1,2\n3,4\n4,6":                            "",
		"[1,2; 3,4]":                                    "",
		"[1,2,3; 4,5,6]":                                "",
		"[1,2, 3]":                                      "",
		"[1,2,3,4]":                                     "",
		"[[2, 1], [3, -inf]]":                           "",
		"[[2,1],[3,-inf]]":                              "",
		"[1, 2 3]":                                      "",
		"[1 0 0; 0 100 0.001]":                          "",
		"1,5\n2,5":                                      "",
		"1 2\t3":                                        "",
		"0 1 2\n1 0 2\n2 1 0\n2 2 1":                    "",
		"u,v,w\n1,2,9\n1,3,4\n2,3,7\n3,1,2":             "",
		"p edge 2 2\ne 1 2\ne 2 1":                      "",
		"1×2 SparseMatrixCSC{Tropical{Int64}}:\n 1ₜ ⋅":  "",
	})
}

func TestLaTeXAroundAMatrix(t *testing.T) {
	const array = `\begin{bmatrix} \phantom{-}1 & 4\, \\[.5\jot] \noalign{\smallskip} \!-\infty & 2 \end{bmatrix}`
	want := tropical.MustMatrix("[1 4; -inf 2]")
	for _, around := range []string{
		`$$ M = @ \hspace{1em} , \quad \text{say} $$`, `\[ M \mkern3mu =\negthinspace @ \kern-2pt ; \]`,
		`\text{Let us take } @ \enspace \textit{and so on}`, `M = @ \qquad (2.1)`, `M = @ \text{ where } n > m`,
		`\left( @ \right. \vspace*{2ex}?`, `Consider, \hfill @。`, `\( M = @ \tag{*} \)`,
	} {
		text := strings.Replace(around, "@", array, 1)
		if m, err := tropical.ParseMatrix(text); !m.Equal(want) || notesOf(t, tropical.ParseMatrix, text) != nil {
			t.Errorf("%s: got %v, %v", around, m, err)
		}
	}
	for _, around := range []string{`@ \text{ } \otimes B`, `@ \\ + B`, `@ \quad ^2`, `@ (2)`, `@ \hspace{1em} x`,
		`2 \, @`} {
		if m, err := tropical.ParseMatrix(strings.Replace(around, "@", array, 1)); err == nil {
			t.Errorf("%s: got %v", around, m)
		}
	}
	for _, text := range []string{"B = maxplusmatrix([1, 4; -inf, 2]);", `$[1 4; -inf 2] \hspace{1em} \text{say}.$`} {
		if m, err := tropical.ParseMatrix(text); !m.Equal(want) {
			t.Errorf("%s: got %v, %v", text, m, err)
		}
	}
}

func TestCleanSpellingsGetNoNote(t *testing.T) {
	for name, text := range spellings {
		if notes := notesOf(t, tropical.Parse, text); notes != nil {
			t.Errorf("%s: %v", name, notes)
		}
	}
	for name, text := range matrixSpellings {
		if notes := notesOf(t, tropical.ParseMatrix, text); notes != nil {
			t.Errorf("%s: %v", name, notes)
		}
	}
}

func TestANoteNamesItsFileAndGoesOnlyWithAResult(t *testing.T) {
	path := filepath.Join(t.TempDir(), "p.txt")
	tropical.Must(0, tropical.WriteFile(path, "min eps"))
	said := tropical.Must(os.Create(path + ".err"))
	defer func(stderr *os.File) { os.Stderr = stderr }(os.Stderr)
	os.Stderr = said
	tropical.OnNote(nil)
	defer ignoreNotes()
	tropical.Must(tropical.ReadFile(path))
	_, err := tropical.Parse("min eps\nx > 1")
	got := string(tropical.Must(os.ReadFile(said.Name())))
	if err == nil || !strings.HasPrefix(got, "note: "+path+": line 1, column 5: eps") ||
		strings.Count(got, "note") != 1 {
		t.Errorf("standard error holds %q", got)
	}
}
