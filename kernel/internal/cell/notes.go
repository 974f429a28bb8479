package cell

import (
	"cmp"
	"fmt"
	"hash/crc64"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
)

// SaidBefore reports whether an earlier cell has shown this note for a var line, which every cell computes again.
// Running the line's own cell again shows the note again.
func SaidBefore(note string) bool {
	file, line := varLine()
	if file = cmp.Or(Initializing, file); file == "" {
		return false
	}
	// Our front names the file of a var line after its cell, with a number that grows, and the temporary folder is
	// the notebook's own. So the interpreter and the compiler agree. A stock GoNB has one file, and moves the line.
	folder, key, latest := os.TempDir(), note, cellNumber(file)
	if latest == 0 {
		folder, key = os.Getenv("GONB_TMP_DIR"), fmt.Sprint(file, line, key)
	}
	if folder == "" {
		return false
	}
	marker := filepath.Join(folder, fmt.Sprintf(".note-%x", crc64.Checksum([]byte(key), crc64.MakeTable(crc64.ISO))))
	shownBy, err := os.ReadFile(marker)
	if err == nil && cellNumber(string(shownBy)) >= latest {
		return true
	}
	_ = os.WriteFile(marker, []byte(strconv.Itoa(latest)), 0o600) // At worst the note is shown again.
	return false
}

// cellNumber returns the number that ends a name, or 0.
func cellNumber(name string) int {
	number, _ := strconv.Atoi(name[len(strings.TrimRight(name, "0123456789")):])
	return number
}

// varLine returns the place of the var line or init function that a compiled caller is computing, if it is.
func varLine() (file string, line int) {
	var callers [128]uintptr
	frames := runtime.CallersFrames(callers[:runtime.Callers(0, callers[:])])
	for more := true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		if strings.HasPrefix(frame.Function, "runtime.doInit") {
			return file, line
		}
		file, line = frame.File, frame.Line
	}
	return "", 0
}
