package scene

import (
	"encoding/json"
	"encoding/xml"
	"math"
	"slices"
	"strings"
	"testing"
)

func TestTicks(t *testing.T) {
	for _, c := range []struct {
		scale Scale
		want  string
	}{
		{Scale{Lo: -0.05, Hi: 0.35}, "0 0.1 0.2 0.3"},
		{Scale{Lo: -2.5, Hi: 0.5, Whole: true}, "−2 −1 0"},
		{Scale{Lo: 1e12, Hi: 5e12}, "1e+12 2e+12 3e+12 4e+12 5e+12"},
		{Scale{Lo: 0.9, Hi: 30, Log: true}, "1 2 5 10 20"},
		{Scale{Lo: 1e-3, Hi: 100, Log: true}, "0.001 0.01 0.1 1 10 100"},
		{Scale{Lo: 110, Hi: 150, Log: true}, "110 120 130 140 150"},
		{Scale{Lo: 1e30, Hi: 1e30}, ""},
		{Scale{Lo: math.Inf(-1), Hi: math.Inf(1)}, ""},
	} {
		var labels []string
		for _, tick := range c.scale.Ticks(5) {
			labels = append(labels, tick.Label)
		}
		if got := strings.Join(labels, " "); got != c.want {
			t.Errorf("%+v: got %q, want %q", c.scale, got, c.want)
		}
	}
}

func TestFit(t *testing.T) {
	for text, want := range map[string]string{
		"short":                           "short",
		"a_very_long_name_that_goes_on":   "a_very_long_name…",
		"max(x + 1, y + 2, z + 3, w + 4)": "max(x + 1, y + 2, …)",
		"1⊗x ⊕ 2⊗y ⊕ 3⊗z ⊕ 4⊗w ⊕ 5⊗h ⊕ 6⊗t": "1⊗x ⊕ 2⊗y ⊕ …",
	} {
		if got := Plain.FitFormula(text, 134); got != want || Plain.Width(got) > 134 {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestTextStaysTextInBothDrawings(t *testing.T) {
	const name = `</script><!-- __f__1__f__ & "]]>`
	s := New("title", "")
	s.Alt = "\x00\xff"
	s.Plot.Text(Pt(1, 2), name, Plain, name)
	s.Plot.Text(Pt(1, 2), "a\x01\nb", Plain, "")
	var svg struct {
		Texts []string `xml:"text"`
	}
	if err := xml.Unmarshal([]byte(s.SVG()), &svg); err != nil ||
		!slices.Equal(svg.Texts, []string{"title", name, "a\uFFFD b"}) {
		t.Errorf("the SVG has %q, %v", svg.Texts, err)
	}
	data, err := s.Option()
	if err != nil || strings.ContainsAny(string(data), "<>") {
		t.Fatalf("the option is %s, %v", data, err)
	}
	var option struct {
		Series []struct{ Data []struct{ Name string } }
	}
	if err := json.Unmarshal(data, &option); err != nil || option.Series[1].Data[0].Name != name {
		t.Errorf("the option is %+v, %v", option, err)
	}
}
