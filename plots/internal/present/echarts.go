package present

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/go-echarts/go-echarts/v2/components"

	"tropicalnb/plots/internal/chart"
	"tropicalnb/plots/internal/doc"
	"tropicalnb/plots/internal/record"
)

// foreignChart is a user's own chart of package go-echarts.
type foreignChart interface {
	Validate()
	JSON() map[string]any
}

func init() {
	Register(foreignDoc)
	Register(func(c *Context, page *components.Page) doc.Block { return c.Present(page.Charts) })
	record.As(func(page components.Page) any { return page.Charts })
	record.As(func(own foreignChart) any {
		option, _ := optionOf(own) // one that cannot be written is not shown either
		var data struct {
			Series       []struct{ Name, Type, Data, Links any }
			XAxis, YAxis []struct{ Data any }
			Dataset      any
		}
		_ = json.Unmarshal(option, &data) // a part that has another shape than usual is left empty
		return data
	})
}

func optionOf(own foreignChart) (option []byte, err error) {
	defer func() {
		if recover() != nil { // as the library does for a chart that has no axes yet
			err = errors.New("it is incomplete: make one with a function such as charts.NewBar")
		}
	}()
	own.Validate() // which puts the data of the axes in place
	option, err = json.Marshal(own.JSON())
	if err != nil {
		return nil, fmt.Errorf(`%w; for a value that is not finite, give "-"`, err)
	}
	return option, nil
}

func foreignDoc(c *Context, own foreignChart) doc.Block {
	option, err := optionOf(own)
	if err != nil {
		return c.Fail(fmt.Errorf("cannot draw the chart: %w", err))
	}
	return c.Figure(chart.ForeignScene(option))
}
