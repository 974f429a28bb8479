package readtest

import (
	"encoding/json"
	"strings"
	"testing"

	"tropicalnb/tropical"
	"tropicalnb/tropical/games"
	"tropicalnb/tropical/modal"
)

func TestNoReaderDropsAnythingInSilence(t *testing.T) {
	payoff := games.MustParse(`{"owner": ["max", "min"], "edges": [[0, 1, 3], [1, 0, -2]]}`)
	jsonOf := func(v any, err error) string { return string(tropical.Must(json.Marshal(tropical.Must(v, err)))) }
	const edges, table = "from,to,weight\n1,2,9\n2,3,4\n3,1,2\n", "job,a,b\nx,6,-inf\ny,2.5,1\n"
	for name, c := range map[string]struct {
		read    func(string) (any, error)
		samples []string
	}{
		"matrix": {func(text string) (any, error) { return tropical.ParseMatrix(text) }, []string{
			edges, table, "6 -inf\n2.5 1\n", "6;1,5\n2;1\n", "| a | b |\n|---|---|\n| 6 | 1 |\n",
			"A = [6 -Inf; 2.5 1];", "np.array([[6, -np.inf], [2, 1]])", "{{6, 3}, {2, 1}}", "[6; 2;; 3; 1]",
			"[6,-oo,2]\n[3,1,4]\n", "matrix(QQ, 2, 2, [6, 3, 2, 1])", "matrix(c(6, 2, 3, 1), nrow = 2)",
			`{"values": [[6, 1]], "row_labels": ["a"]}`, `{"rows": 2, "columns": 3, "entries": [[1, 2, 6]]}`,
			"\\begin{pmatrix} 6 & 3 \\\\ 2 & 1 \\end{pmatrix}", "$\\begin{bmatrix} 6 & 3 \\end{bmatrix}$.",
			"     [,1] [,2]\n[1,]    6    3\n[2,]    2    1\n", "   a  b\n0  6  3\n1  2  1\n\n[2 rows x 2 columns]\n",
			"Columns 1 through 2:\n 6 3\n 2 1\nColumn 3:\n 5\n 4\n", "2×2 (max,+) dense matrix:\n  6  .\n  2  1\n",
			"2×2 (max,+) sparse matrix with 1 stored entry:\n  [2, 1]  =  6\n", "p sp 2 2\na 1 2 9\na 2 1 3\n",
			"%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 6\n2 1 4\n",
			"%%MatrixMarket matrix array real general\n2 1\n6\n4\n",
		}},
		"workbook": {func(text string) (any, error) { return tropical.ParseMatrix(csvWorkbook(t, text)) },
			[]string{edges, table}},
		"problem": {func(text string) (any, error) { return tropical.Parse(text) }, []string{
			"minimize max(x + 2, y - 4)\nsubject to\nmax(x - 2, y) >= 3\nx - y <= 2.5\n",
			"\\min\\ 1 \\otimes x \\oplus y \\\\\n x \\oplus 2 \\otimes y \\geq 5",
			`{"sense": "min", "cost": [2, -4], "A": [[-2, 0]], "C": [["-inf", 1]], "d": [3]}`,
			"sense = 'min'; cost = [2 -4];\nA = [-2 0]; C = [-Inf 1]; d = 3;",
			"row,x,constant,relation,x,constant\nminimize,2,-inf,,,\nfirst,-2,-inf,>=,-inf,3\n",
		}},
		"solution": {func(text string) (any, error) { return tropical.ReadSolution(strings.NewReader(text)) },
			[]string{jsonOf(tropical.Solve(t.Context(), tropical.MustParse("min x; x >= 3")))}},
		"game": {func(text string) (any, error) { return games.Read(strings.NewReader(text)) }, []string{
			jsonOf(payoff, nil), "parity 1;\nstart 0;\n0 2 0 0,1;\n1 3 1 0;\n",
			"digraph g {\na [player=0, priority=4];\nb [player=1, priority=1];\na -> b -> a }",
			"digraph g {\nnode [player=0];\na -> b [weight=3, label=3];\nb -> a [label=-2] }",
		}},
		"answer": {func(text string) (any, error) { return games.ReadAnswer(strings.NewReader(text), payoff) },
			[]string{jsonOf(games.Solve(t.Context(), payoff))}},
		"transition system": {func(text string) (any, error) { return modal.ParseAut(text) },
			[]string{"des (0, 2, 2)\n(0, \"send(1)\", 1)\n(1, ack, 0)\n"}},
		"formula": {func(text string) (any, error) {
			r, err := modal.Check(t.Context(), tropical.Must(modal.ParseAut("des (0, 1, 2) (0, send(1), 1)")), text)
			return r.Truth, err
		}, []string{"[true*.send(1)]<!send(1) || true>true"}},
	} {
		t.Run(name, func(t *testing.T) {
			for _, sample := range c.samples {
				Changes(t, sample, c.read)
			}
		})
	}
}

func csvWorkbook(t *testing.T, text string) string {
	var rows strings.Builder
	for line := range strings.Lines(text) {
		rows.WriteString("<row>")
		for cell := range strings.SplitSeq(strings.TrimSuffix(line, "\n"), ",") {
			rows.WriteString("<c><v>" + cell + "</v></c>")
		}
		rows.WriteString("</row>")
	}
	return withSheet(t, emptyWorkbook(), sheetOf(rows.String()))
}

func TestAProblemsHeaderGivesItsDelimiter(t *testing.T) {
	want := tropical.MustParse("parameter t = 2\nmin x\nx >= t")
	var csv strings.Builder
	check(t, tropical.Write(&csv, want, tropical.CSV))
	if got, err := tropical.Parse(strings.NewReplacer(",", "\t", `"`, "").Replace(csv.String())); !want.Equal(got) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestWhatWouldBeMisreadIsRefused(t *testing.T) {
	_, err := tropical.ReadSolution(strings.NewReader(`{"status": "optimal", "Status": "infeasible"}`))
	if err == nil || !strings.Contains(err.Error(), `"status" is given twice`) {
		t.Errorf("a repeated key: got %v", err)
	}
	if _, err = tropical.ParseMatrix("7,tbd\n3,4"); err == nil || strings.Contains(err.Error(), "option") {
		t.Errorf("a word in the first row: got %v", err)
	}
	if m, err := tropical.ParseMatrix("matrix(c(1, 2, 3, 4, 5, 6), 3, nrow = 2)"); m.String() != "1  3  5\n2  4  6" {
		t.Errorf("R's arguments: got %v, %v", m, err)
	}
}
