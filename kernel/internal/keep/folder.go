package keep

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
)

// A Folder is the path of a folder that holds a notebook's kept values, in a subfolder for each run of a cell.
type Folder string

// NewFolder makes an empty subfolder. It first makes the folder itself, if that is missing.
func (f Folder) NewFolder(id int) (string, error) {
	if err := os.Mkdir(string(f), 0o700); err != nil && !errors.Is(err, fs.ErrExist) {
		return "", err
	}
	path := filepath.Join(string(f), strconv.Itoa(id))
	return path, os.Mkdir(path, 0o700)
}

// Outcomes reads what Save wrote to a subfolder.
func (Folder) Outcomes(folder string) (map[string]Outcome, error) { return Outcomes(folder) }

// Has reports whether a file is there.
func (Folder) Has(file string) bool {
	_, err := os.Stat(file)
	return err == nil
}

// RemoveExcept removes all files of a subfolder but the given ones, and the subfolder if it is then empty.
// It removes what it can.
func (Folder) RemoveExcept(folder string, files []string) {
	used := map[string]bool{}
	for _, file := range files {
		used[file] = true
	}
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		if name := filepath.Join(folder, entry.Name()); !used[name] {
			_ = os.Remove(name)
		}
	}
	if len(files) == 0 {
		_ = os.Remove(folder)
	}
}
