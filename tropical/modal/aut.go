package modal

import (
	"fmt"
	"io"
	"os"
	"strconv"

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

// ReadAut is [ParseAut] for a stream, which may be packed with gzip, bzip2 or xz.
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
	r := autReader{scanner{source.Cursor{Text: text}}}
	r.blank()
	header := r.Pos
	if !r.accept("des", "DES", "Des") {
		r.Fail(header, "expected the header of an Aldebaran file, such as des (0, 2, 2)")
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
		r.Fail(header, "the initial state is %d, but there are %d states, which count from 0", initial, states)
	}
	m := &Model{place: map[string]int{}, initial: initial, labels: map[string][]int{}}
	known := map[string]int{}
	for r.blank(); r.Pos < len(text); r.blank() {
		from, action, to := r.transition(states)
		m.moves = append(m.moves, move{from, to, m.admitAction(action, known)})
	}
	if len(m.moves) != transitions {
		r.Fail(header, "the header promises %d transitions, but the file has %d", transitions, len(m.moves))
	}
	for s := range states {
		m.admit(strconv.Itoa(s))
	}
	m.link()
	return m, nil
}

func (r *autReader) transition(states int) (from int, action string, to int) {
	if !r.accept("(") {
		r.unexpected(`a transition such as (0, "a", 1)`)
	}
	from = r.state(states)
	r.expect(",")
	action = r.action()
	r.expect(",")
	to = r.state(states)
	r.expect(")")
	return from, action, to
}

// action reads a quoted action, or a bare one, which ends at the first comma outside brackets.
func (r *autReader) action() string {
	r.blank()
	start := r.Pos
	text, quoted := r.quoted()
	if quoted {
		return text
	}
	for depth := 0; r.Pos < len(r.Text) && r.Text[r.Pos] != '\n'; r.Pos++ {
		switch c := r.Text[r.Pos]; {
		case c == '(':
			depth++
		case c == ')':
			depth--
		case c == ',' && depth == 0:
			return source.Trim(r.Text[start:r.Pos])
		}
	}
	r.Fail(start, `expected an action and then the state that it leads to, as in (0, "a", 1)`)
	return ""
}

func (r *autReader) state(states int) int {
	r.blank()
	at := r.Pos
	s := r.natural("a state")
	if s >= states {
		r.Fail(at, "there is no state %d: the header gives %d states, which count from 0", s, states)
	}
	return s
}

func (r *autReader) natural(what string) int {
	r.blank()
	return r.Natural(what)
}
