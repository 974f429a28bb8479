package tropical_test

import (
	"errors"
	"testing"

	"tropicalnb/tropical"
)

func TestSubjectTo(t *testing.T) {
	for _, c := range []struct{ problem, rows string }{
		{"minimize max(x, y); x >= 1", "y >= 2; x = y + 1"},
		{"maximize x", "x <= 2"},
		{"variables y, x; maximize x - y; x <= 3", "x ⊕ 1 ≤ y"},
		{"parameter t = 2; minimize x; x >= t", "x >= t + 1"},
		{"minimize 0", "0 >= 1"},
		{"minimize x", ""},
	} {
		p := tropical.MustParse(c.problem)
		got, err := p.SubjectTo(c.rows)
		if err != nil || !got.Equal(tropical.MustParse(c.problem+"\n"+c.rows)) {
			t.Errorf("%q subject to %q is %v, %v", c.problem, c.rows, got, err)
		}
		if !p.Equal(tropical.MustParse(c.problem)) {
			t.Errorf("%q has changed to %v", c.problem, p)
		}
	}
}

func TestSubjectToNamesThePlaceInItsOwnText(t *testing.T) {
	p := tropical.MustParse("minimize max(x, y)\nx >= 1\ny >= 1")
	for rows, want := range map[string][2]int{"z >= 1": {1, 1}, "x <= 5\nx + y >= 3": {2, 3}, "maximize x": {1, 1}} {
		_, err := p.SubjectTo(rows)
		var mistake *tropical.SyntaxError
		if !errors.As(err, &mistake) || [2]int{mistake.Line, mistake.Column} != want {
			t.Errorf("%q gives %v; want a mistake at %v", rows, err, want)
		}
	}
	_, err := (*tropical.Problem)(nil).SubjectTo("x >= 1")
	if err == nil {
		t.Error("a missing problem took a row")
	}
}
