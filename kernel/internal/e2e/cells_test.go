//go:build e2e

package e2e

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"github.com/go-zeromq/zmq4"

	"tropicalnb/kernel/internal/wire"
)

// check requires a status, and that all the text of a cell's outputs matches a regular expression.
func (o outcome) check(t *testing.T, status, pattern string) {
	t.Helper()
	if o.status != status || !regexp.MustCompile(`(?s)^(?:`+pattern+`)\s*$`).MatchString(o.text) {
		t.Errorf("got %s: %q\nwant %s: %q", o.status, o.text, status, pattern)
	}
	for _, noise := range []string{"exit status", "goroutine", "gonb_", "main.go", "_pkg", "cell-"} {
		if strings.Contains(o.text, noise) {
			t.Errorf("the output shows %q:\n%s", noise, o.text)
		}
	}
}

// runAll runs cells, each with a pattern for its output. A pattern that begins with "!" is that of a failure.
func (c *client) runAll(cells [][2]string) {
	c.t.Helper()
	for _, cell := range cells {
		pattern, fails := strings.CutPrefix(cell[1], "!")
		c.t.Log(cell[0])
		c.run(cell[0]).check(c.t, map[bool]string{false: "ok", true: "error"}[fails], pattern)
	}
}

func TestPlainCells(t *testing.T) {
	t.Parallel()
	startKernel(t, t.TempDir()).runAll([][2]string{
		{"kernel.Versions()", `tropicalnb \S+, GoNB v\S+, go1\..*`},
		{"p = minimize max(x + 3, y + 2)\n max(x, y) >= 4\n x >= 1", "minimize .*2 variables.*"},
		{"best = tropical.Solve(p)\nbest.Value", "6"},
		{"\\min x\nx \\geq 2", ".*Optimal: the minimum is 2.*"},
		{"n = 1; list = []int{1}; ages = map[string]int{}", ""},
		{"n++; list = append(list, n); ages[`a`] = 7; list[5] = 0", "!The index 5 is out of range. Go counts from 0.*"},
		{"for range 1 { n++; ages[`a`] = 7; panic(`no`) }", `!no\s+1 \| for .*`},
		{"n++; list = append(list, n); ages[`b`] = 8", ""},
		{"fmt.Println(n, list, ages)", `2 \[1 2\] map\[b:8\]`},
		{"type P struct{ x int; at *P }\nq = &P{x: 1}\nq.at = q\nmixed = []any{*q, 2.5}\nfunc bump() { n += 10 }",
			"mixed is kept, but apart from q: .*"},
		{"q.at.x = 5; bump(); fmt.Println(`first`)\nq.x\nfmt.Println(mixed[0].(P).x, n)", "first\n5\n1 12"},
		{"%%\nn++\nfmt.Println(n, q.at == q)", "13 true"},
		{"n = fmt.Sprint(n, `!`)\nn", "13!"},
		{"c = make(chan int, 1); c <- 1; <-c", "1\nc cannot be kept for later cells, because it holds a channel."},
		{"c", "!c could not be kept.*"},
		{"type P struct{ y string }", ""},
		{"q.y", "!the kept value of q cannot be used, because its type has been declared again.*"},
		{"_, err := tropical.Parse(`nonsense`)", ""},
		{"err != nil", "true"},
		{"k = 1; os.Exit(0)", "!The cell ended early.*"},
		{"k", "!k is not defined, because cell .* failed.*"},
		{"func down(k int) int { return 1 + down(k) }\ndebug.SetMaxStack(1 << 20);\ndown(1)",
			"!A function calls itself.*"},
		{"third = tropical.MustNumber(`1/3`)", ""},
		{"-third ⊗ 1\n0 < third && third <= 1.0/3 && !(-third > -0.3)", "2/3\ntrue"},
		{"%notation paper\n[0 -inf]", ".*𝟙.*𝟘.*"},
		{"for range 1 { kernel.Show([0 -inf]) }", ".*𝟙.*𝟘.*"},
		{"%go\nlist[0] ⊕ 4", `package main.*func main\(\) .*Oplus.*\n4`},
		{"%rm list\n%ls", "Removed the value list.\n.*value  p \\*tropical.Problem.*"},
		{"%help", `\*\*Go \(tropical\).*`},
	})
}

func TestClassicCells(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	must(t, os.Mkdir(dir+"/données", 0o755))
	c := startKernel(t, dir)
	c.runAll([][2]string{
		{"var A = tropical.MustMatrix(`[0 -1; -2 0]`)\nvar x, err = A.Star()\nvar _, _ = fmt.Println(`again`)",
			"again"},
		{"var y, err = A.Pow(2)\nvar text = `\n%0 6\n!x`", "again"},
		{"%%\nprintln(1)\n%%\nprintln(2)", "!A cell can have only one %% line.*"},
		{"% ", ""},
		{"var bad = tropical.Must(A.Otimes(tropical.Identity(3)))", `!again\ncannot multiply .*1 \| var bad.*\^`},
		{"func kept() int { return 7 }\n%%\nlog.SetFlags(0)\nlog.Fatal(`gone`)",
			"!again\ngone\nThe cell ended with the code 1.*|gone\nagain.*"},
		{"%% -n 3\nfmt.Println(x.Equal(y), err, len(text), kept(), *count)\n", "!.*count is not defined.*"},
		{"var count = flag.Int(`n`, 0, ``)\n%% -n 3\nfmt.Println(x.Equal(y), err, len(text), kept(), *count)",
			"again\ntrue <nil> 8 7 3"},
		{"x.At(0, 1)", "−1"},
		{"%reset\nfunc init_a() { fmt.Println(`init`) }\nfunc main() { go func() { panic(`aside`) }(); select {} }",
			`!.*init\naside\s+3 \|.*`},
		{"%rm init_a\n%test\nfunc TestOne(t *testing.T) { t.Log(rand.Intn(1)) }", `.*cell \[\d+\], line 3: 0.*PASS`},
		{"%exec hello\nfunc hello() { gonbui.DisplayHTML(`a`); kernel.Show(`b`) }", "b"},
		{"%cd données\n%env COLOUR red\n!echo $COLOUR > file; exit 3", ".*données.*The command ended with the code 3."},
		{"%%bash\ncat file", "red"},
		{"tropical.WriteFile(`A.csv`, [1 2])\n!ls", "file"},
		{"!ls", "A.csv\nfile"},
		{"%lss", ".*Did you mean %ls.*"},
	})
	c.runUntil("%with_inputs\n!read name; echo hello $name", "input_request", func() {
		c.send(c.stdin, "input_reply", wire.Object{"value": "you"})
	}).check(t, "ok", "hello you")
}

// endlessSurvey is work that reports its progress, and would take hours.
const endlessSurvey = "subst.Survey{Sizes: []int{8}, Problems: 100_000_000, Like: tropical.Generator{Planted: true}}"

func TestInterruptAtEveryStage(t *testing.T) {
	t.Parallel()
	c := startKernel(t, t.TempDir())
	c.run("n = 1").check(t, "ok", "")
	for _, cell := range [][2]string{
		{"n = 2\n" + endlessSurvey + ".Run()", "Surveying"},
		{"%%\nn = 2\nkernel.Show(" + endlessSurvey + ".Run(context.Background()))", "Surveying"},
		{"n = 2\ntime.Sleep(time.Hour)", "execute_input"},
		{"%go\nn = 2\ntime.Sleep(time.Hour)", "package main"}, // while it is being compiled
		{"n = 2\nsignal.Ignore(os.Interrupt)\nfmt.Println(`asleep`)\ntime.Sleep(time.Hour)", "asleep"},
		{"var slow = func() int { fmt.Println(`asleep`); time.Sleep(time.Hour); return 1 }()", "asleep"},
		{"!echo asleep; sleep 3600\n!echo more", "asleep"},
	} {
		t.Log(cell[0])
		c.runUntil(cell[0], cell[1], c.interrupt).check(t, "error",
			"(asleep\n|package main.*)?The cell was interrupted.")
		c.run("n").check(t, "ok", "1")
	}
	c.run("%%\nfmt.Println(n)").check(t, "ok", "1")
}

func TestAFailureStopsRunAll(t *testing.T) {
	t.Parallel()
	c := startKernel(t, t.TempDir())
	for _, second := range []string{"[1 2] ⊗ [1 2]", "fmt.Println(`asleep`)\ntime.Sleep(time.Hour)"} {
		var ids []string
		for _, code := range []string{"n = 1", second, "n = 2", "n = 3"} {
			ids = append(ids, c.send(c.shell, "execute_request", wire.Object{"code": code}))
		}
		for i, o := range c.collect(ids, "asleep", c.interrupt) {
			if want := []string{"ok", "error", "aborted", "aborted"}[i]; o.status != want {
				t.Errorf("cell %d is %s, want %s", i+1, o.status, want)
			}
		}
		c.run("n").check(t, "ok", "1")
	}
}

func TestGoNBIsStartedAgain(t *testing.T) {
	t.Parallel()
	c := startKernel(t, t.TempDir(), greetProxy(t, t.TempDir())...)
	c.run(greetCell).check(t, "ok", "ahoy")
	c.run("%env WORD yes\nn = 1\nfunc next() int { return n + 1 }").check(t, "ok", "Set.*")
	const use = "fmt.Println(next(), greet.Word, os.Getenv(`WORD`))"
	c.kill("bin/gonb ")
	c.run(use).check(t, "ok", "GoNB.*started again.*intact.\n2 ahoy yes")
	c.runUntil("n = 5\nfmt.Println(`asleep`)\ntime.Sleep(time.Hour)", "asleep", func() { c.kill("bin/gonb ") }).
		check(t, "error", "asleep\nGoNB.*started again.*")
	c.run(use).check(t, "ok", "2 ahoy yes")
}

func TestNothingOutlivesTheKernel(t *testing.T) {
	t.Parallel()
	for name, end := range map[string]func(*client){
		"shutdown": func(c *client) { c.send(c.control, "shutdown_request", nil) },
		"SIGKILL":  func(c *client) { must(t, c.process.Process.Kill()) },
	} {
		for _, busy := range []string{"!sleep 3600", "time.Sleep(time.Hour)", endlessSurvey + ".Run()"} {
			c := startKernel(t, t.TempDir())
			c.run("n = 1").check(t, "ok", "")
			if info, err := os.Stat(c.folder()); err != nil || info.Mode().Perm() != 0o700 {
				t.Errorf("the kernel's folder is %v, %v", info, err)
			}
			c.send(c.shell, "execute_request", wire.Object{"code": "os.Create(`" + c.temp + "/begun`);"})
			eventually(t, "GoNB has run a cell", func() bool { return os.Remove(c.temp+"/begun") == nil })
			id := c.send(c.shell, "execute_request", wire.Object{"code": busy})
			for m := range c.messages {
				if m.Parent.ID == id && m.Header.Type == "execute_input" {
					break
				}
			}
			end(c)
			_ = c.process.Wait() // It may have been killed.
			eventually(t, "nothing is left after "+name+" during "+busy, func() bool {
				files, err := os.ReadDir(c.temp)
				return err == nil && len(files) == 0 && len(c.processes()) == 0
			})
		}
	}
}

func TestTheNextKernelClearsFiles(t *testing.T) {
	t.Parallel()
	c := startKernel(t, t.TempDir())
	c.run("!true").check(t, "ok", "")
	folder := c.folder()
	c.kill("/bin/sh -c trap")
	for pid := range c.processes() {
		_ = syscall.Kill(pid, syscall.SIGKILL) // One may have ended with another.
	}
	_ = c.process.Wait()
	next := startKernel(t, t.TempDir())
	moved := filepath.Join(next.temp, filepath.Base(folder))
	living := next.folder()
	must(t, os.Rename(folder, moved))
	startKernel(t, t.TempDir(), "TMPDIR="+next.temp).run("1").check(t, "ok", "1")
	if _, err := os.Stat(moved); err == nil {
		t.Error("the folder of the killed kernel is still there")
	}
	if _, err := os.Stat(living); err != nil {
		t.Error("the folder of a living kernel was removed")
	}
}

func TestAWrongSignatureIsDropped(t *testing.T) {
	t.Parallel()
	c := startKernel(t, t.TempDir())
	c.run("n = 1").check(t, "ok", "")
	for _, socket := range []*wire.Socket{c.shell, c.control} {
		forged := wire.Signed(socket.Socket, "another key")
		c.send(forged, "execute_request", wire.Object{"code": "n = 2"})
		c.send(forged, "shutdown_request", nil)
		must(t, socket.Send(zmq4.NewMsgString("no message at all")))
	}
	c.run("n").check(t, "ok", "1")
}
