package progress

import (
	"slices"
	"testing"
	"testing/synctest"
	"time"
)

func TestOnlyLongWorkIsReported(t *testing.T) {
	defer Listen(nil)
	synctest.Test(t, func(t *testing.T) {
		var got []Report
		Listen(func(r Report) { got = append(got, r) })
		for _, units := range []int{3, 9} {
			task := Start("work", units)
			for range units {
				time.Sleep(150 * time.Millisecond)
				task.Advance()
			}
			task.Finish()
		}
		want := []Report{{"work", 7, 9, false}, {"work", 9, 9, false}, {"work", 9, 9, true}}
		if !slices.Equal(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	})
}
