//go:build !purego

package vec

import "golang.org/x/sys/cpu"

// vectorKernels uses AVX-512 for the product alone: the scans wait for memory, and gain nothing from it.
func vectorKernels() (all []kernels) {
	if cpu.X86.HasAVX2 {
		all = append(all, kernels{"AVX2", lanesAVX2, collectAVX2, raiseAVX2, tileAVX2, 4, 8})
		if cpu.X86.HasAVX512F {
			all = append(all, kernels{"AVX-512", lanesAVX2, collectAVX2, raiseAVX2, tileAVX512, 8, 24})
		}
	}
	return all
}

func lanesAVX2(a, x []float64, best [4]float64) [4]float64
func collectAVX2(a, x []float64, floor float64, out []int32) int
func raiseAVX2(dst, src []float64, c float64)
func tileAVX2(c []float64, stride int, a, b []float64, depth int)
func tileAVX512(c []float64, stride int, a, b []float64, depth int)
