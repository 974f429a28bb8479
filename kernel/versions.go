package kernel

import (
	"fmt"
	"runtime"

	"tropicalnb/kernel/internal/release"
)

// Versions names the versions of tropicalnb, GoNB and Go that run this cell.
// It leaves out the machine and the time, so the line changes only when a version does.
func Versions() string {
	return fmt.Sprintf("tropicalnb %s, GoNB %s, %s", release.Version, release.GoNB, runtime.Version())
}
