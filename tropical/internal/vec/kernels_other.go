//go:build !amd64 || purego

package vec

func vectorKernels() []kernels { return nil }
