//go:build go1.28

package interpret

import (
	"tropicalnb/kernel/internal/core"
	"tropicalnb/kernel/internal/library"
	"tropicalnb/kernel/internal/run/direct"
)

// load refuses every program. The pinned ixgo depends on the inside of Go's runtime, and builds only with
// the versions that it knows. With a later Go the kernel must still install, and then it compiles more cells.
func load(direct.Table, *library.Library, string) (program, error) {
	return nil, core.Refusal("Anything but calls and assignments")
}
