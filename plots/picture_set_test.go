package plots_test

import (
	"encoding/xml"
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"tropicalnb/plots"
	"tropicalnb/tropical"
)

// drawing is a picture's SVG, read back.
type drawing struct {
	Height float64 `xml:"height,attr"`
	Alt    string  `xml:"desc"`
	Paths  []struct {
		D         string `xml:"d,attr"`
		Fill      string `xml:"fill,attr"`
		Stroke    string `xml:"stroke,attr"`
		Width     string `xml:"stroke-width,attr"`
		Transform string `xml:"transform,attr"`
	} `xml:"path"`
	Texts []struct {
		X      float64 `xml:"x,attr"`
		Y      float64 `xml:"y,attr"`
		Size   string  `xml:"font-size,attr"`
		Anchor string  `xml:"text-anchor,attr"`
		Text   string  `xml:",chardata"`
	} `xml:"text"`
}

func drawn(t *testing.T, p plots.Picture) (d drawing) {
	t.Helper()
	svg, err := p.SVG()
	if err == nil {
		err = xml.Unmarshal([]byte(svg), &d)
	}
	if err != nil || strings.Contains(svg, "NaN") || strings.Contains(svg, "Inf") {
		t.Fatalf("%v in\n%s", err, svg)
	}
	return d
}

type pixel struct{ x, y float64 }

func pixelsOf(path string) (out []pixel) {
	fields := strings.FieldsFunc(path, func(r rune) bool { return !strings.ContainsRune("-.0123456789", r) })
	for i := 0; i+1 < len(fields); i += 2 {
		out = append(out, pixel{tropical.Must(strconv.ParseFloat(fields[i], 64)),
			tropical.Must(strconv.ParseFloat(fields[i+1], 64))})
	}
	return out
}

// axis reads an axis from its tick labels, as a person would. It returns the
// pixel of −∞ and of every multiple of 1/2 between the first and the last tick.
func (d drawing) axis(anchor string) map[tropical.Number]float64 {
	pixels := map[tropical.Number]float64{}
	var values, places []float64
	for _, text := range d.Texts {
		if text.Anchor != anchor || text.Size != "" {
			continue
		}
		place := text.X
		if anchor == "end" {
			place = text.Y - 4.2 // from the baseline to the middle
		}
		if v, err := strconv.ParseFloat(strings.Replace(text.Text, "−", "-", 1), 64); err == nil {
			values, places = append(values, v), append(places, place)
		} else if text.Text == "−∞" {
			pixels[tropical.NegInf] = place
		}
	}
	last := len(values) - 1
	for v := math.Ceil(2*values[0]) / 2; v <= values[last]; v += 0.5 {
		pixels[tropical.MustNumber(v)] = places[0] + (v-values[0])*(places[last]-places[0])/(values[last]-values[0])
	}
	return pixels
}

// blue returns the test of whether a pixel is painted as feasible.
func (d drawing) blue() func(pixel) bool {
	var area []pixel
	var lines [][]pixel
	for _, p := range d.Paths {
		switch {
		case p.Fill == "#cde5f5" && p.Transform == "":
			area = pixelsOf(p.D)
		case p.Stroke == "#0072b2" && p.Width == "3":
			lines = append(lines, pixelsOf(p.D))
		case p.Fill == "#0072b2":
			lines = append(lines, pixelsOf(p.Transform+p.Transform))
		}
	}
	if area != nil {
		lines = append(lines, append(area, area[0]))
	}
	return func(q pixel) (inside bool) {
		for _, line := range lines {
			for i, b := range line[1:] {
				a := line[i]
				t := max(0, min(1,
					((q.x-a.x)*(b.x-a.x)+(q.y-a.y)*(b.y-a.y))/((b.x-a.x)*(b.x-a.x)+(b.y-a.y)*(b.y-a.y)+1e-9)))
				if math.Hypot(a.x+t*(b.x-a.x)-q.x, a.y+t*(b.y-a.y)-q.y) < 2.5 {
					return true
				}
			}
		}
		for i, a := range area {
			if b := area[(i+1)%len(area)]; (a.y > q.y) != (b.y > q.y) && q.x < a.x+(q.y-a.y)*(b.x-a.x)/(b.y-a.y) {
				inside = !inside
			}
		}
		return inside
	}
}

// tiedProblem has small coefficients, many −∞, and sometimes equalities or a ratio.
func tiedProblem(r *rand.Rand, vars int, unit string) *tropical.Problem {
	line := func(n int) tropical.Vector {
		v := make(tropical.Vector, n)
		for i := range v {
			v[i] = tropical.Int(r.IntN(5) - 2).Pow(tropical.MustNumber(unit))
			if r.IntN(5) < 2 {
				v[i] = tropical.NegInf
			}
		}
		return v
	}
	spec := tropical.Spec{Sense: []tropical.Sense{tropical.Minimize, tropical.Maximize}[r.IntN(2)],
		Cost: tropical.NewForm(line(vars), line(1)[0])}
	if r.IntN(4) == 0 {
		spec.Denominator = tropical.NewForm(line(vars), tropical.Int(0))
	}
	if r.IntN(4) == 0 {
		spec.Relation = tropical.Equals
	}
	if rows := r.IntN(4); rows > 0 {
		var a, c []tropical.Vector
		for range rows {
			a, c = append(a, line(vars)), append(c, line(vars))
		}
		spec.A, spec.C, spec.B, spec.D = tropical.Must(tropical.NewMatrix(a)), tropical.Must(tropical.NewMatrix(c)),
			line(rows), line(rows)
	}
	return tropical.Must(tropical.NewProblem(spec))
}

func TestDrawnSetAgreesWithPointTests(t *testing.T) {
	r, counts := rand.New(rand.NewPCG(7, 8)), map[string]int{}
	for k := range 300 {
		p, x, i, j := tiedProblem(r, 2+k%3, "1"), tropical.MustVector(0, -1, "-inf", 1)[:2+k%3], 0, 1
		picture := plots.FeasibleSet(p)
		if len(x) > 2 {
			i, j = len(x)-1, 0
			picture = plots.FeasibleSlice(p, p.Names()[i], p.Names()[j], x)
		}
		d := drawn(t, picture)
		blue, ys := d.blue(), d.axis("end")
		for across, px := range d.axis("middle") {
			for up, py := range ys {
				x[i], x[j] = across, up
				want := len(tropical.Must(p.Evaluate(x)).Violated) == 0
				if blue(pixel{px, py}) != want {
					t.Fatalf("%v is feasible: %v, but is drawn otherwise for\n%v", x, want, p)
				}
				counts[fmt.Sprint(want, across.IsFinite() && up.IsFinite())]++
			}
		}
	}
	for _, kind := range []string{"true true", "true false", "false true", "false false"} {
		if counts[kind] < 1000 {
			t.Errorf("too few points, by feasible and finite: %v", counts)
		}
	}
}

func TestMarkedPointsLieAtTheirCoordinates(t *testing.T) {
	run := runOf("min x2 \n x2 >= x1 \n max(x1, x2 + 1) >= -1")
	d := drawn(t, plots.FeasibleSet(run.Result().Problem, run))
	xs, ys := d.axis("middle"), d.axis("end")
	want := map[string]int{"#007d5b": -2, "#bf4b00": -1} // the optimum is green, and the run's point red
	for _, p := range d.Paths {
		if v, ok := want[strings.TrimPrefix(p.Fill+p.Stroke, "none")[:7]]; ok && p.Transform != "" {
			if at := pixelsOf(p.Transform)[0]; math.Hypot(at.x-xs[tropical.Int(v)], at.y-ys[tropical.Int(v)]) < 0.5 {
				delete(want, strings.TrimPrefix(p.Fill+p.Stroke, "none")[:7])
			}
		}
	}
	if len(want) > 0 {
		t.Errorf("not marked: %v", want)
	}
}

func TestFeasibleSetsShareTheirAxes(t *testing.T) {
	pictures := plots.FeasibleSets(tropical.MustParse("min x \n x >= 1 \n y >= x"),
		tropical.MustParse("min x \n x >= 30 \n y >= x"))
	a, b := fmt.Sprint(drawn(t, pictures[0]).axis("middle")), fmt.Sprint(drawn(t, pictures[1]).axis("middle"))
	if a != b {
		t.Errorf("the axes differ:\n%s\n%s", a, b)
	}
}
