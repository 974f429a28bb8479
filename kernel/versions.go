package kernel

import (
	"fmt"
	"runtime"
	"runtime/debug"

	"tropicalnb/kernel/internal/release"
)

// Versions names the versions of tropicalnb, GoNB and Go that run this cell.
// It leaves out the machine and the time, so the line changes only when a version does.
func Versions() string {
	gonb := "(unknown)"
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, module := range info.Deps {
			if module.Path == "github.com/janpfeifer/gonb" {
				gonb = module.Version
			}
		}
	}
	return fmt.Sprintf("tropicalnb %s, GoNB %s, %s", release.Version, gonb, runtime.Version())
}
