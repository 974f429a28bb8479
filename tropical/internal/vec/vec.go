// Package vec holds the hot loops of max-plus arithmetic on integers that are
// held in float64s. Each has a plain Go form and, on amd64, vector forms chosen
// at run time; all give the same bits. −∞ + +∞ counts as −∞, because its NaN
// never wins a comparison.
package vec

import (
	"math"
	"runtime"
	"sync"
	"sync/atomic"
)

// kernels is one implementation of the loops. The first four take slices of
// one length, which is a positive multiple of step.
type kernels struct {
	name string
	// lanes raises best[k%4] to a[k] + x[k].
	lanes func(a, x []float64, best [4]float64) [4]float64
	// collect writes each k with a[k] + x[k] ≥ floor to out, and returns how many.
	collect func(a, x []float64, floor float64, out []int32) int
	// raise raises dst[k] to src[k] + c.
	raise func(dst, src []float64, c float64)
	// extent is Extent.
	extent func(a []float64) (low, high float64)
	// The loops of a product, for each type of entry.
	float64 tiling[float64]
	int32   narrowing[int32]
	int16   narrowing[int16]
}

const step = 16

var plain = kernels{
	name: "plain Go", lanes: lanesGo, collect: collectGo, raise: raiseGo, extent: extentGo,
	float64: tilingGo[float64](),
	int32:   narrowing[int32]{tilingGo[int32](), bottom32, narrowGo[int32], widenGo[int32]},
	int16:   narrowing[int16]{tilingGo[int16](), bottom16, narrowGo[int16], widenGo[int16]},
}

// supported lists what this processor can run, the fastest last.
var supported = append([]kernels{plain}, vectorKernels()...)

var active = &supported[len(supported)-1]

// Path names the implementation in use.
func Path() string { return active.name }

// Lanes returns, for each r from 0 to 3, the largest a[k] + x[k] with k%4 = r.
func Lanes(a, x []float64) [4]float64 {
	inf := math.Inf(-1)
	best := [4]float64{inf, inf, inf, inf}
	n := len(a) / step * step
	if n > 0 {
		best = active.lanes(a[:n], x[:n], best)
	}
	return lanesGo(a[n:], x[n:], best)
}

// MaxSum returns the largest a[k] + x[k].
func MaxSum(a, x []float64) float64 {
	best := Lanes(a, x)
	return max(best[0], best[1], best[2], best[3])
}

// Collect returns, in order, each k with a[k] + x[k] ≥ floor. It writes them to
// the start of buffer, which must be as long as a.
func Collect(a, x []float64, floor float64, buffer []int32) []int32 {
	n, count := len(a)/step*step, 0
	if n > 0 {
		count = active.collect(a[:n], x[:n], floor, buffer[:n])
	}
	tail := buffer[count : count+collectGo(a[n:], x[n:], floor, buffer[count:])]
	for k := range tail {
		tail[k] += int32(n)
	}
	return buffer[:count+len(tail)]
}

// Raise sets each dst[k] to the larger of itself and src[k] + c.
func Raise(dst, src []float64, c float64) {
	n := len(dst) / step * step
	if n > 0 {
		active.raise(dst[:n], src[:n], c)
	}
	raiseGo(dst[n:], src[n:len(dst)], c)
}

// Extent returns the least and the greatest of 0 and the entries that are not −∞.
func Extent(a []float64) (low, high float64) {
	n := len(a) / step * step
	low, high = extentGo(a[n:])
	var lock sync.Mutex
	InChunks(n, func(from, to int) {
		l, h := active.extent(a[from:to])
		lock.Lock()
		defer lock.Unlock()
		low, high = min(low, l), max(high, h)
	})
	return low, high
}

// InChunks calls work on ranges that together make up 0:n, in parallel if n is large.
// Every range but the last has a length that is a multiple of 16.
func InChunks(n int, work func(from, to int)) {
	const size = 1024 * step
	Parallel(Workers(n), (n+size-1)/size, func(_, k int) { work(k*size, min(n, (k+1)*size)) })
}

// Parallel calls work(worker, k) for each k below count, on up to workers goroutines numbered from 0.
func Parallel(workers, count int, work func(worker, k int)) {
	var next atomic.Int64
	run := func(worker int) {
		for k := int(next.Add(1)) - 1; k < count; k = int(next.Add(1)) - 1 {
			work(worker, k)
		}
	}
	var group sync.WaitGroup
	for worker := 1; worker < min(workers, count); worker++ {
		group.Go(func() { run(worker) })
	}
	run(0)
	group.Wait()
}

// Workers returns how many goroutines are worth starting for so many additions.
func Workers(additions int) int { return max(1, min(runtime.GOMAXPROCS(0), additions>>17)) }
