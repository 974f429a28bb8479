package front

import (
	"context"
	"encoding/json"
	"runtime"
	"strings"

	"tropicalnb/kernel/internal/publish"
	"tropicalnb/kernel/internal/release"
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
		reply(s.shell, m, nil, publish.Assist(ctx, s.notebook.Notebook, m.Header.Type, m.Content))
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
