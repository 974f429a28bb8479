package install

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// Uninstall removes the installation under prefix. If prefix is "", that is the
// one that this program belongs to, or else the user's own. It removes by name
// what Install made, and so no user's file.
func Uninstall(prefix string, out io.Writer) error {
	h, err := homeFor(prefix)
	if err != nil {
		return err
	}
	if r, err := Find(); prefix == "" && err == nil && r.running {
		if r.FromPip {
			return fmt.Errorf("pip installed this, so remove it with:\n    %s uninstall tropicalnb", r.pip())
		}
		h = r.Home
	}
	if !exists(h.lockFile()) && !exists(h.releases()) {
		fmt.Fprintf(out, "Nothing is installed in %s.\n", h)
		return nil
	}
	lock, err := h.lock()
	if err != nil {
		return err
	}
	defer lock.Close()
	if err := h.remove(out); err != nil {
		return err
	}
	fmt.Fprintln(out, "Your notebooks stay, and so do Go's caches and any system packages.")
	return nil
}

func (h home) remove(out io.Writer) error {
	releases, err := h.listReleases()
	if err != nil {
		return err
	}
	for _, dir := range releases {
		if r, err := openRelease(dir); err == nil { // A release that was cut short registered nothing.
			if err := h.unregister(r, out); err != nil {
				return err
			}
		}
	}
	for _, path := range []string{h.current(), h.modules(), h.downloads(), h.buildCache(), h.venv(), h.releases(),
		h.lockFile()} {
		if err := os.RemoveAll(path); err != nil {
			return err
		}
	}
	if os.Remove(string(h)) != nil {
		fmt.Fprintf(out, "Removed the installation from %s, and left the other files there\n", h)
		return nil
	}
	fmt.Fprintln(out, "Removed", h)
	return nil
}

// unregister removes the command's link and the kernelspec, if they still lead here.
func (h home) unregister(r *Release, out io.Writer) error {
	var ours []string
	if h.ownsLink(r.CommandLink) {
		ours = append(ours, r.CommandLink)
	}
	if kernelCommand(r.KernelDir) == h.command() {
		ours = append(ours, kernelSpecFile(r.KernelDir))
		defer os.Remove(r.KernelDir) // This fails, as it should, if the folder holds more.
		for _, name := range logoNames {
			err := os.Remove(filepath.Join(r.KernelDir, name))
			if err != nil && !errors.Is(err, fs.ErrNotExist) {
				return err
			}
		}
	}
	for _, path := range ours {
		if err := os.Remove(path); err != nil {
			return err
		}
		fmt.Fprintln(out, "Removed", path)
	}
	return nil
}

func (h home) listReleases() ([]string, error) {
	entries, err := os.ReadDir(h.releases())
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	dirs := make([]string, len(entries))
	for i, entry := range entries {
		dirs[i] = filepath.Join(h.releases(), entry.Name())
	}
	return dirs, nil
}

// prune removes all releases but the given ones.
func (h home) prune(keep ...string) error {
	releases, err := h.listReleases()
	for _, dir := range releases {
		if !slices.Contains(keep, dir) {
			err = errors.Join(err, os.RemoveAll(dir))
		}
	}
	return err
}
