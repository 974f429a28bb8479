package render

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"tropicalnb/plots/internal/scene"
)

// pointsPerPixel makes a picture 420 points wide, which fits nbconvert's page.
const pointsPerPixel = 0.6

// latexFigure draws a picture with the package pgf, which nbconvert's template has.
// A document without it gets the picture's description.
func latexFigure(d scene.Drawing) string {
	var b strings.Builder
	b.WriteString("\\ifdefined\\pgfpicture\\noindent\\tropfit{\\begin{pgfpicture}\\pgfsetroundjoin\n")
	scale := cmp.Or(d.Points/pointsPerPixel, 1)
	b.WriteString(figureMacros)
	fmt.Fprintf(&b, "\\pgfpathrectangle{\\pgfpointorigin}{\\pgfqpoint{%spt}{%spt}}\\pgfusepath{use as bounding box}\n",
		points(float64(d.Width)*scale), points(-float64(d.Height)*scale))
	if d.Points > 0 { // only now, since pgf measures nothing after this
		fmt.Fprintf(&b, "\\pgflowlevel{\\pgftransformscale{%.4f}}\n", scale)
	}
	for _, item := range d.Items {
		if item.Text != "" {
			writeFigureText(&b, item)
		} else {
			writeFigurePath(&b, item)
		}
	}
	b.WriteString("\\end{pgfpicture}}\\else\\noindent\\textit{[" + latexText(d.Alt) + "]}\\fi")
	return b.String()
}

// figureMacros shorten the commands of pgf within one picture, which repeats them for every mark.
const figureMacros = `\def\M(#1,#2){\pgfpathmoveto{\pgfqpoint{#1pt}{#2pt}}}%
\def\L(#1,#2){\pgfpathlineto{\pgfqpoint{#1pt}{#2pt}}}\let\Z\pgfpathclose
\def\C(#1,#2)(#3,#4)(#5,#6){\pgfpathcurveto{\pgfqpoint{#1pt}{#2pt}}{\pgfqpoint{#3pt}{#4pt}}{\pgfqpoint{#5pt}{#6pt}}}%
\def\F#1{\definecolor{tropink}{HTML}{#1}\pgfsetfillcolor{tropink}}%
\def\S#1#2#3{\definecolor{tropink}{HTML}{#1}\pgfsetstrokecolor{tropink}\pgfsetlinewidth{#2pt}\pgfsetdash{#3}{0pt}}%
\def\T(#1,#2)#3#4#5#6{\pgftext[base,#3,at=\pgfqpoint{#1pt}{#2pt}]{\definecolor{tropink}{HTML}{#4}%
\color{tropink}\sffamily\fontsize{#5}{#5}\selectfont#6}}%
`

// points writes a length in pixels as TeX's points.
func points(pixels float64) string {
	return strings.TrimSuffix(strconv.FormatFloat(pixels*pointsPerPixel, 'f', 1, 64), ".0")
}

func figurePoint(p scene.Point) string { return "(" + points(p.X) + "," + points(-p.Y) + ")" }

func hexColor(c scene.Color) string {
	r, g, b := c.RGB()
	return fmt.Sprintf("{%02X%02X%02X}", r, g, b)
}

func writeFigurePath(b *strings.Builder, item scene.Item) {
	var uses []string
	if item.Fill != "" {
		b.WriteString(`\F` + hexColor(item.Fill))
		uses = append(uses, "fill")
	}
	if item.Stroke != "" {
		dash := ""
		if item.Dash[0] > 0 {
			dash = "{" + points(item.Dash[0]) + "pt}{" + points(item.Dash[1]) + "pt}"
		}
		b.WriteString(`\S` + hexColor(item.Stroke) + "{" + points(item.Width) + "}{" + dash + "}")
		uses = append(uses, "stroke")
	}
	for k, segment := range item.Segments() {
		if k%40 == 39 {
			b.WriteString("%\n") // TeX limits the length of a line
		}
		b.WriteString(`\` + string(segment.Command) + strings.Join(mapped(segment.Points, figurePoint), ""))
	}
	b.WriteString(`\pgfusepath{` + strings.Join(uses, ",") + "}\n")
}

func writeFigureText(b *strings.Builder, item scene.Item) {
	text := latexText(item.Text)
	if item.Bold {
		text = `\bfseries ` + text
	}
	if item.Halo {
		text = `\setlength{\fboxsep}{0.5pt}\colorbox{white}{` + text + "}"
	}
	align := [...]string{scene.Left: "left", scene.Middle: "", scene.Right: "right"}[item.Align]
	fmt.Fprintf(b, "\\T%s{%s}%s{%s}{%s}\n", figurePoint(item.At), align, hexColor(item.Fill), points(item.Size), text)
}
