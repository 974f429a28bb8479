package layout

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"tropicalnb/plots/internal/scene"
)

// Layers is a graph without cycles, arranged as by Sugiyama, Tagawa and Toda so that every edge
// leads to a later layer. An edge has a waypoint in each layer that it passes, which keeps its way free.
// The nodes are the vertices, followed by the waypoints.
type Layers struct {
	Nodes [][]int   // those of each layer, in the order of their lanes
	Lanes []float64 // the place of each node across its layer, from 0; two vertices are at least 1 apart

	vertices      int
	paths         [][]int // the nodes of each edge
	before, after [][]int // the neighbours of each node
}

// InLayers arranges a graph of n vertices. It reports false if there is no vertex, or a cycle.
func InLayers(n int, edges []Edge) (l Layers, ok bool) {
	depth := depths(n, edges)
	if depth == nil {
		return l, false
	}
	l = Layers{vertices: n, Nodes: make([][]int, slices.Max(depth)+1)}
	for _, e := range edges {
		path := []int{e.From}
		for d := depth[e.From] + 1; d < depth[e.To]; d++ {
			path, depth = append(path, len(depth)), append(depth, d)
		}
		l.paths = append(l.paths, append(path, e.To))
	}
	l.Lanes, l.before, l.after = make([]float64, len(depth)), make([][]int, len(depth)), make([][]int, len(depth))
	for _, path := range l.paths {
		for k, v := range path[1:] {
			l.before[v], l.after[path[k]] = append(l.before[v], path[k]), append(l.after[path[k]], v)
		}
	}
	for v, d := range depth {
		l.Nodes[d] = append(l.Nodes[d], v)
	}
	l.order()
	l.straighten()
	return l, true
}

// depths returns the length of the longest path to each vertex, or nil if there is a cycle.
// A vertex that nothing leads to stands just before the first vertex that it leads to.
func depths(n int, edges []Edge) []int {
	depth := make([]int, n)
	for range n {
		for _, e := range edges {
			depth[e.To] = max(depth[e.To], depth[e.From]+1)
		}
	}
	if n == 0 || slices.Max(depth) >= n {
		return nil
	}
	late := slices.Clone(depth)
	for _, e := range edges {
		if depth[e.From] == 0 {
			late[e.From] = n
		}
	}
	for _, e := range edges {
		late[e.From] = min(late[e.From], depth[e.To]-1)
	}
	return late
}

// order sorts each layer by the mean lanes of its neighbours, in sweeps forth and back.
// It starts from several orders, always the same ones, and keeps the result with the fewest crossings.
func (l *Layers) order() {
	const starts, sweeps = 12, 4
	number := func(layer []int) {
		for k, v := range layer {
			l.Lanes[v] = float64(k)
		}
	}
	for _, layer := range l.Nodes {
		number(layer)
	}
	best, least, random := slices.Clone(l.Lanes), l.crossings(), rand.New(rand.NewPCG(1, 1))
	for sweep := 0; sweep < starts*sweeps && least > 0; sweep++ {
		layers, neighbours := slices.All(l.Nodes), l.before
		if sweep%2 == 1 {
			layers, neighbours = slices.Backward(l.Nodes), l.after
		}
		for _, layer := range layers {
			if sweep > 0 && sweep%sweeps == 0 {
				random.Shuffle(len(layer), func(i, j int) { layer[i], layer[j] = layer[j], layer[i] })
				number(layer)
			}
			slices.SortStableFunc(layer, func(u, v int) int {
				return cmp.Compare(l.meanLane(u, neighbours[u]), l.meanLane(v, neighbours[v]))
			})
			number(layer)
		}
		if crossings := l.crossings(); crossings < least {
			best, least = slices.Clone(l.Lanes), crossings
		}
	}
	l.Lanes = best
	for _, layer := range l.Nodes {
		slices.SortFunc(layer, func(u, v int) int { return cmp.Compare(best[u], best[v]) })
	}
}

// crossings counts the places where two edges cross.
func (l *Layers) crossings() (count int) {
	for _, layer := range l.Nodes {
		var ends [][2]float64
		for _, u := range layer {
			for _, v := range l.after[u] {
				for _, other := range ends {
					if (l.Lanes[u]-other[0])*(l.Lanes[v]-other[1]) < 0 {
						count++
					}
				}
				ends = append(ends, [2]float64{l.Lanes[u], l.Lanes[v]})
			}
		}
	}
	return count
}

// meanLane returns the mean lane of some nodes, or that of v if there are none.
func (l *Layers) meanLane(v int, nodes []int) float64 {
	if len(nodes) == 0 {
		return l.Lanes[v]
	}
	sum := 0.0
	for _, u := range nodes {
		sum += l.Lanes[u]
	}
	return sum / float64(len(nodes))
}

// straighten moves each node towards its neighbours, as far as the order of its layer allows.
func (l *Layers) straighten() {
	for range 24 {
		for _, layer := range l.Nodes {
			l.spread(layer)
		}
	}
	lowest := slices.Min(l.Lanes)
	for v := range l.Lanes {
		l.Lanes[v] -= lowest
	}
}

// spread gives a layer the lanes that are nearest to the wanted ones, in the sum of squares.
// Nodes that would be too close are pooled, and move together.
func (l *Layers) spread(layer []int) {
	type pool struct{ sum, count float64 }
	var pools []pool
	packed := make([]float64, len(layer)) // the lanes if all were as close as they may be
	for k, v := range layer {
		if k > 0 {
			packed[k] = packed[k-1] + l.halfWidth(layer[k-1]) + l.halfWidth(v)
		}
		next := pool{l.meanLane(v, slices.Concat(l.before[v], l.after[v])) - packed[k], 1}
		for last := len(pools) - 1; last >= 0 && pools[last].sum/pools[last].count > next.sum/next.count; last-- {
			next, pools = pool{next.sum + pools[last].sum, next.count + pools[last].count}, pools[:last]
		}
		pools = append(pools, next)
	}
	k := 0
	for _, p := range pools {
		for range int(p.count) {
			l.Lanes[layer[k]] = packed[k] + p.sum/p.count
			k++
		}
	}
}

func (l *Layers) halfWidth(v int) float64 {
	if v < l.vertices {
		return 0.5
	}
	return 0.22
}

// Route returns the pieces of each edge, from outline to outline. The layers follow in the direction forward.
func (l *Layers) Route(nodes []Node, forward scene.Point) [][]scene.Curve {
	var short []Edge
	for _, path := range l.paths {
		if len(path) == 2 {
			short = append(short, Edge{path[0], path[1]})
		}
	}
	direct, routes := Route(nodes[:l.vertices], short), make([][]scene.Curve, len(l.paths))
	nowhere := Node{Rect: scene.Box(-1e6, -1e6, 0, 0)}
	for k, path := range l.paths {
		if len(path) == 2 {
			routes[k], direct = direct[:1], direct[1:]
			continue
		}
		points := make([]scene.Point, len(path))
		for i, v := range path {
			points[i] = nodes[v].Center()
		}
		pieces := through(points, forward)
		pieces[0] = Trim(pieces[0], nodes[path[0]], nowhere)
		pieces[len(pieces)-1] = Trim(pieces[len(pieces)-1], nowhere, nodes[path[len(path)-1]])
		routes[k] = pieces
	}
	return routes
}

// through returns a smooth line through some points, each further forward than the last.
// Between two of them it does not swing out to the side.
func through(points []scene.Point, forward scene.Point) []scene.Curve {
	aside, last := forward.Normal(), len(points)-1
	slope := func(i int) float64 {
		step := points[i+1].Sub(points[i])
		return dot(step, aside) / dot(step, forward)
	}
	tangent := func(i int) scene.Point {
		before, after := slope(max(i-1, 0)), slope(min(i, last-1))
		if before*after <= 0 {
			return forward
		}
		return forward.Add(aside.Mul(2 * before * after / (before + after)))
	}
	pieces := make([]scene.Curve, last)
	for i := range pieces {
		a, b := points[i], points[i+1]
		third := dot(b.Sub(a), forward) / 3
		pieces[i] = scene.Curve{a, a.Add(tangent(i).Mul(third)), b.Sub(tangent(i + 1).Mul(third)), b}
	}
	return pieces
}
