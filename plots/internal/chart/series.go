package chart

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"tropicalnb/plots/internal/scene"
)

// Clone returns a copy of c whose series can be added to or renamed. It has a shape and errors for each.
func (c Lines) Clone() Lines {
	c.Series, c.Categories = slices.Clone(c.Series), slices.Clone(c.Categories)
	c.Shapes = slices.Concat(c.Shapes, make([]Shape, len(c.Series)-len(c.Shapes)))
	c.Errors = slices.Concat(c.Errors, make([][][2]float64, len(c.Series)-len(c.Errors)))
	return c
}

// Add appends a series. If it has labels, those are the categories of its points, in place of their x.
func (c *Lines) Add(shape Shape, s Series, labels []string) {
	if labels != nil {
		s.X = c.placesOf(labels)
	}
	c.Series, c.Shapes, c.Errors = append(c.Series, s), append(c.Shapes, shape), append(c.Errors, nil)
}

// placesOf returns the x of each category, and adds those that are new.
func (c *Lines) placesOf(labels []string) []float64 {
	known := map[string]int{}
	for k, label := range c.Categories {
		known[label] = k
	}
	places := make([]float64, len(labels))
	for i, label := range labels {
		if _, seen := known[label]; !seen {
			known[label], c.Categories = len(c.Categories), append(c.Categories, label)
		}
		places[i] = float64(known[label])
	}
	return places
}

// labels returns the category of each point of a series, or its x as one.
func (c Lines) labels(s Series) []string {
	labels := make([]string, len(s.X))
	for i, x := range s.X {
		labels[i] = scene.Float(x)
		if c.Categories != nil {
			labels[i] = c.Categories[int(x)]
		}
	}
	return labels
}

// Join adds the series of another chart to a clone. If either has categories, the values of x of the other become such.
func (c *Lines) Join(other Lines) error {
	categorical := c.Categories != nil || other.Categories != nil
	if shapes := slices.Concat(c.Shapes, other.Shapes); categorical &&
		(slices.Contains(shapes, AsCurve) || slices.Contains(shapes, AsBins)) {
		return errors.New("a histogram or the graph of a function needs numbers for x, and bars or names have none")
	}
	c.nameByAxes(&other)
	first := *c
	c.Series, c.Shapes, c.Errors, c.Categories = nil, nil, nil, nil
	for _, part := range []Lines{first, other} {
		for k, s := range part.Series {
			var labels []string
			if categorical {
				labels = part.labels(s)
			}
			c.Add(part.Shapes[k], s, labels)
			c.Errors[len(c.Errors)-1] = part.Errors[k]
		}
	}
	c.Title, c.XAxis, c.YAxis = cmp.Or(c.Title, other.Title), cmp.Or(c.XAxis, other.XAxis), cmp.Or(c.YAxis, other.YAxis)
	c.LogX, c.LogY, c.Bins = c.LogX || other.LogX, c.LogY || other.LogY, cmp.Or(c.Bins, other.Bins)
	return nil
}

// nameByAxes moves the titles of two charts' values to their series that have no name, if the titles differ.
func (c *Lines) nameByAxes(other *Lines) {
	title := func(of *Lines) *string {
		if slices.Contains(other.Shapes, AsBins) {
			return &of.XAxis
		}
		return &of.YAxis
	}
	unnamed := func(s Series) bool { return s.Name == "" }
	if *title(other) == "" || *title(other) == *title(c) || *title(c) == "" && slices.ContainsFunc(c.Series, unnamed) {
		return
	}
	for _, part := range []*Lines{c, other} {
		if k := slices.IndexFunc(part.Series, unnamed); k >= 0 {
			part.Series[k].Name, *title(part) = *title(part), ""
		}
	}
}

// SplitLast replaces the last series of a clone by one for each of the groups of its points.
func (c *Lines) SplitLast(groups []string) {
	last := len(c.Series) - 1
	whole, shape, errs := c.Series[last], c.Shapes[last], c.Errors[last]
	c.Series, c.Shapes, c.Errors = c.Series[:last], c.Shapes[:last], c.Errors[:last]
	places := map[string]int{}
	for i, group := range groups {
		k, seen := places[group]
		if !seen {
			k, places[group] = len(c.Series), len(c.Series)
			c.Add(shape, Series{Name: joined([]string{whole.Name, group}, ", "), Dashed: whole.Dashed}, nil)
		}
		s := &c.Series[k]
		s.X, s.Y = append(s.X, whole.X[i]), append(s.Y, whole.Y[i])
		if errs != nil {
			c.Errors[k] = append(c.Errors[k], errs[i])
		}
	}
}

// Explained returns c with a caption that counts the points that cannot be drawn.
func (c Lines) Explained() Lines {
	missing := 0
	for _, s := range c.Series {
		missing += len(s.X) - len(s.finitePoints())
	}
	if missing > 0 {
		c.Caption = sentences(c.Caption, count(missing, "value is", "values are")+" not finite, and so left out.")
	}
	return c
}

// binned returns c with the values of each histogram replaced by its counts. All have the same bins, whose
// edges it returns. A bin holds its lower edge, and the last one its upper edge too.
func (c Lines) binned() (_ Lines, edges []float64) {
	var values []float64
	most := 0
	for k, s := range c.Series {
		if c.shape(k) == AsBins {
			values, most = append(values, s.X...), max(most, len(s.X))
		}
	}
	values = slices.DeleteFunc(values, func(v float64) bool { return !finite(v) })
	if len(values) == 0 {
		return c, nil
	}
	edges, c.Series = c.binEdges(values, most), slices.Clone(c.Series)
	for k, s := range c.Series {
		if c.shape(k) != AsBins {
			continue
		}
		counts, middles := make([]float64, len(edges)-1), make([]float64, len(edges)-1)
		for _, i := range s.finitePoints() {
			place, found := slices.BinarySearch(edges, s.X[i])
			if !found {
				place--
			}
			counts[min(max(place, 0), len(counts)-1)]++
		}
		for i := range middles {
			middles[i] = edges[i]/2 + edges[i+1]/2
			if c.LogY && counts[i] == 0 {
				counts[i] = math.NaN()
			}
		}
		c.Series[k].X, c.Series[k].Y = middles, counts
	}
	return c, edges
}

func (c Lines) binEdges(values []float64, most int) (edges []float64) {
	lo, hi := slices.Min(values), slices.Max(values)
	bins, whole := cmp.Or(c.Bins, min(max(int(2*math.Cbrt(float64(most))), 5), 50)), scene.Span(values, 0).Whole
	equal := func(lo, hi float64, bins int) (edges []float64) {
		for k := range bins {
			edges = append(edges, lo+float64(float64(k)*(hi/float64(bins)-lo/float64(bins))))
		}
		return append(edges, hi)
	}
	switch {
	case lo == hi && c.LogX:
		return []float64{lo / 2, 2 * hi}
	case c.LogX:
		edges = equal(math.Log(lo), math.Log(hi), bins)
		for k, edge := range edges {
			edges[k] = math.Exp(edge)
		}
		return edges
	case lo == hi:
		room := max(0.5, math.Abs(lo)*1e-9)
		return []float64{lo - room, hi + room}
	case c.Bins > 0:
		return equal(lo, hi, bins)
	case whole && hi-lo <= 50 && math.Abs(hi) < 1e15:
		return equal(lo-0.5, hi+0.5, int(hi-lo)+1)
	}
	// Round edges, from the last one that is not above the values to the first that is above them all.
	room := hi/4 - lo/4
	for _, tick := range (scene.Scale{Lo: lo - 4*room, Hi: hi + 4*room, Whole: whole}).Ticks(9 * bins / 2) {
		if tick.Value <= lo {
			edges = edges[:0]
		}
		if edges = append(edges, tick.Value); tick.Value > hi && edges[0] <= lo {
			return edges
		}
	}
	return equal(lo, hi, bins)
}

// drawBins draws a histogram that has been counted, beside the others within each bin.
func (c Lines) drawBins(l *scene.Layer, index int, edges []float64, x, y scene.Scale) scene.Key {
	s, style := c.Series[index], scene.Style{Fill: hues[index%len(hues)]}
	before, all := c.rank(index)
	for _, i := range s.finitePoints() {
		from, to := x.At(edges[i]), x.At(edges[i+1])
		gap := min((to-from)/10, all)
		width, top := (to-from-gap)/all, y.At(s.Y[i])
		if s.Y[i] > 0 {
			tip := fmt.Sprintf("from %s to %s: %s", rounded(edges[i]), rounded(edges[i+1]), scene.Float(s.Y[i]))
			l.Path(scene.Box(from+gap/2+before*width, top, width, y.From-top).Path(), style, lines(s.Name, tip))
		}
	}
	return scene.Key{Sample: scene.AreaSample, Style: style, Label: s.Name}
}

// rank counts the series that have the shape of this one: those before it, and all.
func (c Lines) rank(index int) (before, all float64) {
	for k, shape := range c.Shapes {
		if k == index {
			before = all
		}
		if shape == c.Shapes[index] {
			all++
		}
	}
	return before, all
}

// drawErrors draws the error bars of a series, shifted sideways by some pixels.
func (c Lines) drawErrors(l *scene.Layer, index int, shift float64, x, y scene.Scale) {
	if index >= len(c.Errors) || c.Errors[index] == nil {
		return
	}
	s, style := c.Series[index], scene.Stroke(hues[index%len(hues)], 1.1)
	if c.shape(index) == AsBars {
		style.Stroke = scene.Ink
	}
	for _, i := range s.finitePoints() {
		ends, at := c.Errors[index][i], x.At(s.X[i])+shift
		if !finite(ends[0]) || !finite(ends[1]) {
			continue
		}
		low, high, half := scene.Pt(at, y.At(ends[0])), scene.Pt(at, y.At(ends[1])), scene.Pt(3, 0)
		caps := scene.Line(low.Sub(half), low.Add(half)) + scene.Line(high.Sub(half), high.Add(half))
		l.Path(scene.Line(low, high)+caps, style, lines(s.Name, "from "+rounded(ends[0])+" to "+rounded(ends[1])))
	}
}

// byColumns keeps, of each run of points within one column of pixels, the first, the extremes and the last.
func byColumns(points []scene.Point) (kept []scene.Point) {
	for len(points) > 0 {
		count := 1
		for count < len(points) && math.Floor(points[count].X) == math.Floor(points[0].X) {
			count++
		}
		run, byHeight := points[:count], func(p, q scene.Point) int { return cmp.Compare(p.Y, q.Y) }
		if count > 4 {
			run = []scene.Point{run[0], slices.MinFunc(run, byHeight), slices.MaxFunc(run, byHeight), run[count-1]}
		}
		kept, points = append(kept, run...), points[count:]
	}
	return kept
}

// cloud returns a path with a small square for each pair of pixels that holds a point.
func cloud(points []scene.Point) scene.Path {
	var path []byte
	seen := map[scene.Point]bool{}
	for _, p := range points {
		if p = scene.Pt(2*math.Round(p.X/2), 2*math.Round(p.Y/2)); !seen[p] {
			seen[p], path = true, fmt.Appendf(path, "M%vh2v2h-2Z", p.Sub(scene.Pt(1, 1)))
		}
	}
	return scene.Path(path)
}
