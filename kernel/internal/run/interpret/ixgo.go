//go:build !go1.28

package interpret

import (
	"fmt"
	"go/ast"
	"reflect"
	"strings"

	"github.com/goplus/ixgo"
	_ "github.com/goplus/reflectx/icall/icall2048" // room for the methods of a cell's types

	"tropicalnb/kernel/internal/cell"
	"tropicalnb/kernel/internal/keep"
	"tropicalnb/kernel/internal/run/direct"
	"tropicalnb/kernel/internal/translate"
)

// interpreted is a program that ixgo runs.
type interpreted struct {
	*ixgo.Interp
	types    keep.Named // the compiled ones
	varLines string     // see cell.Initializing
}

func (p interpreted) Address(ident string) any {
	pointer, _ := p.GetVarAddr(ident) // The translator has declared it.
	return pointer
}

func (p interpreted) Types(names []string) keep.Named {
	named := keep.Named{}
	for _, name := range names {
		t, found := p.types[name]
		if own, ok := strings.CutPrefix(name, "main."); ok {
			t, found = p.GetType(own)
		}
		if found {
			named[name] = t
		}
	}
	return named
}

func (p interpreted) Initialize() error {
	cell.Initializing = p.varLines
	defer func() { cell.Initializing = "" }()
	return asGoPrints(p.RunInit())
}

func (p interpreted) Run() error {
	_, err := p.RunFunc(translate.CellFunction)
	return asGoPrints(err)
}

// asGoPrints gives a panic the text that Go prints for its value.
func asGoPrints(err error) error {
	var value any
	var stack []byte
	switch fault := err.(type) { //nolint:errorlint // ixgo does not wrap them.
	case ixgo.PanicError:
		value, stack = fault.Value, fault.Stack()
	case ixgo.FatalError:
		value, stack = fault.Value, fault.Stack()
	}
	switch value.(type) {
	case error, fmt.Stringer:
		return direct.Panic{Value: value, Places: string(stack)}
	}
	return err
}

// register gives ixgo the functions and variables of a package of the table. It asks for them when it needs them.
func register(table direct.Table, path string) {
	members := func(all map[string]any) map[string]reflect.Value {
		own := map[string]reflect.Value{}
		for name, symbol := range all {
			if name, ok := strings.CutPrefix(name, path+"."); ok {
				own[name] = reflect.ValueOf(symbol)
			}
		}
		return own
	}
	if _, registered := ixgo.LookupPackage(path); !registered {
		ixgo.RegisterPackageLazy(path, func() *ixgo.Package {
			return &ixgo.Package{Path: path, Funcs: members(table.Functions), Vars: members(table.Variables)}
		})
	}
}

// lastVarLine names the latest cell that has given a program a var line or a function init.
func lastVarLine(source *ixgo.SourcePackage) string {
	var last string
	add := func(node ast.Node) { // With the padding, the later cell has the greater name.
		last = max(last, fmt.Sprintf("%20s", source.Context.FileSet.Position(node.Pos()).Filename))
	}
	for _, initializer := range source.Info.InitOrder {
		add(initializer.Rhs)
	}
	for name := range source.Info.Defs {
		if name.Name == "init" {
			add(name)
		}
	}
	return last
}
