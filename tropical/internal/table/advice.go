package table

import (
	"strings"

	"tropicalnb/tropical/internal/source"
)

// An Option names one of the Options, as package tropical spells it.
type Option string

// The options that a mistake can call for.
const (
	BlankIsNegInf Option = "BlankIsNegInf"
	DecimalComma  Option = "DecimalComma"
	DecimalPoint  Option = "DecimalPoint"
	Header        Option = "Header"
	NoHeader      Option = "NoHeader"
	RowLabels     Option = "RowLabels"
	EdgeList      Option = "EdgeList"
)

var optionFlags = map[Option]string{
	BlankIsNegInf: "--blank-is-neginf", DecimalComma: "--decimal-comma", DecimalPoint: "--decimal-point",
	Header: "--header", NoHeader: "--no-header", RowLabels: "--row-labels", EdgeList: "--edge-list",
}

// String tells how to give the option, in a cell and to the command.
func (o Option) String() string { return "tropical." + string(o) + " (" + optionFlags[o] + ")" }

// Advice is a mistake that some options might settle. Its message names none
// of them until the caller has tried them, and has called Recommend.
type Advice struct {
	Options []Option
	mistake *source.Error
	lead    string // what joins the reason to "give the option"
}

func (a *Advice) Error() string { return a.mistake.Error() }

func (a *Advice) Unwrap() error { return a.mistake }

// Recommend adds the options to the message.
func (a *Advice) Recommend(options []Option) {
	var names []string
	for _, o := range options {
		names = append(names, o.String())
	}
	if names != nil {
		a.mistake.Message += a.lead + " give the option " + strings.Join(names, " or ")
	}
}

// advise abandons the parse with an Advice.
func advise(text string, at int, reason, lead string, options ...Option) {
	source.Abandon(&Advice{options, source.Errorf(text, at, "%s", reason), lead})
}

// RefuseMissing reports an empty cell or a NaN.
func (s *Scanner) RefuseMissing(c Cell) {
	what := "this cell is empty"
	if c.Text != "" {
		what = source.Quote(c.Text) + " is not a number"
	}
	advise(s.Text, c.At, what+"; to have it read as -inf, write -inf", " or", BlankIsNegInf)
}
