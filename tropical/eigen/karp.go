package eigen

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"tropicalnb/tropical"
)

// KarpRun is Karp's table for a matrix of n rows. Walks may start at any vertex, so the matrix may be reducible.
type KarpRun struct {
	Input
	// X holds x(0), …, x(n). Entry i of x(k) is the greatest weight of a walk of k edges that ends at i.
	X []tropical.Vector `json:"x"`
	// Means has, for each vertex i, the least of (xᵢ(n) − xᵢ(k))/(n − k) over k < n, or −∞ if xᵢ(n) is.
	Means tropical.Vector `json:"means"`
	// Value is the greatest of them, which is the greatest eigenvalue.
	Value tropical.Number `json:"value"`
}

// Karp fills in Karp's table, in n products of the matrix with a vector.
func Karp(ctx context.Context, matrix Matrix) (KarpRun, error) {
	in, a, err := inputOf(matrix)
	if err != nil {
		return KarpRun{}, err
	}
	n, _ := a.Size()
	x := make(tropical.Vector, n)
	r := KarpRun{Input: in, X: []tropical.Vector{x}}
	for range n {
		x, _ = a.Apply(x) // the sizes agree
		r.X = append(r.X, in.vector(x))
	}
	means := make(tropical.Vector, n)
	for i := range means {
		means[i] = slices.MinFunc(in.vector(r.Quotients(i)), tropical.Number.Cmp)
	}
	r.Means, r.Value = in.vector(means), in.number(top(means))
	return checked(ctx, r)
}

// Quotients returns (xᵢ(n) − xᵢ(k))/(n − k) for each k < n, or nothing if there is no vertex i.
func (r KarpRun) Quotients(i int) (quotients tropical.Vector) {
	for k, n := 0, len(r.X)-1; k < n && 0 <= i && i < len(r.X[n]); k++ {
		quotients = append(quotients, r.number(over(r.number(r.X[n][i]).Div(r.number(r.X[k][i])), n-k)))
	}
	return quotients
}

// Verify returns nil if the table is right and a proved spectrum has its value, and otherwise the reason why not.
func (r KarpRun) Verify() error { return r.verify(r.check) }

func (r KarpRun) check(a tropical.Matrix) error {
	n, _ := a.Size()
	if len(r.X) != n+1 || len(r.Means) != n || !r.X[0].Equal(make(tropical.Vector, n)) {
		return errors.New("the table needs x(0) = 0, a product for each vertex, and a mean for each")
	}
	if err := r.verifyProducts(a, r.X); err != nil {
		return err
	}
	for i, mean := range r.vector(r.Means) {
		last, reached := r.number(r.X[n][i]), false
		for k, x := range r.X[:n] {
			bound := r.number(x[i]).Otimes(times(mean, n-k))
			if reached = reached || bound == last; last.Less(bound) {
				return fmt.Errorf("the quotient of vertex %d for k = %d passes its mean", i+1, k)
			}
		}
		if !reached || last.IsFinite() != mean.IsFinite() {
			return fmt.Errorf("no quotient of vertex %d is %v", i+1, r.Means[i])
		}
	}
	return r.verifyMean(a, r.Value)
}
