package core

import (
	"context"
	"fmt"
	"io/fs"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tropicalnb/kernel/internal/keep"
	"tropicalnb/kernel/internal/library/librarytest"
)

var lib = librarytest.Open()

// memory is a store that has only the names of its files.
type memory struct {
	files    map[string]bool
	outcomes map[string]map[string]keep.Outcome // by folder
}

func (*memory) NewFolder(id int) (string, error) { return fmt.Sprint(id), nil }
func (m *memory) Has(file string) bool           { return m.files[file] }

func (m *memory) Outcomes(folder string) (map[string]keep.Outcome, error) {
	if m.outcomes[folder] == nil {
		return nil, fs.ErrNotExist
	}
	return m.outcomes[folder], nil
}

func (m *memory) RemoveExcept(folder string, files []string) {
	maps.DeleteFunc(m.files, func(file string, _ bool) bool {
		return filepath.Dir(file) == folder && !slices.Contains(files, file)
	})
}

// A fake is a runner that records what it is given. It keeps a job's values, unless a test has it do something else.
type fake struct {
	store    *memory
	jobs     []*Job
	commands []Command
	next     func(context.Context, *Job, *Output) error // for one job or command
}

func (f *fake) act(ctx context.Context, job *Job, out *Output) error {
	next := f.next
	f.next = nil
	return next(ctx, job, out)
}

func (f *fake) Run(ctx context.Context, job *Job, out *Output) error {
	f.jobs = append(f.jobs, job)
	if f.next != nil {
		return f.act(ctx, job, out)
	}
	f.keep(job)
	return nil
}

func (f *fake) keep(job *Job) {
	outcomes := map[string]keep.Outcome{}
	for _, v := range job.Program.Keeps {
		file := job.Results + "/" + v.Name
		f.store.files[file], outcomes[v.Name] = true, keep.Outcome{File: file}
	}
	f.store.outcomes[job.Results] = outcomes
}

func (f *fake) Command(ctx context.Context, command Command, out *Output) error {
	f.commands = append(f.commands, command)
	if f.next != nil {
		return f.act(ctx, nil, out)
	}
	return nil
}

// writes has a runner's next program write some pieces of text, and end with an error or none.
func (f *fake) writes(stream string, err error, pieces ...string) {
	f.next = func(_ context.Context, job *Job, out *Output) error {
		for _, piece := range pieces {
			out.Stream(stream, piece)
		}
		if job != nil && err == nil {
			f.keep(job)
		}
		return err
	}
}

// A transcript is a sink that writes down all outputs, each but standard output within brackets.
type transcript struct{ strings.Builder }

func (s *transcript) Print(stream, text string) {
	if stream == Stderr {
		text = "[stderr " + text + "]"
	}
	s.WriteString(text)
}

func (s *transcript) Note(text string) { s.WriteString("[note " + text + "]") }

func (s *transcript) Display(d Display) {
	kind := map[bool]string{false: "display", true: "update"}[d.Update]
	content, isHTML := d.Data["text/html"]
	if !isHTML {
		content = d.Data["text/plain"]
	}
	fmt.Fprintf(s, "[%s %s]", kind, content)
}

// A bench is a notebook with fake parts.
type bench struct {
	*Notebook
	t                     *testing.T
	store                 *memory
	interpreter, compiler *fake
	request               Request // but for its code, its count and its sink
}

func newBench(t *testing.T) *bench {
	t.Setenv(CompileVariable, "")
	t.Setenv("TROPICAL_BATCH", "")
	store := &memory{files: map[string]bool{}, outcomes: map[string]map[string]keep.Outcome{}}
	b := &bench{t: t, store: store, interpreter: &fake{store: store}, compiler: &fake{store: store}}
	b.Notebook = New(Config{Library: lib, Store: store, Interpreter: b.interpreter, Compiler: b.compiler})
	return b
}

// expect runs a cell. Its outputs, and then "!" and its error if it fails, must match a pattern in which … is any text.
func (b *bench) expect(code, pattern string) Result {
	b.t.Helper()
	return b.expectIn(b.t.Context(), code, pattern)
}

func (b *bench) expectIn(ctx context.Context, code, pattern string) Result {
	b.t.Helper()
	var got transcript
	b.request.Code, b.request.Sink = code, &got
	b.request.Count++
	result := b.Execute(ctx, b.request)
	if result.Message != "" {
		got.WriteString("!" + strings.Join(result.Lines, "\n"))
	}
	expression := "(?s)^" + strings.ReplaceAll(regexp.QuoteMeta(pattern), "…", ".*") + "$"
	if !regexp.MustCompile(expression).MatchString(got.String()) {
		b.t.Errorf("%s\ngot  %q\nwant %q", code, got.String(), pattern)
	}
	return result
}
