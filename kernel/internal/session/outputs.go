package session

import (
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"sync"
	"time"
	"unicode/utf8"

	"tropicalnb/kernel/internal/cell"
	"tropicalnb/kernel/internal/raster"
	"tropicalnb/kernel/internal/translate"
	"tropicalnb/kernel/internal/wire"
	"tropicalnb/plots"
)

// outputs turns what a cell's process writes into the notebook's outputs. It
// holds back a stack trace, which becomes the cell's error message.
type outputs struct {
	publish func(kind string, content wire.Object)
	page    *page
	client  string             // the browser session that asked
	program *translate.Program // if one is being compiled and run

	mu       sync.Mutex
	pending  []byte          // of standard output: the start of a display, or of a character
	crash    strings.Builder // standard error, from the start of a stack trace on
	ending   string          // GoNB's line on how a program ended, if nothing has followed it
	displays map[string]bool // by ID: whether it shows anything now
}

// note prints a remark of the kernel's.
func (o *outputs) note(text string) { o.print("stderr", text+"\n") }

func (o *outputs) print(name, text string) {
	if text == "" {
		return
	}
	if o.program != nil && strings.Contains(text, translate.FilePrefix) {
		text = withLineNumbers(text, o.program)
	}
	o.publish("stream", wire.Object{"name": name, "text": text})
}

// fromGoNB handles one of GoNB's outputs.
func (o *outputs) fromGoNB(m *wire.Message) {
	var content wire.Object
	if json.Unmarshal(m.Content, &content) != nil {
		return
	}
	data, _ := content["data"].(wire.Object)
	transient, _ := content["transient"].(wire.Object)
	id, _ := transient["display_id"].(string)
	switch m.Header.Type {
	case "stream":
		o.stream(fmt.Sprint(content["name"]), fmt.Sprint(content["text"]))
	case "display_data", "update_display_data":
		o.mu.Lock()
		defer o.mu.Unlock()
		o.send(m.Header.Type, data, id)
	default:
		o.publish(m.Header.Type, content)
	}
}

// crashMarks begin what Go's runtime prints when a program crashes.
var crashMarks = []string{"panic: ", "fatal error: ", "runtime: goroutine stack exceeds", "runtime: out of memory"}

// stream handles some text of standard output or standard error.
func (o *outputs) stream(name, text string) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if name == "stdout" {
		o.stdout(text)
		return
	}
	text, o.ending = o.ending+text, ""
	if isEnding(text) {
		o.ending = text
		return
	}
	start := len(text)
	for _, mark := range crashMarks {
		if at := strings.Index(text, mark); at >= 0 {
			start = min(start, at)
		}
	}
	if o.crash.Len() > 0 {
		start = 0
	}
	o.print(name, text[:start])
	o.crash.WriteString(text[start:])
}

// isEnding reports whether a text is what GoNB prints after a program that failed.
func isEnding(text string) bool {
	text = strings.TrimPrefix(text, "^C\n")
	return (strings.HasPrefix(text, "exit status ") || strings.HasPrefix(text, "signal: ")) &&
		strings.Count(text, "\n") == 1
}

// stdout separates displays from printed text.
func (o *outputs) stdout(text string) {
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
			o.print("stdout", rest[:complete])
			rest = rest[complete:]
			break
		}
		o.print("stdout", printed)
		line, after, ended := strings.Cut(display, "\n")
		if !ended {
			rest = rest[len(printed):]
			break
		}
		if out, err := cell.ParseOutput([]byte(line)); err == nil {
			data := wire.Object{}
			for mime, content := range out.Data {
				data[mime] = content
			}
			o.display(data, out.ID)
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

// display shows a bundle. With an id, it replaces the last one that had it.
func (o *outputs) display(data wire.Object, id string) {
	kind := "display_data"
	if _, shown := o.displays[id]; shown {
		kind = "update_display_data"
	}
	o.send(kind, data, id)
}

func (o *outputs) send(kind string, data wire.Object, id string) {
	if html, ok := data["text/html"].(string); ok {
		o.sendChartLibrary(html)
	}
	if err := raster.Complete(data); err != nil {
		o.note(fmt.Sprintf("This picture has no PNG, so a PDF of the notebook will lack it: %v", err))
	}
	content := wire.Object{"data": data, "metadata": wire.Object{}, "transient": wire.Object{}}
	if id != "" {
		if o.displays == nil {
			o.displays = map[string]bool{}
		}
		content["transient"], o.displays[id] = wire.Object{"display_id": id}, data["text/plain"] != ""
	}
	o.publish(kind, content)
}

// A page remembers when a browser last got the chart library.
type page struct {
	client string
	sent   time.Time
	copies int
}

// libraryInterval is the time after which a page gets the library again, in case it missed it.
const libraryInterval = 10 * time.Second

// sendChartLibrary gives the page the chart library, if html holds a picture.
// It takes the script back at once, so that it is not saved with the notebook.
func (o *outputs) sendChartLibrary(html string) {
	if os.Getenv("TROPICAL_BATCH") != "" || o.page.client == o.client && time.Since(o.page.sent) < libraryInterval {
		return
	}
	script, err := plots.ChartScript(os.Getenv("TROPICAL_ECHARTS"), html)
	if script == "" && err == nil {
		return
	}
	*o.page = page{client: o.client, sent: time.Now(), copies: o.page.copies + 1}
	if err != nil {
		o.note(fmt.Sprintf("The pictures stay static: %v. Run `tropical doctor` for a fix.", err))
		return
	}
	id := fmt.Sprint("charts-", os.Getpid(), "-", o.page.copies)
	o.display(wire.Object{"text/html": script}, id)
	o.display(wire.Object{"text/html": ""}, id)
}

// takeCrash returns what was held back as a stack trace, if it is one. Otherwise that is printed.
func (o *outputs) takeCrash() string {
	o.mu.Lock()
	defer o.mu.Unlock()
	text := o.crash.String()
	o.crash.Reset()
	o.ending = ""
	if strings.Contains(text, "\ngoroutine ") {
		return text
	}
	o.print("stderr", text)
	return ""
}

// releaseStderr prints what was held back, since the program did not crash.
func (o *outputs) releaseStderr() {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.print("stderr", o.crash.String()+o.ending)
	o.crash.Reset()
	o.ending = ""
}

// close erases any display of progress that the cell has left.
func (o *outputs) close() {
	o.mu.Lock()
	defer o.mu.Unlock()
	if !strings.HasPrefix(string(o.pending), cell.OutputMark) {
		o.print("stdout", string(o.pending))
	}
	o.pending = nil
	for id, showing := range o.displays {
		if showing && strings.HasPrefix(id, cell.ProgressID) {
			o.display(wire.Object{"text/html": "", "text/plain": ""}, id)
		}
	}
}
