// Package session runs the cells of one notebook. It holds the notebook's
// declarations and kept values, so GoNB holds nothing that its end could lose.
package session

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"

	"tropicalnb/kernel/internal/direct/plan"
	"tropicalnb/kernel/internal/gonb"
	"tropicalnb/kernel/internal/keep"
	"tropicalnb/kernel/internal/library"
	"tropicalnb/kernel/internal/translate"
	"tropicalnb/kernel/internal/wire"
)

// Tools are the parts of an installation that a session uses.
type Tools struct {
	GoNB, Goimports, Direct string // programs
	Module                  string // the folder of our module
	Types                   string // the folder that library.Prepare filled
}

// CompileVariable, if it is set in the environment, makes the session compile every cell.
const CompileVariable = "TROPICAL_COMPILE"

// A Session is the state of one notebook. Only Forward may be called while another method runs.
type Session struct {
	tools    Tools
	values   string // the folder of the kept values
	library  *library.Library
	state    *translate.State
	compiler *compiler
	runner   *runner
	page     page
	runs     int
}

// New starts a session. Of GoNB's configuration, it fills in the program, the module and the temporary folder.
func New(tools Tools, config gonb.Config) (*Session, error) {
	config.Program, config.Module, config.Temp = tools.GoNB, tools.Module, filepath.Join(config.Folder, "tmp")
	s := &Session{tools: tools, values: filepath.Join(config.Folder, "values"), state: &translate.State{}}
	if err := errors.Join(os.Mkdir(config.Temp, 0o700), os.Mkdir(s.values, 0o700)); err != nil {
		return nil, err
	}
	var err error
	s.library, err = library.Open(tools.Types, func(ctx context.Context, args ...string) *exec.Cmd {
		return s.compiler.command(ctx, "go", args...)
	})
	if err != nil {
		return nil, err
	}
	s.library.Goimports = func(ctx context.Context) *exec.Cmd { return s.compiler.command(ctx, tools.Goimports) }
	s.compiler = newCompiler(config)
	s.runner = &runner{program: tools.Direct, temp: config.Temp}
	s.runner.prepare()
	return s, nil
}

// Close ends the session's processes.
func (s *Session) Close() {
	s.runner.discard()
	s.compiler.close()
}

// A Request is a cell to run.
type Request struct {
	Message *wire.Message
	Code    string
	Count   int
	// Publish sends one of the cell's outputs to the notebook.
	Publish func(kind string, content wire.Object)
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
	*Session
	Request
	ctx      context.Context
	source   *translate.Source
	out      *outputs
	compiled bool
}

// Execute runs a cell. When the context ends, the cell is interrupted.
func (s *Session) Execute(ctx context.Context, request Request) Result {
	s.runs++
	r := &run{Session: s, Request: request, ctx: ctx,
		source: &translate.Source{ID: s.runs, Count: request.Count, Text: request.Code}}
	r.out = &outputs{publish: request.Publish, page: &s.page, client: request.Message.Header.Session}
	if s.compiler.revive() {
		r.out.note("GoNB, which compiles cells, had ended and was started again. Your declarations and values are " +
			"intact.")
	}
	err := r.guarded()
	r.out.close()
	s.removeUnusedValues()
	result := Result{Compiled: r.compiled}
	if errors.Is(err, gonb.ErrEnded) {
		s.compiler.revive()
		//nolint:staticcheck // It is shown as it is.
		err = errors.New("GoNB, which compiles cells, ended during this cell and was started again. " +
			"Your declarations and values are intact. Run the cell again.")
	}
	if err != nil && ctx.Err() != nil {
		result.Interrupted, err = true, &translate.Error{Message: "The cell was interrupted."}
	}
	if err != nil {
		mistake, ok := errors.AsType[*translate.Error](err)
		if !ok {
			mistake = &translate.Error{Message: err.Error()}
		}
		s.state = s.state.Failed(r.source)
		result.Message, result.Lines = mistake.Message, mistake.Lines(r.source)
	}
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
		return r.shell(r.Code)
	}
	cell := r.state.Read(r.source)
	if err := r.commands(cell); err != nil || !cell.HasCode() {
		return err
	}
	r.library.Refresh()
	program, err := r.state.Translate(r.ctx, r.library, cell)
	if err != nil {
		return err
	}
	if cell.Has("go") {
		r.out.display(wire.Object{"text/markdown": fenced(program.Go()), "text/plain": program.Go()}, "")
	}
	for _, note := range program.Notes {
		r.out.note(note)
	}
	return r.execute(cell, program)
}

func fenced(code string) string {
	fence := "```"
	for strings.Contains(code, fence) {
		fence += "`"
	}
	return fence + "go\n" + code + fence
}

// execute runs a program, and takes over its declarations and values if it succeeds.
func (r *run) execute(cell *translate.Cell, program *translate.Program) error {
	results := filepath.Join(r.values, strconv.Itoa(r.source.ID))
	if err := os.Mkdir(results, 0o700); err != nil {
		return err
	}
	mustCompile := os.Getenv(CompileVariable) != "" || cell.Has(programCommands...)
	var err error
	switch job, direct := plan.Job(r.ctx, r.library, program); {
	case program.Idle && !mustCompile:
		r.state = program.Declared()
		return nil
	case direct && !mustCompile:
		job.Results = results
		err = r.runner.run(r.ctx, job, r.out)
	default:
		r.compiled = true
		err = r.compile(cell, program, results)
	}
	if err == nil {
		err = r.ctx.Err()
	}
	outcomes, unsaved := keep.Outcomes(results)
	if program.Classic && isReady(results) { // Its declarations are sound, whatever became of its main function.
		r.state = program.Declared()
	}
	switch {
	case err != nil:
		return r.explain(err, program, results)
	case unsaved != nil && program.Classic:
		r.state = program.Declared()
	case unsaved != nil:
		return &translate.Error{Message: "The cell ended early, with os.Exit, so nothing was kept."}
	default:
		var notes []string
		r.state, notes = program.After(outcomes)
		for _, note := range notes {
			r.out.note(note)
		}
	}
	r.out.releaseStderr()
	return nil
}

// removeUnusedValues removes the files that no name stands for.
func (s *Session) removeUnusedValues() {
	used := map[string]bool{}
	for _, file := range s.state.Files() {
		used[file], used[filepath.Dir(file)] = true, true
	}
	folders, _ := os.ReadDir(s.values) // What stays is removed with the kernel's folder.
	for _, folder := range folders {
		path := filepath.Join(s.values, folder.Name())
		files, _ := os.ReadDir(path)
		for _, file := range files {
			if name := filepath.Join(path, file.Name()); !used[name] {
				_ = os.Remove(name)
			}
		}
		if !used[path] {
			_ = os.Remove(path)
		}
	}
}

// Complete returns the ways to finish the word before the cursor, which counts bytes.
func (s *Session) Complete(ctx context.Context, code string, cursor int) translate.Completion {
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
	return s.state.Complete(ctx, s.library, code, cursor)
}

// Describe returns the documentation for the name at the cursor, or "".
func (s *Session) Describe(ctx context.Context, code string, cursor int) string {
	if line := strings.LastIndex(code[:cursor], "\n") + 1; strings.HasPrefix(code[line:], "%") {
		return help
	}
	return s.state.Describe(ctx, s.library, code, cursor)
}

// Forward passes a line of input, or a message for one of GoNB's widgets, to GoNB.
func (s *Session) Forward(m *wire.Message) {
	if process := s.compiler.running(); process != nil {
		process.Forward(m)
	}
}
