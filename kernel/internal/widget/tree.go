package widget

import (
	"cmp"
	"context"
	"fmt"
	"html/template"
	"slices"
	"strings"

	"tropicalnb/plots"
)

// MostNodes is the most states that a tree stores.
const MostNodes = 500

// mostPictures is the most pictures that a tree draws.
const mostPictures = 60

// A Node is one state of a tree of choices. From the top, it shows its title, its
// verdict and its remark, a button for each choice, its values and its pictures.
type Node struct {
	Title, Verdict, Remark string
	Prompt                 string // stands before the buttons
	Choices                []Choice
	Values                 []any
	Pictures               []plots.Picture // left out unless those of all the nodes fit
}

// A Choice is a button that leads to another node.
type Choice struct {
	Text string
	Next func() (Node, error)
	Line string // the code that continues from that node, which shows if the node is not stored
}

// A Tree lets the reader make one choice after another, and take them back.
type Tree struct {
	Root   Node
	Advice string // says how to use the line of a choice
}

// storedChoice, storedNode and storedTree are what widget.js reads.
type (
	storedChoice struct {
		Text string `json:"text"`
		Next int    `json:"next,omitempty"` // the index of a node
		Line string `json:"line,omitempty"` // if there is none
	}
	storedNode struct {
		Title   string         `json:"title"`
		Verdict string         `json:"verdict"`
		Remark  string         `json:"remark"`
		Prompt  string         `json:"prompt"`
		Choices []storedChoice `json:"choices"`
		HTML    template.HTML  `json:"html"`
	}
	storedTree struct {
		Advice string       `json:"advice"`
		Nodes  []storedNode `json:"nodes"`
	}
)

// A partialTree is the first levels of a tree, in breadth-first order.
type partialTree struct {
	renderer
	nodes  []Node
	html   []template.HTML // of each node's values
	advice string
}

// View returns the tree, with as many whole levels as fit in [MostNodes] and [MostBytes].
func (t Tree) View(ctx context.Context, n plots.Notation) (View, error) {
	p, err := t.page(ctx, n)
	if err != nil {
		return View{}, err
	}
	return p.view(t.Root.still(), n)
}

// still lists the values that show a node without buttons.
func (n Node) still() []any {
	values := []any{strings.TrimSpace(n.Verdict + " " + n.Remark)}
	texts := make([]string, len(n.Choices))
	for i, c := range n.Choices {
		texts[i] = c.Text
	}
	if len(texts) > 0 {
		values = append(values, n.Prompt+" "+strings.Join(texts, "; "))
	}
	return append(values, n.Values...)
}

func (t Tree) page(ctx context.Context, n plots.Notation) (page, error) {
	tree := partialTree{renderer: renderer{notation: n, still: true}, advice: t.Advice}
	first, err := tree.renderer.html(t.Root.still()...)
	if err == nil {
		err = tree.add(t.Root)
	}
	if err != nil {
		return page{}, err
	}
	p := page{Kind: "tree", First: first}
	p.States, err = pack(tree.stored())
	if err != nil {
		return page{}, err
	}
	for depth, level := 0, tree.nodes; choicesOf(level) > 0; depth++ {
		deeper, states, err := tree.deepen(ctx, level)
		if err != nil {
			return page{}, err
		}
		if states == "" {
			p.Remark = depthRemark(depth)
			break
		}
		level, tree, p.States = deeper.nodes[len(tree.nodes):], deeper, states
	}
	illustrated, err := tree.illustrate(ctx)
	p.States = cmp.Or(illustrated, p.States)
	return p, err
}

func depthRemark(depth int) string {
	const start = "There are too many choices to store them all, so "
	switch depth {
	case 0:
		return start + "each button gives the line that continues from its choice."
	case 1:
		return start + "your second choice gives the line that continues from there."
	}
	return fmt.Sprintf("%safter %d choices the next gives the line that continues from there.", start, depth)
}

func choicesOf(nodes []Node) (count int) {
	for _, node := range nodes {
		count += len(node.Choices)
	}
	return count
}

func (t *partialTree) add(node Node) error {
	html, err := t.renderer.html(node.Values...)
	t.nodes, t.html = append(t.nodes, node), append(t.html, html)
	return err
}

// stored numbers the choices in order, which is the order of the nodes that they lead to.
func (t partialTree) stored() storedTree {
	out, next := storedTree{Advice: t.advice}, 1
	for i, node := range t.nodes {
		choices := make([]storedChoice, len(node.Choices))
		for k, c := range node.Choices {
			choices[k] = storedChoice{Text: c.Text, Line: c.Line}
			if next < len(t.nodes) {
				choices[k] = storedChoice{Text: c.Text, Next: next}
			}
			next++
		}
		stored := storedNode{node.Title, node.Verdict, node.Remark, node.Prompt, choices, t.html[i]}
		out.Nodes = append(out.Nodes, stored)
	}
	return out
}

// packed returns the stored form of t, or "" if that is too large.
func (t partialTree) packed() (string, error) {
	states, err := pack(t.stored())
	if len(states) > MostBytes {
		return "", err
	}
	return states, err
}

// deepen adds the nodes that follow t's last level. The states are "" if they do not fit.
func (t partialTree) deepen(ctx context.Context, level []Node) (_ partialTree, states string, err error) {
	if len(t.nodes)+choicesOf(level) > MostNodes {
		return t, "", nil
	}
	var choices []Choice
	for _, node := range level {
		choices = append(choices, node.Choices...)
	}
	// Batches of doubling size find out early that a level of large nodes does not fit.
	for size := 8; len(choices) > 0; size *= 2 {
		batch := choices[:min(size, len(choices))]
		choices = choices[len(batch):]
		err = t.addAll(ctx, batch)
		if err == nil {
			states, err = t.packed()
		}
		if err != nil || states == "" {
			return t, "", err
		}
	}
	return t, states, nil
}

func (t *partialTree) addAll(ctx context.Context, choices []Choice) error {
	for _, c := range choices {
		next, err := c.Next()
		if err == nil {
			err = cmp.Or(ctx.Err(), t.add(next))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// illustrate returns the stored form of t with its pictures, or "" if there are none or they do not fit.
func (t partialTree) illustrate(ctx context.Context) (string, error) {
	count := 0
	for _, node := range t.nodes {
		count += len(node.Pictures)
	}
	if count == 0 || count > mostPictures {
		return "", nil
	}
	t.html = slices.Clone(t.html)
	for i, node := range t.nodes {
		for _, picture := range node.Pictures {
			html, err := t.one(picture)
			if err == nil {
				err = ctx.Err()
			}
			if err != nil {
				return "", err
			}
			t.html[i] += html
		}
	}
	return t.packed()
}
