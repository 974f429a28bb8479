package jupyter

import (
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
)

// Serve replaces this process by a server for the notebooks of a folder. The
// server opens on the notebook named first, unless that is "", and offers our kernel
// for new notebooks. It leaves the token and the address as Jupyter sets them.
func (j *Jupyter) Serve(folder, first string, options []string) error {
	front := j.FrontEnds[0]
	return j.become(moduleArguments(front.Module), front.serverOptions(folder, first, options))
}

// serverOptions returns our settings, and then the user's. Jupyter refuses a
// setting that is given twice, so ours is left out if the user's options name it.
func (f FrontEnd) serverOptions(folder, first string, options []string) []string {
	all := []string{"--notebook-dir=" + folder}
	set := func(class, name, value string) {
		if !slices.ContainsFunc(options, func(option string) bool { return strings.Contains(option, "."+name) }) {
			all = append(all, fmt.Sprintf("--%s.%s=%s", class, name, value))
		}
	}
	set("MultiKernelManager", "default_kernel_name", KernelName)
	switch page := url.PathEscape(first); {
	case first == "":
	case f.Module == "jupyterlab":
		set("LabApp", "default_url", "/lab/tree/"+page)
	case f.Classic():
		set("NotebookApp", "default_url", "/notebooks/"+page)
	default:
		set("JupyterNotebookApp", "default_url", "/notebooks/"+page)
	}
	return append(all, options...)
}

// Command replaces this process by the jupyter command of j.
func (j *Jupyter) Command(args []string) error {
	// The script looks for a subcommand beside itself first. The module looks on
	// PATH first, where another Jupyter's may be.
	script := filepath.Join(filepath.Dir(j.Python), "jupyter")
	_, err := exec.LookPath(script)
	if err != nil {
		return j.become(moduleArguments("jupyter_core"), args)
	}
	return j.become([]string{script}, args)
}

// moduleArguments make Python run a module, as -m does, but never one from the working folder.
func moduleArguments(module string) []string {
	const start = "import runpy; runpy.run_module(%q, run_name='__main__', alter_sys=True)"
	return []string{"-c", cleanPath + fmt.Sprintf(start, module)}
}

// scriptArguments make Python run a program that is given as text.
func scriptArguments(name, source string) []string {
	return []string{"-c", cleanPath + fmt.Sprintf("exec(compile(%+q, %q, 'exec'))", source, name)}
}

// become replaces this process by the interpreter, which runs a program with some arguments.
func (j *Jupyter) become(program, args []string) error {
	env := (&exec.Cmd{Env: append(os.Environ(), j.Env...)}).Environ() // Environ keeps the last of equal names.
	return syscall.Exec(j.Python, slices.Concat([]string{j.Python}, program, args), env)
}
