package present

import (
	"fmt"

	"tropicalnb/plots/internal/chart"
	"tropicalnb/plots/internal/doc"
	"tropicalnb/plots/internal/scene"
	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

// Chart returns n as the pictures need it.
func (n Notation) Chart() chart.Notation {
	n.Whole = false
	return chart.Notation{
		Width:  n.Width,
		Number: func(a tropical.Number) string { return n.Number(a).String() },
		Form:   func(f tropical.Form, names []string, h string) string { return n.Form(f, names, h).String() },
		Domain: func(d subst.Domain) string { return n.Domain(d).String() },
	}
}

// Figure returns a scene as a block, or fails with the error that came with it.
func (c *Context) Figure(s *scene.Scene, err error) doc.Block {
	if err != nil {
		return c.Fail(fmt.Errorf("cannot draw the picture: %w", err))
	}
	return doc.Figure{Scene: s}
}

// illustration is Figure for a picture that only repeats the blocks around it. Plain text leaves it out.
func (c *Context) illustration(s *scene.Scene, err error) doc.Block {
	if err != nil {
		return c.Figure(s, err)
	}
	return doc.Figure{Scene: s, Illustration: true}
}

// A graph is drawn within a larger display only up to this size; the table beside it has the same facts.
const (
	mostDrawnVertices = 24
	mostDrawnEdges    = 80
)

// drawable reports whether a graph of this size is worth an illustration.
func drawable(vertices, edges int) bool {
	return vertices > 0 && vertices <= mostDrawnVertices && edges <= mostDrawnEdges
}

// graph illustrates with g, unless it would be too crowded to read.
func (c *Context) graph(g chart.Graph) doc.Block {
	if !drawable(len(g.Vertices), len(g.Edges)) {
		return nil
	}
	return c.illustration(g.Scene())
}
