//go:build !go1.28

package interpret

import (
	"fmt"
	"go/types"
	"reflect"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// This file works round the faults of ixgo v1.2.8 that would give a wrong value. Each has a cell in the tests.

// avoidRetyping uses ixgo's general conversion for structs and arrays. Its quick one garbles
// a value that is just one pointer when it gives that another type, as in plots.Player(run).
func avoidRetyping(function *ssa.Function) {
	converted := map[ssa.Value]ssa.Value{}
	for _, block := range function.Blocks {
		for i, instruction := range block.Instrs {
			if change, ok := instruction.(*ssa.ChangeType); ok {
				switch change.Type().Underlying().(type) {
				case *types.Struct, *types.Array:
					block.Instrs[i], converted[change] = (*ssa.Convert)(change), (*ssa.Convert)(change)
				}
			}
		}
	}
	for _, block := range function.Blocks {
		for _, instruction := range block.Instrs {
			for _, operand := range instruction.Operands(nil) {
				if conversion, ok := converted[*operand]; ok {
					*operand = conversion
				}
			}
		}
	}
}

// compileExtremes replaces min and max of floats by compiled code. Those of ixgo skip a NaN, and take −0 for 0.
func (l *loader) compileExtremes(function *ssa.Function) {
	for _, block := range function.Blocks {
		for _, instruction := range block.Instrs {
			call, ok := instruction.(*ssa.Call)
			if !ok {
				continue
			}
			builtin, isBuiltin := call.Call.Value.(*ssa.Builtin)
			basic, isBasic := call.Type().Underlying().(*types.Basic)
			if isBuiltin && isBasic && basic.Info()&types.IsFloat != 0 && extremes[builtin.Name()] != nil {
				name := fmt.Sprint(builtin.Name(), " ", basic, " ", len(call.Call.Args))
				l.context.RegisterExternal(name, extreme(extremes[builtin.Name()], basic, len(call.Call.Args)))
				call.Call.Value = function.Prog.NewFunction(name, call.Call.Signature(), "compiled")
			}
		}
	}
}

var extremes = map[string]func([]float64) float64{"min": slices.Min[[]float64], "max": slices.Max[[]float64]}

// extreme returns a function of n floats that gives the one that is picked.
func extreme(pick func([]float64) float64, float *types.Basic, n int) any {
	t := []reflect.Type{reflect.TypeFor[float64]()}
	if float.Kind() == types.Float32 {
		t[0] = reflect.TypeFor[float32]()
	}
	signature := reflect.FuncOf(slices.Repeat(t, n), t, false)
	return reflect.MakeFunc(signature, func(arguments []reflect.Value) []reflect.Value {
		floats := make([]float64, n)
		for i, argument := range arguments {
			floats[i] = argument.Float()
		}
		return []reflect.Value{reflect.ValueOf(pick(floats)).Convert(t[0])}
	}).Interface()
}
