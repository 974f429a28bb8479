//go:build !unix

package cell

import "time"

func processorTimes() (user, system time.Duration, known bool) { return 0, 0, false }
