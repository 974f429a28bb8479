package install

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
)

// chooseCommandLink returns the place for the link to the command: where it was
// before, or else a usual folder of the user's, if possible one on PATH. It never
// takes the place of a file that is not ours.
func chooseCommandLink(h home, prefix string) (string, error) {
	if earlier, err := openRelease(h.current()); err == nil && h.ownsLink(earlier.CommandLink) {
		return earlier.CommandLink, nil
	}
	dirs := []string{filepath.Join(prefix, "bin")}
	if prefix == "" {
		user, err := os.UserHomeDir()
		if err != nil {
			return "", err
		}
		usual := []string{filepath.Join(user, ".local", "bin"), filepath.Join(user, "bin"),
			filepath.Join(user, "go", "bin")}
		dirs = append(slices.DeleteFunc(slices.Clone(usual), func(dir string) bool { return !inPath(dir) }), usual[0])
	}
	for _, dir := range dirs {
		if name := filepath.Join(dir, "tropical"); !exists(name) || h.ownsLink(name) {
			return name, nil
		}
	}
	return "", fmt.Errorf("%s is in the way, and is not from this installer; move it, and run this again",
		filepath.Join(dirs[0], "tropical"))
}

func inPath(dir string) bool {
	return slices.ContainsFunc(filepath.SplitList(os.Getenv("PATH")), func(entry string) bool {
		return filepath.Clean(entry) == dir
	})
}

func (h home) ownsLink(name string) bool {
	target, err := os.Readlink(name)
	return err == nil && target == h.command()
}

// onPath reports whether the name tropical starts the installation's command.
func (r *Release) onPath() bool {
	found, err := exec.LookPath("tropical")
	if err != nil {
		return false
	}
	a, errA := os.Stat(found)
	b, errB := os.Stat(r.Home.command())
	return errA == nil && errB == nil && os.SameFile(a, b)
}

func (r *Release) pathFix() string {
	return fmt.Sprintf("run this line, and add it to your shell's profile:\n    export PATH=%s:\"$PATH\"",
		quote(filepath.Dir(r.CommandLink)))
}

// sharingNotes tell the owner of a shared installation what other users still need.
func (r *Release) sharingNotes() []string {
	var notes []string
	needed := []string{string(r.Home), r.GoBin, filepath.Dir(r.Python)}
	// A virtual environment only links to its interpreter.
	python, err := filepath.EvalSymlinks(r.Python)
	if err == nil && filepath.Dir(python) != filepath.Dir(r.Python) {
		needed = append(needed, filepath.Dir(python))
	}
	for _, path := range needed {
		if dir := closedFolder(path); dir != "" {
			notes = append(notes, fmt.Sprintf("Not every user may enter %s, and the kernel needs %s.", dir, path))
		}
	}
	if r.Prefix != "/usr" && r.Prefix != "/usr/local" { // Jupyter looks in these by itself.
		notes = append(notes, fmt.Sprintf("For JupyterHub, add this line to jupyterhub_config.py:\n    "+
			"c.Spawner.environment = {\"JUPYTER_PATH\": %q}", r.sharedDataDir()))
	}
	return notes
}

// closedFolder returns a folder on the way to dir that others cannot enter, or "".
func closedFolder(dir string) string {
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if info, err := os.Stat(dir); err == nil && info.Mode()&0o001 == 0 {
			return dir
		}
	}
	return ""
}
