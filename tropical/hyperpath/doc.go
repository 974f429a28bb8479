// Package hyperpath finds shortest hyperpaths in a directed hypergraph, exactly.
//
// An arc has one head and several tails, and a weight for each tail. It reaches its head once all
// its tails are reached, at the greatest of their costs plus their weights. Several arcs into one
// vertex are alternatives. Sources are reached at the cost 0.
//
//	g, err := hyperpath.New(
//		hyperpath.Arc{Head: "dough", Tails: hyperpath.Tails{"flour": 10}},
//		hyperpath.Arc{Head: "bread", Tails: hyperpath.Tails{"dough": 40, "oven": 55}})
//	paths, err := hyperpath.Shortest(ctx, g, "flour", "oven") // bread costs max(10 + 40, 0 + 55) = 55
//
// A derivation of a vertex is a source, or an arc with a derivation of each of its tails. The
// distance is the least cost of a derivation: +∞ if there is none, and −∞ if there are ever cheaper
// ones. [Paths.To] gives a cheapest derivation. If no weight is negative, it uses each vertex once,
// and so is a hyperpath. Otherwise it may reach a vertex several times, each time more cheaply.
//
// The variant in which the costs of the tails are added is not tropically linear, and is not solved here.
package hyperpath
