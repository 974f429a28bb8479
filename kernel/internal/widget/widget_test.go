package widget

import (
	"compress/gzip"
	"context"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"tropicalnb/plots"
	"tropicalnb/tropical"
)

var statesElement = regexp.MustCompile(`class="tropical-widget-states">(.*?)</script>`)

// unpack reads the states of a widget, as widget.js does.
func unpack[T any](t *testing.T, view View) (states T) {
	t.Helper()
	var packed string
	err := json.Unmarshal([]byte(statesElement.FindStringSubmatch(view.HTML)[1]), &packed)
	unzipped := tropical.Must(gzip.NewReader(base64.NewDecoder(base64.StdEncoding, strings.NewReader(packed))))
	err = errors.Join(err, json.NewDecoder(unzipped).Decode(&states))
	if err != nil || len(packed) > MostBytes {
		t.Fatalf("%d bytes of states: %v", len(packed), err)
	}
	return states
}

// noise is text that does not compress to less than the given number of bytes.
func noise(seed string, bytes int) string {
	var key [32]byte
	copy(key[:], seed)
	data := make([]byte, bytes)
	_, _ = rand.NewChaCha8(key).Read(data) // It never fails.
	return base64.RawURLEncoding.EncodeToString(data)
}

// node is a tree in which each title is the path to its node.
func node(path string, width, depth, bytes int) Node {
	n := Node{Title: path, Verdict: "at " + path, Prompt: "Take:", Values: []any{noise(path, bytes)}}
	for k := 0; k < width && depth > 0; k++ {
		to := fmt.Sprint(path, "/", k)
		next := func() (Node, error) { return node(to, width, depth-1, bytes), nil }
		n.Choices = append(n.Choices, Choice{Text: to, Next: next, Line: "go " + to})
	}
	return n
}

func TestTreeGoesAsDeepAsFits(t *testing.T) {
	for _, test := range []struct {
		width, depth, bytes, nodes int
		remark                     string
	}{
		{3, 0, 1, 1, ""},
		{3, 3, 1, 40, ""},
		{3, 9, 1, 364, "after 5 choices"},
		{3, 9, 20_000, 4, "your second choice"},
		{MostNodes, 2, 1, 1, "each button"},
	} {
		tree := Tree{Root: node("", test.width, test.depth, test.bytes)}
		view := tropical.Must(tree.View(t.Context(), plots.Usual))
		nodes := unpack[storedTree](t, view).Nodes
		if len(nodes) != test.nodes || !strings.Contains(view.HTML, test.remark) ||
			strings.Contains(view.HTML, "too many") != (test.remark != "") {
			t.Errorf("%+v: got %d nodes", test, len(nodes))
		}
		for _, n := range nodes {
			for _, c := range n.Choices {
				if c.Next == 0 && c.Line != "go "+c.Text ||
					c.Next > 0 && (nodes[c.Next].Title != c.Text || c.Line != "") {
					t.Fatalf("%+v: the choice %+v leads astray", test, c)
				}
			}
		}
		if tropical.Must(tree.View(t.Context(), plots.Usual)) != view {
			t.Errorf("%+v: a second view differs", test)
		}
	}
}

func TestTreeHasItsPicturesOnlyIfAllFit(t *testing.T) {
	for count, want := range map[int]int{2: 2, mostPictures + 1: 0} {
		var root Node
		for range count {
			root.Pictures = append(root.Pictures, plots.HeatMap(tropical.Identity(2)))
		}
		html := unpack[storedTree](t, tropical.Must(Tree{Root: root}.View(t.Context(), plots.Usual))).Nodes[0].HTML
		if strings.Count(string(html), "<img") != want {
			t.Errorf("of %d pictures, want %d in\n%.300s", count, want, html)
		}
	}
}

func slider(count, first, bytes int) Slider {
	s := Slider{Name: "t", First: first}
	for k := range count {
		label := fmt.Sprint(k)
		s.Frames = append(s.Frames, Frame{label, []any{"frame " + label + ".", noise(label, bytes)}})
	}
	return s
}

func TestSliderKeepsItsEndsAndItsFirstFrame(t *testing.T) {
	for bytes, whole := range map[int]bool{10: true, 5000: false} {
		view := tropical.Must(slider(100, 37, bytes).View(t.Context(), plots.Usual))
		s := unpack[storedSlider](t, view)
		count := len(s.Frames)
		if s.Frames[0].Label != "0" || s.Frames[s.First].Label != "37" || s.Frames[count-1].Label != "99" ||
			(count == 100) != whole || count < 20 || !strings.HasPrefix(view.First.Text, "frame 37.") {
			t.Errorf("%d bytes a frame: got %d frames, from %s, and the text %.20q",
				bytes, count, s.Frames[s.First].Label, view.First.Text)
		}
		if strings.Contains(view.HTML, fmt.Sprintf("stops at %d of its 100 positions", count)) == whole {
			t.Errorf("%d bytes a frame: the remark is wrong", bytes)
		}
		for _, f := range s.Frames {
			if !strings.Contains(string(f.HTML), "frame "+f.Label+".") {
				t.Fatalf("the frame %s shows %.200s", f.Label, f.HTML)
			}
		}
	}
}

func TestFailuresAreReported(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	emptyPicture := Slider{Name: "t", Frames: []Frame{{"1", []any{plots.Picture{}}}}}
	fail := func(_ View, err error) error { return err }
	for want, err := range map[string]error{
		"cannot start at frame 0": fail(Slider{}.View(t.Context(), plots.Usual)),
		"even 3 frames":           fail(slider(5, 2, 70_000).View(t.Context(), plots.Usual)),
		"at t = 1: ":              fail(emptyPicture.View(t.Context(), plots.Usual)),
		"context canceled":        fail(slider(2, 0, 1).View(cancelled, plots.Usual)),
		"canceled":                fail(Tree{Root: node("", 2, 2, 1)}.View(cancelled, plots.Usual)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestWithoutScriptsThereAreNoControlsAndTextStaysText(t *testing.T) {
	const markup = "</script><b onclick=x>"
	root := node(markup, 2, 1, 1)
	root.Values = []any{Beside{Items: []Labelled{{markup, []any{markup}}}}}
	html := tropical.Must(Tree{Root: root, Advice: markup}.View(t.Context(), plots.Usual)).HTML
	if strings.Contains(html, "<b onclick") || strings.Contains(html, "<button") ||
		!strings.Contains(html, "Take: &lt;/script") {
		t.Error(html)
	}
}
