package core

import (
	"crypto/rand"
	"time"
)

// ChartsID begins the ID of the display that carries the chart library to the page.
const ChartsID = "charts-"

// A page remembers when a browser last got the chart library.
type page struct {
	client string
	sent   time.Time
}

// libraryInterval is the time after which a page gets the library again, in case it missed it.
const libraryInterval = 10 * time.Second

// chartLibrary returns the displays that give the page the chart library, if it needs that for some HTML.
// The second takes the script back, so that it is not saved with the notebook.
func (r *run) chartLibrary(html string) ([]Display, error) {
	hasIt := r.page.client == r.Client && time.Since(r.page.sent) < libraryInterval
	if hasIt || r.config.ChartScript == nil || r.transient || r.getenv("TROPICAL_BATCH") != "" {
		return nil, nil
	}
	script, err := r.config.ChartScript(html)
	if script == "" && err == nil {
		return nil, nil
	}
	r.page = page{client: r.Client, sent: time.Now()}
	if err != nil {
		return nil, err
	}
	id := ChartsID + rand.Text()
	return []Display{
		{Data: map[string]any{"text/html": script}, ID: id},
		{Data: map[string]any{"text/html": ""}, ID: id, Update: true},
	}, nil
}
