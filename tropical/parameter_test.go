package tropical_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"tropicalnb/tropical"
)

// randomParametric returns problem text in which <s> and <t> stand wherever a number can.
func randomParametric(random *rand.Rand) string {
	pick := func(options ...string) string { return options[random.IntN(len(options))] }
	var number func(depth int) string
	number = func(depth int) string {
		if depth == 0 {
			return pick("<s>", "<t>", "<t>", "2", "1/3", "(-4)")
		}
		shape := pick("%s", "%s", "(%s + %s)", "(%s - %s)", "max(%s, %s)", "min(%s, %s)", "(-%s)", "(%s^{⊗(-2)})",
			"(2^{⊗%s})")
		for strings.Contains(shape, "%s") {
			shape = strings.Replace(shape, "%s", number(depth-1), 1)
		}
		return shape
	}
	term := func() string { return pick("x + ", "y - ", "x - ", "") + number(random.IntN(3)) }
	form := func() string { return pick(term(), "max("+term()+", "+term()+", "+term()+")") }
	text := pick("minimize ", "maximize ") + pick("max("+form()+") + 0", form()+" - max(y + <t>, "+term()+")")
	for range random.IntN(4) {
		text += "\n" + pick("", "0 + ") + form() + pick(" >= ", " <= ", " = ") + form()
	}
	return text + pick("", "\nx - y <= <t>", "\nmin(x, <s>) >= y", "\nmax(x - (y + <t>), 1 - (y + <s>)) <= 0")
}

func TestParametersActAsTheirValuesAndAreKept(t *testing.T) {
	random := rand.New(rand.NewPCG(16, 12))
	for trial := range 300 {
		text := randomParametric(random)
		named := strings.NewReplacer("<s>", `"s, \"1\""`, "<t>", "t").Replace(text)
		lines := []string{"parameter t = 2", named, `parameter "s, \"1\"" = -1/2`}
		p, err := tropical.Parse(strings.Join(lines, "\n"))
		if err != nil {
			t.Fatal(err)
		}
		format := []tropical.Format{tropical.Text, tropical.JSON, tropical.CSV, tropical.MATLAB}[trial%4]
		var written bytes.Buffer
		err = tropical.Write(&written, p, format)
		read, errRead := tropical.Parse(written.String())
		if errors.Join(err, errRead) != nil || !read.Equal(p) || !slices.Equal(read.Parameters(), p.Parameters()) ||
			!slices.Equal(read.Formulas(), p.Formulas()) {
			t.Fatalf("%s\nwas written as\n%s\nand read as\n%v\n%v", named, &written, read, errors.Join(err, errRead))
		}
		for _, value := range []string{"2", "-7/3", "0"} {
			literal := tropical.MustParse(strings.NewReplacer("<s>", "(-1/2)", "<t>", "("+value+")").Replace(text))
			got := tropical.Must(read.With("t", value))
			if !got.Equal(literal) {
				t.Fatalf("%s\nwith t = %s is\n%v\nnot\n%v", named, value, got, literal)
			}
		}
	}
}

func TestParameterText(t *testing.T) {
	p := tropical.MustParse("Parameters τ = 2, s = -inf\nmin x + τ\nx >= max(1 + τ + 2, s, y + s)\nx - y <= τ")
	const want = "parameter τ = 5\nparameter s = -inf\nminimize x + τ\nsubject to\n" +
		"    x >= max(y + s, max(τ + 3, s))\n    y + τ >= x"
	if got := tropical.Must(p.With("τ", 5)).String(); got != want || p.Parameters()[0].Value != tropical.Int(2) {
		t.Errorf("got\n%s", got)
	}
	pieces := tropical.Must(p.Formulas()[2].Pieces())
	if !slices.Equal(pieces, []string{"max(", "τ", " + 3, ", "s", ")"}) {
		t.Errorf("the pieces are %q", pieces)
	}
	const released = "minimize parameter\nsubject to\n    parameter >= param + 1\n    parameters >= 2"
	if got := tropical.MustParse(released); got.String() != released || len(got.Names()) != 3 {
		t.Errorf("variables called parameter were read as\n%v", got)
	}
	edited := tropical.MustParse(`{"sense": "min", "cost": [0], "A": [[0]], "C": [["-inf"]], "d": [3],
		"parameters": ["t = 7"], "formulas": ["d[1] = 1 + t"]}`)
	if tropical.MustSolve(edited).Value != tropical.Int(8) {
		t.Errorf("the formula did not decide its coefficient in\n%v", edited)
	}
}

func TestMistakesWithParameters(t *testing.T) {
	fields := func(parameters, formulas string) string {
		return `{"sense": "min", "cost": [0], "parameters": [` + parameters + `], "formulas": [` + formulas + `]}`
	}
	for text, phrase := range map[string]string{
		"parameter t\nmin x":                      "line 1, column 11: a parameter needs a name and a value",
		"parameter t = s\nmin x":                  `"s" is a name`,
		"parameter t = 1\nmin x\nparameter t = 2": `line 3, column 11: the parameter "t" is declared twice`,
		"parameter t = 1, x = 2\nmin x":           "whether another parameter follows",
		"parameter t = 1,5\nmin x":                "decimal point",
		"parameter t = 1 <= 2\nmin x":             "one value",
		"parameter eps = 1\nmin x":                "in quotes",
		"parameter t = 1":                         "no objective",
		"parameter t = 1\nvariables x, t\nmin x":  "cannot also be a variable",
		"parameter t = 1\nmin t = x":              "cannot also name the objective",
		"parameter t = 1\nmin x^{⊗t}":             "a power of a variable",
		"parameter t = 1\nmin x + 2*t":            "t^{⊗2}",
		"parameter t = -inf\nmin x\nx - t >= 0":   "line 3, column 7: this gives a coefficient of +inf",
		fields(`"x1 = 1"`, ""):                    "has this name",
		fields(`"t"`, ""):                         "a name and a value",
		fields(`"t = 1"`, `"cost[2] = t"`):        "does not start with a coefficient",
		fields(`"t = 1"`, `"denominator[1] = t"`): "does not start with a coefficient",
		fields(`"t = 1"`, `"cost[1] = s"`):        `in the formula "cost[1] = s": "s" is not a parameter`,
		fields(`"t = 1"`, `"cost[1] = 2"`):        "does not depend",
	} {
		_, err := tropical.Parse(text)
		if _, placed := errors.AsType[*tropical.SyntaxError](err); !placed || !strings.Contains(err.Error(), phrase) {
			t.Errorf("%q gave %v, not %q", text, err, phrase)
		}
	}
	p := tropical.MustParse("parameter t = 1\nmin x\nx - t >= 0")
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for phrase, err := range map[string]error{
		`"x" is a variable, not a parameter`: errorOf(p.With("x", 1)),
		`the problem has "t"`:                errorOf(p.With("s", 1)),
		"the problem has no parameter":       errorOf(tropical.MustParse("min x").With("t", 1)),
		`the value of "t"`:                   errorOf(p.With("t", "many")),
		"A[1,1], which is -t, would be +inf": errorOf(p.With("t", "-inf")),
		"cannot run from 2 to 1":             errorOf(p.Sweep(t.Context(), "t", 2, 1)),
		"context canceled":                   errorOf(p.Sweep(cancelled, "t", 1, 2)),
	} {
		if !strings.Contains(fmt.Sprint(err), phrase) {
			t.Errorf("want %q, got %v", phrase, err)
		}
	}
}
