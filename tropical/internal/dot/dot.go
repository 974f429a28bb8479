// Package dot reads a digraph in the language of Graphviz, and gives it the meaning that Graphviz does.
// A test holds it equal to gvpr. The parser of gonum is not used, since it refuses some of the language,
// such as lists of vertices, and gives no meaning to the rest.
package dot

import (
	"maps"
	"slices"
	"strings"
	"sync"

	"tropicalnb/tropical/internal/source"
)

// A Value is that of an attribute, where it was written. Several vertices or edges may share it.
type Value struct {
	Text string
	At   int
	used bool
}

// Attributes holds those that the caller of [Read] asked for, by their names in lower case. Several vertices or
// edges may share one, so it must not be changed.
type Attributes map[string]*Value

// Peek returns the value of an attribute, or "".
func (a Attributes) Peek(name string) string {
	if v := a[name]; v != nil {
		return v.Text
	}
	return ""
}

// Take is Peek for a value that goes into the result: see [Graph.NameUnused].
func (a Attributes) Take(name string) string {
	if v := a[name]; v != nil {
		v.used = true
	}
	return a.Peek(name)
}

// with returns a and then the later attributes.
func (a Attributes) with(later Attributes) Attributes {
	switch {
	case len(later) == 0:
		return a
	case len(a) == 0:
		return later
	}
	both := maps.Clone(a)
	maps.Copy(both, later)
	return both
}

// A Vertex is one of a graph, with the place where it first appears.
type Vertex struct {
	ID string
	At int
	Attributes
}

// An Edge joins two vertices, by their indices from 0. Its place is that of its statement.
type Edge struct {
	From, To, At int
	Attributes
}

// A Graph is what the statements of a text amount to. Its vertices and edges are in order of appearance.
type Graph struct {
	Vertices []Vertex
	Edges    []Edge

	wanted []string
	parts  *source.Parts
}

// NameUnused has the attributes that nobody has taken named in a note. Those that the caller did not ask for are
// in it already, unless they only say how the graph is drawn.
func (g *Graph) NameUnused() {
	report := func(a Attributes) {
		for _, name := range g.wanted {
			if v := a[name]; v != nil && !v.used && v.Text != "" {
				g.parts.Found(name, v.At)
			}
		}
	}
	for _, v := range g.Vertices {
		report(v.Attributes)
	}
	for _, e := range g.Edges {
		report(e.Attributes)
	}
}

// drawing lists the attributes with which Graphviz places and paints a graph.
const drawing = ` _background _draw_ _hdraw_ _hldraw_ _ldraw_ _tdraw_ _tldraw_ area arrowhead arrowsize arrowtail bb
	beautify bgcolor center charset class cluster clusterrank color colorscheme comment compound concentrate constraint
	damping decorate defaultdist dim dimen dir diredgeconstraints distortion dpi edgehref edgetarget edgetooltip edgeurl
	epsilon esep fillcolor fixedsize fontcolor fontname fontnames fontpath fontsize forcelabels gradientangle group
	head_lp headclip headhref headport headtarget headtooltip headurl height href id image imagepath imagepos imagescale
	inputscale k label label_scheme labelangle labeldistance labelfloat labelfontcolor labelfontname labelfontsize
	labelhref labeljust labelloc labeltarget labeltooltip labelurl landscape layer layerlistsep layers layerselect
	layersep layout len levels levelsgap lhead lheight linelength lp ltail lwidth margin maxiter mclimit mindist minlen
	mode model newrank nodesep nojustify normalize notranslate nslimit nslimit1 oneblock ordering orientation
	outputorder overlap overlap_scaling overlap_shrink pack packmode pad page pagedir pencolor penwidth peripheries pin
	pos quadtree quantum rank rankdir ranksep ratio rects regular remincross repulsiveforce resolution root rotate
	rotation samehead sametail samplepoints scale searchsize sep shape shapefile showboxes sides size skew smoothing
	sortv splines start style stylesheet tail_lp tailclip tailhref tailport tailtarget tailtooltip tailurl target
	tbbalance tooltip truecolor url vertices viewport voro_margin width xdotversion xlp z `

var drawingNames = sync.OnceValue(func() []string { return slices.Sorted(strings.FieldsSeq(drawing)) })

// isDrawing reports whether an attribute, in lower case, only says how the graph is drawn. A further label does,
// unless it holds a digit.
func isDrawing(name, value string) bool {
	if name == "xlabel" || name == "headlabel" || name == "taillabel" {
		return !strings.ContainsAny(value, "0123456789")
	}
	_, found := slices.BinarySearch(drawingNames(), name)
	return found
}
