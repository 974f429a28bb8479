package main

import "runtime"

// processorSeconds is seconds in processor time, of all threads together. Other work on the machine changes it little.
func processorSeconds(runs int, f func()) float64 {
	return least(runs, func() float64 {
		runtime.GC()
		start := processorTime()
		f()
		return (processorTime() - start).Seconds()
	})
}
