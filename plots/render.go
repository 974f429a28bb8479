package plots

import (
	"context"
	"fmt"
	"strings"

	"tropicalnb/plots/internal/doc"
	"tropicalnb/plots/internal/present"
	"tropicalnb/plots/internal/render"
)

// Notation is a way to write numbers and formulas.
type Notation int

// The two notations.
const (
	// Usual writes −∞, 0, max and +. It is the zero value.
	Usual Notation = iota
	// Paper writes 𝟘, 𝟙, ⊕ and ⊗, as Truffet's paper does.
	Paper
)

func (n Notation) check() error {
	if n != Usual && n != Paper {
		return fmt.Errorf("%d is not a notation: use plots.Usual or plots.Paper", n)
	}
	return nil
}

// document presents v in this notation: whole, or with excerpts of what is large.
func (n Notation) document(ctx context.Context, v any, whole bool) (doc.Block, error) {
	err := n.check()
	if err != nil {
		return nil, err
	}
	return present.Document(ctx, v, present.Notation{Paper: n == Paper, Whole: whole})
}

// Render returns the view of v, which is any value of this module, a go-echarts chart, or any
// other Go value: a string is shown as it is, and a slice, a map or a struct part by part.
//
// To show the end of a run, Render solves its problem; to show a solution, it checks the proof.
func Render(v any, n Notation) (View, error) { return RenderContext(context.Background(), v, n) }

// RenderContext is [Render], with a context that can end the solving that some views need.
func RenderContext(ctx context.Context, v any, n Notation) (View, error) {
	r, err := n.render(ctx, v)
	if err != nil {
		return View{}, err
	}
	if done, isView := v.(View); isView {
		return done, nil
	}
	return r.view(), nil
}

func (n Notation) render(ctx context.Context, v any) (rendering, error) {
	if done, isView := v.(View); isView {
		return done.rendering(), n.check()
	}
	block, err := n.document(ctx, v, false)
	if err != nil {
		return rendering{}, err
	}
	extra := viewExtra{Numbers: numbersIn(block), Drawing: firstDrawing(block), LaTeX: render.Notebook.LaTeX(block)}
	_, extra.IsPicture = block.(doc.Figure)
	return rendering{render.HTML(block), render.Text(block), extra}, nil
}

// numbersIn stands for the value of a view, which is no longer at hand. A text on its own is its value.
func numbersIn(b doc.Block) string {
	text, isText := b.(doc.Verbatim)
	if isText {
		return string(text)
	}
	return strings.Join(doc.Numbers(b), " ")
}

func firstDrawing(b doc.Block) string {
	for leaf := range doc.Leaves(b) {
		switch leaf := leaf.(type) {
		case doc.Figure:
			return leaf.Scene.Drawing().Encode()
		case doc.Rendered:
			if leaf.Drawing != "" {
				return leaf.Drawing
			}
		}
	}
	return ""
}
