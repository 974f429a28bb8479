package publish

import (
	"context"
	"encoding/json"
	"time"
	"unicode/utf8"

	"tropicalnb/kernel/internal/core"
	"tropicalnb/kernel/internal/translate"
)

// Failure returns the content of the message "error" for a cell that has failed.
func Failure(result core.Result) map[string]any {
	name := "Error"
	if result.Interrupted {
		name = "Interrupted"
	}
	return map[string]any{"ename": name, "evalue": result.Message, "traceback": result.Lines}
}

// mostAssistTime bounds the wait for a package that completion needs, as cells wait behind it.
const mostAssistTime = 20 * time.Second

// Assist answers a request about code that is being typed: one to complete it, to inspect
// it, or to say whether it is complete. Jupyter counts its characters, and Go its bytes.
func Assist(ctx context.Context, notebook *core.Notebook, kind string, request []byte) (answer map[string]any) {
	var content struct {
		Code   string
		Cursor int `json:"cursor_pos"`
	}
	_ = json.Unmarshal(request, &content) // What cannot be read keeps its default.
	characters := []rune(content.Code)
	content.Cursor = max(0, min(content.Cursor, len(characters)))
	cursor := len(string(characters[:content.Cursor]))
	ctx, cancel := context.WithTimeout(ctx, mostAssistTime)
	defer cancel()
	// A fault here must not cost the notebook its values: the answer then stays empty.
	defer func() { _ = recover() }()
	answer = map[string]any{"status": "ok", "metadata": map[string]any{}}
	switch kind {
	case "complete_request":
		answer["matches"], answer["cursor_start"], answer["cursor_end"] = []string{}, content.Cursor, content.Cursor
		completion := notebook.Complete(ctx, content.Code, cursor)
		answer["matches"] = append([]string{}, completion.Matches...)
		answer["cursor_start"] = utf8.RuneCountInString(content.Code[:completion.Start])
	case "inspect_request":
		answer["found"], answer["data"] = false, map[string]any{}
		if text := notebook.Describe(ctx, content.Code, cursor); text != "" {
			answer["found"], answer["data"] = true, map[string]any{"text/plain": text}
		}
	default:
		answer = map[string]any{"status": "complete"}
		if !translate.IsComplete(content.Code) {
			answer = map[string]any{"status": "incomplete", "indent": ""}
		}
	}
	return answer
}
