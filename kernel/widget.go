package kernel

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"html/template"
	"os"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/janpfeifer/gonb/gonbui"
	"github.com/janpfeifer/gonb/gonbui/comms"
	"github.com/janpfeifer/gonb/gonbui/protocol"

	"tropicalnb/kernel/internal/cell"
	"tropicalnb/plots"
	"tropicalnb/tropical"
)

// The widgets use GoNB's channel to the page, but not its ready-made buttons and
// sliders, which wait for ever when no browser answers.

// A widget has controls that stay, above a view that its actions change.
type widget interface {
	controls() controls
	// state returns the view. Its own controls work if id is not empty.
	state(id string) (plots.View, error)
	// act applies an action, and reports whether the state changed.
	act(action, value string) bool
}

// controls is a line of controls; widget.html reads it. Without an ID they are disabled.
type controls struct {
	ID, Label, Remark string
	Slider            *slider
	Buttons           []button
}

type button struct{ Text, Action, Value string }

type slider struct {
	From, To string
	At, Last int
}

var (
	//go:embed widget.html
	widgetMarkup string
	//go:embed widget.js
	widgetScript string
)

var widgetTemplates = sync.OnceValue(func() *template.Template { return template.Must(template.New("").Parse(widgetMarkup)) })

// widgetHTML fills a template of widget.html. It can fail only by a fault in that file.
func widgetHTML(name string, data any) string {
	var out strings.Builder
	if err := widgetTemplates().ExecuteTemplate(&out, name, data); err != nil {
		panic(err)
	}
	return out.String()
}

func (c controls) view() plots.View {
	words := []string{c.Label}
	for _, b := range c.Buttons {
		words = append(words, "["+b.Text+"]")
	}
	return plots.View{HTML: widgetHTML("controls", c), Text: strings.TrimSpace(strings.Join(append(words, c.Remark), " "))}
}

// joinViews puts views one below the other.
func joinViews(views ...plots.View) plots.View {
	var html, text []string
	for _, v := range views {
		html, text = append(html, v.HTML), append(text, v.Text)
	}
	return plots.View{HTML: strings.Join(html, "\n"), Text: strings.Join(text, "\n\n")}
}

// What a widget says while it is not live.
const (
	noBrowser   = "No browser is attached, so this is the first state. Run the cell in Jupyter to use the controls."
	connecting  = "Connecting to the page…"
	noAnswer    = "The page did not answer, so this is the first state. Widgets need Jupyter in a browser; VS Code, or a proxy that blocks WebSockets, cannot run them."
	finished    = "Finished. Run the cell again to use the controls."
	interrupted = "Interrupted. Run the cell again to use the controls."
	leftAlone   = "Finished, after ten minutes without use. Run the cell again to use the controls."
	pageGone    = "The page stopped answering. Run the cell again to use the controls."
)

// patience says how long a widget waits.
type patience struct {
	answer  time.Duration // for each attempt to reach the page
	silence time.Duration // for a sign of life; the page gives one every two seconds
	idle    time.Duration // for the user
}

var usualPatience = patience{answer: 8 * time.Second, silence: 15 * time.Second, idle: 10 * time.Minute}

// An event is a message from the page. They may arrive out of order.
type event struct {
	count         int
	action, value string
}

// A page is where a widget is shown.
type page struct {
	id     string
	call   func() // asks the page to connect and send an event
	show   func(view plots.View, place string)
	events <-chan event
	patience
}

// runWidget shows w, and follows the user until they finish or cannot be heard.
func runWidget(w widget) {
	kernelID := os.Getenv(protocol.GONB_JUPYTER_KERNEL_ID_ENV) // empty unless a Jupyter server started the kernel
	if !cell.Attended() || kernelID == "" {
		Show(resting(w, noBrowser), tropical.Must(w.state("")))
		return
	}
	err := jupyterPage(kernelID).run(Context(), w)
	gonbui.Sync()
	if errors.Is(err, context.Canceled) {
		err = errInterrupted
	}
	tropical.Must(w, err)
}

func jupyterPage(kernelID string) page {
	id, events := "tropical-"+gonbui.UniqueId(), make(chan event, 1024)
	script := func(task, argument string) {
		runOnce(widgetHTML("script", map[string]any{"Source": template.JS(widgetScript), "Task": task, "Argument": argument}))
	}
	receive := func(_, message string) {
		count, rest, _ := strings.Cut(message, " ")
		var e event
		e.count, _ = strconv.Atoi(count) // a message without one counts as the oldest
		e.action, e.value, _ = strings.Cut(rest, " ")
		select {
		case events <- e:
		default: // the widget has ended
		}
	}
	subscribed := false
	return page{
		id: id, events: events, patience: usualPatience,
		call: func() {
			script("mend", kernelID)
			if subscribed {
				comms.Start()
			} else {
				// The subscription is never cancelled: GoNB deadlocks on a message that comes after that.
				comms.Subscribe(id, receive)
				subscribed = true
			}
			script("connect", id)
		},
		show: func(view plots.View, place string) {
			sendChartLibrary(view.HTML)
			send(view, id+place)
		},
	}
}

// resting returns the controls of w while they do not work, with the reason.
func resting(w widget, reason string) plots.View {
	c := w.controls()
	c.Buttons, c.Remark = nil, reason
	return c.view()
}

// run is runWidget on a page.
func (p page) run(ctx context.Context, w widget) error {
	if err := p.draw(w, resting(w, connecting), ""); err != nil {
		return err
	}
	reason := noAnswer
	if p.reach(ctx) {
		c := w.controls()
		c.ID, c.Remark = p.id, "These work while the cell runs. Other cells wait for Done."
		c.Buttons = append(c.Buttons, button{Text: "Done", Action: "done"})
		err := p.draw(w, c.view(), p.id)
		if err == nil {
			reason, err = p.follow(ctx, w)
		}
		if err != nil {
			p.show(resting(w, fmt.Sprintf("Stopped: %v.", err)), "controls")
			return err
		}
	}
	if ctx.Err() != nil {
		reason = interrupted
	}
	return errors.Join(p.draw(w, resting(w, reason), ""), ctx.Err())
}

func (p page) draw(w widget, controls plots.View, id string) error {
	state, err := w.state(id)
	if err == nil {
		p.show(controls, "controls")
		p.show(state, "state")
	}
	return err
}

// reach reports whether the page answers. A first attempt can be lost, as when
// GoNB still holds the channel of a page that was reloaded.
func (p page) reach(ctx context.Context) bool {
	for range 2 {
		p.call()
		select {
		case <-p.events:
			return true
		case <-ctx.Done():
			return false
		case <-time.After(p.answer):
		}
	}
	return false
}

// follow applies the page's events, and returns why it stopped. It draws only
// when none is waiting, so a dragged slider does not fall behind.
func (p page) follow(ctx context.Context, w widget) (reason string, err error) {
	idle, newest, changed := time.NewTimer(p.idle), 0, false
	for {
		select {
		case <-ctx.Done():
			return interrupted, nil
		case <-idle.C:
			return leftAlone, nil
		case <-time.After(p.silence):
			return pageGone, nil
		case e := <-p.events:
			if e.action == "done" {
				return finished, nil
			}
			if e.action != "alive" && e.count > newest {
				newest, changed = e.count, w.act(e.action, e.value) || changed
				idle.Reset(p.idle)
			}
		}
		if changed && len(p.events) == 0 {
			state, err := w.state(p.id)
			if err != nil {
				return "", err
			}
			p.show(state, "state")
			changed = false
		}
	}
}
