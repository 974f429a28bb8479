package dot

import (
	"fmt"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"tropicalnb/tropical/internal/source"
)

// A writer makes random graphs that use the whole language.
type writer struct {
	*rand.Rand
	strict bool
}

func (w writer) pick(choices ...string) string { return choices[w.IntN(len(choices))] }

func (w writer) vertices() string {
	id := w.pick("a", `"a"`, "b", "c", "d", "1", `"1"`, "-2.5", ".5", "é", `"x y"`, `"x" + " y"`, `"q\"\\"`,
		"\"b\\\n\"", `"node"`) + w.pick("", "", "", ":n", ":p:sw")
	if w.IntN(5) == 0 {
		return id + ", " + w.vertices()
	}
	return id
}

func (w writer) list(names ...string) string {
	text := "["
	for range w.IntN(3) {
		text += w.pick(names...) + "=" + w.pick("1", "2", "-3", `"4"`, `""`, "w", "<5>") + w.pick(",", ";", " ")
	}
	return text + "]"
}

func (w writer) end(depth int) string {
	if depth > 2 || w.IntN(3) > 0 {
		return w.vertices()
	}
	return w.pick("", "subgraph ", "subgraph s ", "SubGraph t ", `subgraph "s" `) + w.body(depth+1)
}

func (w writer) body(depth int) string {
	text := "{"
	for range w.IntN(7 - 2*depth) {
		switch w.IntN(7) {
		case 0, 1:
			text += w.pick("node", "edge", "NODE", "graph") + w.list("p", "q")
		case 2:
			text += w.end(depth) + w.list("p", `"q"`) + w.pick("", w.list("p"))
		case 3:
			text += w.pick("p=7", w.end(depth))
		default:
			text += w.end(depth) + w.pick("->", " -> "+w.end(depth)+" -> ") + w.end(depth)
			if w.strict && depth > 0 { // There Graphviz itself would make a second edge between two vertices.
				text += w.list("p", "q")
			} else {
				text += w.pick("", w.list("p", "q"), "[key="+w.pick("k", "l")+"]"+w.list("p", "q"))
			}
		}
		text += w.pick(";", "\n", " /* a */ ", " // b\n", "\n# c\n")
	}
	return text + "}"
}

// The program prints each graph as describe does. It declares the attributes first, as they may be absent.
const program = `
BEG_G { if (!isAttr($G, "N", "p")) setDflt($G, "N", "p", ""); if (!isAttr($G, "N", "q")) setDflt($G, "N", "q", "");
        if (!isAttr($G, "E", "p")) setDflt($G, "E", "p", ""); if (!isAttr($G, "E", "q")) setDflt($G, "E", "q", ""); }
N { printf("vertex %s|%s|%s\n", $.name, $.p, $.q); }
E { printf("edge %s|%s|%s|%s\n", $.tail.name, $.head.name, $.p, $.q); }
END_G { printf("end\n"); }`

func describe(g *Graph) (lines []string) {
	for _, v := range g.Vertices {
		lines = append(lines, fmt.Sprintf("vertex %s|%s|%s\n", v.ID, v.Peek("p"), v.Peek("q")))
	}
	for _, e := range g.Edges {
		lines = append(lines, fmt.Sprintf("edge %s|%s|%s|%s\n", g.Vertices[e.From].ID, g.Vertices[e.To].ID,
			e.Peek("p"), e.Peek("q")))
	}
	return lines
}

// inOrder keeps the order of the vertices, which numbers them in a game, and sorts the edges.
func inOrder(lines []string) string {
	isEdge := func(line string) bool { return strings.HasPrefix(line, "edge") }
	edges := slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return !isEdge(line) })
	slices.Sort(edges)
	return strings.Join(append(slices.DeleteFunc(lines, isEdge), edges...), "")
}

func TestGraphsMeanWhatGraphvizSays(t *testing.T) {
	var texts []string
	for seed := range uint64(2000) {
		w := writer{rand.New(rand.NewPCG(seed, 1)), seed%4 == 0}
		texts = append(texts, map[bool]string{true: "strict "}[w.strict]+"digraph "+w.pick("", "g ")+w.body(0))
	}
	var complaints strings.Builder
	gvpr := exec.Command("gvpr", program)
	gvpr.Stdin, gvpr.Stderr = strings.NewReader(strings.Join(texts, "\n")), &complaints
	out, err := gvpr.Output()
	answers := strings.Split(string(out), "end\n")
	if err != nil || len(answers) != len(texts)+1 {
		t.Fatalf("gvpr, of Graphviz, answered for %d graphs: %v\n%s", len(answers)-1, err, &complaints)
	}
	for k, text := range texts {
		g, err := source.Parse(source.Input{Raw: text}, func(text string, _ *source.Notes) (*Graph, error) {
			return Read(source.Cursor{Text: text}, "p", "q"), nil
		})
		if err != nil {
			t.Fatalf("%s\n%v", text, err)
		}
		if got, want := inOrder(describe(g)), inOrder(slices.Collect(strings.Lines(answers[k]))); got != want {
			t.Fatalf("%s\ngave\n%sbut Graphviz has\n%s", text, got, want)
		}
	}
}
