// Package progress tells one listener how long work is getting on.
package progress

import (
	"sync/atomic"
	"time"
)

// Work shorter than quiet is never reported; longer work is reported at most once in each pause.
const (
	quiet = time.Second
	pause = 200 * time.Millisecond
)

// Report is the state of a task. Its fields are those of tropical.Progress.
type Report struct {
	Task        string
	Done, Total int
	Finished    bool
}

var listener atomic.Pointer[func(Report)]

// Listen replaces the listener. A nil f removes it.
func Listen(f func(Report)) {
	if f == nil {
		listener.Store(nil)
		return
	}
	listener.Store(&f)
}

// Task is one piece of work, used by one goroutine.
type Task struct {
	report Report
	next   time.Time
	shown  bool
}

// Start begins a task of total units, or of unknown length if total is 0.
func Start(name string, total int) *Task {
	return &Task{report: Report{Task: name, Total: total}, next: time.Now().Add(quiet)}
}

// Advance counts one more unit as done.
func (t *Task) Advance() {
	t.report.Done++
	if f := listener.Load(); f != nil && time.Now().After(t.next) {
		t.next, t.shown = time.Now().Add(pause), true
		(*f)(t.report)
	}
}

// Finish ends the task, whether or not it succeeded.
func (t *Task) Finish() {
	t.report.Finished = true
	if f := listener.Load(); f != nil && t.shown {
		(*f)(t.report)
	}
}
