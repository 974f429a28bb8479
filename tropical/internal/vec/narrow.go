package vec

// A vector holds four times as many int16s as float64s, and twice as many
// int32s. So a product or a star is computed in the narrowest type in which it
// is exact.

type (
	integer interface{ int16 | int32 }
	entry   interface{ integer | float64 }
)

// In an integer type, −∞ is held as half the least value, so that the sum of two entries cannot wrap.
const (
	bottom16 = -1 << 14
	bottom32 = -1 << 30
)

// minNarrowSize is the least size of a matrix for which converting its entries takes less time than it saves.
const minNarrowSize = 32

// narrowing holds the loops for one integer type. The two conversions take
// slices of one length, which is a positive multiple of step.
type narrowing[T integer] struct {
	tiling[T]
	bottom float64
	// narrow copies src to dst, with bottom for −∞.
	narrow func(dst []T, src []float64, bottom float64)
	// widen copies src to dst, with −∞ for each entry below least.
	widen func(dst []float64, src []T, least float64)
}

// narrowed returns a in the integer type. Each entry must be −∞ or fit.
func (w *narrowing[T]) narrowed(a []float64) []T {
	out, n := make([]T, len(a)), len(a)/step*step
	InChunks(n, func(from, to int) { w.narrow(out[from:to], a[from:to], w.bottom) })
	narrowGo(out[n:], a[n:], w.bottom)
	return out
}

// widened returns a in float64s, with −∞ for each entry below least.
func (w *narrowing[T]) widened(a []T, least float64) []float64 {
	out, n := make([]float64, len(a)), len(a)/step*step
	InChunks(n, func(from, to int) { w.widen(out[from:to], a[from:to], least) })
	widenGo(out[n:], a[n:], least)
	return out
}
