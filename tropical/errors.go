package tropical

import "tropicalnb/tropical/internal/source"

// The kinds of error that a caller can test for with errors.Is. The packages
// below this one use them too. An error keeps its own, fuller message.
var (
	// ErrShape marks sizes that do not fit, such as rows of different lengths or
	// the product of two 2×3 matrices.
	ErrShape = source.ErrShape
	// ErrTooLarge marks input or work that passes one of the limits in docs/formats.md.
	ErrTooLarge = source.ErrTooLarge
	// ErrNotProved marks a claim that a Verify function or method refuses.
	ErrNotProved = source.ErrNotProved
)

// SyntaxError is a mistake at one place of a text that was being read. Find it
// with errors.As, in an error from [Parse], [ParseMatrix] or any other reader.
type SyntaxError struct {
	Line, Column int    // both count from 1, and the column counts characters
	Message      string // the reason, without the place
	Excerpt      string // the text around the place, and a second line with a caret under it
}

// Error gives the place, the reason and the excerpt.
func (e *SyntaxError) Error() string { return (*source.Error)(e).Error() }
