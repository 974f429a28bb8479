package install

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"

	"github.com/google/renameio/v2"
	"golang.org/x/sys/unix"
)

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

func checkWritable(dir string) error { return unix.Access(dir, unix.W_OK) }

// writeFile replaces a file in one step, and makes its folder if need be.
// Unlike renameio it does not wait for the disk, as it copies thousands of files.
func writeFile(path string, content io.Reader, mode fs.FileMode) error {
	dir := filepath.Dir(path)
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	temp, err := os.CreateTemp(dir, ".new-")
	if err != nil {
		return err
	}
	defer os.Remove(temp.Name())
	_, err = io.Copy(temp, content)
	if err := errors.Join(err, temp.Chmod(mode), temp.Close()); err != nil {
		return err
	}
	return os.Rename(temp.Name(), path)
}

func writeJSON(path string, value any) error {
	data, err := json.MarshalIndent(value, "", "  ")
	if err != nil {
		return err
	}
	return writeFile(path, strings.NewReader(string(data)+"\n"), 0o644)
}

func copyFile(from, to string) error {
	file, err := os.Open(from)
	if err != nil {
		return err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return err
	}
	if info.Mode()&0o100 != 0 {
		return writeFile(to, file, 0o755)
	}
	return writeFile(to, file, 0o644)
}

// copyTree copies the files and folders that keep accepts, by their relative names.
func copyTree(from, to string, keep func(name string, entry fs.DirEntry) bool) error {
	return fs.WalkDir(os.DirFS(from), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return fmt.Errorf("%s: %w", from, err)
		case entry.IsDir() && name != "." && !keep(name, entry):
			return fs.SkipDir
		case entry.IsDir() || !keep(name, entry):
			return nil
		}
		return copyFile(filepath.Join(from, name), filepath.Join(to, name))
	})
}

// link makes or replaces a symbolic link in one step.
func link(target, name string) error {
	if err := os.MkdirAll(filepath.Dir(name), 0o755); err != nil {
		return err
	}
	return renameio.Symlink(target, name)
}

// lock keeps other installers out of the installation, until it is closed.
func (h home) lock() (io.Closer, error) {
	if err := os.MkdirAll(string(h), 0o755); err != nil {
		return nil, err
	}
	file, err := os.OpenFile(h.lockFile(), os.O_CREATE|os.O_WRONLY, 0o644)
	if err != nil {
		return nil, err
	}
	// Some network file systems have no locks; that is no reason to stop.
	if err := syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB); errors.Is(err, syscall.EWOULDBLOCK) {
		file.Close()
		return nil, fmt.Errorf("another installer is at work in %s", h)
	}
	return file, nil
}
