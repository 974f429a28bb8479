package plots

import (
	"context"

	"tropicalnb/plots/internal/render"
)

// LaTeX returns v as LaTeX to paste into a paper that uses the packages amsmath and
// amssymb. It takes whatever [Render] does. Nothing is left out, so a value too large
// for a page is an error; and so is a result whose proof is refused.
//
// The paper's 𝟘 and 𝟙 are \tropzero and \tropone, which the text defines unless the
// document already has. A picture is drawn if the document uses the package pgf or tikz,
// and described in words if not. With graphicx, what is too wide is scaled to fit.
func LaTeX(v any, n Notation) (string, error) {
	block, err := n.document(context.Background(), v, true)
	if err != nil {
		return "", err
	}
	return render.Article.LaTeX(block), nil
}
