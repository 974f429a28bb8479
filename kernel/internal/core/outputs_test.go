package core

import (
	"context"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"testing"

	"tropicalnb/kernel/internal/cell"
)

func encoded(t *testing.T, out cell.Output) string {
	data, err := json.Marshal(out)
	if err != nil {
		t.Fatal(err)
	}
	return cell.OutputMark + base64.StdEncoding.EncodeToString(data) + "\n"
}

// line is what a program writes to display some text.
func line(t *testing.T, text, id string) string {
	return encoded(t, cell.Output{Data: map[string]string{"text/plain": text, "text/html": text}, ID: id})
}

func TestOutputsKeepTheirOrderHoweverTheyAreCut(t *testing.T) {
	b := newBench(t)
	all := "é" + line(t, "shown", "") + "−∞\n" + encoded(t, cell.Output{Note: "Mind."}) +
		line(t, "1", cell.ProgressID) + line(t, "2", cell.ProgressID) + "end\x00"
	for size := 1; size <= len(all); size += 1 + size/4 {
		var pieces []string
		for at := 0; at < len(all); at += size {
			pieces = append(pieces, all[at:min(at+size, len(all))])
		}
		b.interpreter.writes(Stdout, nil, pieces...)
		b.expect("1", "é[display shown]−∞\n[note Mind.][display 1][update 2]end\x00[update ]")
	}
}

func TestNothingIsShownAfterACellHasEnded(t *testing.T) {
	b := newBench(t)
	var late *Output
	b.interpreter.next = func(_ context.Context, job *Job, out *Output) error {
		late = out
		b.interpreter.keep(job)
		return nil
	}
	b.expect("1", "")
	late.Stream(Stdout, "late")
	if got := b.request.Sink.(*transcript).String(); got != "" {
		t.Errorf("the sink got %q", got)
	}
}

func TestTheChartLibraryIsSentOnceToEachPage(t *testing.T) {
	b := newBench(t)
	var fault error
	b.config.ChartScript = func(html string) (string, error) {
		return map[string]string{"picture": "script"}[html], fault
	}
	show := func(client, html, want string) {
		t.Helper()
		b.request.Client = client
		b.interpreter.writes(Stdout, nil, line(t, html, ""))
		b.expect("1", want+"[display "+html+"]")
	}
	show("first", "table", "")
	show("first", "picture", "[display script][update ]")
	show("first", "picture", "")
	show("second", "picture", "[display script][update ]")
	fault = errors.New("no file")
	show("third", "picture", "[note The pictures stay static: no file…]")
}

func TestFailuresAreExplained(t *testing.T) {
	b := newBench(t)
	for crash, want := range map[string]string{
		"panic: index out of range [3] with length 2":        "The index 3 is…the last index is 1.",
		"panic: slice bounds out of range [:5]":              "slice bounds…[:5]. Go counts from 0.",
		"panic: nil pointer dereference\n[signal SIGSEGV]":   "This uses a value that is nil.",
		"fatal error: stack overflow":                        "A function calls itself without end.",
		"fatal error: runtime: out of memory":                "The cell needs more memory…",
		"fatal error: all goroutines are asleep - deadlock!": "The cell waits for something…",
		"panic: runtime error: two\n\tlines [recovered]":     "two\nlines",
	} {
		trace := fmt.Sprintf("\n\ngoroutine 1 [running]:\n\tother.go:5\n\t/module/cell-%d:7 +0x1d\n", b.runs+1)
		b.interpreter.writes(Stderr, Exit{Code: 2}, "before "+crash, trace)
		b.expect("n = 1\nn + 2", "[stderr before ]!"+want+"\n\n  2 | n + 2\n      ^")
	}
	b.interpreter.writes(Stderr, nil, "panic: only a word\n")
	b.expect("1", "[stderr panic: only a word\n]")
	b.interpreter.writes(Stderr, Exit{Signal: "killed"})
	b.expect("1", "!The cell was killed, perhaps because the memory ran out.")
	b.interpreter.writes(Stderr, Exit{Signal: "hangup"})
	b.expect("1", "!The cell was ended by the signal: hangup.")
	b.interpreter.writes(Stdout, nil, fmt.Sprintf("cell-%d:3: logged\n", b.runs+1))
	b.expect("1\n2", fmt.Sprintf("cell [%d], line 2: logged\n", b.request.Count+1))
	b.compiler.writes(Stderr, BuildError(fmt.Sprintf("# module\ncell-%d:4: too large\n", b.runs+1)))
	b.expect("%%\nprintln()", "!too large\n\n  2 | println()\n      ^")
	b.compiler.writes(Stderr, BuildError("# module\nlink: no room\n"))
	b.expect("%%\nprintln()", "!link: no room")
}

func TestAFailingVarLineOfAnEarlierCellIsNamed(t *testing.T) {
	b := newBench(t)
	const code = "var data = tropical.MustParse(`x`)"
	b.expect(code, "")
	b.compiler.writes(Stderr, Exit{Code: 2}, fmt.Sprintf("panic: bad\n\ngoroutine 1:\ncell-1:%d\n",
		strings.Index(code, "tropical")+1))
	b.expect("data", "!bad\nA var line is computed again for later cells.…In cell [1]:…")
}
