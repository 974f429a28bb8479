//go:build e2e

// Package e2e tests the installer, the installed command and the kernel as users
// meet them. Run it with ./install.sh --test.
package e2e

import (
	"archive/zip"
	"encoding/json"
	"errors"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"tropicalnb/kernel/internal/install"
	"tropicalnb/kernel/internal/notebook"
)

// checkout is the module's folder.
const checkout = "../../.."

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	return string(data)
}

func write(t *testing.T, path, text string) {
	t.Helper()
	must(t, notebook.WriteFile(path, []byte(text)))
}

// writeNotebook writes a notebook of code cells.
func writeNotebook(t *testing.T, path string, cells ...string) {
	t.Helper()
	nb, err := notebook.New(cells...)
	must(t, err)
	write(t, path, string(nb.Content))
}

// printed is the plain text of all the saved outputs of a notebook.
func printed(t *testing.T, path string) string {
	t.Helper()
	file, err := notebook.Open(path)
	must(t, err)
	var text strings.Builder
	for _, cell := range file.Cells {
		text.WriteString(cell.PlainText())
	}
	return text.String()
}

func toJSON(t *testing.T, value any) string {
	t.Helper()
	data, err := json.Marshal(value)
	must(t, err)
	return string(data)
}

// in prepares a program to run in a folder.
func in(dir, program string, args ...string) *exec.Cmd {
	cmd := exec.Command(program, args...)
	cmd.Dir = dir
	return cmd
}

// with adds to a command's environment.
func with(cmd *exec.Cmd, env ...string) *exec.Cmd {
	cmd.Env = append(cmd.Environ(), env...)
	return cmd
}

// expect runs a command, requires an exit status and some phrases, and returns all that it printed.
func expect(t *testing.T, cmd *exec.Cmd, status int, phrases ...string) string {
	t.Helper()
	out, err := cmd.CombinedOutput()
	if _, ran := errors.AsType[*exec.ExitError](err); !ran {
		must(t, err)
	}
	if got := cmd.ProcessState.ExitCode(); got != status {
		t.Fatalf("%.200s: exit status %d, want %d\n%s", cmd, got, status, out)
	}
	contains(t, string(out), phrases...)
	return string(out)
}

func contains(t *testing.T, text string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			t.Errorf("found no %q in\n%.5000s", phrase, text)
		}
	}
}

// eventually waits until something is so.
func eventually(t *testing.T, what string, done func() bool) {
	t.Helper()
	for deadline := time.Now().Add(3 * time.Minute); !done(); time.Sleep(100 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("waited in vain until", what)
		}
	}
}

func freePort(t *testing.T) string {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	defer listener.Close()
	return strconv.Itoa(listener.Addr().(*net.TCPAddr).Port)
}

// systemPython is an interpreter that every user may run.
const systemPython = "/usr/bin/python3"

// python is the interpreter that has the installation's Jupyter.
func python(t *testing.T) string {
	t.Helper()
	j, err := install.FindJupyter(t.Context())
	must(t, err)
	return j.Python
}

// publicDir is a temporary folder that every user may enter.
func publicDir(t *testing.T) string {
	t.Helper()
	dir, err := os.MkdirTemp("/tmp", "tropical-test-")
	must(t, err)
	t.Cleanup(func() { expect(t, in("/", "sh", "-c", `chmod -R u+w "$0" && rm -r "$0"`, dir), 0) })
	must(t, os.Chmod(dir, 0o755))
	return dir
}

// greetCell uses a package that only greetProxy serves.
const greetCell = `!tropical get example.org/greet@v1.0.0
import "example.org/greet"
%%
fmt.Println(greet.Word)`

// greetProxy makes a module proxy in a folder, and returns the settings that select it.
func greetProxy(t *testing.T, dir string) []string {
	t.Helper()
	const goMod = "module example.org/greet\n"
	versions := filepath.Join(dir, "example.org/greet/@v")
	write(t, versions+"/list", "v1.0.0\n")
	write(t, versions+"/v1.0.0.info", `{"Version": "v1.0.0"}`)
	write(t, versions+"/v1.0.0.mod", goMod)
	var archive strings.Builder
	zipped := zip.NewWriter(&archive)
	for name, text := range map[string]string{"go.mod": goMod, "greet.go": "package greet\nconst Word = `ahoy`\n"} {
		file, err := zipped.Create("example.org/greet@v1.0.0/" + name)
		must(t, err)
		_, err = file.Write([]byte(text))
		must(t, err)
	}
	must(t, zipped.Close())
	write(t, versions+"/v1.0.0.zip", archive.String())
	return []string{"GOPROXY=file://" + dir, "GOSUMDB=off"}
}
