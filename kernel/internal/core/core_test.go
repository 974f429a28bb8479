package core

import (
	"context"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

func TestOnlyACellThatSucceedsKeepsValues(t *testing.T) {
	b := newBench(t)
	b.expect("n = 1", "")
	b.interpreter.writes(Stdout, Exit{Code: 3}, "so far\n")
	b.expect("n = `text`; m = 2", "so far\n!The cell ended with the code 3, which means failure.")
	b.interpreter.next = func(context.Context, *Job, *Output) error { return nil }
	b.expect("k = 1", "!The cell ended early, with os.Exit, so nothing was kept.")
	b.interpreter.next = func(context.Context, *Job, *Output) error { panic("a fault") }
	b.expect("k = 1", "!the kernel could not handle this cell, and has changed nothing: a fault")
	ctx, interrupt := context.WithCancel(t.Context())
	b.interpreter.next = func(_ context.Context, job *Job, _ *Output) error {
		interrupt()
		b.interpreter.keep(job)
		return nil
	}
	if !b.expectIn(ctx, "n = 2.5", "!The cell was interrupted.").Interrupted {
		t.Error("the result does not say that the cell was interrupted")
	}
	b.expect("%ls", "value  n int\n")
	b.expect("n = n + 1", "")
	if len(b.store.files) != 1 {
		t.Errorf("the store has %v, want one file", b.store.files)
	}
}

func TestAClassicCellKeepsDeclarationsIfOnlyMainFails(t *testing.T) {
	b := newBench(t)
	b.expect("func third() {}", "")
	b.compiler.writes(Stdout, Exit{Code: 1})
	b.expect("var first = 1\n%%\nfmt.Println(first)", "!…code 1…")
	b.compiler.next = func(_ context.Context, job *Job, _ *Output) error {
		b.store.files[job.Results+"/"+ReadyFile] = true
		return Exit{Code: 1}
	}
	b.expect("var second = 1\n%%\nfmt.Println(second)", "!…code 1…")
	b.expect("%ls", "func   third\nvar    second\n")
	if len(b.compiler.jobs) != 2 || len(b.interpreter.jobs) != 0 {
		t.Error("a cell of one function was run")
	}
}

func TestTheChoiceOfARunner(t *testing.T) {
	b := newBench(t)
	b.expect("A = [1 2; 3 4]\nn = 1", "")
	b.expect("func double(k int) int { return 2 * k }", "")
	for code, compiled := range map[string]bool{
		"A ⊗ A": false, "if n > 0 { fmt.Println(A) }": false, "func() int { return n }()": false,
		"for range 2 { n++ }": true, "double(n)": true, "type T int\nT(1)": true, "slices.Max([]int{n})": true,
		"go fmt.Println()": true, "<-make(chan int)": true, "%%\nfmt.Println(n)": true, "%args -v\nn": true,
		"strings.Map(func(r rune) rune { return r }, `a`)": true,
	} {
		before := len(b.compiler.jobs)
		if b.expect(code, "").Compiled != compiled || (len(b.compiler.jobs) > before) != compiled {
			t.Errorf("%s: compiled should be %v", code, compiled)
		}
	}
	b.interpreter.writes(Stdout, Refusal("It"))
	if !b.expect("n", "").Compiled {
		t.Error("a cell that the interpreter refused was not compiled")
	}
	if !b.expect("%env TROPICAL_COMPILE 1\nn", "Set…").Compiled || b.expect("%env TROPICAL_COMPILE never\ndouble(n)",
		"Set…").Compiled {
		t.Error(CompileVariable, "was not heeded")
	}
}

func TestWithoutACompiler(t *testing.T) {
	b := newBench(t)
	b.config.Compiler = nil
	b.expect("%%time\nfor range 2 {}", "")
	if job := b.interpreter.jobs[0]; !job.Timed || job.NoFastPath {
		t.Errorf("the job is %+v", job)
	}
	const needsGo = " cannot be used: it needs the Go compiler, and this kernel runs without one."
	b.interpreter.writes(Stdout, Refusal("The package os"))
	b.expect("os.Getpid()", "!The package os"+needsGo)
	b.interpreter.writes(Stdout, Refusal("The command %goflags"))
	b.expect("%goflags -race", "!The command %goflags"+needsGo+"\n\n  1 | %goflags -race\n      ^")
	b.expect("%reset", "Removed all declared and kept names.\n")
}

func TestLostFiles(t *testing.T) {
	b := newBench(t)
	b.expect("a = 1; b = 2; c = 3; d = 4\nfunc f() {}", "")
	delete(b.store.files, "1/d")
	b.expect("a", "[note Files were removed from the kernel's temporary folder, so the value of d is lost. …]")
	clear(b.store.files)
	b.expect("%ls", "[note …the values of a, b and c are lost. Run the cells that made them again.]func   f\n")
}

func TestEvaluateChangesNothing(t *testing.T) {
	b := newBench(t)
	b.expect("n = 1", "")
	b.interpreter.writes(Stdout, nil, "text\n", line(t, "first", ""), line(t, "last", ""),
		line(t, "busy", "progress-1"))
	if data, result := b.Evaluate(t.Context(), "n = `a`\nn"); data["text/plain"] != "last" || result.Message != "" {
		t.Errorf("got %v, %+v", data, result)
	}
	b.interpreter.writes(Stdout, nil, "text\n")
	if data, _ := b.Evaluate(t.Context(), "fmt.Println(`text`)"); data["text/plain"] != "text" {
		t.Errorf("got %v", data)
	}
	if _, result := b.Evaluate(t.Context(), "missing"); !strings.HasPrefix(result.Message, "missing is not defined") {
		t.Errorf("got %+v", result)
	}
	b.expect("%ls", "value  n int\n")
}

func TestHelp(t *testing.T) {
	b := newBench(t)
	b.expect("A = [1 2]", "")
	b.expect("help(tropical.Must)", "[display …Must returns v…]")
	b.expect("A?", "[display …Matrix…]")
	b.expect("help(len)", "[display …The len built-in function…]")
	b.expect("nothing?", "!There is no documentation for nothing…")
	b.expect("%help", "[display **Go (tropical)**…]")
	if got := b.Complete(t.Context(), "n = 1\n%re", 9); got.Start != 7 ||
		!slices.Equal(got.Matches, []string{"remove", "reset"}) {
		t.Errorf("got %+v", got)
	}
	if got := b.Complete(t.Context(), "A.Sta", 5); !slices.Contains(got.Matches, "Star") {
		t.Errorf("got %+v", got)
	}
	if b.Describe(t.Context(), "%cd", 2) != help {
		t.Error("a command is not described by the summary")
	}
}

func TestTheCoreNeedsNoProcessOrSocket(t *testing.T) {
	list := exec.CommandContext(t.Context(), "go", "list", "-deps", "-f",
		`{{if eq (slice (print .ImportPath "          ") 0 10) "tropicalnb"}}{{join .Imports " "}}{{end}}`)
	list.Env = append(list.Environ(), "GOOS=js", "GOARCH=wasm")
	out, err := list.Output()
	imports := strings.Fields(string(out))
	if err != nil || !slices.Contains(imports, "go/types") {
		t.Fatalf("%v: %s", err, out)
	}
	for _, path := range []string{"os/exec", "net", "net/http", "syscall"} {
		if slices.Contains(imports, path) {
			t.Errorf("the core uses %s", path)
		}
	}
}
