//go:build !unix

package main

import (
	"errors"
	"time"
)

func processorTime() time.Duration {
	fail(errors.New("this benchmark measures processor time, which it can do only on Linux, macOS and the like"))
	return 0
}
