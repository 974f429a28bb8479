// Package core runs the cells of one notebook, and holds what they have declared and kept.
//
// It starts no process and opens no socket. A host gives it a [Store] for kept values, one
// or two of [Runner], and a [Sink] for the outputs of each cell. So it also runs in a browser.
package core

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"tropicalnb/kernel/internal/library"
	"tropicalnb/kernel/internal/translate"
)

// Config is what a host gives to a notebook.
type Config struct {
	Library     *library.Library
	Store       Store
	Interpreter Runner
	Compiler    Runner // nil where Go is not installed
	// ChartScript, if set, returns the script that makes the pictures of some HTML interactive, or "".
	ChartScript func(html string) (string, error)
}

// A Notebook is the state that its cells share. It serves one goroutine at a time.
type Notebook struct {
	config   Config
	state    *translate.State
	settings Settings
	page     page
	runs     int
}

// New returns a notebook in which no cell has run.
func New(config Config) *Notebook { return &Notebook{config: config, state: &translate.State{}} }

// Settings returns what %cd and %env have changed.
func (n *Notebook) Settings() Settings { return n.settings }

// getenv returns a variable of the environment as a cell sees it.
func (n *Notebook) getenv(name string) string {
	if value, set := n.settings.Variables[name]; set {
		return value
	}
	return os.Getenv(name)
}

// A Request is a cell to run.
type Request struct {
	Code   string
	Count  int    // the number that the notebook shows beside the cell
	Client string // tells apart the pages that show the notebook
	Input  bool   // whether the user can be asked for input
	Sink   Sink
}

// A Result says how a cell ended.
type Result struct {
	Compiled    bool
	Interrupted bool
	Message     string   // "" if the cell succeeded
	Lines       []string // the message, and the user's line with a caret
}

// A run is the work on one request.
type run struct {
	*Notebook
	Request
	ctx       context.Context
	source    *translate.Source
	out       *Output
	results   string // the folder of its program, if it has one
	compiled  bool
	transient bool // whether the notebook must stay as it was
}

// Execute runs a cell. When the context ends, the cell is interrupted.
func (n *Notebook) Execute(ctx context.Context, request Request) Result {
	return n.execute(ctx, request, false)
}

func (n *Notebook) execute(ctx context.Context, request Request, transient bool) Result {
	n.runs++
	r := &run{Notebook: n, Request: request, ctx: ctx, transient: transient,
		source: &translate.Source{ID: n.runs, Count: request.Count, Text: request.Code}}
	r.out = &Output{sink: request.Sink, charts: r.chartLibrary}
	files := n.state.Files()
	if !transient && r.mayHaveLostValues(files) { // The notes of a transient cell may not be shown.
		r.forgetLostValues(files)
	}
	state, settings := n.state, n.settings
	err := r.guarded()
	r.out.close()
	result := Result{Compiled: r.compiled}
	if err != nil && ctx.Err() != nil {
		result.Interrupted, err = true, &translate.Error{Message: "The cell was interrupted."}
	}
	if err != nil {
		mistake, ok := errors.AsType[*translate.Error](err)
		if !ok {
			mistake = &translate.Error{Message: err.Error()}
		}
		n.state = n.state.Failed(r.source)
		result.Message, result.Lines = mistake.Message, mistake.Lines(r.source)
	}
	if transient {
		n.state, n.settings = state, settings
	}
	r.removeUnused(files)
	return result
}

// guarded runs the cell, and turns a fault of the kernel's own into an error, so that the notebook survives it.
func (r *run) guarded() (err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("the kernel could not handle this cell, and has changed nothing: %v", fault)
		}
	}()
	if translate.IsScript(r.Code) {
		return r.script()
	}
	cell := r.state.Read(r.source)
	if cell.Asks != "" {
		return r.answer(cell.Asks)
	}
	if err := r.commands(cell); err != nil || !cell.HasCode() {
		return err
	}
	r.config.Library.Refresh()
	program, err := r.state.Translate(r.ctx, r.config.Library, cell)
	if err != nil {
		return err
	}
	if cell.Has("go") {
		r.out.show(map[string]any{"text/markdown": fenced(program.Go()), "text/plain": program.Go()})
	}
	for _, note := range program.Notes {
		r.out.Note(note)
	}
	return r.runJob(&Job{Settings: r.settings, Cell: cell, Program: program, Input: r.Input, Timed: cell.Has("%time")})
}

func fenced(code string) string {
	fence := "```"
	for strings.Contains(code, fence) {
		fence += "`"
	}
	return fence + "go\n" + code + fence
}

// runJob runs a job, and takes over its declarations and values if it succeeds.
func (r *run) runJob(job *Job) error {
	program, store := job.Program, r.config.Store
	if program.Idle && !r.mustCompile(job) {
		r.state = program.Declared()
		return nil
	}
	var err error
	job.Results, err = store.NewFolder(r.source.ID)
	if err != nil {
		return err
	}
	r.results, r.out.program = job.Results, program
	err = r.dispatch(job)
	if err == nil {
		err = r.ctx.Err()
	}
	outcomes, unsaved := store.Outcomes(job.Results)
	if program.Classic && store.Has(filepath.Join(job.Results, ReadyFile)) {
		r.state = program.Declared() // Its declarations are sound, whatever became of its main function.
	}
	switch {
	case err != nil:
		return r.explain(err, program)
	case unsaved != nil && program.Classic:
		r.state = program.Declared()
	case unsaved != nil:
		return &translate.Error{Message: "The cell ended early, with os.Exit, so nothing was kept."}
	default:
		var notes []string
		r.state, notes = program.After(outcomes)
		for _, note := range notes {
			r.out.Note(note)
		}
	}
	r.out.releaseStderr()
	return nil
}

// Complete returns the ways to finish the word before the cursor, which counts bytes.
func (n *Notebook) Complete(ctx context.Context, code string, cursor int) translate.Completion {
	line := strings.LastIndex(code[:cursor], "\n") + 1
	if typed := code[line:cursor]; strings.HasPrefix(typed, "%") && !strings.Contains(typed, " ") {
		completion := translate.Completion{Start: line + 1}
		for _, name := range commandNames {
			if strings.HasPrefix(name, typed[1:]) {
				completion.Matches = append(completion.Matches, name)
			}
		}
		return completion
	}
	return n.state.Complete(ctx, n.config.Library, code, cursor)
}

// answer shows the documentation of a name, for a cell such as help(A) or A?.
func (r *run) answer(name string) error {
	text := r.Describe(r.ctx, name, len(name))
	if text == "" {
		return &translate.Error{Message: "There is no documentation for " + name + ". Ask for a name that is " +
			"defined, such as help(tropical.Solve), or run %help."}
	}
	r.out.show(map[string]any{"text/plain": text})
	return nil
}

// Describe returns the documentation for the name at the cursor, or "".
func (n *Notebook) Describe(ctx context.Context, code string, cursor int) string {
	if line := strings.LastIndex(code[:cursor], "\n") + 1; strings.HasPrefix(code[line:], "%") {
		return help
	}
	return n.state.Describe(ctx, n.config.Library, code, cursor)
}
