// Package keep stores the values of a notebook in files, between its cells.
//
// Each cell runs in a process of its own, so a value that a later cell needs is
// written to a file and read again. Unlike gob and JSON, this package copies
// unexported fields, and preserves sharing and cycles within one value. A file
// is read only on the machine, and by the release, that wrote it.
package keep

import (
	"fmt"
	"go/token"
	"hash/fnv"
	"io"
	"reflect"
	"slices"
	"strconv"
	"strings"
)

// Named is a set of named types, by [Name]. Reflection cannot look a type up by
// its name, so a program lists those that it may find inside an interface.
type Named map[string]reflect.Type

// Name is the import path and the name of a named type, joined by a dot.
func Name(t reflect.Type) string { return t.PkgPath() + "." + t.Name() }

var predeclared = func() Named {
	all := Named{"any": reflect.TypeFor[any](), "error": reflect.TypeFor[error]()}
	for _, zero := range []any{
		false, "", 0, int8(0), int16(0), int32(0), int64(0), uint(0), uint8(0), uint16(0), uint32(0), uint64(0),
		float32(0), 0.0, complex64(0), 0i,
	} {
		all[reflect.TypeOf(zero).Name()] = reflect.TypeOf(zero)
	}
	return all
}()

// Parse returns the type that a description stands for. A description is in
// prefix form: "map string slice int" is map[string][]int, "array 3 any" is
// [3]any, and "pointer math/big.Int" is *big.Int.
func (n Named) Parse(description string) (reflect.Type, error) {
	words := strings.Fields(description)
	return n.parse(&words)
}

func (n Named) parse(words *[]string) (reflect.Type, error) {
	next := func() string {
		if len(*words) == 0 {
			return ""
		}
		word := (*words)[0]
		*words = (*words)[1:]
		return word
	}
	var of func(reflect.Type) reflect.Type
	switch word := next(); word {
	case "slice":
		of = reflect.SliceOf
	case "pointer":
		of = reflect.PointerTo
	case "array":
		length, err := strconv.Atoi(next())
		if err != nil {
			return nil, err
		}
		of = func(elem reflect.Type) reflect.Type { return reflect.ArrayOf(length, elem) }
	case "map":
		key, err := n.parse(words)
		if err != nil {
			return nil, err
		}
		of = func(elem reflect.Type) reflect.Type { return reflect.MapOf(key, elem) }
	default:
		for _, set := range []Named{predeclared, n} {
			if t, ok := set[word]; ok {
				return t, nil
			}
		}
		return nil, fmt.Errorf("the type %q is unknown", word)
	}
	elem, err := n.parse(words)
	if err != nil {
		return nil, err
	}
	return of(elem), nil
}

// describe is the inverse of Parse. It also returns the named types in the
// description. It fails for a type that another program could not write down.
func describe(t reflect.Type) (description string, named []string, ok bool) {
	switch {
	case t == predeclared["any"]:
		return "any", nil, true
	case t.PkgPath() == "" && t.Name() != "":
		return t.Name(), nil, predeclared[t.Name()] != nil
	case t.Name() != "":
		return Name(t), []string{Name(t)}, !strings.Contains(t.Name(), "[") && Visible(t.PkgPath(), t.Name())
	}
	var prefix string
	switch t.Kind() {
	case reflect.Slice:
		prefix = "slice"
	case reflect.Pointer:
		prefix = "pointer"
	case reflect.Array:
		prefix = "array " + strconv.Itoa(t.Len())
	case reflect.Map:
		prefix, named, ok = describe(t.Key())
		if !ok {
			return "", nil, false
		}
		prefix = "map " + prefix
	default:
		return "", nil, false
	}
	elem, more, ok := describe(t.Elem())
	return prefix + " " + elem, append(named, more...), ok
}

// Visible reports whether a cell can refer to a name in a package.
func Visible(path, name string) bool {
	return path == "main" || token.IsExported(name) && !slices.Contains(strings.Split(path, "/"), "internal")
}

// layout is a hash of a type's structure. It changes when a notebook declares the type anew with other fields.
func layout(t reflect.Type) uint64 {
	hash := fnv.New64a()
	writeLayout(hash, t, map[reflect.Type]int{})
	return hash.Sum64()
}

func writeLayout(w io.Writer, t reflect.Type, seen map[reflect.Type]int) {
	if id, ok := seen[t]; ok {
		fmt.Fprint(w, "#", id, " ")
		return
	}
	seen[t] = len(seen)
	fmt.Fprint(w, t.Kind(), " ")
	switch t.Kind() {
	case reflect.Struct:
		for i := range t.NumField() {
			fmt.Fprint(w, t.Field(i).Name, " ")
			writeLayout(w, t.Field(i).Type, seen)
		}
		fmt.Fprint(w, "end ")
	case reflect.Map:
		writeLayout(w, t.Key(), seen)
		writeLayout(w, t.Elem(), seen)
	case reflect.Array:
		fmt.Fprint(w, t.Len(), " ")
		writeLayout(w, t.Elem(), seen)
	case reflect.Slice, reflect.Pointer:
		writeLayout(w, t.Elem(), seen)
	}
}
