package cellmath

import "tropicalnb/kernel/internal/cell"

// StartTimer begins the measurement of a statement after %time.
func StartTimer() { cell.StartTimer() }

// StopTimer prints the time since StartTimer.
func StopTimer() { cell.StopTimer() }
