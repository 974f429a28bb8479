package release

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"tropicalnb/tropical"
	"tropicalnb/tropical/games"
	"tropicalnb/tropical/subst"
)

// checkForms reads each file of a set that holds one value, and writes from it every file of the set again.
func checkForms[T any](t *testing.T, paths []string, readFile func(string, ...tropical.ReadOption) (T, error)) {
	t.Helper()
	tropical.OnNote(func(n tropical.Note) { t.Error(n) })
	defer tropical.OnNote(nil)
	for _, from := range paths {
		v, err := readFile(from)
		check(t, err)
		for _, to := range paths {
			var written strings.Builder
			check(t, tropical.Write(&written, v, tropical.Must(tropical.FormatOf(to))))
			if written.String() != read(to) {
				t.Errorf("from %s, %s is written as\n%s", from, to, &written)
			}
		}
	}
}

func TestStoredProblemsAndSolutions(t *testing.T) {
	for _, path := range matches(t, "testdata/*/files/*.solution") {
		stem := strings.TrimSuffix(path, "solution")
		forms := slices.DeleteFunc(matches(t, stem+"*"), func(form string) bool { return form == path })
		checkForms(t, forms, tropical.ReadFile)
		p := tropical.Must(tropical.ReadFile(stem + "txt"))
		stored, err := tropical.ReadSolution(strings.NewReader(read(path)))
		check(t, err)
		check(t, tropical.Verify(p, stored))
		checkWrittenAs(t, stored, path)
		if now := tropical.MustSolve(p); now.Status != stored.Status || now.Value != stored.Value {
			t.Errorf("%s was %v, and is %v", path, stored, now)
		}
	}
}

func TestStoredMatrices(t *testing.T) {
	for _, path := range matches(t, "testdata/*/files/*.matrix.json") {
		checkForms(t, matches(t, strings.TrimSuffix(path, "json")+"*"), tropical.ReadMatrixFile)
	}
}

func checkWrittenAs(t *testing.T, v any, path string) {
	t.Helper()
	data, err := json.Marshal(v)
	if err != nil || string(data)+"\n" != read(path) {
		t.Errorf("%s is written as %s; error: %v", path, data, err)
	}
}

func TestStoredGamesAndTheirAnswers(t *testing.T) {
	for _, path := range matches(t, "testdata/*/files/*.answer") {
		name, _, _ := strings.Cut(filepath.Base(path), ".")
		g, err := games.Read(strings.NewReader(read(filepath.Join(filepath.Dir(path), name+".game"))))
		check(t, err)
		answer, err := games.ReadAnswer(strings.NewReader(read(path)), g)
		check(t, err)
		check(t, answer.Verify())
		checkWrittenAs(t, answer, path)
	}
}

func TestStoredResults(t *testing.T) {
	for _, release := range releases(t) {
		var spectrum tropical.Spectrum
		var result subst.Result
		stored := map[string]any{release + "/spectrum.json": &spectrum, release + "/result.json": &result}
		for path, into := range stored {
			check(t, json.Unmarshal([]byte(read(path)), into))
			checkWrittenAs(t, into, path)
		}
		check(t, spectrum.Verify())
		checkWrittenAs(t, subst.Start(result.Problem).Finish().Result(), release+"/result.json")
	}
}

func TestSeeds(t *testing.T) {
	for _, path := range matches(t, "testdata/*/seeds.json") {
		var stored struct {
			Problems []struct {
				Generator tropical.Generator
				Problem   string
			}
			Games []struct {
				Generator games.Generator
				Game      string
			}
		}
		check(t, json.Unmarshal([]byte(read(path)), &stored))
		if len(stored.Problems) == 0 || len(stored.Games) == 0 {
			t.Fatalf("%s lacks problems or games", path)
		}
		for _, c := range stored.Problems {
			if p := tropical.Must(c.Generator.Problem()); p.String() != c.Problem {
				t.Errorf("%+v gives\n%v", c.Generator, p)
			}
		}
		for _, c := range stored.Games {
			if g := tropical.Must(c.Generator.Game()); fmt.Sprint(g.Owners(), g.Edges()) != c.Game {
				t.Errorf("%+v gives %v", c.Generator, g.Edges())
			}
		}
	}
}
