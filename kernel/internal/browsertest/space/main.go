// Command space prints, as JSON, the HTML of one picture in space from two directions, for space.test.js.
package main

import (
	"context"
	"encoding/json"
	"os"

	"tropicalnb/plots"
	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

func main() {
	p := tropical.MustParse(`min max(x, y - 1, "</script>"); max(x, y + 1) >= 4; y <= x + 2; y >= 0
		max("</script>", x - 3) >= 1`)
	picture := plots.FeasibleSpace(p, tropical.Must(subst.Run(context.Background(), p)))
	html := func(p plots.Picture) string { return tropical.Must(plots.Render(p, plots.Usual)).HTML }
	views := []string{html(picture.From(30, 20)), html(picture.From(-25, -15))}
	tropical.Must(0, json.NewEncoder(os.Stdout).Encode(views))
}
