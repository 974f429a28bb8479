package translate

import (
	"context"
	"go/ast"
	"go/token"
	"go/types"
	"math"
	"slices"
	"strings"

	"tropicalnb/kernel/internal/library"
)

// A Completion lists what may replace the bytes of a cell from Start to the cursor.
type Completion struct {
	Start   int
	Matches []string
}

// symbols are what Tab offers after a backslash.
var symbols = [][2]string{{"oplus", oplus}, {"otimes", otimes}, {"infty", "∞"}, {"epsilon", "ε"}, {"lambda", "λ"}}

// Complete returns the ways to finish the word before the cursor.
func (s *State) Complete(ctx context.Context, lib *library.Library, text string, cursor int) Completion {
	start := len(strings.TrimRightFunc(text[:cursor], isLetter))
	prefix := text[start:cursor]
	if strings.HasSuffix(text[:start], `\`) {
		c := Completion{Start: start - 1}
		for _, symbol := range symbols {
			if strings.HasPrefix(symbol[0], prefix) {
				c.Matches = append(c.Matches, symbol[1])
			}
		}
		if len(c.Matches) > 0 { // Otherwise it is the residual, as in A\b.
			return c
		}
	}
	end := len(text) - len(strings.TrimLeftFunc(text[cursor:], isLetter))
	const placeholder = "Placeholder_"
	var names []string
	s.findName(ctx, lib, text[:start]+placeholder+text[end:], start, func(t *translation, c *checked, name *ast.Ident) {
		stack := c.enclosing(name)
		if selector, ok := stack[len(stack)-1].(*ast.SelectorExpr); ok && selector.Sel == name {
			names = c.members(selector.X)
		} else {
			names = c.fieldsBeside(name)
			if prefix != "" {
				names = append(names, t.namesAt(c, name)...)
			}
		}
	})
	c := Completion{Start: start}
	for _, name := range names {
		if strings.HasPrefix(name, prefix) {
			c.Matches = append(c.Matches, name)
		}
	}
	if len(c.Matches) == 0 { // Then A.st finds Star.
		c.Matches = slices.DeleteFunc(names, func(name string) bool {
			return !strings.HasPrefix(strings.ToLower(name), strings.ToLower(prefix))
		})
	}
	slices.Sort(c.Matches)
	c.Matches = slices.Compact(c.Matches)
	return c
}

// Describe returns the declaration and the documentation of the name at the
// cursor, or else of the function whose arguments the cursor is in; or "".
func (s *State) Describe(ctx context.Context, lib *library.Library, text string, cursor int) string {
	offsets := []int{len(strings.TrimRightFunc(text[:cursor], isLetter))}
	if strings.HasSuffix(text[:cursor], "()") {
		cursor--
	}
	for _, open := range slices.Backward(unclosed([]byte(text[:cursor]))) {
		offsets = append(offsets, len(strings.TrimRightFunc(text[:open.offset], isLetter)))
	}
	for _, offset := range offsets {
		description, word := "", wordAt(text, offset)
		describe := func(t *translation, c *checked, name *ast.Ident) {
			if obj := c.ObjectOf(name); obj != nil && (obj.Type() != invalid || obj.Pkg() == nil || isPackage(obj)) {
				head := ""
				if function, ok := obj.(*types.Func); ok && !t.classic && function.Pkg() != nil {
					head = t.asCalled(c, name, function)
				}
				description = strings.TrimSpace(t.describe(obj, word, head))
			}
		}
		s.findName(ctx, lib, text, offset, describe)
		if description == "" && !strings.HasSuffix(text[:offset], ".") { // A package is imported only before a dot.
			s.findName(ctx, lib, word+".X", 0, describe)
		}
		if description != "" {
			return description
		}
	}
	return ""
}

func isPackage(obj types.Object) bool {
	_, ok := obj.(*types.PkgName)
	return ok
}

func wordAt(text string, offset int) string {
	return strings.TrimSuffix(text[offset:], strings.TrimLeftFunc(text[offset:], isLetter))
}

// asCalled writes a function as a plain cell calls it, which is without a context and without an error.
func (t *translation) asCalled(c *checked, name *ast.Ident, function *types.Func) string {
	var callee ast.Expr = name
	if stack := c.enclosing(name); len(stack) > 0 {
		if selector, ok := stack[len(stack)-1].(*ast.SelectorExpr); ok && selector.Sel == name {
			callee = selector
		}
	}
	var results []string
	for result := range function.Signature().Results().Variables() {
		if !isError(result.Type()) {
			results = append(results, shortType(result.Type()))
		}
	}
	text := t.spelling(callee) + parameterList(function.Signature(), false)
	if len(results) > 0 {
		text += " gives " + strings.Join(results, ", ")
	}
	return text
}

// describe returns a head line and the documentation of an object. Without a head line, it gives Go's declaration.
func (t *translation) describe(obj types.Object, name, head string) string {
	if head == "" {
		head = withPackageNames(strings.Replace(types.ObjectString(obj, qualifier), obj.Name(), name, 1))
	}
	if _, isType := obj.(*types.TypeName); isType && obj.Pkg() != nil {
		head = "type " + shortType(obj.Type())
		for _, field := range fieldsOf(obj.Type(), map[types.Type]bool{}) {
			if field.Exported() || obj.Pkg().Path() == "main" {
				head += "\n    " + field.Name() + " " + shortType(field.Type())
			}
		}
	}
	if isPackage(obj) || obj.Pkg() == nil || obj.Pkg().Path() != "main" {
		return head + "\n\n" + t.library.Doc(t.ctx, obj)
	}
	if d := t.state.declarationOf(name); d != nil && d.doc != "" {
		return head + "\n\n" + d.doc
	}
	// A value of the notebook is described by its type.
	typ := obj.Type()
	if pointer, ok := typ.(*types.Pointer); ok {
		typ = pointer.Elem()
	}
	if named, ok := typ.(*types.Named); ok && named.Obj().Pkg() != nil && named.Obj().Pkg().Path() != "main" {
		return head + "\n\n" + t.library.Doc(t.ctx, named.Obj())
	}
	return head
}

// findName translates a cell that is still being typed, and calls found for each
// check that has the name at an offset. The last call has the most complete types.
func (s *State) findName(
	ctx context.Context, lib *library.Library, text string, offset int, found func(*translation, *checked, *ast.Ident),
) {
	word := wordAt(text, offset)
	if !token.IsIdentifier(word) {
		return
	}
	for _, attempt := range repairs(text, offset, offset+len(word)) {
		seen := false
		cell := s.Read(&Source{ID: math.MaxInt32, Text: attempt})
		_, _ = s.translate(ctx, lib, cell, func(t *translation, c *checked) { // It is expected to fail.
			for node := range ast.Preorder(c.file) {
				name, ok := node.(*ast.Ident)
				named := ok && (name.Name == word || isTarget(name.Name))
				if named && t.place(name.Pos()) == (Place{cell.Source, offset}) {
					seen = true
					found(t, c, name)
					return
				}
			}
		})
		if seen {
			return
		}
	}
}

// repairs returns texts that may parse, in which the word from start to end stays in its place.
func repairs(text string, start, end int) []string {
	closed := func(text, extra string) string {
		for _, open := range slices.Backward(unclosed(mask([]byte(text), nil, nil).text)) {
			if open.token == token.LBRACE {
				text, extra = text+extra, ""
			}
			text += closerOf[open.token].String()
		}
		return text + extra
	}
	only := func(from int) string {
		rest := []byte(text[:end])
		blank(rest[:from])
		return string(rest)
	}
	line := strings.LastIndex(text[:start], "\n") + 1
	selector := len(strings.TrimRightFunc(text[:start], func(r rune) bool { return r == '.' || isLetter(r) }))
	return []string{text, closed(text[:end], ""), closed(text[:end], " {}"), closed(only(line), ""), only(selector)}
}
