// Package web holds the markup and the scripts that put pictures on a page.
//
// Everything here is complete without scripts: a picture is an image, and a
// player is a list of frames that open on a click. Scripts only improve on that.
package web

import (
	_ "embed"
	"encoding/base64"
	"html/template"
	"strings"
	"sync"

	"tropicalnb/plots/internal/scene"
)

var (
	//go:embed web.html
	markup string
	//go:embed player.js
	playerScript string
	//go:embed space.js
	spaceScript string
)

var templates = sync.OnceValue(func() *template.Template { return template.Must(template.New("").Parse(markup)) })

// execute fills a template of web.html. It can fail only by a fault in that file.
func execute(name string, data any) string {
	var b strings.Builder
	err := templates().ExecuteTemplate(&b, name, data)
	if err != nil {
		panic(err)
	}
	return b.String()
}

// Picture returns s as an image, with the option from which charts.js or space.js makes it live.
// If a number is beyond what JSON can hold, there is no option, and the picture stays an image.
func Picture(s *scene.Scene) string {
	option, err := s.Option()
	if err != nil {
		option = []byte("null")
	}
	script := ""
	if s.Space != nil && option != nil {
		script = "(function () {\n" + spaceScript + "})()"
	}
	return execute("picture", map[string]any{
		"Script": template.JS(script),
		"Source": template.HTMLAttr(`src="data:image/svg+xml;base64,` +
			base64.StdEncoding.EncodeToString([]byte(s.SVG())) + `"`),
		"Alt":    s.Alt,
		"Width":  s.Width(),
		"Height": s.Height(),
		"Option": template.JS(option),
	})
}

// HasPicture reports whether html holds what Picture returns.
func HasPicture(html string) bool { return strings.Contains(html, `<div class="tropical-picture `) }

// Part is some markup under a title: a frame of a player, or a section of a page.
type Part struct {
	Title string
	Body  template.HTML
}

// Player returns frames that are shown one at a time.
func Player(frames []Part) string {
	return execute("player",
		map[string]any{"Frames": frames, "Script": template.JS("(function () {\n" + playerScript + "})()")})
}

// Page returns a whole document, which forbids itself to load anything.
func Page(title string, parts []Part, scripts string) string {
	return execute("page", map[string]any{"Title": title, "Parts": parts, "Scripts": template.HTML(scripts)})
}
