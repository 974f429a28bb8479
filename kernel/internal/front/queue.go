package front

import (
	"context"
	"encoding/json"
	"time"

	"tropicalnb/kernel/internal/core"
	"tropicalnb/kernel/internal/publish"
	"tropicalnb/kernel/internal/wire"
)

// next returns the next request on the shell socket, or nil if the context ends first.
func (s *server) next(ctx context.Context) *wire.Message {
	if len(s.postponed) > 0 {
		request := s.postponed[0]
		s.postponed = s.postponed[1:]
		return request
	}
	select {
	case request := <-s.queue:
		return request
	case <-ctx.Done():
		return nil
	}
}

// quiet is how long no request must arrive after a cell has failed. A cell can
// fail sooner than the browser sends the next one of Run All.
const quiet = 100 * time.Millisecond

// markAborted marks the cells that were sent before the failure of a cell was known. It must
// end before the error is published: a cell that the user sends on seeing the error has to run.
func (s *server) markAborted() {
	for deadline := time.Now().Add(50 * quiet); time.Now().Before(deadline); {
		select {
		case request := <-s.queue:
			s.postponed = append(s.postponed, request)
		case <-time.After(quiet):
			deadline = time.Time{}
		}
	}
	for _, request := range s.postponed {
		s.aborted[request] = true
	}
}

func (s *server) execute(ctx context.Context, request *wire.Message) {
	content := struct {
		Code         string
		Silent       bool
		StoreHistory bool              `json:"store_history"`
		StopOnError  bool              `json:"stop_on_error"`
		AllowStdin   bool              `json:"allow_stdin"`
		Expressions  map[string]string `json:"user_expressions"`
	}{AllowStdin: true, StoreHistory: true, StopOnError: true}
	_ = json.Unmarshal(request.Content, &content) // What cannot be read keeps its default.
	ctx, interrupt := context.WithCancel(ctx)
	defer interrupt()
	if content.StoreHistory && !content.Silent {
		s.count++
	}
	send := func(kind string, output wire.Object) {
		if !content.Silent {
			s.publish(request, kind, output)
		}
	}
	outputs := publish.Start(s.count, send)
	s.mu.Lock()
	s.running, s.outputs, s.interrupt = request, outputs, interrupt
	s.mu.Unlock()
	send("execute_input", wire.Object{"code": content.Code, "execution_count": s.count})
	result := outputs.End(s.run(ctx, core.Request{Code: content.Code, Count: s.count, Client: request.Header.Session,
		Input: content.AllowStdin, Sink: outputs}))
	answer := wire.Object{"status": "ok", "payload": []any{}}
	if result.Lines == nil {
		answer["user_expressions"] = s.evaluate(ctx, content.Expressions)
	}
	// An Interrupt that came too late for the cell still stops Run All.
	if (result.Lines != nil || ctx.Err() != nil) && content.StopOnError && !content.Silent {
		s.markAborted()
	}
	if result.Lines != nil {
		answer = publish.Failure(result)
		send("error", answer)
		answer["status"] = "error"
	}
	s.mu.Lock()
	s.outputs = nil
	s.mu.Unlock()
	answer["execution_count"] = s.count
	reply(s.shell, request, wire.Object{"compiled": result.Compiled}, answer)
}

// run runs a cell, once the kernel's folder is in place.
func (s *server) run(ctx context.Context, request core.Request) core.Result {
	if err := s.folder.restore(); err != nil {
		return core.Result{Message: err.Error(), Lines: []string{err.Error()}}
	}
	return s.notebook.Execute(ctx, request)
}
