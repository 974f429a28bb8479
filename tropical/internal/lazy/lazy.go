// Package lazy compiles a regular expression when it is first used. Each cell and each command is a
// process of its own, and compiling all the readers' expressions would add milliseconds to its start.
package lazy

import (
	"regexp"
	"sync"
)

// Regexp returns a function that gives the compiled expression, and panics if it is not valid.
func Regexp(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
