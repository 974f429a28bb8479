package translate

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/astutil"
)

// editInPlace makes A(i, j) = x take constant time in a loop. By itself it copies A, so that no other name sees the
// change. A loop that never hands on A as a whole gets an Editor, with which only its first assignment copies.
//
// It also refuses an assignment to the entries of a local variable that is never read.
func (t *translation) editInPlace(function *ast.FuncDecl, c *checked) error {
	if !slices.ContainsFunc(slices.Collect(ast.Preorder(function)), func(node ast.Node) bool {
		call, ok := node.(*ast.CallExpr)
		return ok && t.stores[call] != nil
	}) {
		return nil
	}
	astutil.Apply(function, func(cursor *astutil.Cursor) bool {
		loop := cursor.Node()
		if labelled, ok := loop.(*ast.LabeledStmt); ok {
			loop = labelled.Stmt
		}
		switch loop.(type) {
		case *ast.ForStmt, *ast.RangeStmt:
			if editors := t.editorsFor(loop, c); len(editors) > 0 {
				cursor.Replace(&ast.BlockStmt{List: append(editors, cursor.Node().(ast.Stmt))})
			}
		}
		return true
	}, nil)
	return t.refuseUnread(function, c)
}

// editorsFor gives an Editor to the assignments of a loop that can have one, and returns their declarations.
func (t *translation) editorsFor(loop ast.Node, c *checked) (declarations []ast.Stmt) {
	handedOn, callsNotebook := map[types.Object]bool{}, false
	var calls []*ast.CallExpr
	ast.PreorderStack(loop, nil, func(node ast.Node, stack []ast.Node) bool {
		if call, ok := node.(*ast.CallExpr); ok && t.stores[call] != nil && types.ExprString(call.Args[0]) == "nil" {
			calls = append(calls, call)
		}
		if name, ok := node.(*ast.Ident); ok && c.Uses[name] != nil {
			obj := c.Uses[name]
			inFunction := slices.ContainsFunc(stack, isFunctionLiteral)
			handedOn[obj] = handedOn[obj] || inFunction || !c.onlyLooksAt(name, stack[len(stack)-1])
			_, isFunction := obj.Type().Underlying().(*types.Signature)
			_, isVariable := obj.(*types.Var)
			callsNotebook = callsNotebook || isFunction &&
				(isVariable || obj.Pkg() != nil && obj.Pkg().Path() == "main")
		}
		return true
	})
	editors := map[types.Object]string{}
	for _, call := range calls {
		name := t.stores[call]
		obj, at := c.Uses[name], loop.Pos()
		if handedOn[obj] || t.addressed[name.Name] || callsNotebook && t.isSeenByFunctions(obj) {
			continue
		}
		if editors[obj] == "" {
			editors[obj] = fmt.Sprint("_editor", len(editors)+1, "For", name.Name)
			editor := &ast.CompositeLit{Type: qualified(at, cellmathPath, "Editor"), Lbrace: at, Rbrace: at}
			declarations = append(declarations,
				assignment(at, token.DEFINE, &ast.Ident{NamePos: at, Name: editors[obj]},
					&ast.UnaryExpr{OpPos: at, Op: token.AND, X: editor}))
		}
		call.Args[0] = &ast.Ident{NamePos: call.Lparen, Name: editors[obj]}
	}
	return declarations
}

func isFunctionLiteral(node ast.Node) bool {
	_, ok := node.(*ast.FuncLit)
	return ok
}

// onlyLooksAt reports whether a use of a variable leaves no reference to its matrix or vector behind.
func (c *checked) onlyLooksAt(name *ast.Ident, parent ast.Node) bool {
	switch parent := parent.(type) {
	case *ast.AssignStmt:
		return slices.Contains(parent.Lhs, ast.Expr(name))
	case *ast.IndexExpr:
		return true
	case *ast.SelectorExpr:
		return slices.Contains([]string{"At", "Row", "Column", "Size", "Labels"}, parent.Sel.Name)
	case *ast.CallExpr:
		isSet := c.isFunction(parent, cellmathPath, "SetMatrix", "SetMinPlus", "SetVector")
		return c.isBuiltinCall(parent, "len") ||
			c.isFunction(parent, cellmathPath, "Entry", "Entries", "Part", "Last") ||
			isSet && parent.Args[1] == name && !slices.Contains(parent.Args[2:], ast.Expr(name))
	}
	return false
}

// findSharing records the names that the cell may reach other than where it writes them: through a pointer,
// or from a function literal that does not declare them.
func (t *translation) findSharing(roots ...ast.Node) {
	for _, root := range roots {
		for node := range ast.Preorder(root) {
			switch node := node.(type) {
			case *ast.UnaryExpr:
				if name, ok := ast.Unparen(node.X).(*ast.Ident); ok && node.Op == token.AND {
					t.addressed[name.Name] = true
				}
			case *ast.FuncLit:
				t.captured.add(freeNames(t.fset,
					&ast.FuncDecl{Name: ast.NewIdent("_"), Type: node.Type, Body: node.Body}))
			}
		}
	}
}

// isSeenByFunctions reports whether a function of the notebook may read a variable.
func (t *translation) isSeenByFunctions(obj types.Object) bool {
	_, captured := t.captured[obj.Name()]
	global := t.current[obj.Name()] != nil && t.current[obj.Name()].obj == obj
	return captured || global && t.state.isUsed(obj.Name())
}

// refuseUnread refuses for _, M := range list { M(1, 1) = 0 }, which changes only a copy.
func (t *translation) refuseUnread(function *ast.FuncDecl, c *checked) error {
	written := map[*ast.Ident]bool{}
	for _, name := range t.stores {
		written[name] = true
	}
	read := map[types.Object]bool{}
	for name, obj := range c.Uses {
		read[obj] = read[obj] || !written[name]
	}
	for node := range ast.Preorder(function) {
		name, _ := node.(*ast.Ident)
		v, ok := c.Uses[name].(*types.Var)
		if ok && !read[v] && (v.Kind() == types.LocalVar || v.Kind() == types.ParamVar) {
			return t.errorf(name.Pos(), "This changes only %s, which is a copy and is never used. "+
				"Return it, or assign to the original, as in list[k](1, 2) = 7.", name.Name)
		}
	}
	return nil
}
