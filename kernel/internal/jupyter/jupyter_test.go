package jupyter

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const (
	withJupyter = `#!/bin/sh
echo '{"FrontEnds": [{"Module": "jupyterlab", "Version": "4.6.6"}, {"Module": "notebook", "Version": "7.6.5"}]}'`
	withoutFrontEnd = "#!/bin/sh\necho '{\"FrontEnds\": []}'"
	withoutJupyter  = "#!/bin/sh\nexit 1"
)

// makeHome makes a home folder of programs, in whose text ~ stands for that
// folder. A text that begins with an arrow makes a link. PATH becomes ~/bin and ~/usr.
func makeHome(t *testing.T, files map[string]string) string {
	t.Helper()
	home, err := filepath.EvalSymlinks(t.TempDir())
	for name, text := range files {
		path, text := filepath.Join(home, name), strings.ReplaceAll(text, "~", home)
		err = errors.Join(err, os.MkdirAll(filepath.Dir(path), 0o755))
		target, isLink := strings.CutPrefix(text, "→ ")
		if isLink {
			err = errors.Join(err, os.Symlink(target, path))
		} else {
			err = errors.Join(err, os.WriteFile(path, []byte(text), 0o755))
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Setenv("HOME", home)
	t.Setenv("PATH", home+"/bin:"+home+"/usr")
	for _, name := range []string{"XDG_DATA_HOME", "PIPX_HOME", "UV_TOOL_DIR"} {
		t.Setenv(name, "")
	}
	return home
}

func TestFind(t *testing.T) {
	// Each key is the interpreter to be found, and each value the other files.
	for want, files := range map[string]map[string]string{
		"usr/python3":    {"bin/python3": withoutFrontEnd},
		"usr/python3.12": {"bin/python3": withoutJupyter, "usr/python3.9": withJupyter},
		"env/python3.11": {"bin/jupyter": "#!~/env/python3.11 -E\n", "usr/python3": withJupyter},
		"a b/bin/python3": {
			"a b/bin/jupyter-lab": "#!/bin/sh\n", "bin/jupyter-lab": "→ ~/a b/bin/jupyter-lab",
			"usr/jupyter": "#!~/usr/python3\n", "usr/python3": withJupyter,
		},
		".local/share/pipx/venvs/notebook/bin/python3": {"bin/python3": withoutJupyter},
		".local/pipx/venvs/jupyter/bin/python3":        {},
		".local/share/uv/tools/jupyterlab/bin/python3": {"bin/jupyter": "#!/gone/python3\n"},
	} {
		files[want] = withJupyter
		home := makeHome(t, files)
		j, err := Find(t.Context(), "", "/gone/python3")
		if err != nil || j.String() != "JupyterLab 4.6.6 and Notebook 7.6.5, from "+filepath.Join(home, want) {
			t.Errorf("got %v, %v; want %s", j, err, want)
		}
	}
	makeHome(t, map[string]string{"bin/python3": withoutJupyter, "bin/python3.1-config": withJupyter})
	j, err := Find(t.Context())
	if !errors.Is(err, ErrNotFound) {
		t.Errorf("got %v, %v; want no Jupyter", j, err)
	}
}

func TestServerOptions(t *testing.T) {
	const own = "--LabApp.default_url=/lab"
	for _, test := range []struct {
		front         FrontEnd
		first         string
		options, want []string
	}{
		{FrontEnd{"jupyterlab", "4.6.6"}, "a b.ipynb", nil, []string{"--LabApp.default_url=/lab/tree/a%20b.ipynb"}},
		{FrontEnd{"notebook", "7.6.5"}, "a", nil, []string{"--JupyterNotebookApp.default_url=/notebooks/a"}},
		{FrontEnd{"notebook", "10.0"}, "a", nil, []string{"--JupyterNotebookApp.default_url=/notebooks/a"}},
		{FrontEnd{"notebook", "6.4.12"}, "a", nil, []string{"--NotebookApp.default_url=/notebooks/a"}},
		{FrontEnd{"jupyterlab", "4.6.6"}, "", []string{"-y"}, []string{"-y"}},
		{FrontEnd{"jupyterlab", "4.6.6"}, "a", []string{own}, []string{own}},
	} {
		want := append([]string{"--notebook-dir=/n", "--MultiKernelManager.default_kernel_name=tropical"}, test.want...)
		got := test.front.serverOptions("/n", test.first, test.options)
		if !slices.Equal(got, want) {
			t.Errorf("%v: got %q, want %q", test.front, got, want)
		}
	}
}
