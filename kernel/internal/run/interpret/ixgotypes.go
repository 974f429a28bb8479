//go:build !go1.28

package interpret

import (
	"go/types"
	"iter"
	"reflect"
	"strings"

	"github.com/goplus/ixgo"
	"golang.org/x/tools/go/types/typeutil"

	"tropicalnb/kernel/internal/run/direct"
	"tropicalnb/kernel/internal/run/interpret/table"
)

// compiled gives ixgo the compiled form of each named type that a program can reach in other packages.
//
// The loader that ixgo has makes the types for the checker from reflection, which does not know of
// generic types. So we check programs against the types that the translator has, and pair the two here.
type compiled struct {
	ixgo.Loader
	table direct.Table
	types typeutil.Map // *types.Named to reflect.Type
}

func (*compiled) Installed(path string) (*ixgo.Package, bool) { return ixgo.LookupPackage(path) }

func (c *compiled) LookupReflect(t types.Type) (reflect.Type, bool) {
	switch t := types.Unalias(t).(type) {
	case *types.Pointer:
		if elem, ok := c.LookupReflect(t.Elem()); ok {
			return reflect.PointerTo(elem), true
		}
	case *types.Named:
		c.pair(t, nil)
		if found, ok := c.types.At(t).(reflect.Type); ok {
			return found, true
		}
		_, isStruct := t.Underlying().(*types.Struct)
		if isStruct && t.TypeArgs() == nil && !isInterpreted(t.Obj().Pkg()) {
			return reflect.TypeFor[unreachable](), true
		}
	}
	return nil, false
}

// unreachable stands for a compiled struct that only unexported methods mention.
// A program cannot get one, but ixgo would spend most of its time in making copies of such types.
type unreachable struct{}

func isInterpreted(pkg *types.Package) bool {
	return pkg.Path() == "main" || strings.HasSuffix(pkg.Path(), patchSuffix)
}

// pairObject pairs the types that a function, variable or type of a compiled package reaches.
func (c *compiled) pairObject(obj types.Object) {
	if obj.Pkg() == nil || obj.Parent() != obj.Pkg().Scope() {
		return
	}
	name := table.Name(obj)
	if function, ok := c.table.Functions[name]; ok {
		c.pair(obj.Type(), reflect.ValueOf(function).Type)
	} else if pointer, ok := c.table.Variables[name]; ok {
		c.pair(obj.Type(), reflect.TypeOf(pointer).Elem)
	} else if t, ok := c.table.Types[name]; ok {
		c.pair(obj.Type(), func() reflect.Type { return t })
	}
}

// pair records the named types that a type reaches. An exported one is found by its name, and
// any other at the same place in the compiled type. To find that is slow, so it is put off.
func (c *compiled) pair(t types.Type, find func() reflect.Type) {
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		c.pairNamed(t, find)
	case *types.Map:
		c.pair(t.Key(), func() reflect.Type { return find().Key() })
		c.pair(t.Elem(), func() reflect.Type { return find().Elem() })
	case interface{ Elem() types.Type }:
		c.pair(t.Elem(), func() reflect.Type { return find().Elem() })
	case *types.Struct:
		for i := range t.NumFields() {
			c.pair(t.Field(i).Type(), func() reflect.Type { return find().Field(i).Type })
		}
	case *types.Signature:
		for i, n := 0, t.Params().Len(); i < n; i++ { // The compiled type of a method has its receiver first.
			c.pair(t.Params().At(i).Type(), func() reflect.Type { return find().In(find().NumIn() - n + i) })
		}
		for i := range t.Results().Len() {
			c.pair(t.Results().At(i).Type(), func() reflect.Type { return find().Out(i) })
		}
	case *types.Interface:
		c.pairMethods(t.Methods(), find)
	}
}

func (c *compiled) pairNamed(t *types.Named, find func() reflect.Type) {
	if t.Obj().Pkg() == nil || c.types.At(t) != nil {
		return
	}
	found, ok := c.table.Types[table.Name(t.Obj())]
	if !ok && find == nil {
		return
	} else if !ok {
		found = find()
	}
	c.types.Set(t, found)
	c.pair(t.Underlying(), func() reflect.Type { return found })
	if !types.IsInterface(t) {
		c.pairMethods(t.Methods(), func() reflect.Type { return reflect.PointerTo(found) })
	}
}

func (c *compiled) pairMethods(methods iter.Seq[*types.Func], owner func() reflect.Type) {
	for method := range methods {
		if method.Exported() {
			c.pair(method.Type(), func() reflect.Type {
				found, _ := owner().MethodByName(method.Name())
				return found.Type
			})
		}
	}
}
