package core

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"tropicalnb/kernel/internal/translate"
)

// CompileVariable is the variable of the environment that overrules the choice of a runner. With the
// value "never", the interpreter runs every cell, as where Go is not installed. With any other, it runs none.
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

// choose returns the runner for a job. The interpreter starts at once, and compiled code runs much faster.
func (r *run) choose(job *Job) (Runner, error) {
	interpreter, compiler := r.config.Interpreter, r.compiler()
	if compiler == nil {
		return interpreter, interpreter.Refusal(job)
	}
	if !r.mustCompile(job) && isSimple(job.Program) && interpreter.Refusal(job) == nil {
		return interpreter, nil
	}
	r.compiled = true
	return compiler, compiler.Refusal(job)
}

// processPackages let a cell examine its own process, which differs under the interpreter.
var processPackages = []string{"flag", "os", "reflect", "runtime"}

// isSimple reports whether a program spends next to no time in its own code: it is a plain cell
// with no loop, and with no function or type of the user's.
func isSimple(program *translate.Program) bool {
	if program.Body == nil {
		return false
	}
	for _, pkg := range program.Package.Imports() {
		if top, _, _ := strings.Cut(pkg.Path(), "/"); slices.Contains(processPackages, top) {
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
	for node := range ast.Preorder(program.Body) {
		switch node.(type) {
		case *ast.ForStmt, *ast.RangeStmt, *ast.LabeledStmt, *ast.FuncLit, *ast.TypeSpec:
			return false
		}
	}
	return true
}
