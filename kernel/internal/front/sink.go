package front

import (
	"fmt"

	"tropicalnb/kernel/internal/core"
	"tropicalnb/kernel/internal/raster"
	"tropicalnb/kernel/internal/wire"
)

// A sink publishes the outputs of one cell as Jupyter's messages.
type sink func(kind string, content wire.Object)

func (publish sink) Print(stream, text string) {
	publish("stream", wire.Object{"name": stream, "text": text})
}

func (publish sink) Note(text string) { publish.Print(core.Stderr, text+"\n") }

func (publish sink) Display(d core.Display) {
	if err := raster.Complete(d.Data); err != nil {
		publish.Note(fmt.Sprintf("This picture has no PNG, so a PDF of the notebook will lack it: %v", err))
	}
	kind, transient := "display_data", wire.Object{}
	if d.Update {
		kind = "update_display_data"
	}
	if d.ID != "" {
		transient["display_id"] = d.ID
	}
	publish(kind, wire.Object{"data": d.Data, "metadata": wire.Object{}, "transient": transient})
}
