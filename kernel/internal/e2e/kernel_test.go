//go:build e2e

package e2e

import (
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"syscall"
	"testing"
)

func TestKernelProtocol(t *testing.T) {
	t.Log(expect(t, in(".", python(t), "-B", "testdata/protocol.py", "-v"), 0, "\nOK"))
}

func TestNotebookServer(t *testing.T) {
	dir, port := t.TempDir(), freePort(t)
	t.Setenv("JUPYTER_DATA_DIR", t.TempDir())
	t.Setenv("JUPYTER_CONFIG_DIR", t.TempDir())
	expect(t, in(dir, "tropical", "notebook", "--copy-only", "my copies"), 0)
	copies, err := filepath.Glob(filepath.Join(dir, "my copies", "paper", "*.ipynb"))
	if err != nil || len(copies) != 4 {
		t.Fatalf("got %v, %v; want the paper's four notebooks", copies, err)
	}
	write(t, copies[0], "edited")

	log, err := os.Create(filepath.Join(dir, "log"))
	must(t, err)
	defer log.Close()
	server := in(dir, "tropical", "notebook", "my copies", "--no-browser", "--port", port)
	server.Stdout, server.Stderr = log, log
	must(t, server.Start())
	defer func() {
		must(t, server.Process.Signal(syscall.SIGTERM))
		must(t, server.Wait())
	}()
	// Jupyter prints the machine's own name here if it listens beyond loopback.
	address := regexp.MustCompile(`http://localhost:` + port + `/\S*token=([0-9a-f]{32,})`)
	eventually(t, "Jupyter prints a local address with a token", func() bool {
		return address.MatchString(read(t, log.Name()))
	})
	token := address.FindStringSubmatch(read(t, log.Name()))[1]

	for path, want := range map[string]int{
		"contents/paper":                      http.StatusForbidden,
		"contents/paper?token=" + token:       http.StatusOK,
		"kernelspecs/tropical?token=" + token: http.StatusOK,
	} {
		response, err := http.Get("http://127.0.0.1:" + port + "/api/" + path)
		must(t, err)
		must(t, response.Body.Close())
		if response.StatusCode != want {
			t.Errorf("%s: %s, want %d", path, response.Status, want)
		}
	}
	if read(t, copies[0]) != "edited" {
		t.Error("an edited copy was replaced")
	}
}

func TestAHandoutHasNoSolutions(t *testing.T) {
	dir := t.TempDir()
	expect(t, with(in(dir, "tropical", "notebook", "--copy-only", "--no-solutions", "."),
		"JUPYTER_DATA_DIR="+t.TempDir()), 0)
	copies, err := filepath.Glob(filepath.Join(dir, "class", "*"))
	if err != nil || len(copies) != 1 || filepath.Base(copies[0]) != "exercises.ipynb" {
		t.Errorf("got %v, %v; want the exercises alone", copies, err)
	}
}
