package tropical

import (
	"fmt"
	"os"
	"runtime"
	"strings"
)

// Must returns v, for use in a var line:
//
//	var star = tropical.Must(a.Star())
//
// If err is not nil, then in a notebook cell or a package-level var line it
// prints the error, without a stack trace, and ends the program with status 2.
// Elsewhere it panics with the error.
func Must[T any](v T, err error) T {
	if err == nil {
		return v
	}
	inCell, inVar := os.Getenv("GONB_PIPE") != "", initializing()
	if !inCell && !inVar {
		panic(err)
	}
	fmt.Fprintln(os.Stderr, err)
	if inCell && inVar {
		fmt.Fprintln(os.Stderr, "A var line is computed again for every cell: correct this one and run its cell again.")
	}
	os.Exit(2)
	return v
}

// initializing reports whether the caller runs before main.
func initializing() bool {
	var callers [64]uintptr
	frames := runtime.CallersFrames(callers[:runtime.Callers(0, callers[:])])
	for {
		frame, more := frames.Next()
		if strings.HasPrefix(frame.Function, "runtime.doInit") {
			return true
		}
		if !more {
			return false
		}
	}
}
