package parity

import (
	"cmp"
	"context"
	"slices"

	"tropicalnb/tropical/internal/digraph"
	"tropicalnb/tropical/internal/progress"
)

// attractors is the state of Zielonka's recursive method (1998), with its own stack.
//
// To solve a game, the method removes the attractor of the highest priority for
// the player whom that favours, and solves the rest. If the opponent's winning
// region there attracts nothing more, the player wins all else. Otherwise the
// opponent wins the attractor of that region, and what remains is solved afresh.
//
// It needs O(n + m) memory for n vertices and m edges. It takes a few passes over
// the edges on most games, but O(mnᵈ) time at worst for d priorities.
type attractors struct {
	out, into  *digraph.Graph
	byPriority []int32 // the vertices, the highest priority first
	// Each subgame is list[start:], for some start. The vertex v is at list[vertex[v].place].
	list   []int32
	vertex []attractorVertex
	move   []int32
	stack  []subgame
	count  int64 // of the attractors so far
	work   int64 // the edges and vertices read so far
}

// attractorVertex keeps together what the method reads of one vertex. A player is 0 for Even, and 1 for Odd.
type attractorVertex struct {
	counted               int64 // the attractor for which exits was counted
	place                 int32
	exits                 int32 // the edges within the subgame that do not lead into that attractor
	owner, parity, winner uint8
}

// subgame is a call of the method that waits for list[rest:] to be solved.
type subgame struct {
	start, rest int32 // list[start:rest] is the attractor
	top         int   // the place of its highest priority in byPriority
}

func newAttractors(g Game) *attractors {
	n := len(g.Owner)
	a := &attractors{out: g.Graph, into: g.Graph.Reverse(), byPriority: byFallingPriority(g.Priority),
		list: make([]int32, n), vertex: make([]attractorVertex, n), move: make([]int32, n)}
	for v := range int32(n) {
		a.list[v], a.vertex[v] = v, attractorVertex{place: v, owner: g.Owner[v], parity: uint8(g.Priority[v] % 2)}
	}
	return a
}

// byFallingPriority sorts the vertices, by counting if the priorities are small enough.
func byFallingPriority(priority []int) []int32 {
	order, highest := make([]int32, len(priority)), 0
	for v, p := range priority {
		order[v], highest = int32(v), max(highest, p)
	}
	if highest > 4*len(priority) {
		slices.SortFunc(order, func(u, v int32) int { return cmp.Or(cmp.Compare(priority[v], priority[u]), int(u-v)) })
		return order
	}
	next := make([]int32, highest+2)
	for _, p := range priority {
		next[highest-p+1]++
	}
	for k := range highest {
		next[k+1] += next[k]
	}
	for v, p := range priority {
		order[next[highest-p]] = int32(v)
		next[highest-p]++
	}
	return order
}

// solve finds each vertex's winner, and the winner's move.
// It gives up, and returns false, once its work passes the budget.
func (a *attractors) solve(ctx context.Context, budget int64) (solved bool, err error) {
	const workBetweenChecks = 1 << 16
	task := progress.Start("Solving the game, step", 0)
	defer task.Finish()
	start, top := int32(0), 0
	for nextCheck := int64(0); a.work <= budget; {
		if a.work >= nextCheck {
			if err := ctx.Err(); err != nil {
				return false, err
			}
			task.Advance()
			nextCheck = a.work + workBetweenChecks
		}
		switch last := len(a.stack) - 1; {
		case int(start) < len(a.list):
			start, top = a.enter(start, top)
		case last >= 0:
			game := a.stack[last]
			a.stack = a.stack[:last]
			start, top = a.leave(game), game.top
		default:
			return true, nil
		}
	}
	return false, nil
}

// enter begins on the subgame list[start:], none of whose vertices is in byPriority[:top].
// It removes the attractor of the highest priorities, as long as they favour one player, and returns the rest.
func (a *attractors) enter(start int32, top int) (rest int32, next int) {
	next = top
	for a.vertex[a.byPriority[next]].place < start {
		next++
	}
	game := subgame{start: start, rest: start, top: next}
	player := a.vertex[a.byPriority[next]].parity
	a.count++
	for ; int(game.rest) < len(a.list); next++ {
		v := a.byPriority[next]
		if a.vertex[v].place < game.rest {
			continue
		}
		if a.vertex[v].parity != player {
			break
		}
		a.take(v, game.rest, player)
		a.move[v] = digraph.None
		game.rest = a.attract(player, start, game.rest, game.rest+1)
	}
	a.stack, a.work = append(a.stack, game), a.work+int64(next-top)
	return game.rest, next
}

// leave goes on with a subgame whose rest is solved. It returns the start of what must be solved afresh.
func (a *attractors) leave(game subgame) (start int32) {
	end, opponent := int32(len(a.list)), 1-a.vertex[a.byPriority[game.top]].parity
	if a.keepsTops(game, opponent) {
		return end
	}
	won := game.start
	for place := game.rest; place < end; place++ {
		if v := a.list[place]; a.vertex[v].winner == opponent {
			a.take(v, won, opponent)
			won++
		}
	}
	a.count, a.work = a.count+1, a.work+int64(end-game.rest)
	return a.attract(opponent, game.start, game.start, won)
}

// keepsTops reports whether the opponent's winning region attracts none of the
// vertices from which the subgame's attractor grew. It can attract no other first.
// It also chooses moves for those vertices.
func (a *attractors) keepsTops(game subgame, opponent uint8) bool {
	a.work += int64(game.rest - game.start)
	for _, v := range a.list[game.start:game.rest] {
		if a.move[v] != digraph.None {
			continue
		}
		a.work += int64(len(a.out.Successors(v)))
		for _, to := range a.out.Successors(v) {
			switch next := &a.vertex[to]; {
			case next.place < game.start:
			case next.winner != opponent:
				a.move[v] = to
			case a.vertex[v].owner == opponent:
				return false
			}
		}
		if a.move[v] == digraph.None {
			return false
		}
	}
	return true
}

// attract extends list[start:end] to its attractor for the player within the
// subgame list[start:], and returns its new end. The edges into list[start:head] have been read.
func (a *attractors) attract(player uint8, start, head, end int32) int32 {
	for ; head < end && int(end) < len(a.list); head++ {
		to := a.list[head]
		a.work += int64(len(a.into.Successors(to))) + 1
		for _, v := range a.into.Successors(to) {
			vertex := &a.vertex[v]
			if vertex.place < end {
				continue
			}
			if vertex.owner != player {
				if vertex.counted != a.count {
					vertex.counted, vertex.exits = a.count, a.edgesWithin(v, start)
				}
				vertex.exits--
				if vertex.exits > 0 {
					continue
				}
			}
			a.take(v, end, player)
			a.move[v] = to
			end++
		}
	}
	return end
}

// edgesWithin counts the edges from v into the subgame list[start:].
func (a *attractors) edgesWithin(v, start int32) (count int32) {
	ends := a.out.Successors(v)
	if start == 0 {
		return int32(len(ends))
	}
	a.work += int64(len(ends))
	for _, to := range ends {
		if a.vertex[to].place >= start {
			count++
		}
	}
	return count
}

// take moves v to a place in the list, and gives it to the player.
func (a *attractors) take(v, place int32, player uint8) {
	vertex, other := &a.vertex[v], a.list[place]
	a.list[vertex.place], a.vertex[other].place = other, vertex.place
	a.list[place], vertex.place, vertex.winner = v, place, player
}
