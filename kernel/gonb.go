//go:build !tropicalcell

package kernel

import (
	"fmt"
	"os"
	"path/filepath"
	"sync/atomic"

	"github.com/janpfeifer/gonb/gonbui"
	"github.com/janpfeifer/gonb/gonbui/protocol"

	"tropicalnb/kernel/internal/cell"
	"tropicalnb/kernel/internal/raster"
	"tropicalnb/plots"
)

// Under a GoNB that our front has not started, a cell displays through GoNB's own package, and
// does for itself what the front would do: it adds the PNG, and gives the page the chart library.
// Our front builds cells with the tag tropicalcell, since all this would double their time to link.
//
// A variable is initialized before any function init, and some of those ask whether this is a cell.
var _ = cell.UnderStockGoNB(displayThroughGoNB)

func displayThroughGoNB(out cell.Output) {
	data := map[string]any{}
	for mime, content := range out.Data {
		data[mime] = content
	}
	_ = raster.Complete(data) // A picture without its PNG is still fit to be shown.
	bundle := map[protocol.MIMEType]any{}
	for mime, content := range data {
		bundle[protocol.MIMEType(mime)] = content
	}
	sendChartLibrary(out.Data["text/html"])
	gonbui.SendData(&protocol.DisplayData{Data: bundle, DisplayID: out.ID})
	gonbui.Sync() // Otherwise the program may end before a large output is through.
}

// chartLibraryTried is set once this cell has sent the library, or has failed to.
var chartLibraryTried atomic.Bool

// sendChartLibrary gives the page the chart library, if html holds a picture. A cell cannot know whether
// the page was reloaded, so each sends it once. It is taken back, so that it is not saved with the notebook.
func sendChartLibrary(html string) {
	if !cell.Attended() || chartLibraryTried.Load() {
		return
	}
	script, err := plots.ChartScript(chartLibrary(), html)
	if script == "" && err == nil || chartLibraryTried.Swap(true) {
		return
	}
	if err != nil {
		cell.Note(fmt.Sprintf("The pictures stay static: %v.", err))
		return
	}
	id := gonbui.UniqueId()
	gonbui.UpdateHTML(id, script)
	gonbui.UpdateHTML(id, "")
}

// chartLibrary returns the path of ECharts: the one that the user names, or that of the user's installation, or "".
func chartLibrary() string {
	if path, set := os.LookupEnv("TROPICAL_ECHARTS"); set {
		return path
	}
	data := os.Getenv("XDG_DATA_HOME")
	if !filepath.IsAbs(data) {
		data = filepath.Join(os.Getenv("HOME"), ".local", "share")
	}
	path := filepath.Join(data, "tropicalnb", "current", "echarts", "echarts.min.js")
	if _, err := os.Stat(path); err != nil {
		return ""
	}
	return path
}
