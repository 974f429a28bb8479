package core

import (
	"strings"
	"sync"
	"unicode/utf8"

	"tropicalnb/kernel/internal/cell"
	"tropicalnb/kernel/internal/translate"
)

// An Output turns what a cell's program writes into calls of the sink. It tells displays from printed
// text, and holds back a stack trace, which becomes the cell's error message. It is safe for concurrent use.
type Output struct {
	charts  func(html string) ([]Display, error) // what must be sent before some HTML
	program *translate.Program                   // if one is being run

	mu       sync.Mutex
	sink     Sink            // nil once the cell has ended
	pending  []byte          // of standard output: the start of a display, or of a character
	crash    strings.Builder // standard error, from the start of a stack trace on
	displays map[string]bool // by ID: whether it shows anything now
}

// locked does some work that calls the sink, unless the cell has ended.
func (o *Output) locked(work func()) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.sink != nil {
		work()
	}
}

// Note passes on a remark of the kernel's.
func (o *Output) Note(text string) { o.locked(func() { o.sink.Note(text) }) }

// Print passes on some text as it is.
func (o *Output) Print(stream, text string) { o.locked(func() { o.print(stream, text) }) }

// Display passes on a display that has not come through standard output.
func (o *Output) Display(d Display) { o.locked(func() { o.display(d) }) }

func (o *Output) show(data map[string]any) { o.Display(Display{Data: data}) }

// Stream takes the next piece of a program's Stdout or Stderr.
func (o *Output) Stream(stream, text string) {
	o.locked(func() {
		if stream == Stdout {
			o.stdout(text)
		} else {
			o.stderr(text)
		}
	})
}

func (o *Output) print(stream, text string) {
	if text == "" {
		return
	}
	if o.program != nil && strings.Contains(text, translate.FilePrefix) {
		text = withLineNumbers(text, o.program)
	}
	o.sink.Print(stream, text)
}

// crashMarks begin what Go's runtime prints when a program crashes.
var crashMarks = []string{"panic: ", "fatal error: ", "runtime: goroutine stack exceeds", "runtime: out of memory"}

// longestCrash bounds the text that is held back, since a program may print one of crashMarks and go on.
const longestCrash = 4 << 20

func (o *Output) stderr(text string) {
	start := len(text)
	for _, mark := range crashMarks {
		if at := strings.Index(text, mark); at >= 0 {
			start = min(start, at)
		}
	}
	if o.crash.Len() > 0 {
		start = 0
	}
	o.print(Stderr, text[:start])
	o.crash.WriteString(text[start:])
	if o.crash.Len() > longestCrash {
		o.release()
	}
}

// stdout separates displays and notes from printed text.
func (o *Output) stdout(text string) {
	inDisplay := len(o.pending) >= len(cell.OutputMark)
	o.pending = append(o.pending, text...)
	if inDisplay && !strings.Contains(text, "\n") {
		return
	}
	rest := string(o.pending)
	for {
		printed, display, found := strings.Cut(rest, cell.OutputMark)
		if !found {
			complete := len(rest) - unfinished(rest)
			o.print(Stdout, rest[:complete])
			rest = rest[complete:]
			break
		}
		o.print(Stdout, printed)
		line, after, ended := strings.Cut(display, "\n")
		if !ended {
			rest = rest[len(printed):]
			break
		}
		if out, err := cell.ParseOutput([]byte(line)); err == nil {
			o.fromCell(out)
		}
		rest = after
	}
	o.pending = append(o.pending[:0], rest...)
}

// unfinished counts the bytes at the end of a text that begin a character or a display's mark.
func unfinished(text string) int {
	for n := 1; n <= min(len(text), len(cell.OutputMark)); n++ {
		tail := text[len(text)-n:]
		if strings.HasPrefix(cell.OutputMark, tail) || utf8.RuneStart(tail[0]) && !utf8.FullRuneInString(tail) {
			return n
		}
	}
	return 0
}

func (o *Output) fromCell(out cell.Output) {
	if out.Note != "" {
		o.sink.Note(out.Note)
		return
	}
	data := map[string]any{}
	for mime, content := range out.Data {
		data[mime] = content
	}
	_, shown := o.displays[out.ID]
	o.display(Display{Data: data, ID: out.ID, Update: shown})
}

func (o *Output) display(d Display) {
	if html, ok := d.Data["text/html"].(string); ok {
		library, err := o.charts(html)
		if err != nil {
			o.sink.Note("The pictures stay static: " + err.Error() + ". Run `tropical doctor` for a fix.")
		}
		for _, part := range library {
			o.sink.Display(part)
		}
	}
	if d.ID != "" {
		if o.displays == nil {
			o.displays = map[string]bool{}
		}
		o.displays[d.ID] = d.Data["text/plain"] != ""
	}
	o.sink.Display(d)
}

// takeCrash returns what was held back as a stack trace, if it is one. Otherwise that is printed.
func (o *Output) takeCrash() (crash string) {
	o.locked(func() {
		if strings.Contains(o.crash.String(), "\ngoroutine ") {
			crash = o.crash.String()
			o.crash.Reset()
		}
		o.release()
	})
	return crash
}

// releaseStderr prints what was held back, since the program did not crash.
func (o *Output) releaseStderr() { o.locked(o.release) }

func (o *Output) release() {
	o.print(Stderr, o.crash.String())
	o.crash.Reset()
}

// close erases any display of progress that the cell has left, and drops all that comes later.
func (o *Output) close() {
	o.locked(func() {
		if !strings.HasPrefix(string(o.pending), cell.OutputMark) {
			o.print(Stdout, string(o.pending))
		}
		for id, showing := range o.displays {
			if showing && strings.HasPrefix(id, cell.ProgressID) {
				o.sink.Display(Display{Data: map[string]any{"text/html": "", "text/plain": ""}, ID: id, Update: true})
			}
		}
		o.sink = nil
	})
}
