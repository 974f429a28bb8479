package source

// The limits on what is read. Below them, time and memory are linear in the
// size of the input.
const (
	MaxBytes     = 1 << 30    // in one input
	MaxDimension = 10_000_000 // rows, columns or variables
	MaxDepth     = 100        // of brackets within brackets
	MaxDigits    = 10_000     // characters in one number
	MaxExponent  = 1000       // as in 1e1000 and 1e-1000
)

// A file may declare rows or columns that it says nothing more about. Each
// takes memory, so they may outnumber the file's bytes only by this many.
const (
	MaxUnwritten        = 1_000_000
	MaxUnwrittenProblem = 100_000 // a problem's rows take more
)
