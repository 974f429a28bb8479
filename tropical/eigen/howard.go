package eigen

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"tropicalnb/tropical"
)

// HowardRun is a run of Howard's policy iteration, in the form of Cochet-Terrasson, Cohen, Gaubert,
// Mc Gettrick and Quadrat, which takes reducible matrices.
type HowardRun struct {
	Input
	// Policies lists the policies in their order. Each differs from the last at the vertices that could get a greater
	// cycle time, or if there was none, at those that could get a greater bias. Nothing improves the last.
	Policies []Policy `json:"policies"`
	// Value is the greatest cycle time of the last, which is the greatest eigenvalue.
	Value tropical.Number `json:"value"`
}

// Policy is a choice of one edge into each vertex, with its values.
type Policy struct {
	// From gives each vertex the start of its edge. It is −1 if no cycle leads to the vertex; both values are then −∞.
	From []int `json:"from"`
	// CycleTime is the mean of the cycle from which the chosen edges lead to each vertex.
	CycleTime tropical.Vector `json:"cycle_time"`
	// Bias is such that CycleTime[i] + Bias[i] = A(i, j) + Bias[j] on each chosen edge.
	// The first vertex of each cycle keeps its bias from the policy before, or starts with 0.
	Bias tropical.Vector `json:"bias"`
}

// Howard runs policy iteration, from the policy that takes the first possible entry of each row.
func Howard(ctx context.Context, matrix Matrix) (HowardRun, error) {
	in, a, err := inputOf(matrix)
	if err != nil {
		return HowardRun{}, err
	}
	r, from := HowardRun{Input: in}, firstPolicy(a)
	for bias := make(tropical.Vector, len(from)); from != nil && ctx.Err() == nil; {
		p := evaluate(a, from, bias)
		r.Policies = append(r.Policies, Policy{from, in.vector(p.CycleTime), in.vector(p.Bias)})
		r.Value, bias, from = in.number(top(p.CycleTime)), p.Bias, improve(a, p)
	}
	return checked(ctx, r)
}

// firstPolicy drops the vertices that have no edge from a vertex that is left, until all the others have one.
func firstPolicy(a tropical.Matrix) []int {
	n, _ := a.Size()
	from := make([]int, n)
	for dropped := true; dropped; {
		dropped = false
		for i := range from {
			for from[i] >= 0 && from[i] < n && (a.At(i, from[i]) == negInf || from[from[i]] < 0) {
				from[i]++
			}
			if from[i] == n {
				from[i], dropped = -1, true
			}
		}
	}
	return from
}

func evaluate(a tropical.Matrix, from []int, before tropical.Vector) Policy {
	n := len(from)
	p := Policy{from, slices.Repeat(tropical.Vector{negInf}, n), slices.Repeat(tropical.Vector{negInf}, n)}
	for i := range from {
		weight := tropical.Number{}
		for v, length := i, 1; from[v] >= i && length <= n; v, length = from[v], length+1 {
			if weight = weight.Otimes(a.At(v, from[v])); from[v] == i { // i is the first vertex of a cycle
				p.CycleTime[i], p.Bias[i] = over(weight, length), before[i]
				break
			}
		}
	}
	var settle func(i int)
	settle = func(i int) {
		if j := from[i]; j >= 0 && p.CycleTime[i] == negInf {
			settle(j)
			p.CycleTime[i], p.Bias[i] = p.CycleTime[j], a.At(i, j).Otimes(p.Bias[j]).Div(p.CycleTime[j])
		}
	}
	for i := range from {
		settle(i)
	}
	return p
}

// improve returns the next policy, or nil if there is none.
func improve(a tropical.Matrix, p Policy) []int {
	from := slices.Clone(p.From)
	for _, offer := range []func(i, j int) tropical.Number{
		func(_, j int) tropical.Number { return p.CycleTime[j] },
		func(i, j int) tropical.Number {
			if p.CycleTime[j] != p.CycleTime[i] {
				return negInf
			}
			return a.At(i, j).Otimes(p.Bias[j])
		},
	} {
		for i := range from {
			for j := range a.Terms(i) {
				if from[i] >= 0 && offer(i, from[i]).Less(offer(i, j)) {
					from[i] = j
				}
			}
		}
		if !slices.Equal(from, p.From) {
			return from
		}
	}
	return nil
}

// Verify returns nil if each policy has its values, each change is an improvement, nothing improves the last
// policy, and a proved spectrum has the value. Otherwise it returns the reason why not.
func (r HowardRun) Verify() error { return r.verify(r.check) }

func (r HowardRun) check(a tropical.Matrix) error {
	n, _ := a.Size()
	if len(r.Policies) == 0 {
		return errors.New("there is no policy")
	}
	var last Policy
	for k, p := range r.Policies {
		if len(p.From) != n || len(p.CycleTime) != n || len(p.Bias) != n || slices.Max(p.From) >= n {
			return fmt.Errorf("policy %d needs an edge, a cycle time and a bias for each vertex", k)
		}
		p.CycleTime, p.Bias = r.vector(p.CycleTime), r.vector(p.Bias)
		for i, j := range p.From {
			sum := p.CycleTime[i].Otimes(p.Bias[i])
			if j < 0 && p.CycleTime[i].Oplus(p.Bias[i]) != negInf ||
				j >= 0 && (!sum.IsFinite() || p.CycleTime[j] != p.CycleTime[i] || a.At(i, j).Otimes(p.Bias[j]) != sum) {
				return fmt.Errorf("in policy %d, the values of vertex %d do not fit its edge", k, i+1)
			}
			if k > 0 && j != last.From[i] && (j < 0 || !last.isImprovedBy(a, i, j)) {
				return fmt.Errorf("in policy %d, the new edge of vertex %d is no improvement", k, i+1)
			}
		}
		last = p
	}
	s, err := a.Spectrum(context.Background())
	if err != nil || !s.CycleTime.Equal(last.CycleTime) {
		return errors.New("the last policy does not have the cycle times of the matrix")
	}
	for i := range n {
		for j := range a.Terms(i) {
			if last.isImprovedBy(a, i, j) {
				return fmt.Errorf("the edge from %d to %d improves the last policy", j+1, i+1)
			}
		}
	}
	return r.verifyMean(a, r.Value)
}

func (p Policy) isImprovedBy(a tropical.Matrix, i, j int) bool {
	return p.CycleTime[i].Less(p.CycleTime[j]) ||
		p.CycleTime[i] == p.CycleTime[j] && p.CycleTime[i].Otimes(p.Bias[i]).Less(a.At(i, j).Otimes(p.Bias[j]))
}
