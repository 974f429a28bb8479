// Package doc is the document that a value is presented as: headings, paragraphs of
// text and mathematics, tables, matrices, figures and folds. It holds no markup.
// Package present makes documents, and package render writes them out.
package doc

import (
	"iter"
	"strings"

	"tropicalnb/plots/internal/scene"
)

// Block is a part of a document. A nil Block is nothing.
type Block interface{ block() }

// Stack is some blocks, one below the other.
type Stack []Block

// Beside is some blocks side by side, where there is room.
type Beside []Block

// Role says how a paragraph is set.
type Role string

// The roles of a paragraph.
const (
	Sentence Role = "sentence"
	Heading  Role = "heading"
	Note     Role = "note"    // a quiet remark, such as a legend
	Verdict  Role = "verdict" // the line that a reader must not miss
	Equation Role = "equation"
)

// Paragraph is a run of text. An empty one is nothing.
type Paragraph struct {
	Role Role
	Text Text
}

// Verbatim is text as it was given, with its spaces and line breaks.
type Verbatim string

// Table is some rows under an optional head.
type Table struct {
	Head  []Text
	Rows  []Row
	Right []bool // for each column, whether it is aligned to the right; none is if left out
}

// AlignsRight reports whether a column, counted from 0, is aligned to the right.
func (t Table) AlignsRight(column int) bool { return column < len(t.Right) && t.Right[column] }

// Row is a line of a [Table].
type Row struct {
	Cells     []Text
	Marked    bool // in bold; a cell should say why
	Continued bool // it belongs with the line above
}

// Facts is a list of labels with their values.
type Facts []Fact

// Fact is a line of [Facts].
type Fact struct{ Label, Value Text }

// Mark sets an entry of a matrix apart by its shape, and not by colour alone.
type Mark string

// The marks. A legend shows one with [Marked].
const (
	Boxed      Mark = "boxed"
	Underlined Mark = "underlined"
)

// Matrix is a matrix as a journal prints it.
type Matrix struct {
	Name          Text
	Rows, Columns []Text // the labels
	Named         bool   // whether the labels say more than 1, 2, …
	Entries       [][]Entry
}

// Entry is an entry of a [Matrix].
type Entry struct {
	Text  Text
	Mark  Mark
	Quiet bool // set faintly, as −∞ is
}

// Program is an optimization problem.
type Program struct {
	Goal        string // "minimize" or "maximize"
	Objective   Text
	Constraints []Constraint
	Numbered    bool // whether LaTeX prints the numbers too
}

// Constraint is a row of a [Program]. One with no Number stands for rows that are left out.
type Constraint struct {
	Number      int
	Left, Right Text // Left ≥ Right
}

// Figure is a picture.
type Figure struct {
	Scene *scene.Scene
	// Illustration says that the blocks around it give the same facts, so that plain text does without it.
	Illustration bool
}

// Fold hides a block behind a summary until it is clicked. Text and LaTeX have it in full.
type Fold struct {
	Summary Text
	Body    Block
}

// Frames are folds that a page shows one at a time, with buttons and a slider.
type Frames []Fold

// Reworded shows Now, and has the [Numbers] of Was, which an earlier release showed for the same value.
// A saved view or widget is checked by those numbers.
type Reworded struct{ Now, Was Block }

// Progress is a bar for work under way. A Total of 0 is unknown.
type Progress struct {
	Text        Text
	Done, Total int
}

// Rendered is a block that has been written out already.
type Rendered struct {
	HTML, Text, LaTeX string
	Drawing           string // its first figure, as scene.Drawing encodes it
	Numbers           string // those that it showed
}

func (Stack) block()     {}
func (Beside) block()    {}
func (Paragraph) block() {}
func (Verbatim) block()  {}
func (Table) block()     {}
func (Facts) block()     {}
func (Matrix) block()    {}
func (Program) block()   {}
func (Figure) block()    {}
func (Fold) block()      {}
func (Frames) block()    {}
func (Reworded) block()  {}
func (Progress) block()  {}
func (Rendered) block()  {}

// Leaves yields, in order, the blocks of b that hold no others.
func Leaves(b Block) iter.Seq[Block] {
	return func(yield func(Block) bool) { walk(b, false, yield) }
}

func walk(b Block, asItWas bool, yield func(Block) bool) bool {
	var inner []Block
	switch b := b.(type) {
	case nil:
	case Stack:
		inner = b
	case Beside:
		inner = b
	case Fold:
		inner = []Block{b.Body}
	case Reworded:
		inner = []Block{b.Now}
		if asItWas {
			inner[0] = b.Was
		}
	case Frames:
		for _, frame := range b {
			inner = append(inner, frame)
		}
	default:
		return yield(b)
	}
	for _, child := range inner {
		if !walk(child, asItWas, yield) {
			return false
		}
	}
	return true
}

// Numbers lists the numbers in the paragraphs, tables, matrices and programs of b, and in its verbatim text.
func Numbers(b Block) []string {
	var numbers []string
	add := func(texts ...Text) {
		for _, t := range texts {
			numbers = append(numbers, t.Numbers()...)
		}
	}
	walk(b, true, func(leaf Block) bool {
		switch leaf := leaf.(type) {
		case Paragraph:
			add(leaf.Text)
		case Table:
			for _, row := range leaf.Rows {
				add(row.Cells...)
			}
		case Facts:
			for _, fact := range leaf {
				add(fact.Value)
			}
		case Matrix:
			for _, row := range leaf.Entries {
				for _, entry := range row {
					add(entry.Text)
				}
			}
		case Verbatim:
			numbers = append(numbers, numerals(string(leaf))...)
		case Rendered:
			numbers = append(numbers, leaf.Numbers)
		case Program:
			add(leaf.Objective)
			for _, c := range leaf.Constraints {
				add(c.Left, c.Right)
			}
		}
		return true
	})
	return numbers
}

// numerals lists what looks like a number in some text.
func numerals(text string) []string {
	var found []string
	separates := func(r rune) bool { return !strings.ContainsRune("0123456789∞./-−", r) }
	for field := range strings.FieldsFuncSeq(text, separates) {
		if strings.ContainsAny(field, "0123456789∞") {
			found = append(found, strings.TrimRight(field, "./-"))
		}
	}
	return found
}
