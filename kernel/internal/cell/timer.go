package cell

import (
	"fmt"
	"strconv"
	"time"
)

// A reading is the time at some moment, and the processor time that the process has used until then.
type reading struct {
	wall         time.Time
	user, system time.Duration
}

// timers holds the starts of the timers that run. That of %time may lie within that of %%time.
var timers []reading

// StartTimer begins the measurement of %time or %%time.
func StartTimer() {
	user, system, _ := processorTimes()
	timers = append(timers, reading{time.Now(), user, system})
}

// StopTimer prints the time since the matching StartTimer, as IPython does.
func StopTimer() {
	start := timers[len(timers)-1]
	timers = timers[:len(timers)-1]
	wall := time.Since(start.wall)
	if user, system, known := processorTimes(); known {
		user, system = user-start.user, system-start.system
		fmt.Printf("CPU times: user %s, sys: %s, total: %s\n", timeText(user), timeText(system), timeText(user+system))
	}
	fmt.Printf("Wall time: %s\n", timeText(wall))
}

// timeText writes a time with three digits, or in minutes and seconds.
func timeText(d time.Duration) string {
	if seconds := int(d.Round(time.Second).Seconds()); seconds >= 60 {
		return fmt.Sprintf("%dmin %ds", seconds/60, seconds%60)
	}
	value, units := float64(d), []string{"ns", "µs", "ms", "s"}
	for value >= 999.5 {
		value, units = value/1000, units[1:]
	}
	return strconv.FormatFloat(value, 'g', 3, 64) + " " + units[0]
}
