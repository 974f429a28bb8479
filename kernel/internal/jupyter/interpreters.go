package jupyter

import (
	"bufio"
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var versionedName = regexp.MustCompile(`^python3\.\d+$`)

// Pythons lists the interpreters on PATH: every python3 in order, and then those
// with a version in their name, the newest of each folder first.
func Pythons() []string {
	var plain, versioned []string
	for _, dir := range filepath.SplitList(os.Getenv("PATH")) {
		if !filepath.IsAbs(dir) {
			continue
		}
		plain = append(plain, filepath.Join(dir, "python3"))
		entries, _ := os.ReadDir(dir) // A folder on PATH need not exist.
		var here []string
		for _, entry := range entries {
			if versionedName.MatchString(entry.Name()) {
				here = append(here, filepath.Join(dir, entry.Name()))
			}
		}
		slices.SortFunc(here, func(a, b string) int { return cmp.Or(len(b)-len(a), strings.Compare(b, a)) })
		versioned = append(versioned, here...)
	}
	return executables(append(plain, versioned...))
}

func executables(paths []string) []string {
	return slices.DeleteFunc(paths, func(path string) bool {
		_, err := exec.LookPath(path)
		return err != nil
	})
}

// commandInterpreters lists the interpreters that some commands may use: the
// one on a command's first line, and the one beside it.
func commandInterpreters(names ...string) []string {
	var found []string
	for _, name := range names {
		command, err := exec.LookPath(name)
		if err == nil {
			command, err = filepath.EvalSymlinks(command)
		}
		if err == nil {
			found = append(found, firstLineInterpreter(command), filepath.Join(filepath.Dir(command), "python3"))
		}
	}
	return executables(found)
}

// firstLineInterpreter is the Python that a script's #! line names, or "".
func firstLineInterpreter(script string) string {
	file, err := os.Open(script)
	if err != nil {
		return ""
	}
	defer file.Close()
	line, _, _ := bufio.NewReader(file).ReadLine() // An unreadable line names no interpreter.
	words := strings.Fields(strings.TrimPrefix(string(line), "#!"))
	if len(words) == 0 || !strings.HasPrefix(filepath.Base(words[0]), "python") {
		return ""
	}
	return words[0]
}

// toolInterpreters lists the interpreters of the environments in which pipx and
// uv keep Jupyter. They serve even if the tool's commands are not on PATH.
func toolInterpreters() []string {
	home := os.Getenv("HOME")
	data := cmp.Or(os.Getenv("XDG_DATA_HOME"), filepath.Join(home, ".local", "share"))
	var found []string
	for _, dir := range []string{
		filepath.Join(cmp.Or(os.Getenv("PIPX_HOME"), filepath.Join(data, "pipx")), "venvs"),
		filepath.Join(home, ".local", "pipx", "venvs"),
		cmp.Or(os.Getenv("UV_TOOL_DIR"), filepath.Join(data, "uv", "tools")),
	} {
		for _, tool := range []string{"jupyterlab", "notebook", "jupyter", "jupyter-core"} {
			if filepath.IsAbs(dir) {
				found = append(found, filepath.Join(dir, tool, "bin", "python3"))
			}
		}
	}
	return executables(found)
}
