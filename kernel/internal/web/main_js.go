package web

import (
	"context"
	"encoding/json"
	"errors"
	"log"
	"os"
	"syscall/js"

	"tropicalnb/kernel/internal/library"
	"tropicalnb/kernel/internal/run/direct"
	"tropicalnb/plots"
	"tropicalnb/tropical"
)

// host is the worker's script. See the types KernelHost and CellHost there.
var host = js.Global().Get("host")

// Main is the function main of the program. Its argument is "kernel" or "cell".
func Main(table direct.Table) {
	lib, err := library.Open(os.DirFS("/site/library"), nil)
	if err != nil {
		log.Fatal(err)
	}
	if os.Args[1] == "kernel" {
		serve(lib)
	}
	// The process is started ahead of its cell, and uses the wait to prepare what most displays need.
	_, _ = plots.Bundle(context.Background(), tropical.Identity(1), plots.Usual)
	os.Exit(carryOut(table, lib, []byte(await(host.Call("order")).String())))
}

// await returns the value of a promise that never fails.
func await(promise js.Value) js.Value {
	done := make(chan js.Value, 1)
	then := js.FuncOf(func(_ js.Value, args []js.Value) any {
		done <- args[0]
		return nil
	})
	defer then.Release()
	promise.Call("then", then)
	return <-done
}

func encode(content map[string]any) string {
	encoded, _ := json.Marshal(content) // It holds only text, integers and lists of them.
	return string(encoded)
}

// serve gives the script the functions that answer a request and interrupt it. It never returns.
func serve(lib *library.Library) {
	k := newKernel(lib, inWorker, func(kind string, content map[string]any) {
		host.Call("publish", kind, encode(content))
	})
	interrupt := func() {}
	host.Call("serve",
		js.FuncOf(func(_ js.Value, args []js.Value) any {
			var ctx context.Context
			ctx, interrupt = context.WithCancel(context.Background())
			go func() { args[2].Invoke(encode(k.answer(ctx, args[0].String(), []byte(args[1].String())))) }()
			return nil
		}),
		js.FuncOf(func(js.Value, []js.Value) any {
			interrupt()
			return nil
		}))
	select {}
}

// inWorker is the [process] of a browser.
func inWorker(ctx context.Context, order []byte, output func(stream, text string)) (int, error) {
	worker := host.Call("start", string(order))
	defer worker.Call("stop")
	defer context.AfterFunc(ctx, func() { worker.Call("stop") })()
	for {
		switch event := await(worker.Call("next")); {
		case event.Get("stream").Truthy():
			data := make([]byte, event.Get("data").Length())
			js.CopyBytesToGo(data, event.Get("data"))
			output(event.Get("stream").String(), string(data))
		case event.Get("fault").Truthy():
			return 0, errors.New(event.Get("fault").String())
		default:
			return event.Get("code").Int(), nil
		}
	}
}
