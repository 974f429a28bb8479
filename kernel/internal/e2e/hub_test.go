//go:build e2e

package e2e

import (
	"os"
	"path/filepath"
	"testing"
)

// These are what an administrator installs today.
var (
	hubPackages = []string{"jupyterhub==6.1.1", "jupyterlab==4.6.6"}
	hubProxy    = "configurable-http-proxy@5.3.0"
)

// TestSharedInstallationOnJupyterHub follows the manual: the hub has a virtual
// environment, whose Jupyter the installer uses. With -v it logs each student's memory.
func TestSharedInstallationOnJupyterHub(t *testing.T) {
	t.Parallel()
	dir := publicDir(t)
	hub, prefix := filepath.Join(dir, "hub"), filepath.Join(dir, "shared prefix")
	expect(t, in(dir, systemPython, "-m", "venv", hub), 0)
	expect(t, in(dir, hub+"/bin/pip", append([]string{"install", "--quiet"}, hubPackages...)...), 0)
	expect(t, in(dir, "npm", "install", "--global", "--prefix", hub, "--ignore-scripts", "--no-audit", hubProxy), 0)
	path := "PATH=" + hub + "/bin:" + os.Getenv("PATH")

	// An administrator's strict umask must not shut the students out.
	installer := in(unpackSource(t, t.TempDir()), "sh", "-ec", `umask 077; ./install.sh --prefix "$0"`, prefix)
	expect(t, with(installer, path), 0, "Using JupyterLab 4.6.6, from "+hub, "JUPYTER_PATH")

	class := in(".", hub+"/bin/python3", "-B", "testdata/hub.py", dir, prefix,
		freePort(t), freePort(t), freePort(t), greetCell)
	out := expect(t, with(class, append(greetProxy(t, dir+"/proxy"), path)...), 0)
	t.Log(out)
	for _, student := range []string{"student1", "student2"} {
		contains(t, out, student+": Result: "+lastResult, student+": ahoy", student+": completes Shrink",
			student+": JupyterLab is served")
	}
	seeded, _ := filepath.Glob(dir + "/student?/.cache/go-build/tropicalnb-*")
	if len(seeded) != 2 {
		t.Errorf("the build caches that were filled are %v, want both students'", seeded)
	}
	if os.Geteuid() == 0 {
		contains(t, out, "student1: tropical: the shared modules are read-only")
	}
	expect(t, in(dir, prefix+"/bin/tropical", "uninstall"), 0)
	left := expect(t, in(prefix, "find", ".", "!", "-type", "d"), 0)
	if left != "" {
		t.Errorf("uninstall left\n%s", left)
	}
}
