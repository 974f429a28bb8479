package plots

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"tropicalnb/tropical"
)

type latexSolution struct {
	Answer, Point, Direction, Tight string
	Links                           [][2]string // a row and what it forces
	Conclusion                      string
}

func (t tex) solution(s tropical.Solution) (latexSolution, error) {
	if s.Problem == nil {
		return latexSolution{}, errors.New("the solution does not carry its problem, so it cannot be checked: set its field Problem")
	}
	why, err := tropical.Explain(s.Problem, s)
	if err != nil {
		return latexSolution{}, err
	}
	rows, vars := s.Problem.Size()
	if err := fitsPage("problem", rows, vars, mostLaTeXSide); err != nil {
		return latexSolution{}, err
	}
	out := latexSolution{Answer: "The problem is infeasible."}
	value := fmt.Sprintf("%s is $%s$.", extremum(s.Problem.Sense()), t.number(s.Value))
	switch s.Status {
	case tropical.Unbounded:
		out.Answer, out.Point = "The problem is unbounded: the "+value, t.point(s.Names, s.Certificate.Point)
		if d := s.Certificate.Direction; d != nil {
			out.Direction = t.vector(d)
		}
		return out, nil
	case tropical.Optimal:
		out.Answer, out.Point = "The "+value, t.point(s.Names, s.X)
		out.Tight = strings.Join(mapped(why.Tight, strconv.Itoa), ", ")
	}
	t.addChain(&out, newChain(s, why, t.n))
	return out, nil
}

// point returns (x, y) = (1, 2), or nothing if there is no variable.
func (t tex) point(names []string, x tropical.Vector) string {
	switch len(x) {
	case 0:
		return ""
	case 1:
		return latexName(names[0]) + " = " + t.number(x[0])
	}
	return "(" + strings.Join(mapped(names, latexName), `,\allowbreak `) + ") = " + t.vector(x)
}

func (t tex) addChain(out *latexSolution, c chain) {
	if len(c.Chain) == 0 {
		return
	}
	names := slices.Concat([]string{""}, mapped(c.solution.Names, latexName), []string{""})
	add := func(from, lesser, greater string, shift tropical.Number) {
		out.Links = append(out.Links, [2]string{from, t.term(tropical.Number{}, lesser) + ` &\leq ` + t.term(shift, greater)})
	}
	if c.top != "" {
		add("the "+c.top, `\text{`+c.top+"}", names[c.Chain[0].From], c.start())
	}
	for _, link := range c.Chain {
		if link.Row > 0 {
			add("row "+strconv.Itoa(link.Row), names[link.From], names[link.To], link.Shift)
		} else if c.bottom != "" {
			add("the "+c.bottom, names[link.From], `\text{`+c.bottom+"}", link.Shift)
		}
	}
	out.Conclusion = latexProse(strings.TrimSpace(c.conclusion() + " " + c.caveat()))
}
