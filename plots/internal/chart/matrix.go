package chart

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"tropicalnb/plots/internal/region"
	"tropicalnb/plots/internal/scene"
	"tropicalnb/tropical"
)

// maxCells is the most cells on a side of a heat map; past it, a cell is a block of entries.
const maxCells = 80

// shades runs from light to dark, so it keeps its order in grey and for colour-blind readers.
var shades = []scene.Color{"#f5e663", "#b5de5a", "#6ccd6a", "#35b282", "#22908c", "#2f6c8e", "#3e4785", "#440f5e"}

// labelsOr returns labels, or the numbers from 1 to size if there are none.
func labelsOr(labels []string, size int) []string {
	out := make([]string, size)
	for i := range out {
		out[i] = strconv.Itoa(i + 1)
		if labels != nil {
			out[i] = subscript(labels[i])
		}
	}
	return out
}

// MatrixGraph returns the graph of a square matrix.
func MatrixGraph(m tropical.Matrix, n Notation) (Graph, error) {
	rows, cols := m.Size()
	if rows != cols {
		return Graph{}, fmt.Errorf("only a square matrix has a graph, but this one is %d×%d; HeatMap draws any", rows,
			cols)
	}
	labels, columnLabels := m.Labels()
	if labels == nil {
		labels = columnLabels
	}
	g := Graph{Title: "The graph G(A)",
		Caption: "The entry in row i and column j is the weight of the edge from j to i; " +
			n.Number(negInf) + " is no edge."}
	if rows > maxVertices {
		g.Caption += fmt.Sprintf(" Only the first %d of %d vertices are drawn; HeatMap shows all of the matrix.",
			maxVertices, rows)
	}
	for i, label := range labelsOr(labels, min(rows, maxVertices)) {
		g.Vertices = append(g.Vertices, Vertex{Label: label})
		for j, a := range m.Terms(i) {
			if j < maxVertices {
				g.Edges = append(g.Edges, Edge{From: j, To: i, Label: n.Number(a)})
			}
		}
	}
	return g, nil
}

// side is one direction of a heat map: its entries, grouped into cells.
type side struct {
	labels       []string
	block, cells int
}

func newSide(labels []string) side {
	block := max(1, (len(labels)+maxCells-1)/maxCells)
	return side{labels, block, (len(labels) + block - 1) / block}
}

// names says, for each cell, which rows or columns it covers.
func (d side) names(word string) []string {
	names := make([]string, d.cells)
	for k := range names {
		first, last := k*d.block, min((k+1)*d.block, len(d.labels))-1
		names[k] = word + " " + d.labels[first]
		if last > first {
			names[k] = word + "s " + d.labels[first] + " to " + d.labels[last]
		}
	}
	return names
}

// blockMaxima returns the largest entry of each cell, row by row.
func blockMaxima(m tropical.Matrix, down, across side) []tropical.Number {
	cells := slices.Repeat([]tropical.Number{negInf}, down.cells*across.cells)
	for i := range down.labels {
		for j, a := range m.Terms(i) {
			k := i/down.block*across.cells + j/across.block
			cells[k] = cells[k].Oplus(a)
		}
	}
	return cells
}

// HeatMap draws a matrix of any size as coloured cells.
func HeatMap(m tropical.Matrix, n Notation) *scene.Scene {
	rows, cols := m.Size()
	rowLabels, columnLabels := m.Labels()
	down, across := newSide(labelsOr(rowLabels, rows)), newSide(labelsOr(columnLabels, cols))
	cells := blockMaxima(m, down, across)
	span := region.Hull(cells)
	title, caption := fmt.Sprintf("Heat map of a %d×%d matrix", rows, cols), ""
	if span.Lo != span.Hi && slices.ContainsFunc(cells, tropical.Number.IsFinite) {
		caption = "Darker is larger."
	}
	if down.block*across.block > 1 {
		caption = sentences(caption,
			fmt.Sprintf("Each cell shows the largest entry of a %d×%d block.", down.block, across.block))
	}
	if rows*cols == 0 {
		caption = "It has no entries."
	}
	s := scene.New(title, caption)
	s.Alt = sentences(title+".", caption)
	if rows*cols == 0 {
		return s
	}
	if slices.ContainsFunc(cells, tropical.Number.IsFinite) {
		s.Alt += " The finite cells run from " + n.Number(span.Lo) + " to " + n.Number(span.Hi) + "."
	}
	box := drawMatrixAxes(s, down, across)
	texts := make([]string, len(cells))
	for k, v := range cells {
		texts[k] = scene.Plain.Fit(n.Number(v), 170)
	}
	h := heatMap{down: down, across: across, cells: cells, texts: texts, span: span, box: box, n: n}
	h.drawCells(s)
	s.Plot.Path(box.Path(), scene.Stroke(scene.Gray, 1), "")
	s.Still(func() { drawShades(s, cells, span, scene.Box(box.Right()+18, box.Y, 14, 160), n) })
	s.Live = h.live()
	s.Reserve(max(0, 216-box.H))
	return s
}

// drawMatrixAxes labels as many rows and columns as there is room for, and returns the box of the cells.
func drawMatrixAxes(s *scene.Scene, down, across side) scene.Rect {
	gutter := scene.Note.Widest(down.labels, 100)
	head := s.Reserve(20).Inset(gutter+8, 0, 112, 0)
	room := scene.Note.Widest(across.labels, 90)
	width := min(head.W/float64(across.cells), max(52, room+8))
	height := min(max(min(width, 52)*0.75, min(width, 20)), 520/float64(down.cells))
	box := scene.Box(head.X, head.Bottom(), width*float64(across.cells), s.Reserve(height*float64(down.cells)).H)
	s.Window = box
	for k := 0; k < down.cells; k += int(math.Ceil(16 / height)) {
		s.YAxis.Label(scene.Pt(box.X-6, box.Y+height*(float64(k)+0.5)), down.labels[k*down.block],
			scene.Note.Aligned(scene.Right), gutter)
	}
	stride := 1
	room = min(room, max(width-6, 44))
	if room+5 > width {
		stride = int((room+20)/width) + 1
	}
	for k := 0; k < across.cells; k += stride {
		s.XAxis.Label(scene.Pt(box.X+width*(float64(k)+0.5), head.Y+9), across.labels[k*across.block],
			scene.Note.Aligned(scene.Middle), room)
	}
	return box
}

func shade(v tropical.Number, span tropical.Interval) scene.Color {
	switch v {
	case negInf:
		return scene.Paper
	case posInf:
		return scene.Red
	}
	return shades[min(int(ruler{span, 0, float64(len(shades))}.at(v)), len(shades)-1)]
}

// drawCells paints one path for each colour, and writes the values if they all fit.
func (h heatMap) drawCells(s *scene.Scene) {
	cells, columns, box := h.cells, h.across.cells, h.box
	size := scene.Pt(box.W/float64(columns), box.H*float64(columns)/float64(len(cells)))
	colors, paths := make([]scene.Color, len(cells)), map[scene.Color]*strings.Builder{}
	for k, v := range cells {
		colors[k] = shade(v, h.span)
	}
	for k, length := 0, 1; k < len(cells); k, length = k+length, 1 {
		for (k+length)%columns != 0 && colors[k+length] == colors[k] {
			length++
		}
		if paths[colors[k]] == nil {
			paths[colors[k]] = new(strings.Builder)
		}
		fmt.Fprintf(paths[colors[k]], "M%d %dh%dv1h-%[3]dz", k%columns, k/columns, length)
	}
	for _, color := range append(slices.Clone(shades), scene.Red) {
		if path := paths[color]; path != nil {
			s.Plot.Tiles(scene.Pt(box.X, box.Y), size, scene.Path(path.String()), color)
		}
	}
	if !h.writesValues() {
		return
	}
	for k, text := range h.texts {
		font := scene.Font{Size: 12, Color: inkOn(colors[k]), Align: scene.Middle}
		s.Plot.Text(scene.Pt(box.X+size.X*(float64(k%columns)+0.5), box.Y+size.Y*(float64(k/columns)+0.5)), text, font,
			"")
	}
}

// inkOn returns the colour of the text in a cell.
func inkOn(cell scene.Color) scene.Color {
	switch {
	case cell == scene.Paper:
		return scene.Gray
	case slices.Contains(shades[:len(shades)/2], cell):
		return scene.Ink
	}
	return scene.Paper
}

// drawShades draws the scale of colours in bar, and a sample of each infinity that occurs under it.
func drawShades(s *scene.Scene, cells []tropical.Number, span tropical.Interval, bar scene.Rect, n Notation) {
	label := func(y float64, v tropical.Number) {
		s.Frame.Label(scene.Pt(bar.Right()+6, y), n.Number(v), scene.Note, 76)
	}
	samples, y := []tropical.Number{span.Lo, negInf, posInf}, bar.Y
	if span.Lo != span.Hi {
		height := bar.H / float64(len(shades))
		for i, color := range shades {
			s.Frame.Path(scene.Box(bar.X, bar.Bottom()-height*float64(i+1), bar.W, height).Path(),
				scene.Style{Fill: color}, "")
		}
		label(bar.Y+7, span.Hi)
		label(bar.Bottom()-7, span.Lo)
		samples, y = samples[1:], bar.Bottom()+12
	}
	for _, v := range samples {
		if slices.Contains(cells, v) {
			s.Frame.Path(scene.Box(bar.X, y, bar.W, bar.W).Path(),
				scene.Style{Fill: shade(v, span), Stroke: scene.Gray, Width: 1}, "")
			label(y+bar.W/2, v)
			y += 22
		}
	}
}
