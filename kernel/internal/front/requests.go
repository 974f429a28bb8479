package front

import (
	"context"
	"encoding/json"
	"runtime"
	"strings"
	"time"
	"unicode/utf8"

	"tropicalnb/kernel/internal/release"
	"tropicalnb/kernel/internal/translate"
	"tropicalnb/kernel/internal/wire"
)

// onRequest answers a request on the shell socket.
func (s *server) onRequest(ctx context.Context, m *wire.Message) {
	aborted := s.aborted[m]
	delete(s.aborted, m)
	switch m.Header.Type {
	case "execute_request":
		if aborted {
			reply(s.shell, m, nil, wire.Object{"status": "aborted"})
		} else {
			s.execute(ctx, m)
		}
	case "complete_request", "inspect_request", "is_complete_request":
		reply(s.shell, m, nil, s.assist(ctx, m))
	case "history_request":
		reply(s.shell, m, nil, wire.Object{"status": "ok", "history": []any{}})
	case "comm_info_request":
		reply(s.shell, m, nil, wire.Object{"status": "ok", "comms": wire.Object{}})
	default:
		s.onEither(s.shell, m)
	}
}

// onEither answers the requests that may come on the shell socket or on the control socket.
func (s *server) onEither(socket *wire.Listener, m *wire.Message) {
	switch m.Header.Type {
	case "kernel_info_request":
		reply(socket, m, nil, wire.Object{
			"status": "ok", "protocol_version": wire.Version,
			"implementation": "tropicalnb", "implementation_version": release.Version,
			"banner": "Go (tropical). Run %help for a summary.", "help_links": []any{},
			"language_info": wire.Object{
				"name": "go", "version": strings.TrimPrefix(runtime.Version(), "go"), "file_extension": ".go",
				"mimetype": "text/x-go", "codemirror_mode": "go", "pygments_lexer": "go",
			},
		})
	case "shutdown_request":
		var content struct{ Restart bool }
		_ = json.Unmarshal(m.Content, &content) // What cannot be read keeps its default.
		reply(socket, m, nil, wire.Object{"status": "ok", "restart": content.Restart})
		s.stop()
	}
}

// mostAssistTime bounds the wait for a package that completion needs, as cells wait behind it.
const mostAssistTime = 20 * time.Second

// assist answers a question about code that is being typed. Jupyter counts its characters, and Go its bytes.
func (s *server) assist(ctx context.Context, m *wire.Message) (answer wire.Object) {
	var content struct {
		Code   string
		Cursor int `json:"cursor_pos"`
	}
	_ = json.Unmarshal(m.Content, &content) // What cannot be read keeps its default.
	characters := []rune(content.Code)
	content.Cursor = max(0, min(content.Cursor, len(characters)))
	cursor := len(string(characters[:content.Cursor]))
	ctx, cancel := context.WithTimeout(ctx, mostAssistTime)
	defer cancel()
	// A fault here must not cost the notebook its values: the answer then stays empty.
	defer func() { _ = recover() }()
	answer = wire.Object{"status": "ok", "metadata": wire.Object{}}
	switch m.Header.Type {
	case "complete_request":
		answer["matches"], answer["cursor_start"], answer["cursor_end"] = []string{}, content.Cursor, content.Cursor
		completion := s.notebook.Complete(ctx, content.Code, cursor)
		answer["matches"] = append([]string{}, completion.Matches...)
		answer["cursor_start"] = utf8.RuneCountInString(content.Code[:completion.Start])
	case "inspect_request":
		answer["found"], answer["data"] = false, wire.Object{}
		if text := s.notebook.Describe(ctx, content.Code, cursor); text != "" {
			answer["found"], answer["data"] = true, wire.Object{"text/plain": text}
		}
	default:
		answer = wire.Object{"status": "complete"}
		if !translate.IsComplete(content.Code) {
			answer = wire.Object{"status": "incomplete", "indent": ""}
		}
	}
	return answer
}
