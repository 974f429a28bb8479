//go:build !purego

package vec

import "unsafe"

// Prefetch asks the processor to bring *p into its cache, and does not wait for it.
func Prefetch[T any](p *T) { prefetch(unsafe.Pointer(p)) }

//go:noescape
func prefetch(p unsafe.Pointer)

// PrefetchAt is [Prefetch] for the entries of a slice at some places. It skips a slice that is short enough to
// stay in the cache.
func PrefetchAt[T any](entries []T, places []int32) {
	if len(entries) >= 1<<15 {
		prefetchAt(unsafe.Pointer(&entries[0]), unsafe.Sizeof(entries[0]), places)
	}
}

//go:noescape
func prefetchAt(base unsafe.Pointer, size uintptr, places []int32)
