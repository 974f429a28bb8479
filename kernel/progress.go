package kernel

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"sync"
	"time"

	"tropicalnb/kernel/internal/cell"
	"tropicalnb/plots"
	"tropicalnb/tropical"
)

var errInterrupted = errors.New("interrupted")

// grace is the time that a cell has to finish by itself after Interrupt.
const grace = time.Second

// Context returns a context that ends when the kernel is interrupted, for
// tropical.Solve and the like. A cell that is still running a second later is
// stopped, whether or not it heeds the context. Outside a notebook, Interrupt
// keeps its usual effect and the context never ends.
func Context() context.Context { return cellContext() }

var cellContext = sync.OnceValue(func() context.Context {
	if !cell.InNotebook() {
		return context.Background()
	}
	ctx, cancel := context.WithCancel(context.Background())
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt) // for good, since one Interrupt sends several signals
	go func() {
		<-interrupts
		cancel()
		time.Sleep(grace)
		os.Exit(130)
	}()
	return ctx
})

// meter is the cell's one progress display.
var meter = progressMeter{draw: drawProgress}

func init() {
	if cell.Attended() {
		tropical.OnProgress(meter.report)
	}
}

// progressMeter follows the tasks that are under way, of which one may be part of another.
type progressMeter struct {
	draw  func([]tropical.Progress)
	mu    sync.Mutex
	tasks []tropical.Progress
}

func (m *progressMeter) report(p tropical.Progress) {
	m.mu.Lock()
	defer m.mu.Unlock()
	i := slices.IndexFunc(m.tasks, func(t tropical.Progress) bool { return t.Task == p.Task })
	switch {
	case p.Finished && i < 0:
		return
	case p.Finished:
		m.tasks = slices.Delete(m.tasks, i, i+1)
	case i < 0:
		m.tasks = append(m.tasks, p)
	default:
		m.tasks[i] = p
	}
	m.draw(m.tasks)
}

// started tells this cell's display of progress from those of other cells.
var started = time.Now()

// drawProgress shows the tasks in one output, which is empty when there are none.
func drawProgress(tasks []tropical.Progress) {
	var view plots.View
	for _, task := range tasks {
		line, err := plots.Render(task, plots.Usual)
		if err != nil {
			return
		}
		view.HTML, view.Text = view.HTML+line.HTML, view.Text+line.Text+"\n"
	}
	send(view, fmt.Sprint(cell.ProgressID, os.Getpid(), "-", started.UnixNano()))
}
