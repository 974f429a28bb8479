package keep

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"reflect"
	"slices"
	"strconv"

	"tropicalnb/tropical"
)

// sentinels are the errors that programs compare others with. They come back as themselves.
var sentinels = []error{
	tropical.ErrShape, tropical.ErrTooLarge, tropical.ErrNotProved,
	context.Canceled, context.DeadlineExceeded, errors.ErrUnsupported, io.EOF, io.ErrUnexpectedEOF,
	fs.ErrInvalid, fs.ErrPermission, fs.ErrExist, fs.ErrNotExist, fs.ErrClosed, strconv.ErrRange, strconv.ErrSyntax,
}

// An error whose type is private to its package is kept as one of these three, which have
// its message and wrap what it wraps. So errors.Is and errors.As find what they found before.
type (
	messageError  struct{ message string }
	wrappingError struct {
		message string
		cause   error
	}
	joinedError struct {
		message string
		causes  []error
	}
)

// standIns are those types, by the descriptions that a file has for them.
var standIns = Named{
	"message":  reflect.TypeFor[*messageError](),
	"wrapping": reflect.TypeFor[*wrappingError](),
	"joined":   reflect.TypeFor[*joinedError](),
}

func (e *messageError) Error() string  { return e.message }
func (e *wrappingError) Error() string { return e.message }
func (e *joinedError) Error() string   { return e.message }
func (e *wrappingError) Unwrap() error { return e.cause }
func (e *joinedError) Unwrap() []error { return e.causes }

// Is knows the result of errors.New by its message, since each cell makes its own copy of a sentinel.
func (e *messageError) Is(target error) bool {
	_, isKept := target.(*messageError)
	isNew := reflect.TypeOf(target) == reflect.TypeOf(io.EOF)
	return (isKept || isNew) && target.Error() == e.message
}

// standIn returns what is kept for an error of a private type.
func standIn(err error) error {
	switch err := err.(type) { //nolint:errorlint // This is one link of the chain, and the others get their turn.
	case interface {
		error
		Unwrap() error
	}:
		return &wrappingError{err.Error(), err.Unwrap()}
	case interface {
		error
		Unwrap() []error
	}:
		return &joinedError{err.Error(), slices.Clone(err.Unwrap())}
	}
	if public, ok := errors.AsType[*tropical.SyntaxError](err); ok && public.Error() == err.Error() {
		return public
	}
	return &messageError{err.Error()}
}

// sentinelIndex returns the place of a value among the sentinels, or −1.
func sentinelIndex(value any) int {
	return slices.IndexFunc(sentinels, func(sentinel error) bool { return any(sentinel) == value })
}
