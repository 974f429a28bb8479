package source

import (
	"fmt"
	"strings"
)

// This file has the rule of all readers: a reader uses every part of its input, or names what it left out.

// Nowhere is the offset of a part or a name that has no place in the text.
const Nowhere = -1

// Parts records the parts of one kind that an input has, such as its columns or its attributes, and which of them
// the reader has used. A reader calls Found for each part as it meets it, whether it knows the part or not, and
// Use where the part goes into the result. [Parse] then names the others in one note, so that forgetting a part
// gives a note and not a wrong result. A nil *Parts records nothing.
type Parts struct {
	text, noun, advice string

	names []string // in the order in which they were found
	at    map[string]int
	used  map[string]bool
}

// Parts returns the record for one noun, which it makes if need be. The noun's plural must end in an added s,
// on its first word if "of" follows. The advice, which may be empty, ends the note.
func (n *Notes) Parts(text, noun, advice string) *Parts {
	if n == nil {
		return nil
	}
	for _, p := range n.parts {
		if p.noun == noun {
			return p
		}
	}
	p := &Parts{text: text, noun: noun, advice: advice, at: map[string]int{}, used: map[string]bool{}}
	n.parts = append(n.parts, p)
	return p
}

// Found records a part at a byte offset, or [Nowhere]. Parts with one name count as one.
func (p *Parts) Found(name string, at int) {
	if p == nil {
		return
	}
	if _, seen := p.at[name]; !seen {
		p.at[name], p.names = at, append(p.names, name)
	}
}

// Use records that parts go into the result, or that they cannot bear on it, as a colour cannot.
func (p *Parts) Use(names ...string) {
	for k := 0; p != nil && k < len(names); k++ {
		p.used[names[k]] = true
	}
}

// nameUnused turns the records of parts into notes.
func (n *Notes) nameUnused() {
	for _, p := range n.parts {
		var unused []string
		for _, name := range p.names {
			if !p.used[name] {
				unused = append(unused, name)
			}
		}
		if unused != nil {
			n.add(p.text, p.at[unused[0]], p.sentence(unused))
		}
	}
	n.parts = nil
}

func (p *Parts) sentence(unused []string) string {
	noun, verb := p.noun, "was"
	if len(unused) > 1 {
		head, tail, has := strings.Cut(noun, " of ")
		noun, verb = head+"s", "were"
		if has {
			noun += " of " + tail
		}
	}
	sentence := fmt.Sprintf("the %s %s %s left out", noun, QuoteAll(unused), verb)
	if p.advice == "" {
		return sentence
	}
	return sentence + "; " + p.advice
}

// QuoteAll returns some names, of which there is at least one, as a short list for a message.
func QuoteAll(names []string) string {
	const most = 6
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, Quote(name))
	}
	if len(names) > most {
		quoted = append(quoted, fmt.Sprint(len(names)-most, " more"))
	}
	last := len(quoted) - 1
	if last == 0 {
		return quoted[0]
	}
	return strings.Join(quoted[:last], ", ") + " and " + quoted[last]
}
