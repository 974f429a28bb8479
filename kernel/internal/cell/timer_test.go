package cell

import (
	"testing"
	"time"
)

func TestTimeText(t *testing.T) {
	for d, want := range map[time.Duration]string{
		0: "0 ns", 999: "999 ns", 1000: "1 µs", 12_345: "12.3 µs", 999_600: "1 ms", 250 * time.Millisecond: "250 ms",
		1504 * time.Millisecond: "1.5 s", 59_700 * time.Millisecond: "1min 0s", 3725 * time.Second: "62min 5s",
	} {
		if got := timeText(d); got != want {
			t.Errorf("%v is written %q, want %q", d, got, want)
		}
	}
}
