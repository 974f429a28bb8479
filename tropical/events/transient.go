package events

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/digraph"
	"tropicalnb/tropical/internal/progress"
	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/wide"
)

// The limits of [Transient], whose powers are held in full.
const (
	mostPowerRows = 1000
	mostPowerBits = 60 // of a transient or a cyclicity
)

// Periodicity says when, and with what step, the powers of a matrix repeat:
//
//	A^(k + Cyclicity) = (Mean × Cyclicity) ⊗ A^k   for every k ≥ Transient.
//
// Then x(k + Cyclicity) = x(k) + Mean × Cyclicity too, whatever x(0) is. Both numbers are the least possible.
type Periodicity struct {
	Matrix    tropical.Matrix `json:"matrix"`
	Mean      tropical.Number `json:"mean"` // the maximum cycle mean
	Transient int             `json:"transient"`
	Cyclicity int             `json:"cyclicity"`
}

// Transient returns the transient and the cyclicity of a square matrix, checked with [Periodicity.Verify].
// They exist for an irreducible matrix, and for any whose strongly connected components with
// a cycle all have the same maximum cycle mean. For another matrix it returns an error.
// The number of matrix products grows with the logarithm of the transient.
func Transient(ctx context.Context, a tropical.Matrix) (Periodicity, error) {
	n, _ := a.Size()
	if n > mostPowerRows {
		return Periodicity{}, source.TooLargef("a transient is computed for at most %d rows, not %d", mostPowerRows, n)
	}
	spectrum, err := a.Spectrum(ctx)
	if err != nil {
		return Periodicity{}, err
	}
	critical := graphOf(spectrum.Critical)
	slow := slowVertex(graphOf(a), critical)
	if slow >= 0 {
		return Periodicity{},
			fmt.Errorf("the powers of this matrix never repeat at one rate: the cycles through vertex %d "+
				"have means below the maximum, %v. Spectrum gives the rate of each row", slow+1, spectrum.Mean)
	}
	p := Periodicity{Matrix: a, Mean: spectrum.Mean}
	p.Cyclicity, err = cyclicity(critical)
	if err == nil {
		p.Transient, err = p.search(ctx)
	}
	if err != nil {
		return Periodicity{}, err
	}
	err = p.verify(ctx)
	switch {
	case ctx.Err() != nil:
		return Periodicity{}, ctx.Err()
	case err != nil:
		return Periodicity{}, failedOwnCheck(err)
	}
	return p, nil
}

func graphOf(a tropical.Matrix) *digraph.Graph {
	n, _ := a.Size()
	g := digraph.New(n, 0)
	for i := range n {
		for j := range a.Terms(i) {
			g.Add(int32(j), wide.Int{})
		}
		g.EndVertex()
	}
	return g
}

// slowVertex returns a vertex on a cycle whose component has no critical edge, or −1.
func slowVertex(g, critical *digraph.Graph) int32 {
	component, cyclic, isFast := g.Components(), g.Cyclic(), make([]bool, g.Len())
	for v, c := range component {
		isFast[c] = isFast[c] || len(critical.Successors(int32(v))) > 0
	}
	for v := range g.Len() {
		if len(cyclic.Successors(v)) > 0 && !isFast[component[v]] {
			return v
		}
	}
	return -1
}

// cyclicity returns the least common multiple, over the components of the critical
// graph, of the greatest common divisor of the lengths of their cycles.
func cyclicity(critical *digraph.Graph) (int, error) {
	multiple, level := big.NewInt(1), make([]int64, critical.Len())
	for root := range critical.Len() {
		if level[root] != 0 {
			continue
		}
		level[root] = 1
		divisor := new(big.Int)
		for queue := []int32{root}; len(queue) > 0; queue = queue[1:] {
			for _, to := range critical.Successors(queue[0]) {
				if level[to] == 0 {
					level[to], queue = level[queue[0]]+1, append(queue, to)
				}
				divisor.GCD(nil, nil, divisor, big.NewInt(level[queue[0]]+1-level[to]))
			}
		}
		if divisor.Sign() > 0 {
			multiple.Mul(multiple, divisor.Quo(divisor, new(big.Int).GCD(nil, nil, multiple, divisor)))
		}
	}
	if multiple.BitLen() > mostPowerBits {
		return 0, source.TooLargef("the cyclicity is %v, which passes the limit of 2^%d", multiple, mostPowerBits)
	}
	return int(multiple.Int64()), nil
}

// power is Pow, but can be interrupted.
func power(ctx context.Context, a tropical.Matrix, k int) (tropical.Matrix, error) {
	if k < 2 {
		return a.Pow(k)
	}
	half, err := power(ctx, a, k/2)
	if err != nil {
		return half, err
	}
	square, err := half.Otimes(half)
	if err == nil && k%2 == 1 {
		square, err = square.Otimes(a)
	}
	return square, errors.Join(err, ctx.Err())
}

// repeats reports whether a power of A, times step = A^length, only grows by Mean × length.
func (p Periodicity) repeats(power, step tropical.Matrix, length int) bool {
	later, err := power.Otimes(step)
	return err == nil && later.Equal(power.Scale(p.Mean.Pow(tropical.Int(length))))
}

// search finds the transient. Once a power repeats, all later ones do. So it squares
// A until one repeats, and then finds the last that does not, a binary digit at a time.
func (p Periodicity) search(ctx context.Context) (int, error) {
	task := progress.Start("Finding the transient, product", 0)
	defer task.Finish()
	step, err := power(ctx, p.Matrix, p.Cyclicity)
	if err != nil {
		return 0, err
	}
	n, _ := p.Matrix.Size()
	last, exponent := tropical.Identity(n), 0
	if p.repeats(last, step, p.Cyclicity) {
		return 0, nil
	}
	var squares []tropical.Matrix
	for square := p.Matrix; !p.repeats(square, step, p.Cyclicity); task.Advance() {
		if len(squares) == mostPowerBits {
			return 0, source.TooLargef("the transient passes the limit of 2^%d", mostPowerBits)
		}
		squares = append(squares, square)
		square, err = power(ctx, square, 2)
		if err != nil {
			return 0, err
		}
	}
	for digit, square := range slices.Backward(squares) {
		next, err := last.Otimes(square)
		if err != nil || ctx.Err() != nil {
			return 0, errors.Join(err, ctx.Err())
		}
		if !p.repeats(next, step, p.Cyclicity) {
			last, exponent = next, exponent+1<<digit
		}
		task.Advance()
	}
	return exponent + 1, nil
}

// String gives the two numbers in one line.
func (p Periodicity) String() string {
	return fmt.Sprintf("transient %d, cyclicity %d, mean %v", p.Transient, p.Cyclicity, p.Mean)
}

// Verify returns nil if the powers repeat from Transient on with the step Cyclicity, but neither
// sooner nor with a shorter step. Otherwise it returns the reason. It computes those powers directly.
func (p Periodicity) Verify() error { return source.NotProved(p.verify(context.Background())) }

func (p Periodicity) verify(ctx context.Context) error {
	if p.Transient < 0 || p.Cyclicity < 1 {
		return errors.New("the transient must be at least 0, and the cyclicity at least 1")
	}
	type claim struct {
		from, length int
		holds        bool
	}
	claims := []claim{{p.Transient, p.Cyclicity, true}}
	if p.Transient > 0 {
		claims = append(claims, claim{p.Transient - 1, p.Cyclicity, false})
	}
	// A shorter step would divide this one, and no prime factor of the right one exceeds the number of rows.
	n, _ := p.Matrix.Size()
	rest := p.Cyclicity
	for prime := 2; prime <= n; prime++ {
		if rest%prime == 0 {
			claims = append(claims, claim{p.Transient, p.Cyclicity / prime, false})
		}
		for rest%prime == 0 {
			rest /= prime
		}
	}
	if rest > 1 {
		return fmt.Errorf("no matrix of %d rows has the cyclicity %d", n, p.Cyclicity)
	}
	for _, c := range claims {
		from, errFrom := power(ctx, p.Matrix, c.from)
		step, errStep := power(ctx, p.Matrix, c.length)
		if errFrom != nil || errStep != nil {
			return errors.Join(errFrom, errStep)
		}
		if p.repeats(from, step, c.length) != c.holds {
			return fmt.Errorf("it is %v that power %d of the matrix repeats after %d steps", !c.holds, c.from, c.length)
		}
	}
	if p.Mean != negInf && graphOf(p.Matrix).AnyCycle() == nil {
		return errors.New("the graph has no cycle, so the mean is -inf")
	}
	return nil
}
