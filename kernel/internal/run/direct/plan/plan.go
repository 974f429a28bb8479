// Package plan decides whether package direct can run a translated cell, and if so writes its job.
package plan

import (
	"context"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"tropicalnb/kernel/internal/core"
	"tropicalnb/kernel/internal/library"
	"tropicalnb/kernel/internal/run/direct"
	"tropicalnb/kernel/internal/run/interpret/table"
	"tropicalnb/kernel/internal/translate"
)

// A planner writes one job. Whatever it meets that package direct cannot do, it refuses.
type planner struct {
	*translate.Program
	packages   []string
	candidates []types.Type
	job        direct.Job
	refused    bool
}

// Job returns the job for a program, and whether it can run directly.
func Job(ctx context.Context, lib *library.Library, program *translate.Program) (direct.Job, bool) {
	candidates, err := table.TypeArguments(ctx, lib)
	if program.Body == nil || err != nil {
		return direct.Job{}, false
	}
	p := &planner{Program: program, packages: slices.Concat(lib.Ours, core.SimplePackages), candidates: candidates}
	p.job.Types = map[string]string{}
	p.variables(slices.Concat(program.Loads, program.Keeps))
	for _, statement := range program.Body.List {
		p.job.Statements = append(p.job.Statements, p.statement(statement))
	}
	return p.job, !p.refused
}

func (p *planner) refuse() *direct.Node {
	p.refused = true
	return &direct.Node{}
}

func (p *planner) require(condition bool) {
	p.refused = p.refused || !condition
}

func (p *planner) variables(list []translate.Variable) {
	for _, v := range list {
		for _, name := range v.Named {
			p.require(slices.Contains(p.packages, name[:strings.LastIndex(name, ".")]))
		}
		p.job.Types[v.Ident] = p.describe(p.Package.Scope().Lookup(v.Ident).Type())
	}
}

// describe writes a type as keep.Named.Parse reads it.
func (p *planner) describe(t types.Type) string {
	switch t := types.Unalias(types.Default(t)).(type) {
	case *types.Basic:
		p.require(t.Info()&types.IsComplex == 0 && t.Kind() != types.Uintptr && t.Kind() != types.UnsafePointer)
		return types.Typ[t.Kind()].Name()
	case *types.Named:
		if t.Obj().Pkg() == nil {
			return t.Obj().Name()
		}
		p.require(t.TypeArgs().Len() == 0 && t.Obj().Exported() && slices.Contains(p.packages, t.Obj().Pkg().Path()))
		return table.Name(t.Obj())
	case *types.Interface:
		p.require(t.Empty())
		return "any"
	case *types.Slice:
		return "slice " + p.describe(t.Elem())
	case *types.Pointer:
		return "pointer " + p.describe(t.Elem())
	case *types.Array:
		return fmt.Sprint("array ", t.Len(), " ", p.describe(t.Elem()))
	case *types.Map:
		return "map " + p.describe(t.Key()) + " " + p.describe(t.Elem())
	}
	p.refuse()
	return ""
}

// node returns a node that reports its errors at a position.
func (p *planner) node(op direct.Op, at token.Pos, name string, operands ...ast.Expr) *direct.Node {
	n := &direct.Node{Op: op, Name: name}
	if place := p.Place(at); place.Source != nil {
		n.Place = place.String()
	}
	for _, operand := range operands {
		n.Args = append(n.Args, p.expression(operand))
	}
	return n
}

func (p *planner) statement(statement ast.Stmt) *direct.Node {
	switch s := statement.(type) {
	case *ast.ExprStmt:
		return p.expression(s.X)
	case *ast.IncDecStmt:
		one := &direct.Node{Op: direct.Constant, Type: p.describe(p.Info.TypeOf(s.X)), Text: []byte("1")}
		return p.update(s.X, s.Tok.String()[:1], s.TokPos, one)
	case *ast.AssignStmt:
		if s.Tok == token.DEFINE {
			break
		}
		if s.Tok != token.ASSIGN {
			return p.update(s.Lhs[0], strings.TrimSuffix(s.Tok.String(), "="), s.TokPos, p.expression(s.Rhs[0]))
		}
		_, isCall := ast.Unparen(s.Rhs[0]).(*ast.CallExpr)
		p.require(len(s.Lhs) == len(s.Rhs) || isCall)
		// Go leaves open whether a variable is read before or after a call that changes it.
		p.require(len(s.Lhs) == 1 || !slices.ContainsFunc(s.Lhs, hasCall))
		return assignment(p.node(direct.Nil, s.TokPos, "", s.Lhs...), p.node(direct.Nil, s.TokPos, "", s.Rhs...))
	}
	return p.refuse()
}

func assignment(left, right *direct.Node) *direct.Node {
	return &direct.Node{Op: direct.Assign, Args: []*direct.Node{left, right}}
}

// update writes x op= y as x = x op y.
func (p *planner) update(x ast.Expr, op string, at token.Pos, y *direct.Node) *direct.Node {
	p.require(!hasCall(x) && hasOperator(op, p.Info.TypeOf(x)))
	operation := p.node(direct.Binary, at, op, x)
	operation.Args = append(operation.Args, y)
	return assignment(p.node(direct.Nil, at, "", x), &direct.Node{Args: []*direct.Node{operation}})
}

func hasCall(e ast.Expr) bool {
	for node := range ast.Preorder(e) {
		if _, ok := node.(*ast.CallExpr); ok {
			return true
		}
	}
	return false
}

// hasOperator reports whether package direct has an operator for operands of a type.
func hasOperator(op string, t types.Type) bool {
	if op == "==" || op == "!=" {
		return true
	}
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&(types.IsUnsigned|types.IsComplex) == 0 &&
		!slices.Contains([]string{"<<", ">>", "&^"}, op)
}
