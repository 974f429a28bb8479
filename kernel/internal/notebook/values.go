package notebook

import (
	"html"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// valueType is plots.ValueMIME, under which a display carries its value as lines "name = contents".
const valueType = "application/x-tropical-value"

// compareValues describes how two displays differ, apart from their wording.
func compareValues(saved, fresh Bundle) string {
	// A display with the same words must have the same numbers too, so that one that was edited does not pass.
	was, now := string(saved["text/plain"]), string(fresh["text/plain"])
	if onlyNumbersDiffer(was, now) {
		return differs("output", "text/plain", was, now)
	}
	was, now = changedLines(string(saved[valueType]), string(fresh[valueType]))
	if was != "" {
		return differs("value", "by its parts", was, now)
	}
	was, now = visibleText(string(saved["text/html"])), visibleText(string(fresh["text/html"]))
	if onlyNumbersDiffer(was, now) {
		return differs("output", "text/html", was, now)
	}
	return ""
}

// changedLines returns the lines of a saved value that the fresh one does not have, and what it has in
// their place. A part that only the fresh value has is one that a later release added, and does not count.
func changedLines(saved, fresh string) (was, now string) {
	byName := map[string]string{}
	for line := range strings.SplitSeq(fresh, "\n") {
		name, _, _ := strings.Cut(line, " = ")
		byName[name] = line
	}
	for line := range strings.SplitSeq(saved, "\n") {
		name, _, _ := strings.Cut(line, " = ")
		if byName[name] == line {
			continue
		}
		was += line + "\n"
		if byName[name] != "" {
			now += byName[name] + "\n"
		}
	}
	if was != "" && now == "" {
		return was, fresh // It is a value of another kind.
	}
	return was, now
}

var patterns = sync.OnceValue(func() (p struct{ number, markup *regexp.Regexp }) {
	p.number = regexp.MustCompile(`(?:[-−+] ?)?(?:[0-9]+(?:[./][0-9]+)?|∞)`)
	p.markup = regexp.MustCompile(`(?s)<style>.*?</style>|<script.*?</script>|<[^>]*>`)
	return p
})

// onlyNumbersDiffer reports whether two texts have the same words, and other numbers between them.
func onlyNumbersDiffer(a, b string) bool {
	number := patterns().number
	words := func(text string) []string {
		return strings.Fields(strings.ReplaceAll(number.ReplaceAllString(text, "#"), "─", ""))
	}
	return a != b && slices.Equal(words(a), words(b)) &&
		!slices.Equal(number.FindAllString(a, -1), number.FindAllString(b, -1))
}

func visibleText(markup string) string {
	return html.UnescapeString(patterns().markup.ReplaceAllString(markup, " "))
}
