package publish

import (
	"fmt"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"
	"unicode/utf8"

	"tropicalnb/kernel/internal/core"
	"tropicalnb/plots"
	"tropicalnb/tropical"
)

// A client lists the messages that it gets, each as its kind or stream, a colon and its plain text.
type client struct {
	mu       sync.Mutex
	messages []string
}

func (c *client) send(kind string, content map[string]any) {
	text := content["text"]
	if data, ok := content["data"].(map[string]any); ok {
		text = data["text/plain"]
	} else {
		kind = content["name"].(string)
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	c.messages = append(c.messages, fmt.Sprint(strings.TrimSuffix(kind, "_data"), ":", text))
}

func (c *client) String() string {
	c.mu.Lock()
	defer c.mu.Unlock()
	return strings.Join(c.messages, "|")
}

// run gives a cell to some work, on a clock that moves only while the work sleeps. It returns all that was sent.
func run(t *testing.T, work func(*Cell, *client)) (page *client, result core.Result) {
	page = &client{}
	synctest.Test(t, func(*testing.T) {
		cell := Start(1, page.send)
		work(cell, page)
		result = cell.End(core.Result{})
	})
	return page, result
}

func plain(text string) core.Display { return core.Display{Data: map[string]any{"text/plain": text}} }

func changing(text string, update bool) core.Display {
	return core.Display{Data: plain(text).Data, ID: "bar", Update: update}
}

func TestTextIsMergedAndKeepsItsPlace(t *testing.T) {
	page, _ := run(t, func(c *Cell, _ *client) {
		c.Print(core.Stdout, "a")
		c.Display(changing("0%", false))
		for _, text := range []string{"b", "c", "d"} {
			c.Print(core.Stdout, text)
			c.Display(changing(text+"%", true))
		}
		c.Print(core.Stderr, "e")
		c.Note("Advice.")
		c.Print(core.Stdout, "f")
	})
	const want = "stdout:a|display:0%|stdout:bcd|update_display:d%|stderr:e|display:Advice.|stdout:f"
	if page.String() != want {
		t.Errorf("got %s\nwant %s", page, want)
	}
}

func TestTextArrivesWhileTheCellIsSilent(t *testing.T) {
	run(t, func(c *Cell, page *client) {
		c.Print(core.Stdout, "a")
		c.Print(core.Stdout, "b")
		time.Sleep(2 * interval)
		if page.String() != "stdout:a|stdout:b" {
			t.Errorf("got %s", page)
		}
	})
}

func TestALongLogIsCutAndItsResultIsShown(t *testing.T) {
	page, _ := run(t, func(c *Cell, _ *client) {
		for k := 1; k <= 70_000; k++ {
			c.Print(core.Stdout, fmt.Sprintln(k))
			if k%100 == 0 {
				time.Sleep(time.Millisecond)
			}
		}
		c.Display(plain("result"))
	})
	text := strings.ReplaceAll(page.String(), "|stdout:", "")
	before, after, _ := strings.Cut(text, "|display:"+CutNote+", after 50,000 lines.")
	if len(page.messages) > 12 || strings.Count(before, "\n") != mostLines || !strings.HasSuffix(before, "\n50000\n") ||
		!strings.Contains(after, "|display:result69991\n") || !strings.HasSuffix(after, "\n70000\n") {
		t.Errorf("got %d messages, with %d lines, and then %.500s",
			len(page.messages), strings.Count(before, "\n"), after)
	}
}

func TestEveryKindOfEndlessOutputIsCut(t *testing.T) {
	large, line := plain(""), strings.Repeat("⊕", 1000)
	large.Data["text/html"] = strings.Repeat("x", 1_000_000)
	for name, test := range map[string]struct {
		step  func(c *Cell, k int)
		limit string
	}{
		"one line":    {func(c *Cell, _ int) { c.Print(core.Stdout, line) }, "100 KB in one line"},
		"long lines":  {func(c *Cell, _ int) { c.Print(core.Stdout, line+"\n") }, "2 MB of text"},
		"two streams": {func(c *Cell, k int) { c.Print([]string{core.Stdout, core.Stderr}[k%2], "x\n") }, "2,000"},
		"displays":    {func(c *Cell, _ int) { c.Display(plain("x")) }, "2,000"},
		"notes":       {func(c *Cell, _ int) { c.Note("x") }, "2,000"},
		"pictures":    {func(c *Cell, _ int) { c.Display(large) }, "50 MB"},
		"updates": {func(c *Cell, k int) {
			c.Display(core.Display{Data: plain("x").Data, ID: fmt.Sprint(k), Update: true})
		}, "2,000"},
	} {
		page, _ := run(t, func(c *Cell, _ *client) {
			for k := range 5000 {
				test.step(c, k)
			}
		})
		text := page.String()
		if strings.Count(text, CutNote) != 1 || !strings.Contains(text, "after "+test.limit) ||
			len(page.messages) > mostOutputs+3 || len(text) > mostText+2*tailBytes || !utf8.ValidString(text) {
			t.Errorf("%s: got %d messages with %d bytes, ending in %s", name, len(page.messages), len(text),
				text[max(0, len(text)-300):])
		}
	}
}

func TestOutputThatJustFitsIsWhole(t *testing.T) {
	for _, text := range []string{strings.Repeat("\n", mostLines), strings.Repeat("x", mostLineBytes),
		strings.Repeat(strings.Repeat("x", 999)+"\n", mostText/1000)} {
		if page, _ := run(t, func(c *Cell, _ *client) { c.Print(core.Stdout, text) }); page.String() != "stdout:"+text {
			t.Errorf("of %d bytes, got %d", len(text), len(page.String()))
		}
	}
}

func TestALineThatIsOverwrittenIsNotLong(t *testing.T) {
	page, _ := run(t, func(c *Cell, _ *client) {
		for k := range 50_000 {
			c.Print(core.Stdout, fmt.Sprint("\rstep ", k))
		}
	})
	if strings.Contains(page.String(), CutNote) {
		t.Error("it was cut")
	}
}

func TestANoteIsText(t *testing.T) {
	if html := noteDisplay("<b>").Data["text/html"].(string); !strings.Contains(html, "&lt;b&gt;") {
		t.Errorf("got %s", html)
	}
}

func shown(t *testing.T, value any) core.Display {
	bundle, err := plots.Bundle(t.Context(), value, plots.Usual)
	if err != nil {
		t.Fatal(err)
	}
	d := core.Display{Data: map[string]any{}}
	for mime, content := range bundle {
		d.Data[mime] = content
	}
	return d
}

func TestWhatNbgraderSees(t *testing.T) {
	p := tropical.MustParse("minimize x; x >= 2")
	right, wrong, blank := plots.CheckValue(p, "2"), plots.CheckValue(p, "17"), plots.CheckFeasible(p, "")
	broken := tropical.Must(p.Evaluate(tropical.MustVector(0)))
	type printed struct{ any }
	for _, test := range []struct {
		outputs []any
		want    string // the points, "all" or "none"
	}{
		{[]any{right}, "all"},
		{[]any{wrong, right}, "none"},
		{[]any{blank}, "none"},
		{[]any{[]plots.Feedback{right, blank}}, "none"},
		{[]any{printed{wrong}}, "none"},
		{[]any{printed{blank}}, "none"},
		{[]any{printed{right}, broken}, "all"},
		{[]any{plots.Score(right)}, "all"},
		{[]any{plots.Score(right, blank)}, "none"},
		{[]any{true}, "all"},
		{[]any{false}, "none"},
		{[]any{false, right}, "all"},
		{[]any{wrong, 1.5}, "1.5"},
		{[]any{7, 2}, "2"},
		{[]any{7, printed{"done"}}, "all"},
		{[]any{tropical.MustNumber("1/3")}, "0.3333333333333333"},
		{[]any{-1}, "0"},
		{[]any{tropical.NegInf}, "0"},
		{[]any{"e"}, "all"},
	} {
		work := func(c *Cell, _ *client) {
			for _, value := range test.outputs {
				if line, ok := value.(printed); ok {
					c.Print(core.Stdout, fmt.Sprintln(line.any))
				} else {
					c.Display(shown(t, value))
				}
			}
		}
		t.Setenv(markingVariable, "")
		if page, result := run(t, work); result.Lines != nil || strings.Contains(page.String(), "execute_result") {
			t.Errorf("%v: outside marking, got %s, %v", test.outputs, page, result)
		}
		t.Setenv(markingVariable, "autograde")
		page, result := run(t, work)
		_, got, _ := strings.Cut(page.String(), "execute_result:")
		if got == "" {
			got = map[bool]string{true: "all", false: "none"}[result.Lines == nil]
		}
		if got != test.want || len(page.messages) != len(test.outputs) {
			t.Errorf("%v earns %s, want %s; got %s", test.outputs, got, test.want, page)
		}
	}
}

func TestACellThatFailsEarnsNoPoints(t *testing.T) {
	t.Setenv(markingVariable, "autograde")
	page := &client{}
	cell := Start(1, page.send)
	cell.Display(plain("3"))
	if result := cell.End(core.Result{Lines: []string{"failed"}}); page.String() != "display:3" || result.Lines == nil {
		t.Errorf("got %s, %v", page, result)
	}
}
