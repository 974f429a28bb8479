package tropical_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"tropicalnb/tropical"
)

func TestWhatStandsAroundAProblem(t *testing.T) {
	const f, g, h = `1 \otimes x_1 \oplus x_2`, `x_1 \oplus x_2 \geq 5`, `x_2 \le 9`
	const rows = `\\ ` + g + ` \\ ` + h
	want := tropical.MustParse("min max(x1 + 1, x2); max(x1, x2) >= 5; x2 <= 9")
	const infinite = "may also be -inf"
	notes := map[string]string{
		f + ` \rightarrow \min \\ \text{subject to } ` + g + `, ` + h:           "",
		`f(x) = ` + f + ` \to \min_{x},` + "\n" + g + ";" + h + ".":             "",
		`z = \max(x_1 + 1, x_2) \longrightarrow \text{min}` + rows:              "",
		"max(x1 + 1, x2) -> min" + rows:                                         "",
		"1⊗x₁ ⊕ x₂\n→ MIN" + rows:                                               "",
		`\min \hspace*{1em} \mkern-3mu \negthinspace \> ` + f + `\hfil` + rows:  "",
		`\min\kern 2pt \hphantom{max} \textcolor{red}{` + f + `}` + rows:        "",
		`\small \[ \min ` + f + rows + ` \],` + "\n. \\medskip":                 "",
		`\min ` + f + `\par ` + g + `\linebreak ` + h + `\,.`:                   "",
		`(\mathrm{P}) \quad \min ` + f + rows:                                   "",
		`\text{Consider the problem} \\ \text{(P)} \min ` + f + rows:            "",
		`\text{Problem:} \min ` + f + `\\ \intertext{subject to}` + g + `,` + h: "",
		`\min ` + f + ` && \text{(cost)}` + rows + `, \text{(C2)} \label{a}`:    "",
		`\min ` + f + `\\ \text{s.t.} \text{first row:} ` + g + `\\` + h:        "",
		f + ` \to \min \quad \text{(total cost)}` + rows:                        "",
		`\min ` + f + rows + `\quad ‸\text{capacity}`:                           `the remark "capacity" was left out`,
		`\min ` + f + rows + ` ‸\text{(integer)}`:                               `the remark "(integer)" was left out`,
		`\min ` + f + rows + `\\ ‸\mbox{all below 7}`:                           "write that as a constraint",

		`\min ` + f + rows + `\\ x ‸\in \mathbb{R}^2`:                                infinite,
		`\min ` + f + rows + `, \quad x_1, \dots, x_n ‸\in \R.`:                      infinite,
		`\min ` + f + rows + ` \text{ where } (x_1, x_2) ‸∈ ℝ²`:                      infinite,
		`\min ` + f + `\\ \text{s.t. } x_1 ‸\in \mathbb R, ` + g + `,` + h:           infinite,
		`\min_{x \in \mathbb{R}^{n}} ` + f + rows:                                    "",
		`\min ` + f + rows + `\quad (x \in \mathbb{R}_{\max}^2)`:                     "",
		`\min ` + f + rows + `\\ x \in (\mathbb{R} \cup \{-\infty\})^2`:              "",
		`\min_{x_1, x_2 \in \mathbb{R}^n_{\max}} ` + f + rows:                        "",
		`\min_{‸x \ge 0} ` + f + rows:                                                `"x \ge 0" was left out`,
		`\underset{‸x \in \mathbb{Z}^2}{\text{minimize}} ` + f + rows:                "was left out",
		f + `\to \min\limits_{‸x \in \mathbb{R}_+}` + rows:                           "was left out",
		`\min ` + f + rows + "\n" + `\providecommand{\a}[1]{{#1}} ‸x_1 \ge 7`:        "start a new line",
		"numeric: int\nsemiring: maxplus\nvars: x1,x2\n\nlp:\nmin " + f + ";" + rows: "",
	}
	checkNotes(t, tropical.Parse, notes)
	for text := range notes {
		if got, err := tropical.Parse(strings.ReplaceAll(text, "‸", "")); err == nil && !got.Equal(want) {
			t.Errorf("%s: got\n%v", text, got)
		}
	}
}

func TestTextThatIsAName(t *testing.T) {
	for text, plain := range map[string]string{
		`\min \text{cost} \\ \text{cost} \ge 1`:                        "min cost; cost >= 1",
		"\\min \\\\ \\text{cost} \\\\ \\text{cost}\n \\ge \\text{(a)}": "min cost; cost >= a",
		"\\min x \\\\ x \\ge \\\\ & \\text{cost}\n":                    "min x; x >= cost",
		`variables x, \text{cost} \\ \min x`:                           "variables x, cost; min x",
		"\\min \\max(x, \n \\text{cost}\n)":                            "min max(x, cost)",
		`\min x \\ \text{(a)} \otimes 2 \ge x, \text{x - y} \ge 0`:     "min x; a + 2 >= x; x >= y",
		"\\min x \\quad \\text{-y} \\\\ . \n \\le x":                   "min x - y; -inf <= x",
		`\text{cost} \to \max`:                                         "max cost",
	} {
		if got, err := tropical.Parse(text); err != nil || !got.Equal(tropical.MustParse(plain)) {
			t.Errorf("%s: got\n%v\nerror: %v", text, got, err)
		}
	}
}

func TestWhatIsNotLeftOutOfAProblem(t *testing.T) {
	for marked, reason := range map[string]string{
		`\min x \\ x \ge 1 \quad \text{‸or} \quad x \ge y`: "a choice between constraints",
		`\min x \\ x_i \ge 1 \quad \text{‸for all i}`:      "range over an index",
		`\min x \\ x \ge 30 \text{ ‸minutes}`:              "leave out a unit",
		`\min x \\ x \ge 1 \quad \text{and y ‸< 2}`:        "strict",
		`\min x \\ x ‸\in \mathbb{Z}`:                      "cannot be asked to be whole",
		`\min x \\ x ‸\in \mathbb{R}_{+}`:                  "write a bound as a constraint",
		`\min x \\ x ‸\in \mathbb{R}^2_{\ge 0}`:            "write a bound as a constraint",
		`\min x \\ x ‸\in \mathbb{R}_{\min}`:               "only before the reals",
		`\min x \\ x ‸\in [0, 1]`:                          "only before the reals",
		`\min x \\ 1 \le x ‸\in \mathbb{R}`:                "only after the names",
		`\min x \\ x \ge ‸\bar{c} + 1`:                     "plain name",
		`\min x \\ x \ge y_1 \oplus ‸\dots \oplus y_n`:     "write every term",
		`\min x \\ x \ge 1 \\ y ‸\to \max`:                 "only after the objective",
		`‸\min x \to \max`:                                 "write only one of them",
		"‸semiring: minplus\nmin x":                        "change every sign",
	} {
		checkRefusal(t, tropical.Parse, marked, reason)
	}
}

func TestLabelsThatNameNoVariableHaveANote(t *testing.T) {
	problem := func(names, inC string) string {
		return `{"sense": "min", "cost": [0, 0], ` + names +
			`"A": {"values": [[1, 2]], "column_labels": ["u", "v"]}, ` +
			`"C": {"values": [[3, 4]], "column_labels": ` + inC + `}}`
	}
	checkNotes(t, tropical.Parse, map[string]string{
		problem(``, `["u", "v"]`):                      `the column labels "u" and "v" were left out`,
		problem(`"names": ["v", "u"], `, `["v", "u"]`): "",
	})
	a := labelled("[1 2; 3 4]", "r s", "u v")
	fromSpec := func(labels string, _ ...tropical.ReadOption) (*tropical.Problem, error) {
		rows, cols, _ := strings.Cut(labels, ";")
		return tropical.NewProblem(tropical.Spec{
			Sense: tropical.Minimize, Cost: tropical.NewForm(tropical.MustVector(0, 9), tropical.NegInf),
			A: a, C: labelled("[8 7; 6 5]", rows, cols), D: tropical.MustVector(10, 20),
		})
	}
	checkNotes(t, fromSpec, map[string]string{
		"r s;v u": "", "r s;u w": "matched by position", "s r;u v": "the entries of d moved with them",
	})
}

// A number that is changed, or a part that is added, must change the problem, be refused, or have a note.
func TestProblemReadersUseEveryPart(t *testing.T) {
	number := regexp.MustCompile(`\b\d+\b`)
	for seed := range uint64(20) {
		random := rand.New(rand.NewPCG(seed, 27))
		p := tropical.Must(tropical.Generator{Rows: 3, Vars: 3, Range: 50, Seed: int(seed)}.Problem())
		for format, added := range map[tropical.Format][2]string{
			tropical.Text:   {"\n", " 7\n"},
			tropical.JSON:   {`"A"`, `"e": [7], "A"`},
			tropical.MATLAB: {"A =", "e = [7];\nA ="},
			tropical.CSV:    {"\n", ",7\n"},
		} {
			text := written(t, p, format)
			places := number.FindAllStringIndex(text, -1)
			at := places[random.IntN(len(places))]
			changed := []string{strings.ReplaceAll(text, added[0], added[1])}
			if format != tropical.CSV || text[at[0]-1] != '\n' { // which would be a row's name
				old, _ := strconv.Atoi(text[at[0]:at[1]])
				changed = append(changed, fmt.Sprint(text[:at[0]], old+1, text[at[1]:]))
			}
			for _, other := range changed {
				q, err := tropical.Parse(other)
				if err == nil && q.Equal(p) && notesOf(t, tropical.Parse, other) == nil {
					t.Errorf("seed %d: this is read as before, with no note:\n%s", seed, other)
				}
			}
		}
	}
}
