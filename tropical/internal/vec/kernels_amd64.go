//go:build !purego

package vec

import "golang.org/x/sys/cpu"

// vectorKernels uses AVX-512 only for products. The scans wait for memory, and gain nothing from it.
func vectorKernels() []kernels {
	if !cpu.X86.HasAVX2 {
		return nil
	}
	tiling32 := tiling[int32]{tile: tile32AVX2, rows: 6, cols: 16, depth: 256, copies: 1}
	tiling16 := tiling[int16]{tile: tile16AVX2, rows: 6, cols: 32, depth: 256, copies: 2}
	avx2 := kernels{
		name: "AVX2", lanes: lanesAVX2, collect: collectAVX2, raise: raiseAVX2, extent: extentAVX2,
		float64: tiling[float64]{tile: tileAVX2, rows: 4, cols: 8, depth: 128, copies: 1},
		int32:   narrowing[int32]{tiling32, bottom32, narrow32AVX2, widen32AVX2},
		int16:   narrowing[int16]{tiling16, bottom16, narrow16AVX2, widen16AVX2},
	}
	if !cpu.X86.HasAVX512F || !cpu.X86.HasAVX512BW {
		return []kernels{avx2}
	}
	avx512 := avx2
	avx512.name = "AVX-512"
	avx512.float64 = tiling[float64]{tile: tileAVX512, rows: 8, cols: 24, depth: 128, copies: 1}
	avx512.int32.tiling = tiling[int32]{tile: tile32AVX512, rows: 6, cols: 32, depth: 192, copies: 1}
	avx512.int16.tiling = tiling[int16]{tile: tile16AVX512, rows: 6, cols: 64, depth: 192, copies: 2}
	return []kernels{avx2, avx512}
}

func lanesAVX2(a, x []float64, best [4]float64) [4]float64
func collectAVX2(a, x []float64, floor float64, out []int32) int
func raiseAVX2(dst, src []float64, c float64)
func extentAVX2(a []float64) (low, high float64)
func tileAVX2(c []float64, stride int, a, b []float64, depth int)
func tileAVX512(c []float64, stride int, a, b []float64, depth int)

func tile16AVX2(c []int16, stride int, a, b []int16, depth int)
func tile32AVX2(c []int32, stride int, a, b []int32, depth int)
func tile16AVX512(c []int16, stride int, a, b []int16, depth int)
func tile32AVX512(c []int32, stride int, a, b []int32, depth int)
func narrow16AVX2(dst []int16, src []float64, bottom float64)
func narrow32AVX2(dst []int32, src []float64, bottom float64)
func widen16AVX2(dst []float64, src []int16, least float64)
func widen32AVX2(dst []float64, src []int32, least float64)
