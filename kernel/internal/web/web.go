// Package web is the host of the core in a browser.
//
// One program, compiled to WebAssembly, has two parts to play, each in a worker of its own. As the kernel, it
// holds a notebook and answers Jupyter's requests. As a cell's process, it runs one task and ends. So, as in an
// installation, a cell can be stopped at any moment, and cannot harm the kernel or a later cell.
//
// The scripts of package live start the workers, and give both of them files.
package web

import (
	"context"
	"encoding/json"
	"os"

	"tropicalnb/kernel/internal/core"
	"tropicalnb/kernel/internal/keep"
	"tropicalnb/kernel/internal/library"
	"tropicalnb/kernel/internal/publish"
	"tropicalnb/plots"
)

// A kernel answers the requests for one notebook, one at a time.
type kernel struct {
	notebook *core.Notebook
	count    int
	publish  func(kind string, content map[string]any)
}

func newKernel(lib *library.Library, run process, send func(kind string, content map[string]any)) *kernel {
	return &kernel{publish: send, notebook: core.New(core.Config{
		Library: lib, Store: keep.Folder(os.TempDir() + "/values"), Interpreter: runner{lib, run},
		ChartScript: func(html string) (string, error) {
			return plots.ChartScript(os.Getenv("TROPICAL_ECHARTS"), html)
		},
	})}
}

// answer returns the content of the reply to a request. When the context ends, a cell is interrupted.
func (k *kernel) answer(ctx context.Context, kind string, content []byte) map[string]any {
	if kind != "execute_request" {
		return publish.Assist(ctx, k.notebook, kind, content)
	}
	var request struct {
		Code         string
		Silent       bool
		StoreHistory bool `json:"store_history"`
	}
	_ = json.Unmarshal(content, &request) // What cannot be read keeps its default.
	if request.StoreHistory && !request.Silent {
		k.count++
	}
	send := func(kind string, output map[string]any) {
		if !request.Silent {
			k.publish(kind, output)
		}
	}
	send("execute_input", map[string]any{"code": request.Code, "execution_count": k.count})
	outputs := publish.Start(k.count, send)
	result := outputs.End(k.notebook.Execute(ctx, core.Request{Code: request.Code, Count: k.count, Sink: outputs}))
	reply := map[string]any{"status": "ok", "payload": []any{}, "user_expressions": map[string]any{}}
	if result.Lines != nil {
		reply = publish.Failure(result)
		send("error", reply)
		reply["status"] = "error"
	}
	reply["execution_count"] = k.count
	return reply
}
