package source

import (
	"errors"
	"fmt"
)

// The kinds of error, which package tropical exports and documents.
var (
	ErrShape     = errors.New("the sizes do not fit")
	ErrTooLarge  = errors.New("too large")
	ErrNotProved = errors.New("not proved")
)

type marked struct {
	error
	kind error
}

func (m marked) Unwrap() []error { return []error{m.error, m.kind} }

// Mark returns err with the same message, such that errors.Is finds kind in it. Nil stays nil.
func Mark(kind, err error) error {
	if err == nil {
		return nil
	}
	return marked{err, kind}
}

// Shapef is fmt.Errorf for an error of the kind ErrShape.
func Shapef(format string, args ...any) error { return Mark(ErrShape, fmt.Errorf(format, args...)) }

// TooLargef is fmt.Errorf for an error of the kind ErrTooLarge.
func TooLargef(format string, args ...any) error {
	return Mark(ErrTooLarge, fmt.Errorf(format, args...))
}

// NotProved marks the reason why a claim is refused. Nil stays nil.
func NotProved(reason error) error { return Mark(ErrNotProved, reason) }

// FailAs is Fail for a mistake of one of the kinds.
func FailAs(kind error, text string, at int, format string, args ...any) {
	Abandon(Mark(kind, Errorf(text, at, format, args...)))
}

// FailWith is Fail with the message and the kind of err.
func FailWith(text string, at int, err error) { Abandon(Mark(err, Errorf(text, at, "%v", err))) }
