package plots

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"tropicalnb/plots/internal/chart"
	"tropicalnb/plots/internal/present"
	"tropicalnb/plots/internal/record"
	"tropicalnb/plots/internal/scene"
)

// Line returns the chart of a line through the points (xs[k], ys[k]), in that order.
//
// Here and in the other charts, a list is a slice of any type of number, a vector, a matrix of one row or
// column, or a [Column] of a table. The xs may also be names, or nil for 1, 2, …. A point that is not finite
// is left out, and the caption says so. To add series or name the axes, see the methods of [Picture].
func Line(xs, ys any) Picture { return chartOf(chart.AsLine, xs, ys) }

// Scatter returns the chart of the points (xs[k], ys[k]). It takes what [Line] does.
func Scatter(xs, ys any) Picture { return chartOf(chart.AsPoints, xs, ys) }

// Bars returns a chart with a bar for each label, which is a name or a number. It takes what [Line] does.
func Bars(labels, heights any) Picture { return chartOf(chart.AsBars, labels, heights) }

// Histogram returns the chart of how many values, of a list or of a matrix, lie in each of some equal bins.
// A few whole numbers get a bin each, and other values bins with round ends, unless a number of bins is given.
func Histogram(values any, bins ...int) Picture {
	list, err := listOf("the values", values, true)
	if err == nil && (len(bins) > 1 || len(bins) == 1 && (bins[0] < 1 || bins[0] > 1000)) {
		err = fmt.Errorf("a histogram takes one number of bins, from 1 to 1000, not %v", bins)
	}
	c := chart.Lines{XAxis: list.name, YAxis: "count", Bins: cmp.Or(bins...)}
	c.Add(chart.AsBins, chart.Series{X: list.numbers, Y: list.numbers}, nil)
	return chartPicture(c, cmp.Or(err, list.checkNumbers("the values")))
}

// Function returns the graph of f between two finite ends, which are anything that [tropical.NumberOf] converts.
// The function takes a float64, a tropical.Number or an int, and returns a number of any type, and perhaps an
// error. It is called now: at 401 equal steps, or for an int at each whole number.
func Function(f, from, to any) Picture {
	series, shape, err := graphOf(f, from, to)
	var c chart.Lines
	c.Add(shape, series, nil)
	return chartPicture(c, err)
}

func chartOf(shape chart.Shape, xs, ys any) Picture {
	y, err := listOf("the values of y", ys, false)
	err = cmp.Or(err, y.checkNumbers("the values of y"))
	x := countingList(len(y.numbers))
	if xs != nil && err == nil {
		x, err = listOf("the values of x", xs, false)
	}
	if err == nil && len(x.numbers) != len(y.numbers) {
		err = fmt.Errorf("there are %d values of x, but %d of y", len(x.numbers), len(y.numbers))
	}
	c := chart.Lines{XAxis: x.name, YAxis: y.name}
	if shape != chart.AsBars && x.firstName < 0 {
		x.labels = nil
	}
	c.Add(shape, chart.Series{X: x.numbers, Y: y.numbers}, x.labels)
	return chartPicture(c, err)
}

func chartPicture(c chart.Lines, err error) Picture {
	if err != nil {
		return mistakeKind.of(err.Error())
	}
	return Picture{kind: chartKind, chart: &c}
}

var (
	mistakeKind = newKind("mistake", func(_ *present.Context, p Picture) (*scene.Scene, error) {
		return nil, errors.New(p.inputs[0].(string))
	})
	chartKind = newKind("chart", func(c *present.Context, p Picture) (*scene.Scene, error) {
		lines := p.chart.Clone()
		lines.Width = c.Width
		return lines.Explained().Scene()
	})
)

// chartRecord is what a chart shows, under names that must not change.
func chartRecord(c chart.Lines) record.Fields {
	return record.Fields{{Name: "Series", Value: converted(c.Series, func(s chart.Series) Series { return Series(s) })},
		{Name: "Shapes", Value: c.Shapes}, {Name: "Errors", Value: c.Errors}, {Name: "Categories", Value: c.Categories},
		{Name: "Bins", Value: c.Bins}}
}

// changed returns p after a change to a copy of its chart.
func (p Picture) changed(method string, change func(c *chart.Lines) error) Picture {
	var c chart.Lines
	switch p.kind {
	case mistakeKind:
		return p
	case chartKind:
		c = p.chart.Clone()
	case linesKind:
		c = p.inputs[0].(LineChart).lines().Clone()
	default:
		return chartPicture(c, fmt.Errorf("%s is for a chart such as plots.Line, not for a picture of the kind %q",
			method, p.kind))
	}
	out := chartPicture(c, nil)
	if err := change(out.chart); err != nil {
		return chartPicture(c, err)
	}
	out.millimetres = p.millimetres
	return out
}

// And returns the chart p with the series of other charts added. Where columns of a table have
// given the charts different titles of y, those become the names of their series.
func (p Picture) And(others ...Picture) Picture {
	for _, other := range others {
		other = other.changed("And", func(*chart.Lines) error { return nil })
		if other.kind == mistakeKind && p.kind != mistakeKind {
			return other
		}
		p = p.changed("And", func(c *chart.Lines) error { return c.Join(*other.chart) })
	}
	return p
}

// Named returns the chart p with a name in the legend for its last series.
func (p Picture) Named(name string) Picture {
	return p.withLast("Named", func(c *chart.Lines, last int) error {
		c.Series[last].Name = name
		return nil
	})
}

// Dashed returns the chart p with its last line dashed.
func (p Picture) Dashed() Picture {
	return p.withLast("Dashed", func(c *chart.Lines, last int) error {
		c.Series[last].Dashed = true
		return nil
	})
}

func (p Picture) withLast(method string, change func(c *chart.Lines, last int) error) Picture {
	return p.changed(method, func(c *chart.Lines) error {
		if len(c.Series) == 0 {
			return fmt.Errorf("%s needs a series, and the chart has none", method)
		}
		return change(c, len(c.Series)-1)
	})
}

// ErrorBars returns the chart p with an upright bar from low[k] to high[k] at each point of its last series.
// To have them on groups, call it before [Picture.By].
func (p Picture) ErrorBars(low, high any) Picture {
	return p.withLast("ErrorBars", func(c *chart.Lines, last int) error {
		ends := make([][2]float64, len(c.Series[last].X))
		for side, values := range []any{low, high} {
			what := []string{"the lower ends", "the upper ends"}[side]
			list, err := listOf(what, values, false)
			if err = cmp.Or(err, list.checkNumbers(what), list.checkLength(what, len(ends))); err != nil {
				return err
			}
			for k, v := range list.numbers {
				ends[k][side] = v
			}
		}
		if c.Shapes[last] == chart.AsBins {
			return errors.New("a histogram has no error bars")
		}
		c.Errors[last] = ends
		return nil
	})
}

// By returns the chart p with its last series split into one for each group. The list has
// the group of each point, as a name or a number, which names the series in the legend.
func (p Picture) By(groups any) Picture {
	return p.withLast("By", func(c *chart.Lines, last int) error {
		list, err := listOf("the groups", groups, false)
		if err = cmp.Or(err, list.checkLength("the groups", len(c.Series[last].X))); err != nil {
			return err
		}
		if list.firstName < 0 && list.name != "" {
			list.labels = converted(list.labels, func(label string) string { return list.name + " = " + label })
		}
		if count := len(slices.Compact(slices.Sorted(slices.Values(list.labels)))); count > 30 {
			return fmt.Errorf("there are %d groups, but a chart can tell at most 30 series apart", count)
		}
		c.SplitLast(list.labels)
		return nil
	})
}

// Axes returns the chart p with titles for its axes.
func (p Picture) Axes(x, y string) Picture {
	return p.changed("Axes", func(c *chart.Lines) error {
		c.XAxis, c.YAxis = x, y
		return nil
	})
}

// Titled returns the chart p with a title.
func (p Picture) Titled(title string) Picture {
	return p.changed("Titled", func(c *chart.Lines) error {
		c.Title = title
		return nil
	})
}

// LogX returns the chart p with a logarithmic axis of x, whose values must be positive.
func (p Picture) LogX() Picture {
	return p.changed("LogX", func(c *chart.Lines) error {
		c.LogX = true
		return nil
	})
}

// LogY returns the chart p with a logarithmic axis of y, whose values must be positive.
func (p Picture) LogY() Picture {
	return p.changed("LogY", func(c *chart.Lines) error {
		c.LogY = true
		return nil
	})
}
