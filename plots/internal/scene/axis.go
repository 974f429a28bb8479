package scene

import (
	"math"
	"strconv"
	"strings"
)

// Scale maps the values from Lo to Hi onto the pixels from From to To.
type Scale struct {
	Lo, Hi   float64
	From, To float64
	Log      bool
	// Whole keeps ticks to whole numbers.
	Whole bool
}

// Span returns a linear scale that holds the finite values, with a share pad of
// their range to spare at each end. The range is never empty.
func Span(values []float64, pad float64) Scale {
	s := Scale{Lo: math.Inf(1), Hi: math.Inf(-1), Whole: true}
	for _, v := range values {
		if !math.IsInf(v, 0) && !math.IsNaN(v) {
			s.Lo, s.Hi, s.Whole = min(s.Lo, v), max(s.Hi, v), s.Whole && v == math.Floor(v)
		}
	}
	if s.Lo > s.Hi {
		s.Lo, s.Hi = 0, 0
	}
	room := s.Hi*pad - s.Lo*pad
	if s.Lo == s.Hi {
		room = max(1, math.Abs(s.Lo)*1e-9)
	}
	s.Lo, s.Hi = max(s.Lo-room, -math.MaxFloat64), min(s.Hi+room, math.MaxFloat64)
	return s
}

// LogSpan is Span for a logarithmic scale; the values must be positive.
func LogSpan(values []float64, pad float64) Scale {
	logs := make([]float64, len(values))
	for i, v := range values {
		logs[i] = math.Log10(v)
	}
	s := Span(logs, pad)
	return Scale{Lo: math.Pow(10, s.Lo), Hi: math.Pow(10, s.Hi), Log: true}
}

// Onto returns s with other pixels.
func (s Scale) Onto(from, to float64) Scale {
	s.From, s.To = from, to
	return s
}

// At returns the pixel of v.
func (s Scale) At(v float64) float64 {
	lo, hi := s.Lo, s.Hi
	if s.Log {
		v, lo, hi = math.Log(v), math.Log(lo), math.Log(hi)
	}
	return s.From + (s.To-s.From)*((v/2-lo/2)/(hi/2-lo/2))
}

// Tick is a round value on an axis.
type Tick struct {
	Value float64
	Label string
}

// Ticks returns round values in the range, at most about most of them. There
// are none for a range that floating point cannot divide.
func (s Scale) Ticks(most int) []Tick {
	most = max(most, 1)
	if s.Log {
		if ticks := s.logTicks(most); len(ticks) >= 2 {
			return ticks
		}
	}
	rough := s.Hi/float64(most) - s.Lo/float64(most)
	if s.Whole {
		rough = max(rough, 1)
	}
	if usable := rough > math.Abs(s.Lo)*1e-14 && rough > 1e-300 && rough < 1e300; !usable {
		return nil
	}
	exponent := int(math.Floor(math.Log10(rough)))
	step := 10.0
	for _, m := range []float64{5, 2, 1} {
		if m*math.Pow10(exponent) >= rough {
			step = m
		}
	}
	var ticks []Tick
	first := math.Ceil(s.Lo / (step * math.Pow10(exponent)))
	for k := range most + 1 {
		if t := tick((first+float64(k))*step, exponent); t.Value <= s.Hi {
			ticks = append(ticks, t)
		}
	}
	return ticks
}

func (s Scale) logTicks(most int) []Tick {
	lo, hi := int(math.Floor(math.Log10(s.Lo))), int(math.Ceil(math.Log10(min(s.Hi, 1e308))))
	mantissas := []float64{1}
	if 3*math.Log10(s.Hi/s.Lo) <= float64(most) {
		mantissas = []float64{1, 2, 5}
	}
	var ticks []Tick
	for e := lo; e <= hi; e += 1 + (hi-lo-1)/(most+1) {
		for _, m := range mantissas {
			if t := tick(m, e); s.Lo <= t.Value && t.Value <= s.Hi {
				ticks = append(ticks, t)
			}
		}
	}
	return ticks
}

// tick returns the tick at mantissa·10^exponent, free of binary rounding noise.
func tick(mantissa float64, exponent int) Tick {
	// an overflow is ±Inf, which no range holds
	v, _ := strconv.ParseFloat(strconv.FormatFloat(mantissa, 'f', 0, 64)+"e"+strconv.Itoa(exponent), 64)
	return Tick{v, Float(v)}
}

// Float writes v for a reader, with a real minus sign.
func Float(v float64) string {
	format := byte('f')
	switch size := math.Abs(v); {
	case v == 0:
		return "0"
	case size >= 1e10 || size < 1e-4:
		format = 'g'
	}
	return strings.ReplaceAll(strconv.FormatFloat(v, format, -1, 64), "-", "−")
}

// TickWidth returns the room that the labels of ticks need.
func TickWidth(ticks []Tick) float64 {
	widest := 0.0
	for _, t := range ticks {
		widest = max(widest, Note.Width(t.Label))
	}
	return widest
}

// AxisX adds upright grid lines over box, and their values under it.
func (s *Scene) AxisX(x Scale, box Rect) {
	length := math.Abs(x.To - x.From)
	ticks := x.Ticks(int(length / 44))
	if need := TickWidth(ticks) + 14; need > 44 {
		ticks = x.Ticks(int(length / need))
	}
	var grid Path
	for _, t := range ticks {
		at, half := x.At(t.Value), Note.Width(t.Label)/2
		grid += Line(Point{at, box.Y}, Point{at, box.Bottom()})
		if at-half > x.From-14 && at+half < s.width {
			s.XAxis.Text(Point{at, box.Bottom() + 13}, t.Label, Note.Aligned(Middle), "")
		}
	}
	s.Plot.Path(grid, Stroke(Rule, 0.7), "")
}

// AxisY adds level grid lines over box, and their values to its left.
func (s *Scene) AxisY(y Scale, ticks []Tick, box Rect) {
	var grid Path
	for _, t := range ticks {
		at := y.At(t.Value)
		grid += Line(Point{box.X, at}, Point{box.Right(), at})
		s.YAxis.Text(Point{box.X - 8, at}, t.Label, Note.Aligned(Right), "")
	}
	s.Plot.Path(grid, Stroke(Rule, 0.7), "")
}
