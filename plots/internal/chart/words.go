// Package chart composes each of the pictures as a scene. The package plots
// documents what they show.
package chart

import (
	"fmt"
	"slices"
	"strings"

	"tropicalnb/plots/internal/scene"
)

// hues tells series apart, together with a dash or a symbol.
var hues = []scene.Color{scene.Blue, scene.Red, scene.Green, scene.Purple, scene.Gold, scene.Ink}

func count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}

func isEmpty(text string) bool { return text == "" }

// titled returns the first sentence of an alt text.
func titled(title, kind string) string {
	if title == "" {
		return "A " + kind + "."
	}
	return title + ": a " + kind + "."
}

func joined(parts []string, separator string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(parts), isEmpty), separator)
}

func sentences(parts ...string) string { return joined(parts, " ") }

func lines(parts ...string) string { return joined(parts, "\n") }

// listed returns a sentence that lists the first items, or nothing if there are none.
func listed(heading string, items []string) string {
	const most = 16
	if len(items) == 0 {
		return ""
	}
	if len(items) > most {
		items = append(items[:most:most], fmt.Sprintf("and %d more", len(items)-most))
	}
	return heading + ": " + strings.Join(items, "; ") + "."
}

// axisTitleX adds the title of a level axis under its tick labels.
func axisTitleX(s *scene.Scene, box scene.Rect, title string) {
	s.Reserve(22)
	if title != "" {
		s.Frame.Label(scene.Pt(box.Center().X, s.Reserve(18).Center().Y), title, scene.Plain.Aligned(scene.Middle),
			box.W)
	}
}

// axisTitleY adds the title of an upright axis above it.
func axisTitleY(s *scene.Scene, title string) {
	if title != "" {
		band := s.Reserve(22)
		s.Frame.Label(scene.Pt(band.X, band.Y+8), title, scene.Plain, band.W)
	}
}
