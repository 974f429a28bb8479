package events_test

import (
	"slices"
	"testing"

	"tropicalnb/tropical/events"
)

func TestParseTakesTextAsEditorsSaveIt(t *testing.T) {
	for form, text := range map[string]string{
		"old line ends":          "a -> säge, 1\rsäge -> a, 2, 1 token\r",
		"a byte-order mark":      "\ufeffa -> säge, 1\r\nsäge -> a, 2, 1 token\r\n",
		"two forms of an accent": "a -> säge, 1\nsa\u0308ge -> a, 2, 1 token",
		"Windows-1252":           "a -> s\xe4ge, 1\ns\xe4ge -> a, 2, 1 token",
	} {
		g, err := events.Parse(text)
		if err != nil || !slices.Equal(g.Events(), []string{"a", "säge"}) || len(g.Arcs()) != 2 {
			t.Errorf("with %s, the events are %q, %v", form, g.Events(), err)
		}
	}
}
