package notebook

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/google/renameio/v2"
)

// Extension ends the name of a notebook file.
const Extension = ".ipynb"

// A File is a notebook as it was read from disk.
type File struct {
	*Notebook
	Path string
	read []byte
}

// Open reads a notebook file.
func Open(path string) (*File, error) {
	content, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	nb, err := Parse(content)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return &File{Notebook: nb, Path: path, read: content}, nil
}

// OpenAll reads the named notebooks, and all those below the named folders, each once.
func OpenAll(paths ...string) ([]*File, error) {
	var files []*File
	for _, path := range paths {
		found, err := find(path)
		if err != nil {
			return nil, err
		}
		for _, name := range found {
			if slices.ContainsFunc(files, func(f *File) bool { return sameFile(f.Path, name) }) {
				continue
			}
			file, err := Open(name)
			if err != nil {
				return nil, err
			}
			files = append(files, file)
		}
	}
	return files, nil
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

func find(path string) ([]string, error) {
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		return []string{path}, nil // Open reports the error.
	}
	var found []string
	err := WalkVisible(path, func(name string) error {
		if filepath.Ext(name) == Extension {
			found = append(found, filepath.Join(path, name))
		}
		return nil
	})
	if err == nil && len(found) == 0 {
		err = fmt.Errorf("%s: this folder holds no notebook", path)
	}
	return found, err
}

// WalkVisible calls visit with the relative name of each file below a folder.
// It passes over hidden files and folders, such as Jupyter's checkpoints, and over Python's caches.
func WalkVisible(folder string, visit func(name string) error) error {
	return fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return fmt.Errorf("%s: %w", folder, err)
		}
		hidden := name != "." && strings.HasPrefix(entry.Name(), ".") || entry.Name() == "__pycache__"
		switch {
		case hidden && entry.IsDir():
			return fs.SkipDir
		case hidden || entry.IsDir():
			return nil
		}
		return visit(name)
	})
}

// Save replaces the file by nb in one step, and keeps its permissions and any
// link to it. It refuses if the file is read-only, or has changed since it was read.
func (f *File) Save(nb *Notebook) error {
	target, err := filepath.EvalSymlinks(f.Path)
	if err != nil {
		return err
	}
	now, err := os.ReadFile(target)
	if err != nil {
		return err
	}
	if !bytes.Equal(now, f.read) {
		return errors.New("it was edited while it ran, so the new outputs were not saved")
	}
	if bytes.Equal(now, nb.Content) {
		return nil
	}
	if info, err := os.Stat(target); err == nil && info.Mode()&0o222 == 0 {
		return errors.New("it is read-only, so the new outputs were not saved; --check runs it without saving")
	}
	return WriteFile(target, nb.Content)
}

// WriteFile makes or replaces a file in one step, and makes its folder if need be.
func WriteFile(path string, content []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	return renameio.WriteFile(path, content, 0o644, renameio.WithTempDir(filepath.Dir(path)))
}
