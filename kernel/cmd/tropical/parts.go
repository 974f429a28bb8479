package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"tropicalnb/tropical"
)

const problemHelp = `PROBLEM is a file of problem text, JSON, MATLAB assignments or CSV, or - for
standard input. Or it is a list of parts KEY=VALUE, where a VALUE is a file that
holds a matrix in any form, or the numbers themselves:

  sense=min|max  cost=…  cost_constant=…  denominator=…  denominator_constant=…
  A=…  b=…  C=…  d=…   the rows A⊗x ⊕ b ≥ C⊗x ⊕ d; b and d may be left out
  system=…             A and C together, in rows of 2n numbers as in TPLib
  relation='<='        or '=', in place of ≥
  names=x,y            if not those in the header of A, or x1, x2, …`

var (
	wordParts   = []string{"sense", "relation", "names"}
	matrixParts = []string{"cost", "cost_constant", "denominator", "denominator_constant", "A", "b", "C", "d", "system"}
	dataFile    = regexp.MustCompile(`\.(?i:csv|tsv|txt|dat|json|m|tex|xlsx|mtx|gr|gz|bz2|xz)$`)
)

// atLeast is cobra.MinimumNArgs with a message that says what is missing.
func atLeast(n int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < n {
			return fmt.Errorf("usage: %s\nRun '%s --help' for examples", cmd.UseLine(), cmd.CommandPath())
		}
		return nil
	}
}

// problemOf reads the problem that the arguments give: one file, or its parts.
func problemOf(cmd *cobra.Command, args []string) (*tropical.Problem, error) {
	if key, _, _ := strings.Cut(args[0], "="); len(args) == 1 && (key == args[0] || exists(args[0])) {
		return readProblem(cmd, args[0])
	}
	p := parts{words: map[string]string{}, matrices: map[string]tropical.Matrix{}}
	for _, arg := range args {
		if err := p.add(cmd, arg); err != nil {
			return nil, err
		}
	}
	return p.problem()
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// parts holds the arguments KEY=VALUE that make up a problem.
type parts struct {
	words    map[string]string
	matrices map[string]tropical.Matrix
}

func (p parts) has(key string) bool {
	_, isWord := p.words[key]
	_, isMatrix := p.matrices[key]
	return isWord || isMatrix
}

func (p parts) add(cmd *cobra.Command, arg string) (err error) {
	key, value, ok := strings.Cut(arg, "=")
	switch {
	case !ok:
		return fmt.Errorf("%q is one argument too many: give one file, or only parts such as A=FILE", arg)
	case p.has(key):
		return fmt.Errorf("%s is given twice", key)
	case slices.Contains(wordParts, key):
		p.words[key] = value
	case !slices.Contains(matrixParts, key):
		return fmt.Errorf("%q is neither a file nor a part; the parts are %s", arg,
			strings.Join(slices.Concat(wordParts, matrixParts), ", "))
	case value == "-" || exists(value):
		p.matrices[key], err = readMatrix(cmd, value)
	case dataFile.MatchString(value):
		return fmt.Errorf("%s: there is no file %s", key, value)
	default:
		printNotes(cmd, key)
		p.matrices[key], err = tropical.ParseMatrix(value, optionsOf(cmd)...)
		if err != nil {
			return fmt.Errorf("%s is neither a file nor a matrix: %w", key, err)
		}
	}
	return err
}

func (p parts) problem() (*tropical.Problem, error) {
	for _, key := range []string{"sense", "cost"} {
		if !p.has(key) {
			return nil, fmt.Errorf("the part %s=… is missing", key)
		}
	}
	s := tropical.Spec{Sense: tropical.Sense(p.words["sense"]), Relation: tropical.Relation(p.words["relation"])}
	var errs [6]error
	s.Cost, errs[0] = p.form("cost")
	s.Denominator, errs[1] = p.form("denominator")
	s.A, s.C, errs[2] = p.sides()
	s.B, errs[3] = p.vector("b")
	s.D, errs[4] = p.vector("d")
	s.Names, errs[5] = p.names()
	if err := cmp.Or(errs[:]...); err != nil {
		return nil, err
	}
	return tropical.NewProblem(s)
}

func (p parts) sides() (a, c tropical.Matrix, err error) {
	switch {
	case p.has("system") && (p.has("A") || p.has("C")):
		return a, c, errors.New("give either system=…, or A=… and C=…")
	case p.has("system"):
		return p.matrices["system"].System()
	case p.has("A") != p.has("C"):
		return a, c, errors.New("the parts A=… and C=… go together")
	}
	a, c = p.matrices["A"], p.matrices["C"]
	aRows, _ := a.Labels()
	cRows, _ := c.Labels()
	if aRows != nil && cRows != nil && !slices.Equal(aRows, cRows) {
		return a, c, errors.New("the rows of A and C have different labels, or another order")
	}
	return a, c, nil
}

// vector returns a part that is one row or one column, or nil if it is not given.
func (p parts) vector(key string) (tropical.Vector, error) {
	if !p.has(key) {
		return nil, nil
	}
	v, err := p.matrices[key].Vector()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", key, err)
	}
	return v, nil
}

func (p parts) form(key string) (tropical.Form, error) {
	coefs, err := p.vector(key)
	constant, constantErr := p.vector(key + "_constant")
	switch {
	case err != nil || constantErr != nil || coefs == nil && constant == nil:
		return tropical.Form{}, cmp.Or(err, constantErr)
	case coefs == nil:
		return tropical.Form{}, fmt.Errorf("%[1]s_constant=… needs %[1]s=…", key)
	case constant == nil:
		return tropical.NewForm(coefs, tropical.NegInf), nil
	case len(constant) != 1:
		return tropical.Form{}, fmt.Errorf("%s_constant must be one number, but has %d", key, len(constant))
	}
	return tropical.NewForm(coefs, constant[0]), nil
}

// names returns the variables' names. Headers that disagree would mix up the columns.
func (p parts) names() ([]string, error) {
	var names []string
	from := ""
	for _, key := range []string{"A", "C", "cost", "denominator"} {
		rows, labels := p.matrices[key].Labels()
		if count, cols := p.matrices[key].Size(); key != "A" && key != "C" && cols == 1 && count > 1 {
			labels = rows
		}
		switch {
		case labels == nil:
		case names == nil:
			names, from = labels, key
		case !slices.Equal(names, labels):
			return nil, fmt.Errorf("%s labels the variables %q, but %s labels them %q", from, names, key, labels)
		}
	}
	if p.has("names") {
		names = strings.Split(p.words["names"], ",")
		for j := range names {
			names[j] = strings.TrimSpace(names[j])
		}
	}
	return names, nil
}
