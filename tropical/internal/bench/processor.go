package main

import (
	"runtime"
	"syscall"
	"time"
)

// processorSeconds is seconds in processor time, of all threads together. Other work on the machine changes it little.
func processorSeconds(runs int, f func()) float64 {
	used := func() float64 {
		var usage syscall.Rusage
		err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage)
		if err != nil {
			fail(err)
		}
		return time.Duration(usage.Utime.Nano() + usage.Stime.Nano()).Seconds()
	}
	return least(runs, func() float64 {
		runtime.GC()
		start := used()
		f()
		return used() - start
	})
}
