package translate

import (
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/astutil"
)

// rewriting is what the rules remember of a cell, from one pass to the next.
type rewriting struct {
	masking         masking
	generated       map[ast.Expr]span // for each generated expression, the text that it stands for
	traits          map[ast.Expr]trait
	minPlus         map[types.Object]bool        // the variables whose values have that trait
	entries         map[ast.Expr]*ast.CallExpr   // for each A(i, j), the call that reads it
	expected        map[*ast.Ident]types.Type    // the types that some names on the left of := are to keep
	stores          map[*ast.CallExpr]*ast.Ident // for each assignment to entries of a variable, that variable
	fromConstant    map[types.Object]int         // for each variable that began with a constant such as 0, its offset
	negations       map[ast.Expr]ast.Expr        // for each -A, the A
	settled         map[ast.Stmt]bool            // the expression statements that have been shown or hidden
	shown           map[ast.Stmt]*ast.CallExpr   // for those that show one value, the call that does
	topLevel        ast.Stmt                     // the statement of the cell that is in hand
	addressed       map[string]bool              // see findSharing
	captured        uses
	packagesUsed    map[string]bool
	saidExclusiveOr bool
	asGo            []string // notes for the case that the cell is run as Go, exactly; see declarationCell
}

func newRewriting() rewriting {
	return rewriting{
		generated: map[ast.Expr]span{}, traits: map[ast.Expr]trait{}, minPlus: map[types.Object]bool{},
		entries: map[ast.Expr]*ast.CallExpr{}, expected: map[*ast.Ident]types.Type{},
		stores: map[*ast.CallExpr]*ast.Ident{}, fromConstant: map[types.Object]int{},
		negations: map[ast.Expr]ast.Expr{},
		settled:   map[ast.Stmt]bool{}, shown: map[ast.Stmt]*ast.CallExpr{},
		addressed: map[string]bool{}, captured: uses{}, packagesUsed: map[string]bool{},
	}
}

// expressionRules are the conveniences of a plain cell. Each returns the Go that an expression stands for, or nil
// if it does not apply. The operands have been rewritten, and have their types. The first rule that applies wins.
var expressionRules = []func(*pass, ast.Expr) ast.Expr{
	on((*pass).namedNumber),      // inf, ε, 𝟙
	on((*pass).indexWord),        // the : and the end of A(:, end)
	on((*pass).matrixLiteral),    // [lam 1; 2 lam/2]
	on((*pass).postfixOperator),  // A', A^*
	on((*pass).valueOfRun),       // run.Result().Value
	on((*pass).roundIndex),       // A(1, 2)
	on((*pass).ordinaryFunction), // max(lam, 3), abs(lam), print(A)
	on((*pass).checkedCall),      // tropical.Solve(p)
	on((*pass).negation),         // -A
	on((*pass).indexRange),       // 1:3
	on((*pass).comparison),       // A <= B
	on((*pass).chainOfOperators), // A ⊗ x ⊕ b, lam/3 - 1
}

// statementRules are those for statements. Each changes its statement, or returns another in its place, or both.
var statementRules = []func(*pass, ast.Stmt) ast.Stmt{
	on((*pass).unusedValue),         // A^k
	on((*pass).stepOfNumber),        // lam++
	on((*pass).assignmentOfEntries), // A(1, 2) = 7, A ⊕= B
}

// on makes a rule for one kind of node a rule for all expressions, or for all statements.
func on[Kind, Node ast.Node](rule func(*pass, Kind) Node) func(*pass, Node) Node {
	return func(p *pass, node Node) (replacement Node) {
		if node, ok := any(node).(Kind); ok {
			return rule(p, node)
		}
		return replacement
	}
}

// A misreading is an offset at which the cell must be read otherwise, as types have shown since. It is that of
// a % that begins a remark, or that of a new variable that must be a Number. The translation then begins again.
type misreading int

func (misreading) Error() string { return "the cell must be read again" }

// rewrite applies the rules to a function, and then reports the first error that is not ignored.
//
// One pass nearly always does all the work, since it finds the type of each expression as it goes; see retype.
// So the time is in proportion to the length of the function. The pass that changes nothing is the last.
func (t *translation) rewrite(
	function *ast.FuncDecl, ignored func(*checked, types.Error) bool,
) (*checked, error) {
	const mostPasses = 100 // Only nested range loops need one more each.
	var refusal error
	usedAsMaxPlus := map[variable]bool{}
	for passes := 0; t.ctx.Err() == nil; passes++ {
		if passes == mostPasses {
			return nil, t.errorf(function.Body.List[0].Pos(),
				"This is nested too deeply. Give some of its parts a name.")
		}
		p := &pass{translation: t, checked: t.checkAlone(function),
			usedAsMaxPlus: usedAsMaxPlus, values: map[types.Object][]*ast.Expr{}}
		if refusal != nil { // That check was for t.watch.
			return nil, refusal
		}
		astutil.Apply(function, p.enter, p.leave)
		if _, again := errors.AsType[misreading](p.refusal); again || p.refusal != nil && t.watch == nil {
			return nil, p.refusal
		}
		if refusal = p.refusal; p.changes > 0 || refusal != nil {
			continue
		}
		for name, obj := range p.Uses {
			if _, ok := obj.(*types.PkgName); ok {
				t.packagesUsed[name.Name] = true
			}
		}
		if err := t.firstError(p.checked, ignored); err != nil {
			return nil, err
		}
		return p.checked, t.editInPlace(function, p.checked)
	}
	return nil, t.ctx.Err()
}

// A pass applies the rules to a function that has been checked, innermost first.
type pass struct {
	*translation
	*checked
	stack   []ast.Node // the nodes that enclose the one in hand, outermost first
	entered []int      // for each, the sum of the two counts below when the pass came to it
	changes int
	doubts  int // counts the names whose types are not those that the check found; see checked.revised

	usedAsMaxPlus map[variable]bool            // the variables that have been operands of a ⊕ that is the maximum
	values        map[types.Object][]*ast.Expr // see rememberValue
	refusal       error
}

func (p *pass) enter(cursor *astutil.Cursor) bool {
	e, isExpression := cursor.Node().(ast.Expr)
	if cursor.Node() == nil || cursor.Name() == "Sel" || cursor.Name() == "Tag" || p.refusal != nil ||
		isExpression && p.Types[e].IsType() {
		return false
	}
	if loop, ok := cursor.Parent().(*ast.RangeStmt); ok && cursor.Name() == "Body" {
		p.enterLoopBody(loop, p.entered[len(p.entered)-1] != p.changes+p.doubts)
	}
	p.stack, p.entered = append(p.stack, cursor.Node()), append(p.entered, p.changes+p.doubts)
	return true
}

func (p *pass) leave(cursor *astutil.Cursor) bool {
	node, last := cursor.Node(), len(p.stack)-1
	stale := p.entered[last] != p.changes+p.doubts
	p.stack, p.entered = p.stack[:last], p.entered[:last]
	var replacement ast.Node
	if e, ok := node.(ast.Expr); ok {
		if result := p.rewriteExpression(e, stale); result != e {
			replacement = result
		}
	} else {
		replacement = p.rewriteOther(node, stale)
	}
	if replacement != nil {
		cursor.Replace(replacement)
		p.changes++
	}
	return true
}

func (p *pass) rewriteExpression(e ast.Expr, stale bool) ast.Expr {
	if _, generated := p.generated[e]; generated {
		p.update(e, stale)
		return e
	}
	before := p.changes
	p.convertOperands(e)
	if !isArithmetic(e) { // Its operands may yet be regrouped.
		p.update(e, stale || p.changes > before)
		p.inherit(e)
	}
	for _, rule := range expressionRules {
		if replacement := rule(p, e); replacement != nil {
			if p.isGenerated(replacement) && !isArithmetic(e) { // A chain may have been regrouped.
				p.generated[replacement] = p.span(e)
			}
			return replacement
		}
	}
	return e
}

func (p *pass) rewriteOther(node ast.Node, stale bool) ast.Node {
	before := p.changes
	if statement, ok := node.(ast.Stmt); ok {
		for _, rule := range statementRules {
			if replacement := rule(p, statement); replacement != nil {
				return replacement
			}
		}
	}
	p.convertOperands(node)
	p.define(node, stale || p.changes > before)
	return nil
}

// parent returns the node that encloses the one in hand.
func (p *pass) parent() ast.Node { return p.stack[len(p.stack)-1] }

// set puts an expression in place of another.
func (p *pass) set(place *ast.Expr, e ast.Expr) {
	if *place != e {
		*place = e
		p.changes++
	}
}

// refuse fails the cell. It returns nil, for a rule to return.
func (p *pass) refuse(pos token.Pos, format string, args ...any) ast.Expr {
	if p.refusal == nil {
		p.refusal = p.errorf(pos, format, args...)
	}
	return nil
}

// note gives the cell a note, unless it has that one already.
func (t *translation) note(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); !slices.Contains(t.notes, text) {
		t.notes = append(t.notes, text)
	}
}
