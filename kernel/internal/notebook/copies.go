package notebook

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// recordName is the file, in a folder of copies, with the hash of each original
// as it was last copied. It tells an edited copy from one that is merely old.
const recordName = ".tropical-copies.json"

// Copies says what Copy did.
type Copies struct {
	Written   []string // files that were missing, or old and never edited
	Notebooks [][]byte // the content of the notebooks among them
	Outdated  []string // files that the user edited, and whose original has changed
}

// Copy brings a user's folder of copies up to date with the originals. It
// replaces a file only if that is, byte for byte, an original that it put there.
// It copies none of the files and folders that are named as left out.
func Copy(originals, folder string, leftOut ...string) (Copies, error) {
	var done Copies
	record := readRecord(folder)
	err := WalkVisible(originals, func(name string) error {
		if slices.ContainsFunc(leftOut, func(out string) bool { return strings.HasPrefix(name+"/", out+"/") }) {
			return nil
		}
		content, err := os.ReadFile(filepath.Join(originals, name))
		if err != nil {
			return err
		}
		target := filepath.Join(folder, name)
		switch original, copied := hash(content), hashOfCopy(target); copied {
		case original:
		case "", record[name]:
			if err := WriteFile(target, content); err != nil {
				return err
			}
			done.Written = append(done.Written, name)
			if filepath.Ext(name) == Extension {
				done.Notebooks = append(done.Notebooks, content)
			}
		default:
			if record[name] != original {
				done.Outdated = append(done.Outdated, name)
			}
			return nil
		}
		record[name] = hash(content)
		return nil
	})
	data, encodeErr := json.MarshalIndent(record, "", " ")
	if err := errors.Join(err, encodeErr); err != nil {
		return done, err
	}
	return done, WriteFile(filepath.Join(folder, recordName), data)
}

// readRecord returns an empty record if there is no good one; then all copies count as edited.
func readRecord(folder string) map[string]string {
	var record map[string]string
	data, err := os.ReadFile(filepath.Join(folder, recordName))
	if err != nil || json.Unmarshal(data, &record) != nil || record == nil {
		return map[string]string{}
	}
	return record
}

func hash(content []byte) string {
	sum := sha256.Sum256(content)
	return hex.EncodeToString(sum[:])
}

// hashOfCopy is "" only if nothing has that name. What is not a readable, plain
// file is the user's doing, and gets a value that is no hash.
func hashOfCopy(path string) string {
	info, err := os.Lstat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return ""
	}
	if err == nil && info.Mode().IsRegular() {
		if content, err := os.ReadFile(path); err == nil {
			return hash(content)
		}
	}
	return "unknown"
}
