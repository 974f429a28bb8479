package gonb

import (
	"encoding/json"
	"strconv"
	"strings"

	"tropicalnb/kernel/internal/core"
	"tropicalnb/kernel/internal/wire"
)

// A relay passes GoNB's messages about one cell on to the core.
type relay struct {
	out     *core.Output
	publish func(*wire.Message)
	// GoNB adds a line to the standard error of a program that fails, and tells of a shell's failure in no
	// other way. Such a line is held here. It is printed only if more follows, since it was then the program's own.
	ending string
}

func (r *relay) take(m *wire.Message) {
	var content struct {
		Name, Text string
		Data       map[string]any
		Transient  struct {
			ID string `json:"display_id"`
		}
	}
	switch kind := m.Header.Type; {
	case kind != "stream" && kind != "display_data" && kind != "update_display_data":
		r.publish(m)
	case json.Unmarshal(m.Content, &content) != nil:
	case kind != "stream":
		r.out.Display(core.Display{Data: content.Data, ID: content.Transient.ID, Update: kind != "display_data"})
	case content.Name == core.Stdout:
		r.out.Stream(core.Stdout, content.Text)
	default:
		r.out.Stream(core.Stderr, r.ending)
		r.ending = content.Text
		if _, isEnding := exitOf(content.Text); !isEnding {
			r.ending = ""
			r.out.Stream(core.Stderr, content.Text)
		}
	}
}

// exitOf reads the text of an exec.ExitError, which is how GoNB says that a program has failed.
func exitOf(text string) (core.Exit, bool) {
	text = strings.TrimSuffix(strings.TrimPrefix(text, "^C\n"), "\n")
	if signal, ok := strings.CutPrefix(text, "signal: "); ok {
		return core.Exit{Signal: signal}, !strings.Contains(signal, "\n")
	}
	digits, ok := strings.CutPrefix(text, "exit status ")
	code, err := strconv.Atoi(digits)
	return core.Exit{Code: code}, ok && err == nil
}
