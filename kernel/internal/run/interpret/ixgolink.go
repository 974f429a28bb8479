//go:build !go1.28

package interpret

import (
	"go/types"
	"reflect"

	"golang.org/x/tools/go/ssa"

	"tropicalnb/kernel/internal/run/interpret/table"
)

// functions returns the functions of the interpreted packages, and those that they name.
func (l *loader) functions(program *ssa.Program) map[*ssa.Function]bool {
	found := map[*ssa.Function]bool{}
	var add func(*ssa.Function)
	add = func(function *ssa.Function) {
		if function == nil || found[function] {
			return
		}
		found[function] = true
		for _, block := range function.Blocks {
			for _, instruction := range block.Instrs {
				for _, operand := range instruction.Operands(nil) {
					callee, _ := (*operand).(*ssa.Function)
					add(callee)
				}
			}
		}
	}
	main, hasMethods := l.sources[len(l.sources)-1], false
	add(program.Package(main.Package).Func("init"))
	for _, obj := range main.Info.Defs {
		if function, ok := obj.(*types.Func); ok {
			add(program.FuncValue(function))
			hasMethods = hasMethods || function.Signature().Recv() != nil
		}
	}
	if hasMethods { // Those of a generic type have an instance for each type that is put in an interface.
		for _, t := range program.RuntimeTypes() {
			for method := range program.MethodSets.MethodSet(t).Methods() {
				if method.Obj().Pkg() == main.Package {
					add(program.MethodValue(method))
				}
			}
		}
	}
	return found
}

// linkInstance gives ixgo the compiled code of a function, if that is an instance of a generic one in the table.
func (l *loader) linkInstance(function *ssa.Function) {
	origin := function.Origin()
	if origin == nil || origin.Pkg == nil || function.Blocks != nil {
		return
	}
	if instance, ok := l.compiled.table.Functions[table.Name(origin.Object(), function.TypeArgs()...)]; ok {
		l.context.RegisterExternal(function.String(), instance)
		l.compiled.pair(function.Signature, reflect.ValueOf(instance).Type)
	}
}
