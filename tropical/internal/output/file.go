package output

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/google/renameio/v2/maybe"
)

// ReplaceFile replaces a file atomically. It writes through a symbolic link, and into a pipe or a device, and
// replaces neither.
func ReplaceFile(path string, content []byte) error {
	write, target := maybe.WriteFile, path
	info, err := os.Stat(path)
	switch {
	case err == nil && !info.Mode().IsRegular():
		write = os.WriteFile
	case err == nil:
		target, err = writableTarget(path, info)
		if err != nil {
			return err
		}
	case isLink(path): // to a file that is yet to be made
		write = os.WriteFile
	}
	err = write(target, content, 0o666)
	if cause := errors.Unwrap(err); cause != nil { // its message would name the temporary file
		return &fs.PathError{Op: "write", Path: path, Err: cause}
	}
	return err
}

func isLink(path string) bool {
	_, err := os.Readlink(path)
	return err == nil
}

// writableTarget follows links to a regular file, and checks that it may be
// changed. Replacing it would not, since that needs only the right to change its folder.
func writableTarget(path string, info fs.FileInfo) (string, error) {
	if info.Mode().Perm()&0o222 == 0 { // the superuser could open it all the same
		return "", fmt.Errorf("%s is read-only, and was left as it is: %w", path, fs.ErrPermission)
	}
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return "", err
	}
	defer file.Close()
	return filepath.EvalSymlinks(path)
}
