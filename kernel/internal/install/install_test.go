package install

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"crypto/sha512"
	"encoding/base64"
	"image/png"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// mockPath makes PATH a folder that holds only the given shell scripts.
func mockPath(t *testing.T, programs map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	for name, body := range programs {
		must(t, os.WriteFile(filepath.Join(dir, name), []byte("#!/bin/sh\nPATH=/usr/bin:/bin\n"+body), 0o755))
	}
	t.Setenv("PATH", dir)
	return dir
}

func TestScriptIsCheckedAgainstItsHash(t *testing.T) {
	var archive bytes.Buffer
	zipped := gzip.NewWriter(&archive)
	entries := tar.NewWriter(zipped)
	for _, name := range []string{"package/other.js", "package/dist/a.js", "package/LICENSE"} {
		must(t, entries.WriteHeader(&tar.Header{Name: name}))
	}
	must(t, entries.Close())
	must(t, zipped.Close())
	served := filepath.Join(t.TempDir(), "served")
	must(t, os.WriteFile(served, archive.Bytes(), 0o600))
	r := &Release{Home: home(t.TempDir()), dir: t.TempDir()}
	s := script{name: "a", version: "1", sha512: "another", files: []string{"dist/a.js", "LICENSE"}}

	mockPath(t, nil)
	if err := s.install(t.Context(), r); err == nil || !strings.Contains(err.Error(), "npm is not installed") {
		t.Errorf("with no npm: %v", err)
	}
	mockPath(t, map[string]string{"npm": "cp " + quote(served) + " a-1.tgz"})
	if err := s.install(t.Context(), r); err == nil || r.script(s) != "" {
		t.Errorf("an archive with the wrong hash was used (error %v)", err)
	}
	sum := sha512.Sum512(archive.Bytes())
	s.sha512 = base64.StdEncoding.EncodeToString(sum[:])
	must(t, s.install(t.Context(), r))
	if r.script(s) != r.path("a", "a.js") || !exists(r.path("a", "LICENSE")) || exists(r.path("a", "other.js")) {
		t.Error("the wrong files were unpacked")
	}
}

func TestChooseCommandLink(t *testing.T) {
	user := t.TempDir()
	h := home(filepath.Join(user, "data"))
	t.Setenv("HOME", user)
	expect := func(want string) {
		t.Helper()
		got, err := chooseCommandLink(h, "")
		got = strings.TrimPrefix(got, user)
		if got != want || (err != nil) != (want == "") {
			t.Errorf("got %q, %v; want %q", got, err, want)
		}
	}
	t.Setenv("PATH", "/usr/bin")
	expect("/.local/bin/tropical")
	t.Setenv("PATH", "/usr/bin:"+user+"/go/bin/")
	expect("/go/bin/tropical")
	must(t, writeFile(user+"/go/bin/tropical", strings.NewReader("another program"), 0o755))
	expect("/.local/bin/tropical")
	must(t, link("/bin/true", user+"/.local/bin/tropical"))
	expect("")
	must(t, link(h.command(), user+"/.local/bin/tropical"))
	expect("/.local/bin/tropical")
}

func TestUninstallLeavesWhatIsNotOurs(t *testing.T) {
	prefix := t.TempDir()
	h, err := homeFor(prefix)
	must(t, err)
	r := &Release{Home: h, CommandLink: prefix + "/bin/tropical", KernelDir: prefix + "/kernel",
		dir: h.releases() + "/1"}
	must(t, writeJSON(r.path(manifestName), r))
	must(t, link("/bin/true", r.CommandLink))
	must(t, writeKernelSpec(r.KernelDir, "/bin/true"))
	work := filepath.Join(string(h), "thesis.ipynb")
	must(t, os.WriteFile(work, nil, 0o600))

	must(t, Uninstall(prefix, io.Discard))
	for path, want := range map[string]bool{h.releases(): false, h.lockFile(): false, work: true, r.CommandLink: true,
		r.KernelDir: true} {
		if exists(path) != want {
			t.Errorf("%s exists: %v, want %v", path, !want, want)
		}
	}
}

func TestKernelSpecHasLogosAndIsRemovedWhole(t *testing.T) {
	h := home(t.TempDir())
	r := &Release{Home: h, KernelDir: filepath.Join(t.TempDir(), "tropical")}
	must(t, writeKernelSpec(r.KernelDir, h.command()))
	for name, size := range map[string]int{"logo-32x32.png": 32, "logo-64x64.png": 64} {
		data, err := os.ReadFile(filepath.Join(r.KernelDir, name))
		must(t, err)
		logo, err := png.DecodeConfig(bytes.NewReader(data))
		if err != nil || logo.Width != size || logo.Height != size {
			t.Errorf("%s: got %+v, %v", name, logo, err)
		}
	}
	must(t, h.unregister(r, io.Discard))
	if exists(r.KernelDir) {
		t.Error("the kernelspec's folder is still there")
	}
}

func TestOneInstallerAtATime(t *testing.T) {
	prefix := t.TempDir()
	h, err := homeFor(prefix)
	must(t, err)
	lock, err := h.lock()
	must(t, err)
	defer lock.Close()
	if err := Install(t.Context(), Options{Source: ".", Prefix: prefix, Out: io.Discard}); err == nil ||
		!strings.Contains(err.Error(), "another installer") {
		t.Errorf("got %v", err)
	}
}
