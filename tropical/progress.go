package tropical

import "tropicalnb/tropical/internal/progress"

// Progress is the state of a long computation.
type Progress struct {
	Task     string // what is being counted, such as "Solving, round"
	Done     int    // units so far
	Total    int    // units in all, or 0 if that is unknown
	Finished bool   // whether this is the task's last report
}

// OnProgress makes f the one function that hears of computations which have
// run for more than a second, about five times a second. It is called on the
// goroutine that computes. A nil f turns the reports off. Notebooks and the
// command set it by themselves.
func OnProgress(f func(Progress)) {
	if f == nil {
		progress.Listen(nil)
		return
	}
	progress.Listen(func(r progress.Report) { f(Progress(r)) })
}
