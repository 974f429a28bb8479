package core

import (
	"errors"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"tropicalnb/kernel/internal/translate"
)

// CompileVariable is the variable of the environment that overrules the choice of a runner. With the
// value "never", the interpreter runs every cell, and without its fast path. With any other, it runs none.
const CompileVariable = "TROPICAL_COMPILE"

// compiler returns the runner that compiles, or nil if there is none or it must not be used.
func (n *Notebook) compiler() Runner {
	if n.getenv(CompileVariable) == "never" {
		return nil
	}
	return n.config.Compiler
}

// programCommands say how a cell's program is built or run. Its runner reads them.
var programCommands = []string{"%", "main", "exec", "args", "test", "wasm", "capture"}

// mustCompile reports whether the user has asked for the compiler, and there is one.
func (r *run) mustCompile(job *Job) bool {
	return r.compiler() != nil && (r.getenv(CompileVariable) != "" || job.Cell.Has(programCommands...))
}

// dispatch gives a job to a runner. The interpreter starts at once, and compiled code runs much faster.
func (r *run) dispatch(job *Job) error {
	compiler := r.compiler()
	job.NoFastPath = r.getenv(CompileVariable) != ""
	if compiler == nil || !r.mustCompile(job) && r.isSimple(job.Program) {
		err := r.config.Interpreter.Run(r.ctx, job, r.out)
		if _, refused := errors.AsType[Refusal](err); !refused || compiler == nil {
			return err
		}
	}
	r.compiled = true
	return compiler.Run(r.ctx, job, r.out)
}

// SimplePackages are the standard packages that a simple cell may use. Those with generic
// functions are not among them, since the interpreter would run their loops.
var SimplePackages = []string{"context", "errors", "fmt", "math", "math/big", "strconv", "strings"}

// isSimple reports whether a program spends next to no time in its own code: it is a plain cell
// with no loop, no goroutine, and no function or type of the user's.
func (n *Notebook) isSimple(program *translate.Program) bool {
	if program.Body == nil {
		return false
	}
	for _, pkg := range program.Package.Imports() {
		if !slices.Contains(n.config.Library.Ours, pkg.Path()) && !slices.Contains(SimplePackages, pkg.Path()) {
			return false
		}
	}
	scope := program.Package.Scope()
	for _, name := range scope.Names() {
		switch scope.Lookup(name).(type) {
		case *types.Func, *types.TypeName:
			if name != translate.CellFunction {
				return false
			}
		}
	}
	simple := true
	ast.PreorderStack(program.Body, nil, func(node ast.Node, stack []ast.Node) bool {
		simple = simple && runsOnce(node, stack)
		return simple
	})
	return simple
}

// runsOnce reports whether a piece of code neither repeats nor waits.
func runsOnce(node ast.Node, stack []ast.Node) bool {
	switch node := node.(type) {
	case *ast.ForStmt, *ast.RangeStmt, *ast.LabeledStmt, *ast.TypeSpec, *ast.GoStmt, *ast.SelectStmt, *ast.SendStmt:
		return false
	case *ast.UnaryExpr:
		return node.Op != token.ARROW
	case *ast.FuncLit: // The translator writes some that are called at once.
		call, ok := stack[len(stack)-1].(*ast.CallExpr)
		return ok && call.Fun == node
	}
	return true
}
