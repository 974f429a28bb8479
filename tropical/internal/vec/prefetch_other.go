//go:build !amd64 || purego

package vec

// Prefetch does nothing here. With the assembly, it brings *p into the processor's cache.
func Prefetch[T any](*T) {}

// PrefetchAt is [Prefetch] for the entries of a slice at some places.
func PrefetchAt[T any]([]T, []int32) {}
