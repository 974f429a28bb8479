package formats

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/ulikunitz/xz"
	"github.com/xuri/excelize/v2"

	"tropicalnb/tropical"
	"tropicalnb/tropical/games"
)

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// heardNotes gathers the notes until the test ends.
func heardNotes(t testing.TB) *strings.Builder {
	var notes strings.Builder
	tropical.OnNote(func(n tropical.Note) { notes.WriteString(n.String()) })
	t.Cleanup(func() { tropical.OnNote(nil) })
	return &notes
}

func packed(t testing.TB, method, content string) string {
	var b strings.Builder
	var w io.WriteCloser = gzip.NewWriter(&b)
	if method == "xz" {
		w = tropical.Must(xz.WriterConfig{DictCap: 4096}.NewWriter(&b))
	}
	_, err := io.WriteString(w, content)
	check(t, errors.Join(err, w.Close()))
	return b.String()
}

// workbook returns a file whose first sheet has the rows from the cell A1 on, after edit has changed it.
func workbook(t testing.TB, edit func(*excelize.File) error, rows ...[]any) string {
	book := excelize.NewFile()
	for i, row := range rows {
		check(t, book.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row))
	}
	if edit != nil {
		check(t, edit(book))
	}
	return tropical.Must(book.WriteToBuffer()).String()
}

func formatted(cell, format string) func(*excelize.File) error {
	return func(book *excelize.File) error {
		style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &format})
		return errors.Join(err, book.SetCellStyle("Sheet1", cell, cell, style))
	}
}

func TestEveryReaderUnpacks(t *testing.T) {
	for _, method := range []string{"gzip", "xz"} {
		file := func(content string) io.Reader { return strings.NewReader(packed(t, method, content)) }
		p, errProblem := tropical.Read(file("min x\nx >= 3"))
		m, errMatrix := tropical.ReadMatrix(file(workbook(t, nil, []any{1, 2})))
		s, errSolution := tropical.ReadSolution(file(`{"status": "infeasible"}`))
		g, errGame := games.Read(file("0 2 0 0;"))
		check(t, errors.Join(errProblem, errMatrix, errSolution, errGame))
		const want = "optimal: 3 at (3)|1  2|infeasible|parity game (vertices: 1)"
		if got := fmt.Sprintf("%v|%v|%v|%v", tropical.MustSolve(p), m, s, g); got != want {
			t.Errorf("%s: got %s", method, got)
		}
		whole := packed(t, method, "1 2\n3 4")
		_, err := tropical.ParseMatrix(whole[:len(whole)-5])
		if err == nil || !strings.Contains(err.Error(), method+", but is damaged or cut short") {
			t.Errorf("%s, cut short: got %v", method, err)
		}
	}
}

func TestLongPackedFiles(t *testing.T) {
	megabyte := packed(t, "gzip", strings.Repeat(" ", 1<<20)) // gzip files may be joined
	g, err := games.Parse(strings.Repeat(megabyte, 40) + packed(t, "gzip", `{"owner": ["max"], "edges": [[0, 0, 7]]}`))
	if err != nil || g.Edges()[0].Weight != tropical.Int(7) {
		t.Errorf("40 MiB: got %v, %v", g, err)
	}
	_, err = tropical.Parse(strings.Repeat(megabyte, 1025))
	if !errors.Is(err, tropical.ErrTooLarge) {
		t.Errorf("1025 MiB: got %v", err)
	}
}

func TestWorkbooks(t *testing.T) {
	stored := func(book *excelize.File) error { return book.SetCellDefault("Sheet1", "A1", "1.1000000000000001") }
	notes := heardNotes(t)
	for _, c := range []struct {
		file, want string
		option     tropical.ReadOption
	}{
		{workbook(t, nil, []any{"Times"}, nil, []any{nil, "a", "b\nc"}, []any{"p", 0.1, "-inf"}, []any{"q", "7/3",
			1e21}),
			",a,b c\np,0.1,.\nq,7/3,1e21", 0},
		{workbook(t, nil, []any{1, nil}, nil, []any{nil, 2}), "[1 .; . .; . 2]", tropical.BlankIsNegInf},
		{workbook(t, nil, []any{1}, nil, []any{2}), "[1; .; 2]", tropical.BlankIsNegInf},
		{workbook(t, stored, []any{0, 1.234}), "[1.1 1.234]", 0},
		{workbook(t, formatted("A1", "#,##0"), []any{1234.56}), "[1234.56]", 0},
		{workbook(t, formatted("A1", "0%"), []any{0.25}), "[0.25]", 0},
		{workbook(t, formatted("A1", "# ?/?"), []any{-7.0 / 3}), "[-7/3]", 0},
		{workbook(t, nil, []any{"from", "to", "weight"}, []any{1, 2, 9.5}), "[. .; 9.5 .]", 0},
	} {
		m, err := tropical.ParseMatrix(c.file, c.option)
		if want := tropical.MustMatrix(c.want); err != nil || m.String() != want.String() || notes.Len() > 0 {
			t.Errorf("got\n%v\nwant\n%v\nerror: %v %v", m, want, err, notes)
		}
	}
	p, err := tropical.Parse(workbook(t, nil, []any{"row", "x", "constant", "relation", "x", "constant"},
		[]any{"min", 0, "eps"}, []any{1, 0, "eps", ">=", "eps", 3}))
	if err != nil || !p.Equal(tropical.MustParse("min x; x >= 3")) {
		t.Errorf("got %v, %v", p, err)
	}
}

func TestMistakesInWorkbooksNameTheCell(t *testing.T) {
	far := func(book *excelize.File) error { return book.SetCellValue("Sheet1", "XFD9000", 1) }
	whole, date := workbook(t, nil, []any{1}), time.Date(2024, 3, 7, 0, 0, 0, 0, time.UTC)
	for want, file := range map[string]string{
		"line 2, column 2: cell B2: this cell is empty": workbook(t, nil, []any{1, 2}, []any{3}),
		`cell B1: "2024-03-07" is not a number`:         workbook(t, formatted("B1", "d/m"), []any{1, 45358}),
		"may have turned a fraction":                    workbook(t, formatted("B1", "d-mmm"), []any{1, date}),
		`"8:30" is not a number`:                        workbook(t, formatted("B1", "h:mm"), []any{1, 8.5 / 24}),
		`cell A2: "TRUE" is not a number`:               workbook(t, nil, []any{1, 2}, []any{true, 3}),
		"spans 9000 rows and 16384 columns":             workbook(t, far),
		"no visible sheet that holds something":         workbook(t, nil),
		"damaged or cut short":                          whole[:len(whole)-30],
	} {
		_, err := tropical.ParseMatrix(file)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestChoiceOfSheet(t *testing.T) {
	file := workbook(t, func(book *excelize.File) error {
		_, errA := book.NewSheet("A")
		_, errB := book.NewSheet("B")
		return errors.Join(errA, errB, book.SetCellValue("A", "A1", 5), book.SetCellValue("B", "A1", 6))
	})
	notes := heardNotes(t)
	if m := tropical.MustMatrix(file, tropical.Sheet(3)); m.String() != "6" || notes.Len() > 0 {
		t.Errorf("sheet 3: got %v, %v", m, notes)
	}
	if m := tropical.MustMatrix(file); m.String() != "5" || !strings.Contains(notes.String(), "(--sheet 3)") {
		t.Errorf("got %v, %v", m, notes)
	}
	_, err := tropical.ParseMatrix(file, tropical.Sheet(4))
	if err == nil || !strings.Contains(err.Error(), `no sheet 4; it has 1 ("Sheet1"), 2 ("A"), 3 ("B")`) {
		t.Errorf("sheet 4: got %v", err)
	}
}

// dotGames gives for each text its vertices or its edges, and then its note or error.
var dotGames = map[string]string{
	"// a game\ndigraph g { node [player=0]; a [priority=4]; b [player=odd, priority=\"1\"]; a -> b -> {a b} }": "" +
		"[{0 4 max [1] a} {1 1 min [0 1] b}]",
	`strict digraph { 7 [owner=1, priority=0, name="\"x\""]; 7 -> 7; 7:n -> "7" }`: "[{7 0 min [7] 'x'}]",
	`digraph { 0 [shape=diamond, label="2"]; 1 [shape=box, label="3"]; 0 -> 1 -> 0 }`: "" +
		"[{0 2 max [1] } {1 3 min [0] }]note: a vertex has no player",
	`digraph { 1 [player=max]; 0 [player=min]; edge [weight=-2]; 1 -> 0 [weight="7/3"]; 0 -> 1 }`: "" +
		"[min max] [{1 0 7/3} {0 1 -2}]",
	`digraph { subgraph { node [player=1]; u [weight=5] } v [player=0]; u -> v; v -> u [label=1] }`: "" +
		"[min max] [{0 1 5} {1 0 1}]",
	"digraph {\n\ta -> ; }":                              "line 2, column 7: this is not DOT: expected",
	"graph { a -- b }":                                   `a game in DOT is one "digraph"`,
	"digraph { a [player=0, priority=1] }":               `vertex "a" is a dead end`,
	"digraph { a [priority=1]; a -> a }":                 `vertex "a" needs player=0`,
	"digraph { a [player=0, priority=-1]; a -> a }":      `vertex "a" needs a priority`,
	"digraph { a [player=0]; a -> a }":                   "the digraph is not a game",
	"digraph { a [player=0]; a -> a [weight=1]; a -> a}": `the edge from "a" to "a" has no weight`,
	"digraph { a [player=0]; a -> a [label=x] }":         `the weight of the edge from "a" to "a": "x" is not`,

	"digraph {" + strings.Repeat("{", 200) + strings.Repeat("}", 201):                         "subgraphs are nested",
	"digraph { {" + strings.Repeat("a ", 1100) + "} -> {" + strings.Repeat("a ", 1100) + "}}": "written out, the edges",
}

func TestGamesInDOT(t *testing.T) {
	for text, want := range dotGames {
		notes := heardNotes(t)
		g, err := games.Read(strings.NewReader(text))
		got := fmt.Sprint(err)
		switch g := g.(type) {
		case *games.Parity:
			got = fmt.Sprint(g.Vertices()) + notes.String()
		case *games.Game:
			got = fmt.Sprint(g.Owners(), g.Edges()) + notes.String()
		}
		if !strings.HasPrefix(got, want) || strings.HasSuffix(want, "]") && got != want {
			t.Errorf("%.90s: got %s, want %s", text, got, want)
		}
	}
	const parity = "digraph { a [player=0, priority=2]; a -> a }"
	_, errParity := games.ParseParity(parity)
	_, errPayoff := games.Parse(parity)
	if errParity != nil || errPayoff == nil || !strings.Contains(errPayoff.Error(), "the other kind of game") {
		t.Errorf("got %v and %v", errParity, errPayoff)
	}
}

func FuzzDOT(f *testing.F) {
	tropical.OnNote(func(tropical.Note) {})
	for text := range dotGames {
		f.Add(text[:min(len(text), 200)])
	}
	f.Fuzz(func(t *testing.T, text string) {
		g, err := games.Read(strings.NewReader(text))
		switch g := g.(type) {
		case *games.Parity:
			_, err = games.SolveParity(t.Context(), g)
			check(t, err)
		case *games.Game:
			_, err = games.Solve(t.Context(), g)
			check(t, err)
		}
		if bad, ok := errors.AsType[*tropical.SyntaxError](err); ok && bad.Line > 1+len(text) {
			t.Fatalf("the place of %v is outside the text", bad)
		}
	})
}

// readsBack checks that a matrix, if raw holds one, is read again from its own JSON.
func readsBack(t *testing.T, raw string) {
	m, err := tropical.ParseMatrix(raw)
	if rows, cols := m.Size(); err != nil || rows*cols > 10_000 || max(rows, cols) > 10_000 {
		return
	}
	if back := tropical.MustMatrix(string(tropical.Must(m.MarshalJSON()))); !back.Equal(m) {
		t.Fatalf("%v was read back as %v", m, back)
	}
}

func FuzzPacked(f *testing.F) {
	tropical.OnNote(func(tropical.Note) {})
	f.Add(packed(f, "gzip", "1 2\n3 4"))
	f.Add(packed(f, "xz", "p sp 2 1\na 1 2 3"))
	f.Add("BZh9\x17rE8P\x90\x00\x00\x00\x00")
	f.Add(workbook(f, nil, []any{1, "eps"}))
	f.Fuzz(readsBack)
}

// FuzzSheet changes the XML of a sheet, which the archive's checksums would otherwise protect.
func FuzzSheet(f *testing.F) {
	tropical.OnNote(func(tropical.Note) {})
	const part = "xl/worksheets/sheet1.xml"
	file := workbook(f, formatted("B2", "# ?/?"), []any{"a", "b"}, []any{true, 2.5})
	archive := tropical.Must(zip.NewReader(strings.NewReader(file), int64(len(file))))
	f.Add(`<row r="1"><c r="A1" t="s"><v>0</v></c><c t="s"><v>1</v></c></row>` +
		`<row r="3"><c r="A3"><f>1/0</f><v>1.5</v></c><c r="B3" s="1"><v>2.5</v></c></row>`)
	f.Add(`<row><c t="inlineStr"><is><t>-inf</t></is></c><c t="b"><v>1</v></c><c t="e"><v>#NAME?</v></c></row>`)
	f.Fuzz(func(t *testing.T, rows string) {
		var b bytes.Buffer
		w := zip.NewWriter(&b)
		for _, file := range archive.File {
			if file.Name != part {
				check(t, w.Copy(file))
			}
		}
		sheet := tropical.Must(w.CreateHeader(&zip.FileHeader{Name: part}))
		_, err := io.WriteString(sheet, "<worksheet><sheetData>"+rows+"</sheetData></worksheet>")
		check(t, errors.Join(err, w.Close()))
		readsBack(t, b.String())
	})
}
