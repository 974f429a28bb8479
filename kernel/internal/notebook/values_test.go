package notebook

import (
	"encoding/json"
	"strings"
	"testing"

	"tropicalnb/plots"
	"tropicalnb/tropical"
)

// displayOf returns the output of a value, in JSON, after some changes to its forms.
func displayOf(t *testing.T, v any, n plots.Notation, change func(data map[string]string)) string {
	data := tropical.Must(plots.Bundle(t.Context(), v, n))
	if change != nil {
		change(data)
	}
	return string(tropical.Must(json.Marshal(map[string]any{"output_type": "display_data", "data": data})))
}

func replacing(old, with string, mediaTypes ...string) func(map[string]string) {
	return func(data map[string]string) {
		for _, mediaType := range mediaTypes {
			data[mediaType] = strings.ReplaceAll(data[mediaType], old, with)
		}
	}
}

func TestValuesAreComparedAndNotLooks(t *testing.T) {
	solved := func(bound string) any { return tropical.MustSolve(tropical.MustParse("min x; x >= " + bound)) }
	shows := func(v any, change func(map[string]string)) string { return displayOf(t, v, plots.Usual, change) }
	now := shows(solved("7/3"), nil)
	reword := replacing("minimum", "least value", "text/plain", "text/html", "text/latex")
	large, other := make(tropical.Vector, 5000), make(tropical.Vector, 5000)
	other[2500] = tropical.Int(1)
	const emptied = `{"output_type": "display_data", "data": {"text/html": ""}}`
	old := shown(`<div class="tn tex2jax_ignore">5</div>`, "5")
	for _, test := range []struct{ name, saved, fresh, want string }{
		{"other wording", shows(solved("7/3"), reword), now, ""},
		{"another notation", displayOf(t, solved("7/3"), plots.Paper, nil), now, ""},
		{"a part that is new", shows(solved("7/3"), replacing("Value = 7/3\n", "", valueType)), now, ""},
		{"emptied outputs", emptied + "," + now + "," + emptied, now, ""},
		{"a number", shows(solved("5"), nil), now, "- Optimal: the minimum is 5"},
		{"a number, in other words", shows(solved("5"), reword), now, "- Value = 5"},
		{"a number that is not shown", shows(large, nil), shows(other, nil), "digest"},
		{"a number in a picture", shows(plots.HeatMap(tropical.MustMatrix("[0 1 9]")), nil),
			shows(plots.HeatMap(tropical.MustMatrix("[0 2 9]")), nil), "+ Input1.Entries = [1:0 2:2 3:9 ]"},
		{"edited text", shows(solved("7/3"), replacing("is 7/3", "is 2", "text/plain")), now,
			"- Optimal: the minimum is 2"},
		{"edited HTML", shows(solved("7/3"), replacing("is 7/3", "is 2", "text/html")), now, "text/html"},
		{"another kind of value", shows(5, nil), now, "- value = 5"},
		{"a value fewer", now + "," + now, now, "2 saved, 1 now"},
		{"release 0.1.0", old, now, "display has changed since release 0.1.0"},
		{"release 0.1.0, with the same text", old, shows(5, nil), "plain text is the same"},
		{"release 0.1.0, and printed text", old + "," + printed("1"), now + "," + printed("2"), "- 1\n    + 2"},
	} {
		got := strings.Join(Compare(oneCell(t, "", test.saved), oneCell(t, "", test.fresh)), "\n")
		if (got == "") != (test.want == "") || !strings.Contains(got, test.want) {
			t.Errorf("%s: got\n%s\nwant a text with %q", test.name, got, test.want)
		}
	}
	if valueType != plots.ValueMIME {
		t.Error("the two packages name the value's media type differently")
	}
}
