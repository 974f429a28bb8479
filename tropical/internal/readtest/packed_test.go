package readtest

import (
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/ulikunitz/xz"

	"tropicalnb/tropical"
	"tropicalnb/tropical/games"
	"tropicalnb/tropical/internal/source"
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
	megabyte := packed(t, "gzip", strings.Repeat("x", 1<<20)) // gzip files may be joined
	g, err := games.Parse(packed(t, "gzip", `{"owner": ["max"], "edges": [[0, 0, 7]], "names": ["`) +
		strings.Repeat(megabyte, 33) + packed(t, "gzip", `"]}`))
	if err != nil || len(g.Name(0)) != 33<<20 {
		t.Errorf("33 MiB: got %v, %v", g, err)
	}
	_, err = tropical.Parse(strings.Repeat(megabyte, 1025))
	if !errors.Is(err, tropical.ErrTooLarge) {
		t.Errorf("1025 MiB: got %v", err)
	}
}

func TestPaddingIsRefusedAndRepeatedContentIsNot(t *testing.T) {
	for _, line := range []string{"\n", " ", "\r\n", ",,,\n", "# a\n", "% 1\n", "%%\n", "// a\n", "\t\n", "\n\x00"} {
		padding := packed(t, "gzip", strings.Repeat(line, 1<<20/len(line)))
		_, err := tropical.ParseMatrix(strings.Repeat(padding, 90) + packed(t, "gzip", "1 2\n"))
		if !errors.Is(err, tropical.ErrTooLarge) || !strings.Contains(err.Error(), "nearly all empty lines") {
			t.Errorf("%q: got %v", line, err)
		}
	}
	for _, entry := range []string{"0,", "%0 ", "      -Inf", ". "} {
		text := strings.Repeat(strings.Repeat(entry, 1000)+"\n\n", 2<<20/1000)
		if got, err := source.Unpack(packed(t, "gzip", text)); got != text {
			t.Errorf("%q: got %v", entry, err)
		}
	}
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
