package eigen

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/source"
)

// maxPowers is the most products that the power algorithm forms.
const maxPowers = 500

// PowerRun is a run of the power algorithm. It ends at the first p for which x(p) = c⊗x(q), for a number c and
// an earlier q. Then λ = c/(p − q) is an eigenvalue, and the ⊕ of x(q + j) − jλ over j < p − q is an eigenvector.
type PowerRun struct {
	Input
	// X holds x(0), …, x(p).
	X []tropical.Vector `json:"x"`
	// Stopped says that nothing repeated in 500 steps. Then Value is −∞ and Vector is nil.
	Stopped bool `json:"stopped,omitzero"`
	// From is q.
	From int `json:"from"`
	// Value is λ. From a finite start, it is the greatest eigenvalue.
	Value  tropical.Number `json:"value"`
	Vector tropical.Vector `json:"vector,omitzero"`
}

// Power runs the power algorithm from x(0) = 0. It always ends for an irreducible matrix, but may take
// more steps than it is allowed. It never ends if the vertices have different finite cycle times.
func Power(ctx context.Context, matrix Matrix) (PowerRun, error) { return PowerFrom(ctx, matrix, nil) }

// PowerFrom is [Power] from another x(0), which needs a finite entry.
func PowerFrom(ctx context.Context, matrix Matrix, start tropical.Vector) (PowerRun, error) {
	in, a, err := inputOf(matrix)
	if err != nil {
		return PowerRun{}, err
	}
	n, _ := a.Size()
	if start == nil {
		start = make(tropical.Vector, n)
	}
	if len(start) != n {
		return PowerRun{}, source.Shapef("the start has %d entries, but the matrix has %d rows", len(start), n)
	}
	x, r, seen := in.vector(start), PowerRun{Input: in, Stopped: true, Value: in.number(negInf)}, map[string]int{}
	if !top(x).IsFinite() {
		return PowerRun{}, fmt.Errorf("the start needs a finite entry, and none may be %v", in.number(tropical.PosInf))
	}
	for p := 0; p <= maxPowers && ctx.Err() == nil; p++ {
		r.X = append(r.X, in.vector(x))
		shape := fmt.Sprint([]tropical.Number(x.Scale(top(x).Inv())))
		q, repeats := seen[shape]
		if top(x) == negInf { // x(p) = −∞⊗x(p − 1)
			q, repeats = p-1, true
		}
		if repeats {
			r.finish(q)
			break
		}
		seen[shape] = p
		x, _ = a.Apply(x) // the sizes agree
	}
	return checked(ctx, r)
}

func top(x tropical.Vector) tropical.Number { return slices.MaxFunc(x, tropical.Number.Cmp) }

func (r *PowerRun) finish(q int) {
	p, v := len(r.X)-1, r.vector(r.X[q])
	value := over(top(r.vector(r.X[p])).Div(top(v)), p-q)
	for j := 1; j < p-q; j++ {
		v, _ = v.Oplus(r.vector(r.X[q+j]).Scale(times(value, -j))) // the sizes agree
	}
	r.Stopped, r.From, r.Value, r.Vector = false, q, r.number(value), r.vector(v)
}

// Verify returns nil if the products are right, the last repeats x(From), and A⊗Vector = Value⊗Vector.
// Otherwise it returns the reason why not. Of a stopped run it checks only the products.
func (r PowerRun) Verify() error { return r.verify(r.check) }

func (r PowerRun) check(a tropical.Matrix) error {
	p := len(r.X) - 1
	switch err := r.verifyProducts(a, r.X); {
	case err != nil:
		return err
	case r.Stopped && p == maxPowers && r.number(r.Value) == negInf && r.Vector == nil:
		return nil
	case r.Stopped || r.From < 0 || r.From >= p:
		return errors.New("a run must end at a vector that repeats an earlier one, or stop at its limit with no answer")
	}
	value, v := r.number(r.Value), r.vector(r.Vector)
	product, err := a.Apply(v)
	switch {
	case !r.vector(r.X[r.From]).Scale(times(value, p-r.From)).Equal(r.vector(r.X[p])):
		return fmt.Errorf("x(%d) does not repeat x(%d) with the eigenvalue %v", p, r.From, r.Value)
	case err != nil || !top(v).IsFinite() || value == tropical.PosInf || !product.Equal(v.Scale(value)):
		return fmt.Errorf("%v is not an eigenvector for %v", r.Vector, r.Value)
	}
	return nil
}
