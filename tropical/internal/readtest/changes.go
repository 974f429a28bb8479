// Package readtest holds the tests that concern all readers, and [Changes], with which a test holds one to their rule.
package readtest

import (
	"encoding/json"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"tropicalnb/tropical/internal/source"
)

var (
	number   = regexp.MustCompile(`\d+`)
	boundary = regexp.MustCompile(`[\n,;&\t \[{(]|$`)
)

// Changes checks that a reader drops nothing in silence. The sample must be clean, and each number in it must
// matter. In seeded ways, Changes alters a number, or adds a column, a key, an attribute or a line. Each time the
// reader must give another result, as its JSON tells, or an error, or a note. It leaves the notes unheard.
func Changes(t *testing.T, sample string, read func(text string) (any, error)) {
	t.Helper()
	notes := 0
	source.Listen(func(source.Note) { notes++ })
	defer source.Listen(func(source.Note) {})
	outcome := func(text string) (string, error) {
		notes = 0
		v, err := read(text)
		if err != nil {
			return "", err
		}
		data, err := json.Marshal(v)
		if err != nil {
			t.Fatalf("%s\nis read as a value with no JSON: %v", text, err)
		}
		return string(data), nil
	}
	want, err := outcome(sample)
	if err != nil || notes > 0 {
		t.Fatalf("the sample\n%s\ngives %d notes and the error %v", sample, notes, err)
	}
	r := rand.New(rand.NewPCG(27, uint64(len(sample))))
	for range 200 {
		text := changed(r, sample)
		if got, err := outcome(text); err == nil && notes == 0 && got == want {
			t.Errorf("%s\nis read just as\n%s\nis, with no note", text, sample)
			return
		}
	}
}

func changed(r *rand.Rand, sample string) string {
	value := strconv.Itoa(1000 + r.IntN(9000))
	pick := func(choices ...string) string { return choices[r.IntN(len(choices))] }
	place := func(re *regexp.Regexp) []int {
		all := re.FindAllStringIndex(sample, -1)
		return all[r.IntN(len(all))]
	}
	switch r.IntN(3) {
	case 0:
		at := place(number)
		return sample[:at[0]] + value + sample[at[1]:]
	case 1:
		at := place(boundary)[1]
		if rest, _, _ := strings.Cut(sample[at:], "\n"); strings.HasSuffix(rest, ":") { // A caption is free text.
			return changed(r, sample)
		}
		return sample[:at] + pick(value+" ", value+",", `"extra": `+value+", ", "extra="+value+", ",
			`extra="`+value+`" `, "\n"+value+" "+value+"\n") + sample[at:]
	}
	lines, delimiter := strings.Split(strings.TrimSuffix(sample, "\n"), "\n"), pick(",", " ", "\t", ";")
	header := pick("extra", "", value)
	for i := range lines {
		if i == 0 {
			lines[i] += delimiter + header
		} else {
			lines[i] += delimiter + value
		}
	}
	if len(lines) == 1 {
		lines[0] += delimiter + value
	}
	return strings.Join(lines, "\n")
}
