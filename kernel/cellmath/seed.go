package cellmath

import (
	"math/rand"
	"os"
	"strings"
)

// Seed seeds the functions of math/rand, and lets rand.Seed do so too, which since Go 1.24 it otherwise does not.
// A plain cell that uses them begins with Seed, so that it goes on from the last such cell.
func Seed(seed int64) {
	const setting = "randseednop=0"
	if settings := os.Getenv("GODEBUG"); !strings.HasSuffix(settings, setting) {
		_ = os.Setenv("GODEBUG", strings.TrimPrefix(settings+","+setting, ",")) // The name and the value are valid.
	}
	rand.Seed(seed) //nolint:staticcheck // It is the call that users know.
}
