package plots

import (
	"tropicalnb/plots/internal/doc"
	"tropicalnb/plots/internal/present"
	"tropicalnb/plots/internal/record"
	"tropicalnb/tropical/subst"
)

// Player is a finished run, shown one step at a time, with buttons and a slider:
//
//	plots.Player(trace)
//
// It needs no kernel, so it works in an exported page. Where scripts do not run,
// each step opens on a click. To keep a notebook small, a long run is shown
// without its pictures, and a very long one without its later steps but the last.
type Player subst.Trace

// playerBytes is the most HTML that a player adds to a notebook.
const playerBytes = 200_000

func init() {
	present.Register(func(c *present.Context, p Player) doc.Block {
		return present.Player(c, subst.Trace(p), playerBytes)
	})
	record.As(func(p Player) any { return subst.Trace(p) })
}
