package translate

import (
	"go/types"
	"strings"
)

// The tests here tell kinds of type apart. Each takes nil, for a type that is not known, and then says no.

// isNamed reports whether t is the named type of a package.
func isNamed(t types.Type, path, name string) bool {
	named, ok := types.Unalias(t).(*types.Named)
	return ok && named.Obj().Name() == name && named.Obj().Pkg() != nil && named.Obj().Pkg().Path() == path
}

func isNumber(t types.Type) bool { return isNamed(t, tropicalPath, "Number") }
func isVector(t types.Type) bool { return isNamed(t, tropicalPath, "Vector") }
func isMatrix(t types.Type) bool { return isNamed(t, tropicalPath, "Matrix") }

// isMinPlus reports whether t is a matrix of the min-plus algebra.
func isMinPlus(t types.Type) bool { return isNamed(t, tropicalPath, "MinPlus") }

func isError(t types.Type) bool {
	return t != nil && types.Identical(t, types.Universe.Lookup("error").Type())
}

// isGoNumber reports whether t is one of Go's integer or floating-point types.
func isGoNumber(t types.Type) bool { return hasInfo(t, types.IsInteger|types.IsFloat) }

func hasInfo(t types.Type, info types.BasicInfo) bool {
	if t == nil {
		return false
	}
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&info != 0
}

// isPlainNumber is isGoNumber without the types that have a name of their own, such as time.Duration.
func isPlainNumber(t types.Type) bool {
	_, plain := types.Unalias(t).(*types.Basic)
	return plain && isGoNumber(t)
}

func isPlainInteger(t types.Type) bool { return isPlainNumber(t) && hasInfo(t, types.IsInteger) }
func isPlainFloat(t types.Type) bool   { return isPlainNumber(t) && hasInfo(t, types.IsFloat) }

func isArray(t types.Type) bool   { return isMatrix(t) || isVector(t) || isMinPlus(t) }
func isScalar(t types.Type) bool  { return isNumber(t) || isGoNumber(t) }
func isContext(t types.Type) bool { return isNamed(t, "context", "Context") }

// isTropical reports whether a type has a ⊕, as a Number, an array and a polynomial have.
func isTropical(t types.Type) bool { return !isGoNumber(t) && hasMethod(t, "Oplus") }

func hasMethod(t types.Type, name string) bool {
	if t == nil {
		return false
	}
	obj, _, _ := types.LookupFieldOrMethod(t, true, nil, name)
	_, ok := obj.(*types.Func)
	return ok
}

// isAny reports whether a type is the empty interface, or a type parameter with no constraint.
func isAny(t types.Type) bool {
	if t == nil {
		return false
	}
	methods, ok := t.Underlying().(*types.Interface)
	return ok && methods.Empty()
}

func isSliceOf(t types.Type, test func(types.Type) bool) bool {
	if t == nil {
		return false
	}
	slice, ok := t.Underlying().(*types.Slice)
	return ok && test(slice.Elem())
}

// isSliceOfNumbers reports whether a type is one such as []int or []tropical.Number, but not Vector, nor []byte.
func isSliceOfNumbers(t types.Type) bool {
	return !isVector(t) && isSliceOf(t, func(entry types.Type) bool {
		return isNumber(entry) || isPlainNumber(entry) && !types.Identical(entry, types.Typ[types.Byte])
	})
}

func isBigNumber(t types.Type) bool {
	pointer, ok := types.Unalias(t).(*types.Pointer)
	return ok && (isNamed(pointer.Elem(), "math/big", "Int") || isNamed(pointer.Elem(), "math/big", "Rat"))
}

func isOurs(pkg *types.Package) bool {
	return pkg != nil && strings.HasPrefix(pkg.Path(), "tropicalnb/")
}

func isPointerToOurs(t types.Type) bool {
	pointer, ok := types.Unalias(t).(*types.Pointer)
	if !ok {
		return false
	}
	named, ok := types.Unalias(pointer.Elem()).(*types.Named)
	return ok && isOurs(named.Obj().Pkg())
}

func elementType(t types.Type) types.Type {
	if container, ok := t.(interface{ Elem() types.Type }); ok {
		return container.Elem()
	}
	return nil
}

func keyType(t types.Type) types.Type {
	if m, ok := t.(*types.Map); ok {
		return m.Key()
	}
	return nil
}
