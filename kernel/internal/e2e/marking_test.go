//go:build e2e

package e2e

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"tropicalnb/kernel/internal/notebook"
	"tropicalnb/plots"
	"tropicalnb/tropical"
)

// rightAnswers returns the cells of a student who has worked out the homework, by their ids.
func rightAnswers(t *testing.T, student string) map[string]string {
	a := tropical.Must(plots.Exercise(student, tropical.Generator{Rows: 3, Vars: 3, Range: 5, Planted: true})).Spec().C
	square := tropical.Must(a.Otimes(a))
	cells := map[string]string{"student": fmt.Sprintf("student = %q", student)}
	for k, answer := range []any{
		tropical.Must(a.Apply(tropical.MustVector(0, 1, 2))),
		strings.NewReplacer("(", "", ")", "").Replace(
			fmt.Sprint(square.Row(0), ";", square.Row(1), ";", square.Row(2))),
		tropical.Must(a.Eigenvalue(t.Context())),
		tropical.Must(a.Eigenvector(t.Context())).Scale(tropical.Int(17)),
		square.Column(0),
		tropical.MustSolve(homeworkProblem(student)).X,
	} {
		cells[fmt.Sprint("answer", k+1)] = fmt.Sprintf("answer%d = %q", k+1, fmt.Sprint(answer))
	}
	return cells
}

func homeworkProblem(student string) *tropical.Problem {
	return tropical.Must(plots.Exercise(student,
		tropical.Generator{Rows: 3, Vars: 2, Terms: 2, Range: 5, Planted: true, Seed: 2}))
}

// merelyFeasible returns a feasible point of a student's problem that is not optimal.
func merelyFeasible(t *testing.T, student string) tropical.Vector {
	p := homeworkProblem(student)
	for k := range 41 * 41 {
		x := tropical.MustVector(k/41-20, k%41-20)
		if e := tropical.Must(p.Evaluate(x)); e.Feasible && e.Value != tropical.MustSolve(p).Value {
			return x
		}
	}
	t.Fatal("found no such point")
	return nil
}

// withCells returns a notebook in which some cells, given by their ids, have other text.
func withCells(t *testing.T, content string, sources map[string]string) string {
	var nb map[string]any
	must(t, json.Unmarshal([]byte(content), &nb))
	for _, cell := range nb["cells"].([]any) {
		if source, ok := sources[cell.(map[string]any)["id"].(string)]; ok {
			cell.(map[string]any)["source"] = source
		}
	}
	return toJSON(t, nb)
}

// This follows the recipe in docs/teaching.md. The submissions are made up.
func TestNbgraderMarksTheHomework(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS(checkout+"/notebooks/class/marking")))
	expect(t, in(dir, "nbgrader", "generate_assignment", "homework"), 0)
	handout := read(t, filepath.Join(dir, "release/homework/homework.ipynb"))
	for _, secret := range []string{"SOLUTION", "HIDDEN", "Require", "Eigenvalue()", "Solve",
		"points = ", "display_data"} {
		if strings.Contains(handout, secret) {
			t.Errorf("the handout holds %q", secret)
		}
	}

	right, wrong, mistyped, endless := rightAnswers(t, "1001"), rightAnswers(t, "1001"), rightAnswers(t, "1004"),
		rightAnswers(t, "1005")
	right["answer3"] += "\nn = 3\nn^2" // This gets a note.
	// The second student has copied from the first, guessed a number, and found a point that is only feasible.
	wrong["answer3"] = `answer3 = "17"`
	wrong["answer6"] = fmt.Sprintf("answer6 = %q", merelyFeasible(t, "1002"))
	mistyped["answer2"] = `answer2 = "1 2 3`
	endless["answer4"] = "for { fmt.Println(`thinking`) }"
	want := map[string]string{}
	for student, work := range map[string]struct {
		cells  map[string]string
		points string
	}{
		"1001": {right, "10.0"}, "1002": {wrong, "1.0"}, "1003": {nil, "0.0"}, "1004": {mistyped, "8.0"},
		"1005": {endless, "8.0"},
	} {
		write(t, filepath.Join(dir, "submitted", student, "homework/homework.ipynb"), withCells(t, handout, work.cells))
		want[student] = work.points + " of 10.0"
	}
	expect(t, in(dir, "nbgrader", "autograde", "homework", "--Execute.timeout=20"), 0)
	expect(t, in(dir, "nbgrader", "export"), 0)

	rows, err := csv.NewReader(strings.NewReader(read(t, filepath.Join(dir, "grades.csv")))).ReadAll()
	must(t, err)
	column, got := map[string]int{}, map[string]string{}
	for j, name := range rows[0] {
		column[name] = j
	}
	for _, row := range rows[1:] {
		got[row[column["student_id"]]] = row[column["score"]] + " of " + row[column["max_score"]]
	}
	if toJSON(t, got) != toJSON(t, want) {
		t.Errorf("the marks are %v, want %v", got, want)
	}
	contains(t, printed(t, filepath.Join(dir, "autograded/1002/homework/homework.ipynb")),
		`Written for "1001", and marked for "1002".`, "✗ Entry")

	// The handout runs to its end before it is filled in, so it can go into a site.
	expect(t, in(dir, "tropical", "run", "release"), 0)
}

func TestNbgraderReadsAnyTestCellRightly(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	tests := [][2]string{
		{`plots.CheckValue(p, "2")`, "2.0"},
		{`plots.CheckValue(p, "17")`, "0"},
		{`plots.CheckValue(p, "")`, "0"},
		{`for _, answer := range []int{17, 2} { plots.CheckValue(p, answer) }`, "0"},
		{"%%\nplots.Require(plots.CheckValue(p, 17))", "0"},
		{"n = 3\nplots.Require(plots.CheckValue(p, n^1))", "2.0"}, // It gets a note.
		{"4/3", "1.3333333333333333"},
	}
	cells := []any{map[string]any{"cell_type": "code", "metadata": struct{}{}, "source": "p = minimize x\nx >= 2",
		"outputs": []any{}, "execution_count": nil}}
	var want []string
	for k, test := range tests {
		cells = append(cells, map[string]any{"cell_type": "code", "source": test[0], "outputs": []any{},
			"execution_count": nil, "metadata": map[string]any{"nbgrader": map[string]any{"grade": true, "points": 2,
				"grade_id": fmt.Sprint(k), "locked": true, "solution": false, "schema_version": 3}}})
		want = append(want, test[1])
	}
	write(t, filepath.Join(dir, "a.ipynb"), toJSON(t, map[string]any{"cells": cells, "metadata": struct{}{},
		"nbformat": 4, "nbformat_minor": 4}))
	const mark = `import nbformat, os
from nbgrader.preprocessors import Execute
from nbgrader.utils import determine_grade
os.environ["NBGRADER_EXECUTION"] = "autograde"
nb, _ = Execute(kernel_name="tropical", timeout=180).preprocess(nbformat.read("a.ipynb", 4), {})
print("marks:", *(determine_grade(cell)[0] for cell in nb.cells[1:]))`
	command, err := exec.LookPath("nbgrader")
	must(t, err)
	itsPython := filepath.Join(filepath.Dir(tropical.Must(filepath.EvalSymlinks(command))), "python3")
	expect(t, in(dir, itsPython, "-c", mark), 0, "marks: "+strings.Join(want, " ")+"\n")
}

func TestTheExercisesScoreFollowsTheName(t *testing.T) {
	t.Parallel()
	c := startKernel(t, t.TempDir())
	for _, cell := range tropical.Must(notebook.Open(checkout + "/notebooks/class/solutions.ipynb")).Cells {
		if cell.Type == "code" {
			c.run(string(cell.Source)).check(t, "ok", ".*")
		}
	}
	cells := tropical.Must(notebook.Open(checkout + "/notebooks/class/exercises.ipynb")).Cells
	score := string(cells[len(cells)-1].Source)
	c.run(score).check(t, "ok", "your name: 7 of 7 right")
	c.run(`student = "1002"`).check(t, "ok", "")
	c.run(score).check(t, "ok", "1002: 5 of 7 right")
}
