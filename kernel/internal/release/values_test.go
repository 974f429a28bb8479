package release

import (
	"encoding/json"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"tropicalnb/tropical"
	"tropicalnb/tropical/events"
	"tropicalnb/tropical/games"
	"tropicalnb/tropical/hyperpath"
	"tropicalnb/tropical/modal"
	"tropicalnb/tropical/polyhedra"
	"tropicalnb/tropical/rivals"
	"tropicalnb/tropical/schedule"
	"tropicalnb/tropical/subst"
)

// storedTypes has a pointer to each type that a file values.jsonl names.
var storedTypes = []any{
	new(events.Graph), new(events.Period), new(events.Periodicity), new(events.Run),
	new(games.Credit), new(games.Edge), new(games.Game), new(games.Generator), new(games.Parity),
	new(games.ParitySolution), new(games.ParityVertex), new(games.Solution),
	new(hyperpath.Arc), new(hyperpath.Derivation), new(hyperpath.Graph), new(hyperpath.Paths),
	new(modal.Evidence), new(modal.Model), new(modal.Result), new(modal.Spec),
	new(polyhedra.Inclusion), new(polyhedra.Inequalities), new(polyhedra.OptimalSet), new(polyhedra.Polyhedron),
	new(polyhedra.Projection), new(polyhedra.Redundancy),
	new(rivals.Comparison), new(rivals.Findings), new(rivals.Method), new(rivals.Run), new(rivals.Survey),
	new(schedule.Plan), new(schedule.Schedule), new(schedule.Task),
	new(subst.Audit), new(subst.Candidate), new(subst.Choice), new(subst.Findings), new(subst.Result), new(subst.Step),
	new(subst.StepAudit), new(subst.Survey), new(subst.Trace), new(subst.Update), new(subst.Variable),
	new(tropical.Cramer), new(tropical.Determinant), new(tropical.Eigenbasis), new(tropical.Evaluation),
	new(tropical.Explanation), new(tropical.FixedPoint), new(tropical.Form), new(tropical.Formula),
	new(tropical.Generator), new(tropical.GreatestSolution), new(tropical.Independence), new(tropical.Interval),
	new(tropical.Matrix), new(tropical.MinPlus), new(tropical.MinPlusDeterminant), new(tropical.MinPlusSpectrum),
	new(tropical.Note), new(tropical.Number), new(tropical.Parameter), new(tropical.PrincipalSolution),
	new(tropical.Problem), new(tropical.Progress), new(tropical.Rank), new(tropical.Solution), new(tropical.Spec),
	new(tropical.Spectrum), new(tropical.Sweep), new(tropical.SyntaxError), new(tropical.System), new(tropical.Vector),
}

// records reads the files that match a pattern. Each of their lines is a T in JSON.
func records[T any](t *testing.T, pattern string) (all []T) {
	for _, path := range matches(t, pattern) {
		for line := range strings.Lines(read(path)) {
			var record T
			check(t, json.Unmarshal([]byte(line), &record))
			all = append(all, record)
		}
	}
	return all
}

func TestStoredValues(t *testing.T) {
	types := map[string]reflect.Type{}
	for _, pointer := range storedTypes {
		typ := reflect.TypeOf(pointer).Elem()
		types[typ.String()] = typ
	}
	for _, stored := range records[struct {
		Type   string
		Proved bool // the release's own Verify accepted what it read back
		Value  json.RawMessage
	}](t, "testdata/*/values.jsonl") {
		t.Run(stored.Type, func(t *testing.T) {
			if types[stored.Type] == nil {
				t.Fatal("storedTypes lacks this type")
			}
			value := reflect.New(types[stored.Type]).Interface()
			check(t, json.Unmarshal(stored.Value, value))
			checkHolds(t, value, stored.Value)
			if stored.Proved {
				check(t, value.(interface{ Verify() error }).Verify())
			}
		})
	}
}

func TestTextsAreReadAsTheyWere(t *testing.T) {
	readers := map[string]func(string) (any, error){
		"problem": func(text string) (any, error) { return tropical.Parse(text) },
		"matrix":  func(text string) (any, error) { return tropical.ParseMatrix(text) },
		"game":    func(text string) (any, error) { return games.Read(strings.NewReader(text)) },
		"events":  func(text string) (any, error) { return events.Parse(text) },
		"aut":     func(text string) (any, error) { return modal.ParseAut(text) },
	}
	for _, input := range records[struct {
		Reader, Text string
		Value        json.RawMessage
	}](t, "testdata/*/inputs.jsonl") {
		t.Run(input.Reader, func(t *testing.T) {
			t.Log(input.Text)
			value, err := readers[input.Reader](input.Text)
			check(t, err)
			checkHolds(t, value, input.Value)
		})
	}
}

// checkHolds checks that the JSON of a value has all that a release stored. It may have further keys.
func checkHolds(t *testing.T, value any, stored []byte) {
	t.Helper()
	written, err := json.Marshal(value)
	check(t, err)
	if place := lostPart(tree(t, stored), tree(t, written), "value"); place != "" {
		t.Errorf("%s has changed: the release stored\n%s\nwhich is now\n%s", place, stored, written)
	}
}

// tree reads JSON, and keeps every digit of its numbers.
func tree(t *testing.T, data []byte) (root any) {
	decoder := json.NewDecoder(strings.NewReader(string(data)))
	decoder.UseNumber()
	check(t, decoder.Decode(&root))
	return root
}

// lostPart names a part of was that now lacks or has changed, or returns "".
func lostPart(was, now any, place string) string {
	switch was := was.(type) {
	case map[string]any:
		now, ok := now.(map[string]any)
		if !ok {
			return place
		}
		for key, part := range was {
			if lost := lostPart(part, now[key], place+"."+key); lost != "" {
				return lost
			}
		}
	case []any:
		now, ok := now.([]any)
		if !ok || len(now) != len(was) {
			return place
		}
		for k, part := range was {
			if lost := lostPart(part, now[k], fmt.Sprintf("%s[%d]", place, k)); lost != "" {
				return lost
			}
		}
	default:
		if was != now {
			return place
		}
	}
	return ""
}

func TestOnlyFurtherKeysAreAllowed(t *testing.T) {
	was := tree(t, []byte(`{"a": [{"b": 9007199254740993}]}`))
	for now, want := range map[string]string{
		`{"a": [{"b": 9007199254740993, "c": 1}], "d": 2}`: "",
		`{"a": [{"b": 9007199254740992}]}`:                 ".a[0].b",
		`{"a": [{"b": 9007199254740993}, 1]}`:              ".a",
		`{"A": [{"b": 9007199254740993}]}`:                 ".a",
	} {
		if got := lostPart(was, tree(t, []byte(now)), ""); got != want {
			t.Errorf("in %s the lost part is %q, not %q", now, got, want)
		}
	}
}
