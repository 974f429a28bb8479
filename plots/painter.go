//go:build !tropicalcell

package plots

// A program saves PNG and PDF by itself. A notebook's cell leaves the fonts out: see Painter.
import _ "tropicalnb/plots/paint"
