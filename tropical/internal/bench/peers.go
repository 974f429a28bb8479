package main

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"time"

	"tropicalnb/tropical"
)

// peer is another program that the benchmark compares with.
type peer struct {
	name     string
	variable string // the environment variable that may give its path
	command  string // its name on the PATH otherwise
	module   string // for a Python package, the module that the interpreter must have
}

var (
	cbc      = peer{"CBC", "BENCH_CBC", "cbc", ""}
	z3       = peer{"Z3 (command)", "BENCH_Z3", "z3", ""}
	oink     = peer{"Oink", "BENCH_OINK", "oink", ""}
	yto      = peer{"YTO", "BENCH_YTO", "yto.x", ""}
	howard   = peer{"Howard", "BENCH_HOWARD", "howard.x", ""}
	shortcut = peer{"shortcut-comparison's v7", "BENCH_V7", "v7_cache_reuse", ""}
)

func pythonPeer(name, module string) peer { return peer{name, "BENCH_PYTHON", "python3", module} }

//go:embed peers.py
var peersScript string

// find returns the path of the program. If it is absent, find says so in the table and returns "".
func (p peer) find() string {
	command := os.Getenv(p.variable)
	if command == "" {
		command = p.command
	}
	path, err := exec.LookPath(command)
	if err != nil {
		note(p.name, fmt.Sprintf("not measured: `%s` was not found; put it on the PATH or set %s", command, p.variable))
		return ""
	}
	if p.module != "" && exec.CommandContext(context.Background(), path, "-c", "import "+p.module).Run() != nil {
		note(p.name, fmt.Sprintf("not measured: `%s` cannot import %s; install it, or set %s to a Python that can",
			command, p.module, p.variable))
		return ""
	}
	return path
}

var errTimeOut = errors.New("timed out")

// execute runs a program, and returns its output and the seconds from its start to its end.
func execute(limit time.Duration, path string, args ...string) (out string, seconds float64, err error) {
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	start := time.Now()
	bytes, err := exec.CommandContext(ctx, path, args...).CombinedOutput()
	seconds = time.Since(start).Seconds()
	if ctx.Err() != nil {
		return "", seconds, errTimeOut
	}
	if err != nil {
		return "", seconds, fmt.Errorf("%s failed (%w):\n%s", path, err, bytes)
	}
	return string(bytes), seconds, nil
}

// mustExecute is execute for a program that is expected to finish.
func mustExecute(path string, args ...string) (out string, seconds float64) {
	out, seconds, err := execute(5*time.Minute, path, args...)
	if err != nil {
		fail(err)
	}
	return out, seconds
}

// numberAfter returns the first number that follows a match of the pattern in a program's output.
func numberAfter(pattern, out string) float64 {
	found := regexp.MustCompile(pattern + `\s*(-?[\d.]+(?:e[-+]?\d+)?)`).FindStringSubmatch(out)
	if found == nil {
		fail(fmt.Errorf("expected a number after %q in this output:\n%s", pattern, out))
	}
	return tropical.Must(strconv.ParseFloat(found[len(found)-1], 64))
}

// folder holds the files that are written for the peers.
var folder string

// writeFile writes a file in that folder, and returns its path.
func writeFile(name string, content []byte) string {
	path := filepath.Join(folder, name)
	if err := os.WriteFile(path, content, 0o600); err != nil {
		fail(err)
	}
	return path
}
