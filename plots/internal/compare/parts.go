package compare

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"tropicalnb/plots/internal/present"
	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

// parts are what Compare can check of a value, by name.
type parts map[string]part

// partsOf returns the function that finds a part of v by its name.
func partsOf(v any) (func(name string) (part, error), error) {
	var only part
	var named parts
	switch v := v.(type) {
	case tropical.Number, tropical.Vector, tropical.Form, tropical.Interval, int:
		only = listPart(fmt.Sprint(v))
	case tropical.Matrix:
		only = matrixPart{v}
	case *tropical.Problem:
		named = problemParts(v)
	case tropical.Solution:
		err := tropical.Verify(v.Problem, v)
		if err != nil {
			return nil, fmt.Errorf("the solution is not proved: %w", err)
		}
		named = parts{"status": listPart(v.Status), "value": listPart(v.Value.String()), "x": listPart(v.X.String())}
	case subst.Step:
		named = stepParts(v)
	case subst.Trace:
		named = resultParts(v.Result())
	case subst.Result:
		named = resultParts(v)
	default:
		return nil, fmt.Errorf("cannot compare a %T: give a number, vector, form, matrix, "+
			"problem, solution, step, trace or result", v)
	}
	if only != nil {
		return func(string) (part, error) { return only, nil }, nil
	}
	if named == nil {
		return nil, fmt.Errorf("cannot compare this %T: it is empty, or too large to be printed", v)
	}
	return named.find, nil
}

func (all parts) find(name string) (part, error) {
	plain := strings.NewReplacer(" ", "", "⁺", "+", "⁻", "-", "−", "-", "′", "'", "⊗", "")
	names := slices.Sorted(maps.Keys(all))
	for _, known := range names {
		if plain.Replace(known) == plain.Replace(name) {
			return all[known], nil
		}
	}
	return nil, fmt.Errorf("there is no such part; the parts are %s", strings.Join(names, "; "))
}

// listed writes a whole list, for those items that give some text.
func listed[T any](items []T, write func(T) string) listPart {
	var texts []string
	for _, item := range items {
		if text := write(item); text != "" {
			texts = append(texts, text)
		}
	}
	return listPart(strings.Join(texts, ", "))
}

func problemParts(p *tropical.Problem) parts {
	if p == nil || p.Sense() == "" {
		return nil
	}
	s := p.Spec()
	all := parts{"sense": listPart(s.Sense), "cost": listPart(s.Cost.Text(s.Names)), "denominator": listPart(""),
		"A": matrixPart{s.A}, "b": listPart(s.B.String()), "C": matrixPart{s.C}, "d": listPart(s.D.String())}
	if den, isRatio := p.Denominator(); isRatio {
		all["denominator"] = listPart(den.Text(s.Names))
	}
	return all
}

func resultParts(r subst.Result) parts {
	if r.Problem == nil {
		return nil
	}
	all := parts{"claim": listPart(r.Claim), "pivots": listed(r.Pivots, subst.Pivot.String),
		"value": listPart(""), "x": listPart(r.X.String()), "values": listPart(r.Values.String())}
	if r.Claim == subst.ClaimValue {
		all["value"] = listPart(r.Value.String())
	}
	return all
}

// symbols writes the formulas of a run, given its columns: z, the variables, and h.
type symbols struct{ columns []string }

// wholeForm writes a form of a step with all its terms, h among them.
func (y symbols) wholeForm(f tropical.Form) string {
	return tropical.NewForm(append(f.Coefs(), f.Const()), tropical.NegInf).Text(y.columns[1:])
}

func (y symbols) wholeEquality(e subst.Equality) string { return e.Name + " = " + y.wholeForm(e.Form) }

func stepParts(s subst.Step) parts {
	if s.Sense() == "" || !present.ListsCandidates(s) {
		return nil
	}
	y := symbols{s.Columns()}
	plus, minus := s.Matrices()
	h := len(y.columns) - 1
	u, _ := s.Update()
	all := parts{
		"A+": matrixPart{plus}, "A-": matrixPart{minus},
		"A+ h": listPart(plus.Column(h)[1:].String()), "A- h": listPart(minus.Column(h)[1:].String()),
		"w": listed(s.W(), func(name string) string {
			if name == "" {
				return "-inf"
			}
			return name
		}),
		"cost":   listPart(y.wholeForm(s.Cost())),
		"stored": listed(s.Equalities(), y.wholeEquality),
		"case":   listPart(s.Case()),
		"stops":  listPart(present.YesOrNo(s.Case() == subst.Finished || s.Case() == subst.FinishedEarly)),
	}
	if u.Move != "" && u.Move != subst.BySwitch {
		maps.Copy(all, parts{"from": listPart(u.Equality.Pivot.String()), "cleared": listed(u.Cleared, strconv.Itoa),
			"T": matrixPart{u.T}, "A+T": matrixPart{u.Plus}, "A-T": matrixPart{u.Minus}})
	}
	maps.Copy(all, variableParts(s.Variables()))
	maps.Copy(all, choiceParts(s, y))
	return all
}

func variableParts(variables []subst.Variable) parts {
	those := func(keep func(subst.Variable) bool) listPart {
		return listed(variables, func(v subst.Variable) string {
			if keep(v) {
				return v.Name
			}
			return ""
		})
	}
	return parts{
		"remaining":     those(func(subst.Variable) bool { return true }),
		"in cost":       those(func(v subst.Variable) bool { return v.InCost }),
		"not in cost":   those(func(v subst.Variable) bool { return !v.InCost }),
		"bounded below": those(func(v subst.Variable) bool { return v.Below }),
		"bounded above": those(func(v subst.Variable) bool { return v.Above }),
		"dominating":    those(subst.Variable.Dominating),
		"bounded": listPart(present.YesOrNo(those(func(v subst.Variable) bool {
			return !v.Below && !v.Above
		}) == "")),
	}
}

func choiceParts(s subst.Step, y symbols) parts {
	choice, ok := s.Choice()
	if !ok {
		return nil
	}
	candidates := s.Candidates()
	all := parts{"pivot": listPart(choice.Pivot.String()),
		"candidates": listed(candidates, func(c subst.Candidate) string { return c.Pivot.String() })}
	var columns []int
	for _, c := range candidates {
		all[c.Pivot.String()] = listPart(strings.Join([]string{y.wholeForm(c.Fz), y.wholeForm(c.F),
			c.FzDomain.String(), c.FDomain.String(), present.ClassLetters(c.FzDomain),
			present.ClassLetters(c.FDomain)}, ", "))
		if c.Pivot == choice.Pivot {
			all["sets"] = listPart(y.columns[c.Pivot.Column] + " = " + y.wholeForm(c.F))
		}
		columns = append(columns, c.Pivot.Column)
	}
	slices.Sort(columns)
	all["candidate variables"] = listed(slices.Compact(columns), func(j int) string { return y.columns[j] })
	for k, prime := range []string{"", "'"} {
		texts := make([]listPart, 4) // all "none" for a round that is not played
		if k < len(choice.Rounds) {
			r := choice.Rounds[k]
			texts = []listPart{listPart(present.ClassLetters(r.Domain)), compared(candidates, choice, k),
				listPart(r.Domain.String()), listed(r.Winners, subst.Pivot.String)}
		}
		for i, name := range []string{"class", "compared", "interval", "winners"} {
			all[name+prime] = texts[i]
		}
	}
	return all
}

// compared lists the candidates that take part in round k: the paper's 𝒯 and 𝒯′.
func compared(candidates []subst.Candidate, choice subst.Choice, k int) listPart {
	return listed(candidates, func(c subst.Candidate) string {
		domain, entered := c.FzDomain, true
		if k > 0 {
			domain, entered = c.FDomain, slices.Contains(choice.Rounds[0].Winners, c.Pivot)
		}
		if entered && domain.HBounded == choice.Rounds[k].Domain.HBounded {
			return c.Pivot.String()
		}
		return ""
	})
}
