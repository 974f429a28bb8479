package plots_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tropicalnb/plots"
	"tropicalnb/tropical"
)

const printedSample = `# A remark.
== square   # on the heading
A²: 0 -2
    1 {1 → -1}   # a lost sign

== run ==
value: 5 | x: 2, 2
`

func init() {
	moreSamples = append(moreSamples, func() []any {
		return []any{plots.Matrices(tropical.MustParse(paperMaximum)),
			tropical.Must(plots.ReadPrinted("../notebooks/paper/6.3-printed.txt"))}
	})
}

func readPrinted(t *testing.T, text string) (plots.Printed, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "printed.txt")
	err := os.WriteFile(path, []byte(text), 0o600)
	if err != nil {
		t.Fatal(err)
	}
	return plots.ReadPrinted(path)
}

func TestPrintedComparesBySection(t *testing.T) {
	for _, text := range []string{printedSample, "\ufeff" + strings.ReplaceAll(printedSample, "\n", "\r\n")} {
		printed := tropical.Must(readPrinted(t, text))
		agrees := tropical.Must(printed.Compare(runOf(paperMaximum), "run"))
		if agrees.Text != "✓ Agrees with the paper (2 items)." {
			t.Errorf("a check that agrees shows %q", agrees.Text)
		}
		says(t, tropical.Must(printed.Compare(tropical.MustMatrix("[0 -2; 1 -1]"), "square")), plots.Usual,
			"except in 1 place", "A² at row 2, column 2 (a lost sign)")
		says(t, printed, plots.Usual, "3 items", "0 −2", "1 {1 → −1}", "value 5 x 2, 2")
	}
}

func TestPrintedRefusesADifference(t *testing.T) {
	printed := tropical.Must(readPrinted(t, printedSample))
	for _, c := range []struct {
		printed       plots.Printed
		section, want string
	}{
		{printed, "run", "printed.txt, section \"run\": the comparison with the printed values failed:\nline 7, value"},
		{printed, "Run", `no section "Run"; its sections are: square; run`},
		{plots.Printed{}, "run", "plots.ReadPrinted"},
	} {
		_, err := c.printed.Compare(runOf(missedMinimum), c.section)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("the error is %v, and should hold %q", err, c.want)
		}
	}
}

func TestReadPrintedRefuses(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{"# nothing", "has no section"},
		{"\nx: 1\n== a\nx: 1", "line 2 is in no section"},
		{"==\nx: 1", "line 1: a section needs a name"},
		{"== a\nx: 1\n== a\nx: 2", `line 3: the section "a" already began at line 1`},
		{"== a\n== b\nx: 1", `section "a": no printed value`},
		{"== a\nx: 1\n== b\n2, 3", `section "b": line 4`},
		{"== a\nx: \xff", "line 2 is not UTF-8"},
		{"== a\nx: 1" + strings.Repeat(" ", 1<<20), "at most"},
	} {
		_, err := readPrinted(t, c.text)
		if err == nil || !strings.Contains(err.Error(), c.want) || !strings.Contains(err.Error(), "printed.txt") {
			t.Errorf("%.30q: the error is %v, and should hold the file's name and %q", c.text, err, c.want)
		}
	}
}

// A section that no cell compares would look checked, and not be.
func TestThePaperNotebooksCompareEverySection(t *testing.T) {
	notebooks := tropical.Must(filepath.Glob("../notebooks/paper/*.ipynb"))
	files := tropical.Must(filepath.Glob("../notebooks/paper/*.txt"))
	if len(notebooks) != 4 || len(files) != 4 {
		t.Fatalf("want four notebooks with a file each, but found %v and %v", notebooks, files)
	}
	call := regexp.MustCompile(`(?m)^printed\.Compare\(.*, "(.*)"\)$`)
	for i, path := range notebooks {
		code := codeOf(t, path)
		if !strings.Contains(code, `printed = plots.ReadPrinted("`+filepath.Base(files[i])+`")`) {
			t.Errorf("%s does not read %s", path, files[i])
		}
		var compared []string
		for _, match := range call.FindAllStringSubmatch(code, -1) {
			compared = append(compared, match[1])
		}
		sections := tropical.Must(plots.ReadPrinted(files[i])).Sections()
		if !slices.Equal(compared, sections) {
			t.Errorf("%s compares %q, but its file has %q", path, compared, sections)
		}
	}
}

// codeOf joins the code cells of a notebook.
func codeOf(t *testing.T, path string) string {
	t.Helper()
	var notebook struct {
		Cells []struct {
			Type   string `json:"cell_type"`
			Source []string
		}
	}
	err := json.Unmarshal(tropical.Must(os.ReadFile(path)), &notebook)
	if err != nil {
		t.Fatal(err)
	}
	var cells []string
	for _, cell := range notebook.Cells {
		if cell.Type == "code" {
			cells = append(cells, strings.Join(cell.Source, ""))
		}
	}
	return strings.Join(cells, "\n")
}
