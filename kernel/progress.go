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

	"github.com/janpfeifer/gonb/gonbui"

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
	if !gonbui.IsNotebook {
		return context.Background()
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	context.AfterFunc(ctx, func() {
		stop()
		meter.close()
		time.Sleep(grace)
		fmt.Fprintln(os.Stderr, errInterrupted)
		os.Exit(130)
	})
	return ctx
})

// meter is the cell's one progress display.
var meter = progressMeter{draw: drawProgress}

func init() {
	if cell.Attended() {
		tropical.OnProgress(func(p tropical.Progress) {
			Context() // from now on, Interrupt erases the display before it stops the cell
			meter.report(p)
		})
	}
}

// progressMeter follows the tasks that are under way, of which one may be part of another.
type progressMeter struct {
	draw   func([]tropical.Progress)
	mu     sync.Mutex
	tasks  []tropical.Progress
	closed bool
}

func (m *progressMeter) report(p tropical.Progress) {
	m.mu.Lock()
	defer m.mu.Unlock()
	i := slices.IndexFunc(m.tasks, func(t tropical.Progress) bool { return t.Task == p.Task })
	switch {
	case m.closed || p.Finished && i < 0:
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

// close erases the display for good.
func (m *progressMeter) close() {
	m.mu.Lock()
	defer m.mu.Unlock()
	if len(m.tasks) > 0 {
		m.draw(nil)
	}
	m.tasks, m.closed = nil, true
}

var progressID = sync.OnceValue(gonbui.UniqueId)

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
	send(view, progressID())
	if len(tasks) == 0 {
		gonbui.Sync()
	}
}
