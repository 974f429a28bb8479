package modal_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"tropicalnb/tropical"
	"tropicalnb/tropical/modal"
)

const machine = "des (1, 3, 4)\n(1, \"coin\", 0)\n(0, \"pour(tea, hot)\", 1)\n(0, \"i\", 2)\n"

func TestAutInItsSpellings(t *testing.T) {
	want := modal.Spec{States: []string{"0", "1", "2", "3"}, Initial: "1", Labels: modal.Labels{},
		Transitions: []modal.Transition{{From: "1", Action: "coin", To: "0"},
			{From: "0", Action: "pour(tea, hot)", To: "1"}, {From: "0", Action: "i", To: "2"}}}
	path := filepath.Join(t.TempDir(), "machine.aut")
	for _, text := range []string{
		machine,
		"\ufeff" + strings.ReplaceAll(machine, "\n", "  \r\n\r\n"),
		strings.ReplaceAll(machine, `"`, ""),
		"% a machine\ndes(1,3,4)\n(1,“coin”,0)\n(0,“pour(tea, hot)”,1)\n(0,i,2)",
	} {
		err := os.WriteFile(path, []byte(text), 0o600)
		if err != nil {
			t.Fatal(err)
		}
		m, err := modal.ReadAutFile(path)
		if err != nil || !reflect.DeepEqual(m.Spec(), want) {
			t.Errorf("%q is read as %+v, %v", text, m.Spec(), err)
		}
	}
}

func isAt(t *testing.T, text string, err error, line, column int, reason string) {
	t.Helper()
	bad, ok := errors.AsType[*tropical.SyntaxError](err)
	if !ok || bad.Line != line || bad.Column != column || !strings.Contains(bad.Message, reason) {
		t.Errorf("%.40q gives %v, want line %d, column %d and %q", text, err, line, column, reason)
	}
}

type mistake struct {
	text         string
	line, column int
	reason       string
}

func TestMistakesInAut(t *testing.T) {
	for _, c := range []mistake{
		{"(0, a, 1)", 1, 1, "the header"},
		{"des (0, 2, 2)\n(0, a, 1)", 1, 1, "promises 2 transitions, but the file has 1"},
		{"des (2, 0, 2)", 1, 1, "the initial state is 2"},
		{"des (0, 1, 2)\n(0, a, 2)", 2, 8, "no state 2"},
		{"des (0, 1, 2)\n(0, \"a, 1)", 2, 5, "never closed"},
		{"des (0, 1, 2)\n(0, 1)", 2, 5, "expected an action"},
		{"des (0, 1, 2)\n(0, a, 1", 2, 9, "the text ends"},
		{"des (0, 1, 2)\n(0, a, 0 1/2 1)", 2, 10, `expected ")"`},
		{"des (0, 0, 99999999999999999999)", 1, 12, "too large"},
		{"des (0, 0, 9000000)", 1, 1, "pass the limit"},
	} {
		_, err := modal.ParseAut(c.text)
		isAt(t, c.text, err, c.line, c.column, c.reason)
	}
}

func TestMistakesInFormulas(t *testing.T) {
	m := tropical.Must(tropical.Must(modal.ParseAut(machine)).WithLabels(modal.Labels{"p": {"2"}}))
	for _, c := range []mistake{
		{"μX. ¬X", 1, 6, "not monotone"},
		{"nu X. p &&\n (<>X -> p)", 2, 5, "not monotone"},
		{"mu X. !(nu Y. X && Y)", 1, 15, "not monotone"},
		{"(mu X. <>X) || X", 1, 16, "not closed"},
		{"<coin>q", 1, 7, `no such label`},
		{"[!(coin*)]p", 1, 10, "regular expression"},
		{"[(coin.i) && i]p", 1, 15, "regular expression"},
		{"<exists d:D. pour(d)>p", 1, 2, "cannot have data"},
		{"forall n: Nat. p", 1, 1, "cannot have data"},
		{"[coin.]p", 1, 7, "expected an action"},
		{"[i" + strings.Repeat(".i", 2000) + "]p", 1, 2003, "nested"},
		{"mu X <>X", 1, 6, `expected "."`},
		{"mu . p", 1, 4, "the variable"},
		{"p p", 1, 3, "the end of the formula"},
		{"p && ", 1, 5, "the text ends"},
		{"<coin p", 1, 7, `expected ">"`},
		{"<pour(tea>p", 1, 2, "never closed"},
		{" ", 1, 1, "empty"},
		{strings.Repeat("(", 2000), 1, 1001, "nested"},
		{strings.Repeat("p->", 2000), 1, 3001, "nested"},
	} {
		_, err := modal.Check(t.Context(), m, c.text)
		isAt(t, c.text, err, c.line, c.column, c.reason)
	}
}

func TestBindingOfOperators(t *testing.T) {
	m := tropical.Must(tropical.Must(modal.ParseAut(machine)).WithLabels(modal.Labels{"p": nil, "q": nil, "X": nil}))
	for text, want := range map[string]string{
		"p || q && !p":               "p ∨ (q ∧ ¬p)",
		"p -> q -> p":                "¬p ∨ (¬q ∨ p)",
		"◇p ∧ □q":                    "◇p ∧ □q",
		"p && mu Y. q || <coin>Y":    "p ∧ (μY. q ∨ ⟨coin⟩Y)",
		"!nu Y. [!coin, i]Y && p":    "μY. ⟨¬coin, i⟩Y ∨ ¬p",
		"<pour(tea, hot)>tt % drink": `⟨"pour(tea, hot)"⟩true`,
		"![true*.coin + i+]<true>p":  "⟨true*.coin + i+⟩□¬p",
		"<!coin && !i => false*>p":   "⟨(¬(¬coin ∧ ¬i) ∨ false)*⟩p",
		"[coin.(i + nil)++i]p":       "[coin.(i + nil)+ + i]p",
		`mu X. "X" || X`:             `μX. "X" ∨ X`,
	} {
		result, err := modal.Check(t.Context(), m, text)
		if err != nil {
			t.Fatal(err)
		}
		e := tropical.Must(result.Explain("0"))
		if e.Claims[0].Formula != want || e.Absent != nil {
			t.Errorf("%s is read as %s, want %s; absent: %v", text, e.Claims[0].Formula, want, e.Absent)
		}
	}
}

func TestActionsMatchWhateverTheirSpaces(t *testing.T) {
	m := tropical.Must(modal.ParseAut(`des (0,4,3) (0,"crash(car, wall)",1) (1,"tau",2) (2,"reset",0) (2,"b|a(1)",2)`))
	var notes []string
	tropical.OnNote(func(n tropical.Note) { notes = append(notes, n.Message) })
	defer tropical.OnNote(func(tropical.Note) {})
	for text, want := range map[string]bool{
		"[crash(car,wall)]false": false, "[crash ( car , wall )]false": false, "[true*]<true>true": true,
		"<!tau && !reset>true": true, "<true.tau.a(1) | b>true": true, "[true*.reset.tau]false": true,
	} {
		if r, err := modal.Check(t.Context(), m, text); err != nil || r.Holds != want || notes != nil {
			t.Errorf("%s: got %v, %v, %v", text, r.Holds, err, notes)
		}
	}
	r := tropical.Must(modal.Check(t.Context(), m, "[crash + tau + rest]false"))
	if _, err := r.Explain("0"); err != nil || len(notes) != 1 || !strings.Contains(notes[0], `"crash" and "rest"`) {
		t.Errorf("got %v and the notes %q", err, notes)
	}
}

func TestMistakesInModels(t *testing.T) {
	second := func(_ any, err error) error { return err }
	one := []modal.Transition{{From: "a", To: "b"}}
	stopped, cancel := context.WithCancel(t.Context())
	cancel()
	for want, err := range map[string]error{
		"has no state: give":      second(modal.New(modal.Spec{})),
		`"a" is listed twice`:     second(modal.New(modal.Spec{States: []string{"a", "a"}})),
		`transition 1 uses "b"`:   second(modal.New(modal.Spec{States: []string{"a"}, Transitions: one})),
		"the initial state":       second(modal.New(modal.Spec{Transitions: one, Initial: "c"})),
		`the label "p"`:           second(modal.New(modal.Spec{Transitions: one, Labels: modal.Labels{"p": {"c"}}})),
		"needs From and To":       second(modal.New(modal.Spec{Transitions: []modal.Transition{{From: "a"}}})),
		"context canceled":        second(modal.Check(stopped, tropical.Must(modal.ParseAut(machine)), "true")),
		"the model is empty":      second(modal.Check(t.Context(), nil, "true")),
		"make one with modal.New": modal.Evidence{}.Verify(),
		"or modal.ParseAut":       modal.Result{}.Verify(),
		"longer than the limit of": second(modal.Check(t.Context(), tropical.Must(modal.ParseAut(machine)),
			strings.Repeat("tt|", 1<<19))),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzParseAut(f *testing.F) {
	f.Add(machine)
	f.Add("des(0,1,1)(0,a(b,c),0)")
	f.Fuzz(func(t *testing.T, text string) {
		m, err := modal.ParseAut(text)
		if err != nil {
			return
		}
		again, err := modal.New(m.Spec())
		if err != nil || !reflect.DeepEqual(again, m) {
			t.Errorf("the model that was read is built again as %v, %v", again, err)
		}
	})
}

func FuzzFormula(f *testing.F) {
	f.Add(`nu X. mu Y. (p && <coin, "i">X) || [!coin]Y -> ff`)
	f.Add("[true*.(!coin && i => false)+ + nil]<(coin|i.i)*>p")
	f.Add("νX. ⟨pour(tea, hot)⟩X ∧ ¬□μY.◇Y")
	m := tropical.Must(tropical.Must(modal.ParseAut(machine)).WithLabels(modal.Labels{"p": {"2"}}))
	f.Fuzz(func(t *testing.T, text string) {
		result, err := modal.Check(t.Context(), m, text)
		if errors.Is(err, tropical.ErrNotProved) {
			t.Fatal(err)
		}
		if err != nil {
			return
		}
		written := tropical.Must(result.Explain("0")).Claims[0].Formula
		again, err := modal.Check(t.Context(), m, written)
		if !errors.Is(err, tropical.ErrTooLarge) && !reflect.DeepEqual(again.States, result.States) {
			t.Errorf("it is written as %s, which gives %v, %v", written, again.States, err)
		}
	})
}
