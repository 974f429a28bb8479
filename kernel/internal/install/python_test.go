package install

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// mockPython is a Python 3 of some minor version. It has Jupyter once a file
// named installed lies beside it. The commands venv and pip decide whether those modules work.
func mockPython(minor int, venv, pip string) string {
	return fmt.Sprintf(`here=$(dirname "$0")
case $1$2$3 in
-I-c*) echo %d "$0" ;;
-c*) test -e "$here/installed" && echo '{"FrontEnds": [{"Module": "notebook"}]}' ;;
-I-mvenv) mkdir -p "$5/bin" && %s && cp "$0" "$5/bin/python3" ;;
-I-mpip) %s && echo "$@" >"$here/installed" ;;
esac`, minor, venv, pip)
}

var (
	goodPython    = mockPython(12, "true", "true")
	oldPython     = mockPython(9, "true", "true")
	offlinePython = mockPython(12, "true", "echo 'No matching distribution' >&2 && false")
	debianPython  = mockPython(11, "echo 'apt install python3.11-venv' && false", "true")
)

func TestEnsureJupyter(t *testing.T) {
	const apt, sudo = `test "$1" = update || touch "$(dirname "$0")/installed"`, `"$(dirname "$0")/$@"`
	type programs = map[string]string
	for _, test := range []struct {
		name          string
		root, private bool
		programs      programs
		says          string // "" if it says nothing
		want          string // the environment, PATH, or an error
	}{
		{"there already", false, false, programs{"python3": goodPython, "installed": ""}, "", "PATH"},
		{"private all the same", false, true, programs{"python3": goodPython, "installed": ""}, "pip", "environment"},
		{"root", true, false, programs{"python3": goodPython, "apt-get": apt}, "with pip", "environment"},
		{"user", false, false, programs{"python3": goodPython, "apt-get": apt, "sudo": sudo}, "pip", "environment"},
		{"a newer Python", false, false, programs{"python3": oldPython, "python3.12": goodPython},
			"pip", "environment"},
		{"a second Python", false, false, programs{"python3": debianPython, "python3.12": goodPython},
			"apt install python3.11-venv", "environment"},
		{"root with no pip", true, false, programs{"python3": offlinePython, "apt-get": apt}, "with apt-get", "PATH"},
		{"user with no pip", false, false, programs{"python3": offlinePython, "apt-get": apt, "sudo": sudo},
			"with sudo apt-get", "PATH"},
		{"private with no pip", true, true, programs{"python3": offlinePython, "apt-get": apt}, "No matching", "error"},
		{"no venv", false, false, programs{"python3": debianPython}, "apt install python3.11-venv", "error"},
		{"too old", false, false, programs{"python3": oldPython}, "python3 (3.9)", "error"},
		{"no Python", false, false, programs{}, "Python 3.10 or later, and PATH has none", "error"},
	} {
		t.Run(test.name, func(t *testing.T) {
			var out strings.Builder
			ji := newJupyterInstaller(t, &out, test.programs)
			ji.root, ji.private = test.root, test.private
			j, err := ji.ensure(t.Context())
			got := "PATH"
			if err != nil {
				got = "error"
			} else if j.Python == ji.venvPython() {
				got = "environment"
			}
			if got != test.want || exists(ji.venv) != (got == "environment") {
				t.Errorf("got %v, %v; want %s. The environment exists: %v", j, err, test.want, exists(ji.venv))
			}
			if !strings.Contains(out.String(), test.says) || (test.says == "") != (out.Len() == 0) {
				t.Errorf("want %q in\n%s", test.says, &out)
			}
		})
	}
}

// newJupyterInstaller is an installer on a machine that has only the given programs.
func newJupyterInstaller(t *testing.T, out *strings.Builder, programs map[string]string) jupyterInstaller {
	t.Helper()
	mockPath(t, programs)
	for _, name := range []string{"HOME", "XDG_DATA_HOME", "PIPX_HOME", "UV_TOOL_DIR"} {
		t.Setenv(name, t.TempDir())
	}
	return jupyterInstaller{venv: filepath.Join(t.TempDir(), "venv"), out: out}
}

func TestPrivateEnvironmentFollowsThePinnedVersions(t *testing.T) {
	var out strings.Builder
	ji := newJupyterInstaller(t, &out, map[string]string{"python3": mockPython(12, "true", `test -z "$OFFLINE"`)})
	expect := func(says string) {
		t.Helper()
		out.Reset()
		j, err := ji.ensure(t.Context())
		if err != nil || j.Python != ji.venvPython() || !strings.Contains(out.String(), says) ||
			(says == "") != (out.Len() == 0) {
			t.Fatalf("got %v, %v; want %q in\n%s", j, err, says, &out)
		}
	}
	expect("Installing JupyterLab")
	expect("")
	must(t, os.WriteFile(ji.record(), []byte("notebook==7.0.0\n"), 0o600))
	t.Setenv("OFFLINE", "yes")
	expect("the earlier version stays")
	t.Setenv("OFFLINE", "")
	expect("Updating")
	expect("")
}

func TestEarlierJupyterServesThoughItIsNotOnPath(t *testing.T) {
	earlier := filepath.Join(mockPath(t, map[string]string{"python3": goodPython, "installed": ""}), "python3")
	ji := newJupyterInstaller(t, new(strings.Builder), map[string]string{"python3": goodPython})
	ji.earlier = earlier
	j, err := ji.ensure(t.Context())
	if err != nil || j.Python != earlier {
		t.Errorf("got %v, %v; want %s", j, err, earlier)
	}
}
