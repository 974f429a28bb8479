package kernel

import (
	"strings"
	"testing"

	"tropicalnb/tropical"
)

func TestANotesTextStaysText(t *testing.T) {
	n := tropical.Note{File: "<i>.txt", Line: 2, Column: 3, Message: `"<b>" is odd`, Excerpt: "x <script>\n  ^"}
	data := noteOutput(n).Data
	html := data["text/html"]
	for _, want := range []string{"&lt;i&gt;.txt: line 2, column 3: ", "&lt;b&gt;", "x &lt;script&gt;\n  ^</pre>"} {
		if !strings.Contains(html, want) {
			t.Errorf("%q is not in %s", want, html)
		}
	}
	if want := "note: <i>.txt: line 2, column 3: \"<b>\" is odd\n    x <script>\n      ^"; data["text/plain"] != want {
		t.Errorf("got %q", data["text/plain"])
	}
}
