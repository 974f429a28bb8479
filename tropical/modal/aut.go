package modal

import (
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"

	"tropicalnb/tropical/internal/source"
)

// ParseAut reads a transition system in the Aldebaran format, which CADP and mCRL2 write:
//
//	des (0, 2, 2)
//	(0, "coin", 1)
//	(1, "tea", 0)
//
// The header gives the initial state, the number of transitions and the number of states. The
// states count from 0, and their numbers are their names. The quotes may be left out. Encodings
// are as for [tropical.Parse], and a mistake is a [tropical.SyntaxError].
func ParseAut(text string) (*Model, error) {
	return source.Parse(autInput(source.Input{Raw: text}), readAut)
}

// ReadAut is [ParseAut] for a stream, which may be packed with gzip or bzip2.
func ReadAut(r io.Reader) (*Model, error) {
	in, err := source.Read(r)
	if err != nil {
		return nil, err
	}
	return source.Parse(autInput(in), readAut)
}

// ReadAutFile is [ReadAut] for a file.
func ReadAutFile(path string) (*Model, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	m, err := ReadAut(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return m, nil
}

func autInput(in source.Input) source.Input {
	in.TakesNoOptions = true
	return in
}

type autReader struct{ scanner }

func readAut(text string, _ *source.Notes) (*Model, error) {
	r := autReader{scanner{text: text}}
	r.blank()
	header := r.at
	if !r.accept("des", "DES", "Des") {
		r.fail(header, "expected the header of an Aldebaran file, such as des (0, 2, 2)")
	}
	r.expect("(")
	initial := r.natural("the initial state")
	r.expect(",")
	transitions := r.natural("the number of transitions")
	r.expect(",")
	states := r.natural("the number of states")
	r.expect(")")
	most := min(source.MaxDimension, len(text)+source.MaxUnwritten)
	if states > most {
		source.FailAs(source.ErrTooLarge, text, header, "%d states pass the limit of %d for a file of this size",
			states, most)
	}
	if initial >= states {
		r.fail(header, "the initial state is %d, but there are %d states, which count from 0", initial, states)
	}
	m := &Model{place: map[string]int{}, initial: initial, labels: map[string][]int{}}
	for r.blank(); r.at < len(text); r.blank() {
		m.moves = append(m.moves, r.transition(states))
	}
	if len(m.moves) != transitions {
		r.fail(header, "the header promises %d transitions, but the file has %d", transitions, len(m.moves))
	}
	for s := range states {
		m.admit(strconv.Itoa(s))
	}
	m.link()
	return m, nil
}

func (r *autReader) transition(states int) move {
	if !r.accept("(") {
		r.unexpected(`a transition such as (0, "a", 1)`)
	}
	from := r.state(states)
	r.expect(",")
	action := r.action()
	r.expect(",")
	to := r.state(states)
	r.expect(")")
	return move{from, to, strings.Clone(action)}
}

// action reads a quoted action, or a bare one, which ends at the first comma outside brackets.
func (r *autReader) action() string {
	r.blank()
	start := r.at
	text, quoted := r.quoted()
	if quoted {
		return text
	}
	for depth := 0; r.at < len(r.text) && r.text[r.at] != '\n'; r.at++ {
		switch c := r.text[r.at]; {
		case c == '(':
			depth++
		case c == ')':
			depth--
		case c == ',' && depth == 0:
			return source.Trim(r.text[start:r.at])
		}
	}
	r.fail(start, `expected an action and then the state that it leads to, as in (0, "a", 1)`)
	return ""
}

func (r *autReader) state(states int) int {
	r.blank()
	at := r.at
	s := r.natural("a state")
	if s >= states {
		r.fail(at, "there is no state %d: the header gives %d states, which count from 0", s, states)
	}
	return s
}

func (r *autReader) natural(what string) int {
	r.blank()
	at := r.at
	for r.at < len(r.text) && r.text[r.at] >= '0' && r.text[r.at] <= '9' {
		r.at++
	}
	if r.at == at {
		r.unexpected(what + ", as a whole number")
	}
	n, err := strconv.Atoi(r.text[at:r.at])
	if err != nil {
		r.fail(at, "the number %s is too large", source.Quote(r.text[at:r.at]))
	}
	return n
}
