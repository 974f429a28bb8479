// Package present turns a value into a document. Each subject has a file, whose init
// function registers a presenter for each of its types:
//
//	func init() { Register(cycleDoc) }
//
//	func cycleDoc(c *Context, cycle tropical.Cycle) doc.Block {
//		return doc.Stack{c.heading("A cycle of mean %v", cycle.Mean()), …}
//	}
//
// A presenter writes no markup. It checks a result before it states it.
package present

import (
	"context"
	"errors"
	"reflect"

	"tropicalnb/plots/internal/doc"
)

// Context is what a presenter works with. It keeps the first failure, so presenters return no error.
type Context struct {
	context.Context
	Notation
	err   error
	depth int // of the value being presented, within others
}

// Fail records why the value cannot be shown, unless err is nil. It returns no block.
func (c *Context) Fail(err error) doc.Block {
	if c.err == nil {
		c.err = err
	}
	return nil
}

type presenter func(*Context, any) doc.Block

var (
	presenters = map[reflect.Type]presenter{}
	interfaces []reflect.Type // those among the keys of presenters, in the order of their registration
)

// Register makes f the presenter of T, or of every type that implements T if that is an interface.
// Pointers to a T and slices of them are then shown too. Call it from an init function.
func Register[T any](f func(*Context, T) doc.Block) {
	t := reflect.TypeFor[T]()
	if presenters[t] != nil {
		panic("two presenters for " + t.String())
	}
	presenters[t] = func(c *Context, v any) doc.Block { return f(c, v.(T)) }
	if t.Kind() == reflect.Interface {
		interfaces = append(interfaces, t)
	}
}

func presenterOf(t reflect.Type) presenter {
	for _, i := range interfaces {
		if presenters[t] == nil && t.Implements(i) {
			return presenters[i]
		}
	}
	return presenters[t]
}

// Document returns the document of v.
func Document(ctx context.Context, v any, n Notation) (doc.Block, error) {
	c := &Context{Context: ctx, Notation: n}
	block := c.Present(v)
	if c.err != nil {
		return nil, c.err
	}
	return block, nil
}

// Present returns the document of v, as a part of a larger one.
func (c *Context) Present(v any) doc.Block {
	value := reflect.ValueOf(v)
	if v == nil || value.Kind() == reflect.Pointer && value.IsNil() {
		return c.Fail(errors.New("there is nothing to show: the value is nil"))
	}
	own := presenterOf(value.Type())
	if own != nil {
		return own(c, v)
	}
	return goDoc(c, value)
}

func init() {
	// A function that makes a document is its own presenter, and so is a document.
	Register(func(c *Context, f func(*Context) doc.Block) doc.Block { return f(c) })
	Register(func(_ *Context, b doc.Block) doc.Block { return b })
}
