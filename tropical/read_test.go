package tropical_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"tropicalnb/tropical"
)

var encodings = map[string]encoding.Encoding{
	"UTF-8":             unicode.UTF8,
	"UTF-8 with a BOM":  unicode.UTF8BOM,
	"UTF-16LE":          unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
	"UTF-16BE":          unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
	"UTF-16LE, no mark": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
	"UTF-16BE, no mark": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	"Windows-1252":      charmap.Windows1252,
}

func TestEncodingsAndLineEnds(t *testing.T) {
	const text = "minimize départ\ndépart – cœur >= 2\ncœur >= 1\n"
	want := tropical.MustParse("min départ; départ >= cœur + 2; cœur >= 1")
	solution := string(tropical.Must(json.MarshalIndent(tropical.MustSolve(want), "", " ")))
	for name, enc := range encodings {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			saved := func(text string) *strings.Reader {
				return strings.NewReader(tropical.Must(enc.NewEncoder().String(strings.ReplaceAll(text, "\n", end))))
			}
			if p, err := tropical.Read(saved(text)); err != nil || !p.Equal(want) {
				t.Errorf("%s, %q: got %v, %v", name, end, p, err)
			}
			if m, err := tropical.ReadMatrix(saved("é;b;c\n0;-inf;2,5\n–3;4;.\n")); err != nil ||
				!m.Equal(sampleMatrix()) {
				t.Errorf("%s, %q: got %v, %v", name, end, m, err)
			}
			if s, err := tropical.ReadSolution(saved(solution)); err != nil || tropical.Verify(want, s) != nil {
				t.Errorf("%s, %q: got %v, %v", name, end, s, err)
			}
		}
	}
}

func TestReadSolution(t *testing.T) {
	s, err := tropical.ReadSolution(
		strings.NewReader(`{"status": "unbounded", "value": -Infinity, "names": ["-Infinity"]}`))
	if err != nil || s.Value != tropical.NegInf || s.Names[0] != "-Infinity" {
		t.Errorf("got %+v, %v", s, err)
	}
	read := func(text string, _ ...tropical.ReadOption) (tropical.Solution, error) {
		return tropical.ReadSolution(strings.NewReader(text))
	}
	checkRefusal(t, read, "{\"value\": -Infinity,\n ‸é}", "a solution is JSON")
}

func TestWhatIsNotText(t *testing.T) {
	for raw, want := range map[string]string{
		" \n":                          "empty",
		"PK\x03\x04sheet":              "save the sheet as .xlsx or CSV",
		"minimize x\x00 + 10":          "binary",
		"min x\nx >= \xc2\xe5\xeb\xe0": "line 2, column 6: this is in none of",
		"\xff\xfem\x00i\x00n":          "cut short",
		"min x\nx ≥ caf\xe9":           "line 2, column 8: the input is UTF-8, but the byte 0xE9 is not",
	} {
		if _, err := tropical.Parse(raw); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v", raw, err)
		}
	}
}

func terms(format string, count int) string {
	var b strings.Builder
	for k := range count {
		fmt.Fprintf(&b, format, k+2)
	}
	return b.String()
}

func TestLimits(t *testing.T) {
	million := func(s string) string { return strings.Repeat(s, 1_000_000) }
	for _, c := range []struct{ text, want string }{
		{"min " + million("("), "nested more than 100 deep"},
		{"min " + million(`\text{`), "nested more than 100 deep"},
		{`{"A": ` + million("["), "too deep"},
		{`{"A": ` + million(`{"values": `), "too deep"},
		{"min " + million("9"), "limit of 10000 characters"},
		{`{"cost": [1e999999999]}`, "limit of ±1000"},
		{`{"cost": ["1e-99999999999999999999"]}`, "limit of ±1000"},
		{"min " + strings.Repeat("(", 20) + "1e1000" + strings.Repeat("^{⊗1e1000})", 20), "limit of 10000 characters"},
		{"min min(" + terms("x%d,", 3000) + ") - max(" + terms("y%d,", 3000) + ")", "not tropically linear"},
		{"min 0; min(" + terms("x%d,", 3000) + ") >= max(" + terms("y%d,", 3000) + ")", "many times larger"},
		{"min max(" + terms("x%d,", 3000) + ")" + terms("+%d", 3000), "many times larger"},
		{"A = zeros(999999999, 0)", "limit of 10000000"},
	} {
		_, err := tropical.Parse(c.text)
		if err == nil || !strings.Contains(err.Error(), c.want) || len(err.Error()) > 500 {
			t.Errorf("%.40s…: got %.600v", c.text, err)
		}
	}
	for _, text := range []string{million("["), million("("), million("{"), million("np.array(["),
		"1 " + million("9")} {
		if _, err := tropical.ParseMatrix(text); err == nil || len(err.Error()) > 500 {
			t.Errorf("%.40s…: got %.600v", text, err)
		}
	}
}

func TestAFilePastTheLimitIsNotRead(t *testing.T) {
	path := filepath.Join(t.TempDir(), "large.txt")
	file := tropical.Must(os.Create(path))
	defer file.Close()
	if err := file.Truncate(1<<30 + 1); err != nil { // a hole, which takes no room
		t.Fatal(err)
	}
	var err error
	bytes := allocatedBy(func() { _, err = tropical.ReadFile(path) })
	if err == nil || !strings.Contains(err.Error(), "large.txt: the input is larger than the limit of 1 GiB") ||
		bytes > 1<<20 {
		t.Errorf("got %v after allocating %v bytes", err, bytes)
	}
}

func allocatedBy(f func()) float64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return float64(after.TotalAlloc - before.TotalAlloc)
}

func TestMemoryIsLinear(t *testing.T) {
	for _, f := range []tropical.Format{tropical.Text, tropical.JSON} {
		var perByte [2]float64
		for k, n := range []int{2000, 16_000} {
			text := written(t, tropical.Must(tropical.Generator{Rows: n, Vars: n, Terms: 5}.Problem()), f)
			perByte[k] = allocatedBy(func() { tropical.MustParse(text) }) / float64(len(text))
		}
		if perByte[1] > 2*perByte[0] {
			t.Errorf("%s: bytes allocated for each byte read: %.0f", f, perByte)
		}
	}
}

func BenchmarkParse(b *testing.B) {
	for _, g := range []tropical.Generator{
		{Rows: 1000, Vars: 1000}, {Rows: 3000, Vars: 3000},
		{Rows: 10_000, Vars: 10_000, Terms: 5}, {Rows: 100_000, Vars: 100_000, Terms: 5},
	} {
		g.Range = 1000
		for _, f := range []tropical.Format{tropical.Text, tropical.JSON} {
			b.Run(fmt.Sprintf("%d/%s", g.Vars, f), func(b *testing.B) {
				text := written(b, tropical.Must(g.Problem()), f)
				b.SetBytes(int64(len(text)))
				for b.Loop() {
					tropical.MustParse(text)
				}
			})
		}
	}
}
