package web

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"testing"

	"tropicalnb/kernel/internal/core"
	"tropicalnb/kernel/internal/library/librarytest"
	"tropicalnb/kernel/internal/run/direct"
)

// The scripts, and cells that use our packages, are tested in a browser: see browsertest/live.
func TestAnswers(t *testing.T) {
	t.Setenv("TMPDIR", t.TempDir())
	t.Setenv("COLOUR", "")
	lib := librarytest.Open()
	var run process
	var messages []string
	k := newKernel(lib, func(ctx context.Context, order []byte, output func(stream, text string)) (int, error) {
		return run(ctx, order, output)
	}, func(kind string, content map[string]any) {
		messages = append(messages, fmt.Sprint(kind, " ", content["text"]))
	})
	here := func(_ context.Context, order []byte, output func(stream, text string)) (int, error) {
		output(core.Stdout, "begun")
		return carryOut(direct.Table{}, lib, order), nil
	}
	ends := func(code int, err error) process {
		return func(context.Context, []byte, func(string, string)) (int, error) { return code, err }
	}
	for i, c := range []struct {
		code            string
		run             process
		message, report string
	}{
		{"%env COLOUR red\nn := 2\nn++", here, "begun", ""},
		{"%ls", nil, "n", ""},
		{"n++", ends(3, nil), "error", "ended with the code 3"},
		{"n++", ends(0, errors.New("no memory")), "error", "no memory"},
		{"!ls", nil, "error", "no shell"},
		{"%%bash\nls", nil, "error", "no shell"},
		{"%track", nil, "error", "%track cannot be used"},
	} {
		run, messages = c.run, nil
		request, _ := json.Marshal(map[string]any{"code": c.code, "store_history": true})
		reply := k.answer(t.Context(), "execute_request", request)
		report, _ := reply["evalue"].(string)
		if (reply["status"] == "ok") != (c.report == "") || !strings.Contains(report, c.report) ||
			reply["execution_count"] != i+1 || !strings.Contains(messages[len(messages)-1], c.message) {
			t.Errorf("%q: the reply is %v, after the messages %q", c.code, reply, messages)
		}
	}
	reply := k.answer(t.Context(), "complete_request", []byte(`{"code": "⊕ tropical.MustSol", "cursor_pos": 18}`))
	if fmt.Sprint(reply["matches"], reply["cursor_start"]) != "[MustSolve] 11" {
		t.Errorf("the completion is %v", reply)
	}
}
