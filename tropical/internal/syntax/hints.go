package syntax

import (
	"strings"

	"tropicalnb/tropical/internal/lazy"
	"tropicalnb/tropical/internal/source"
)

// unexpected explains why the current token cannot follow a whole expression.
func (p *parser) unexpected(want string) {
	t, last := p.tok, p.code[len(p.code)-1]
	p.refuseMisplaced(t)
	startsTerm := t.Kind == word || t.Kind == Name || t.Kind == opening || t.Kind == Number || t.Kind == Literal
	between := p.Text[min(last.At, t.At):t.At]
	apart := t.At > 0 && p.Text[t.At-1] <= ' '
	switch reason := connectives[strings.ToLower(t.Text)]; {
	case t.Kind == word && reason != "" && (apart || p.Text[t.At-1] == '{'):
		p.Fail(t.At, "%s", reason)
	case startsTerm && apart && p.afterRelation && !strings.Contains(between, "\n") && p.relationFollows():
		p.Fail(t.At, "an operator is missing; or, if a new constraint starts here, put a comma before it")
	case p.matrices && startsTerm && last.Kind != Number && !strings.Contains(between, "\n"):
		p.Fail(t.At, "an operator is missing; a product is written A ⊗ x, and an entry b(2). %s", ComputeFirst)
	case t.Kind == opening && last.Kind == Name:
		p.Fail(last.At, "%s is not a known function; there are only max and min", source.Quote(last.Text))
	case t.Kind == Number && last.Kind == Name:
		p.Fail(t.At, "an operator is missing; or, if this is a subscript, remove the space before it")
	case strings.Contains(between, "\n"):
		p.Fail(t.At, "expected %s before this line", want)
	case t.Kind == Number && last.Kind == Number:
		p.Fail(t.At, "an operator is missing; a number is written without spaces, as in 1234.5 or 7/2")
	case t.Kind == word && apart && (last.Kind == Name || plainWord().MatchString(t.Text)):
		p.Fail(t.At, "an operator is missing before %s; leave out a unit, start a comment with #, "+
			`and put a name of several words in "double quotes"`, source.Quote(t.Text))
	case startsTerm:
		p.Fail(t.At, "an operator is missing; an ordinary product such as 2x is not tropically linear, "+
			"and the tropical one is x + 2 or 2⊗x")
	}
	p.Fail(t.At, "expected %s, not %s", want, describe(t))
}

// refuseMisplaced explains a token that is read in one place only.
func (p *parser) refuseMisplaced(t Token) {
	switch t.Kind {
	case ellipsis:
		p.Fail(t.At, "… is not read; write every term")
	case member:
		p.Fail(t.At, `∈ is read only after the names of variables, as in x, y \in \mathbb{R}`)
	case arrow:
		p.Fail(t.At, `an arrow is read only after the objective, as in x + 2 \to \min`)
	}
}

var plainWord = lazy.Regexp(`^\pL{3,}$`)

const (
	orReason = "a choice between constraints is not read; where they share a side, as in x >= z or y >= z, " +
		"write max(x, y) >= z"
	rangeReason = "a constraint cannot range over an index; write each one on a line of its own"
)

// What both forms of a problem say of their variables.
const (
	ListedTwice    = "the variables are listed twice; to go on over several lines, end each with a comma"
	UnitAsVariable = "e was read as a variable; the tropical unit is written 0"
)

// connectives holds the words that people put between constraints, each with the reason why it is refused.
var connectives = map[string]string{
	"or": orReason, "for": rangeReason, "forall": rangeReason,
	"and":   `"and" joins two whole constraints, as in x >= 0 and y >= 0`,
	"if":    "a condition is not tropically linear; each constraint holds always",
	"where": `"where" is not read; write what follows it as a constraint on a line of its own`,
	"with":  `"with" is not read; write what follows it as a constraint on a line of its own`,
}

// relationFollows reports whether the rest of the statement holds a relation.
func (p *parser) relationFollows() bool {
	const farthest = 200 // tokens
	for n := 1; n < farthest; n++ {
		switch p.ahead(n).Kind {
		case AtLeast, AtMost, Equal:
			return true
		case separator, end:
			return false
		}
	}
	return false
}

// refuseLogic catches x >= 1 ∨ y >= 2, in which ∨ means "or" and not a maximum.
func (p *statementParser) refuseLogic(join Token) {
	switch join.Kind {
	case oplus:
		p.Fail(join.At, `this ∨ may mean "or", but %s; for a maximum, add brackets`, orReason)
	case wedge:
		p.Fail(join.At, `this ∧ may mean "and" or a minimum; write a comma for the first, or add brackets`)
	}
}

// noteChain remarks on x >= 1 - y <= 2, which may be two constraints that lack a separator.
func (p *statementParser) noteChain() {
	relations := p.current.Relations
	for k, r := range relations[1:] {
		if before := relations[k].Kind; r.Kind != Equal && before != Equal && r.Kind != before {
			p.Note(r.At, "this was read as one chain with both >= and <=; "+
				"if it is two constraints, put a comma between them")
		}
	}
}

var (
	numberedMinus = lazy.Regexp(`^\d{1,4}\. +[-−]`)
	digitsAtColon = lazy.Regexp(`^\d+:\d`)
)

// noteStart remarks on the start of a constraint that may mean something else.
func (p *statementParser) noteStart() {
	at, rest := p.tok.At, p.Text[p.tok.At:]
	switch {
	case p.tok.Kind != Number:
	case strings.HasSuffix(p.tok.Text, ".") && numberedMinus().MatchString(rest):
		p.Note(at, "%[1]q was read as a term; if it numbers the line, write %[2]s: in its place",
			p.tok.Text, strings.TrimSuffix(p.tok.Text, "."))
	case p.ahead(1).Kind == colon && digitsAtColon().MatchString(rest):
		p.Note(at, "%q was read as the name of the row; a fraction is written with /", p.tok.Text+":")
	}
	p.constraints++
	if p.tok.Kind == Minus && strings.HasPrefix(rest, "- ") {
		p.dashes = append(p.dashes, at)
	}
}

// noteDashes remarks on constraints that all start as the items of a Markdown list do.
func (p *statementParser) noteDashes() {
	if len(p.dashes) > 1 && len(p.dashes) == p.constraints {
		p.Note(p.dashes[0], "every constraint starts with a dash, which was read as a minus sign; "+
			"if the dashes mark a list, remove them")
	}
}

func describe(t Token) string {
	switch {
	case t.Kind == end:
		return "the end of the text"
	case t.Text == "\n":
		return "the end of the line"
	}
	return source.Quote(t.Text)
}
