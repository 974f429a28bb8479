package kernel

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"tropicalnb/kernel/internal/cell"
	"tropicalnb/tropical"
)

// saidBefore reports whether an earlier cell has shown this note for the same var
// line, which every cell computes again. Running the line's own cell again gives
// the line a new place, and so shows the note again.
func saidBefore(n tropical.Note) bool {
	folder, place := os.Getenv("GONB_TMP_DIR"), varLine()
	if cell.Initializing != "" { // Under our front the temporary folder is the notebook's own.
		folder, place = os.TempDir(), cell.Initializing
	}
	if folder == "" || place == "" {
		return false
	}
	name := fmt.Sprintf(".note-%x", sha256.Sum256([]byte(place+n.String())))
	file, err := os.OpenFile(filepath.Join(folder, name), os.O_CREATE|os.O_EXCL, 0o600)
	if err == nil {
		file.Close()
	}
	return errors.Is(err, fs.ErrExist)
}

// varLine returns the place of the var line or init function that the caller is computing, or "".
func varLine() string {
	var callers [128]uintptr
	frames, place := runtime.CallersFrames(callers[:runtime.Callers(0, callers[:])]), ""
	for more := true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		if strings.HasPrefix(frame.Function, "runtime.doInit") {
			return place
		}
		place = fmt.Sprint(frame.File, ":", frame.Line)
	}
	return ""
}
