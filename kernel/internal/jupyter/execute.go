package jupyter

import (
	"bytes"
	"context"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"slices"
	"strings"
	"syscall"
	"time"
)

//go:embed bridge.py
var bridge string

// BatchVariable is set to 1 for a kernel that has no browser attached.
const BatchVariable = "TROPICAL_BATCH"

// SkipTag marks a cell that is not run, and keeps its outputs.
const SkipTag = "skip-execution"

// A Run describes one execution of a notebook.
type Run struct {
	Notebook []byte          // the file's content
	Folder   string          // the kernel's working folder
	Timeout  time.Duration   // for each cell; 0 is no limit
	OnCell   func(index int) // called before each code cell, with its index among all cells
}

// A Failure names the cell at which a run stopped.
type Failure struct {
	Cell   int    // its index among all cells
	Reason string // completes the phrase "the cell …"
}

// A reply is one line from bridge.py.
type reply struct {
	Cell     *int
	Notebook string
	Failure  *Failure
	Trusted  bool
	Error    string
}

// Execute runs a notebook on a new kernel, and returns it with the new outputs.
// If a cell fails, the outputs end at that cell, and the failure is not nil.
func (j *Jupyter) Execute(ctx context.Context, run Run) ([]byte, *Failure, error) {
	request := map[string]any{
		"do": "execute", "notebook": string(run.Notebook), "folder": run.Folder,
		"kernel": KernelName, "skip": SkipTag, "timeout": int(math.Ceil(run.Timeout.Seconds())),
	}
	last, err := j.call(ctx, request, run.OnCell)
	if err == nil && last.Notebook == "" {
		err = errors.New("no notebook came back from Jupyter")
	}
	return []byte(last.Notebook), last.Failure, err
}

// Trust signs notebooks, so that the user's Jupyter shows their outputs in full.
func (j *Jupyter) Trust(ctx context.Context, notebooks ...[]byte) error {
	if len(notebooks) == 0 {
		return nil
	}
	texts := make([]string, len(notebooks))
	for i, content := range notebooks {
		texts[i] = string(content)
	}
	_, err := j.call(ctx, map[string]any{"do": "trust", "notebooks": texts}, nil)
	return err
}

// Trusts reports whether the user's Jupyter trusts a notebook.
func (j *Jupyter) Trusts(ctx context.Context, notebook []byte) (bool, error) {
	last, err := j.call(ctx, map[string]any{"do": "check", "notebook": string(notebook)}, nil)
	return last.Trusted, err
}

// call sends one request to bridge.py, and returns its last reply.
func (j *Jupyter) call(ctx context.Context, request any, onCell func(int)) (reply, error) {
	cmd := exec.CommandContext(ctx, j.Python, scriptArguments("bridge.py", bridge)...)
	cmd.Env = slices.Concat(os.Environ(), j.Env, []string{BatchVariable + "=1"})
	var log bytes.Buffer
	cmd.Stderr = &log
	// Control-C must not reach Python, which has a kernel to shut down in good order.
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	stdin, inErr := cmd.StdinPipe()
	stdout, outErr := cmd.StdoutPipe()
	if err := errors.Join(inErr, outErr); err != nil {
		return reply{}, err
	}
	cmd.Cancel, cmd.WaitDelay = stdin.Close, 15*time.Second
	if err := cmd.Start(); err != nil {
		return reply{}, err
	}
	sendErr := json.NewEncoder(stdin).Encode(request)
	last, readErr := readReplies(stdout, onCell)
	err := errors.Join(cmd.Wait(), sendErr, readErr)
	switch {
	case ctx.Err() != nil:
		return reply{}, ctx.Err()
	case last.Error != "":
		return reply{}, errors.New(last.Error)
	case err != nil:
		return reply{}, fmt.Errorf("running Jupyter: %w; 'tropical doctor' may name the cause\n%s", err,
			lastLines(log.String(), 12))
	}
	return last, nil
}

func readReplies(r io.Reader, onCell func(int)) (reply, error) {
	var last reply
	for decoder := json.NewDecoder(r); ; {
		var next reply
		if err := decoder.Decode(&next); errors.Is(err, io.EOF) {
			return last, nil
		} else if err != nil {
			_, drainErr := io.Copy(io.Discard, r)
			return last, errors.Join(err, drainErr)
		}
		if next.Cell != nil && onCell != nil {
			onCell(*next.Cell)
		}
		last = next
	}
}

func lastLines(text string, n int) string {
	lines := strings.Split(strings.TrimSpace(text), "\n")
	return strings.Join(lines[max(0, len(lines)-n):], "\n")
}
