package gonb

import (
	"fmt"
	"go/types"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"tropicalnb/kernel/internal/core"
	"tropicalnb/kernel/internal/keep"
	"tropicalnb/kernel/internal/translate"
)

// The runner writes a cell's program into GoNB's module as files of its own.
// GoNB parses and remembers only the few lines of mainFile. Go initializes a
// package's files in the order of their names, so supportFile comes first and
// GoNB's main.go last.
const (
	supportFile = "0_support.go"
	cellFile    = "cell.go"
	testFile    = "cell_test.go"
	mainFile    = "func init() { _ready() }\nfunc main() { _main() }"
)

// RunningPath is the path under which the installed module has package running.
const RunningPath = "tropicalnb/kernel/running"

// files returns the files of a job's program, by name.
func files(job *core.Job) map[string]string {
	if job.Cell.Has("test") {
		return map[string]string{supportFile: support(job), testFile: job.Program.Text}
	}
	return map[string]string{supportFile: support(job), cellFile: job.Program.Text}
}

// optionLines returns the commands that tell GoNB how to build and run a program.
func optionLines(c *translate.Cell, program *translate.Program) string {
	var lines strings.Builder
	for _, command := range c.Commands {
		switch arguments := command.Arguments(); command.Name {
		case "%", "main", "args":
			fmt.Fprintf(&lines, "%%args %s\n", arguments)
		case "exec":
			_, rest, _ := strings.Cut(arguments, " ")
			fmt.Fprintf(&lines, "%%args %s\n", rest)
		case "test":
			if arguments == "" {
				arguments = testArguments(program.Functions)
			}
			fmt.Fprintf(&lines, "%%test %s\n", arguments)
		case "wasm", "capture":
			fmt.Fprintln(&lines, command.Text)
		}
	}
	return lines.String()
}

// testArguments selects the tests and benchmarks among a cell's functions, or else all of the notebook's tests.
func testArguments(functions []string) string {
	arguments := "-test.v"
	var patterns []string
	for _, name := range functions {
		if strings.HasPrefix(name, "Benchmark") {
			arguments = "-test.v -test.bench=."
		}
		if strings.HasPrefix(name, "Benchmark") || strings.HasPrefix(name, "Test") && name != "TestMain" {
			patterns = append(patterns, "^"+name+"$")
		}
	}
	if len(patterns) > 0 {
		arguments += " -test.run=" + strings.Join(patterns, "|")
	}
	return arguments
}

const (
	gonbuiPath  = "github.com/janpfeifer/gonb/gonbui"
	throughGoNB = `var _ = %[1]s(func(data map[string]string, id string) {
	bundle := map[%[2]s]any{}
	for mime, content := range data {
		bundle[%[2]s(mime)] = content
	}
	%[4]s(&%[3]s{Data: bundle, DisplayID: id})
	%[5]s()
})
`
)

// support returns the file that loads a program's values, runs the cell, and keeps the values.
func support(job *core.Job) string {
	c, program, results := job.Cell, job.Program, job.Results
	imports := map[string]bool{}
	qualified := func(path, name string) string {
		if path == "main" {
			return name
		}
		imports[path] = true
		return translate.Alias(path) + "." + name
	}
	running := func(function string) string { return qualified(RunningPath, function) }
	touch := func(file string) string {
		return fmt.Sprintf("_ = %s(%q, nil, 0o600)", qualified("os", "WriteFile"), filepath.Join(results, file))
	}
	var top, main strings.Builder
	if program.ParsesFlags {
		fmt.Fprintf(&main, "%s()\n", qualified("flag", "Parse"))
	}
	if job.Timed && !c.Has("test", "wasm") {
		fmt.Fprintf(&main, "%s(%s)\n", running("Time"), translate.CellFunction)
	} else if !c.Has("test") {
		fmt.Fprintf(&main, "%s()\n", translate.CellFunction)
	}
	if c.Has("wasm") { // It runs in the browser, which has none of our files.
		top.WriteString("func _ready() {}\n")
	} else {
		// GoNB's own displays, and its %capture, need the outputs to go through GoNB.
		if c.Has("capture") || strings.Contains(program.Text, gonbuiPath) {
			fmt.Fprintf(&top, throughGoNB, running("DisplayThrough"), qualified(gonbuiPath+"/protocol", "MIMEType"),
				qualified(gonbuiPath+"/protocol", "DisplayData"), qualified(gonbuiPath, "SendData"),
				qualified(gonbuiPath, "Sync"))
		}
		if !job.Input || !mayAskForInput(program) { // GoNB leaves the input open, so a read would never end.
			fmt.Fprintf(&top, "var _ = func() (err error) { %s, err = %s(%q); return }()\n",
				qualified("os", "Stdin"), qualified("os", "Open"), os.DevNull)
		}
		if readsWithoutKernel(program) {
			fmt.Fprintf(&top, "var _ = func() (_ bool) { %s(func(n %s) { %s(n) }); return }()\n",
				qualified("tropicalnb/tropical", "OnNote"), qualified("tropicalnb/tropical", "Note"), running("Note"))
		}
		for _, v := range program.Loads {
			fmt.Fprintf(&top, "var _ = %s(%q, &%s, %q", running("Load"), v.Name, v.Ident, v.File)
			for _, named := range v.Named {
				dot := strings.LastIndex(named, ".")
				fmt.Fprintf(&top, ", (*%s)(nil)", qualified(named[:dot], named[dot+1:]))
			}
			top.WriteString(")\n")
		}
		fmt.Fprintf(&top, "func _ready() { %s }\n", touch(core.ReadyFile))
		for _, v := range program.Keeps {
			fmt.Fprintf(&main, "%s(%q, &%s)\n", running("Keep"), v.Name, v.Ident)
		}
		if len(program.Loads)+len(program.Keeps) > 0 {
			fmt.Fprintf(&main, "%s(%q)\n", running("Finish"), results)
		} else { // The program links sooner without package running.
			fmt.Fprintln(&main, touch(keep.OutcomesFile))
		}
	}
	text := "package main\n"
	for _, path := range slices.Sorted(maps.Keys(imports)) {
		text += fmt.Sprintf("import %s %q\n", translate.Alias(path), path)
	}
	return text + top.String() + "func _main() {\n" + main.String() + "}\n"
}

// readsWithoutKernel reports whether a program can call a reader, but lacks package kernel, which shows the notes.
func readsWithoutKernel(program *translate.Program) (reads bool) {
	for _, pkg := range program.Package.Imports() {
		if pkg.Path() == "tropicalnb/kernel" {
			return false
		}
		reads = reads || strings.HasPrefix(pkg.Path(), "tropicalnb/")
	}
	return reads
}

// mayAskForInput reports whether a program can reach gonbui.RequestInput, which is the one way
// to get the user's input. It can if it imports a package that is neither ours nor standard.
func mayAskForInput(program *translate.Program) bool {
	return slices.ContainsFunc(program.Package.Imports(), func(pkg *types.Package) bool {
		host, _, _ := strings.Cut(pkg.Path(), "/")
		return strings.Contains(host, ".")
	})
}
