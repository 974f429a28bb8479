package kernel

import (
	"fmt"
	"os"
	"sync/atomic"

	"github.com/janpfeifer/gonb/gonbui"

	"tropicalnb/kernel/internal/cell"
	"tropicalnb/plots"
)

// chartLibraryTried is set once this cell has sent the library, or failed to.
var chartLibraryTried atomic.Bool

// sendChartLibrary gives the page the chart library, if html holds a picture.
// A cell cannot know whether the page was reloaded, so each sends it once.
func sendChartLibrary(html string) {
	if !cell.Attended() || chartLibraryTried.Load() {
		return
	}
	script, err := plots.ChartScript(os.Getenv("TROPICAL_ECHARTS"), html)
	if script == "" && err == nil || chartLibraryTried.Swap(true) {
		return
	}
	if err != nil {
		fmt.Fprintf(os.Stderr, "The pictures stay static: %v. Run `tropical doctor` for the cure.\n", err)
		return
	}
	runOnce(script)
}

// runOnce has the page run some script elements, and then takes them back, so
// that they are not saved with the notebook.
func runOnce(scripts string) {
	id := gonbui.UniqueId()
	gonbui.UpdateHTML(id, scripts)
	gonbui.UpdateHTML(id, "")
}
