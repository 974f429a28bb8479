package games

import (
	"context"
	"fmt"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/digraph"
	"tropicalnb/tropical/internal/progress"
	"tropicalnb/tropical/internal/wide"
)

// Solution holds the values of a mean-payoff game and optimal strategies for both players.
type Solution struct {
	Game *Game `json:"-"`
	// Values[v] is the mean weight per move that Max can secure from v, and that Min can hold Max to.
	Values tropical.Vector `json:"values"`
	// Strategy[v] is the vertex, from 0, to which the owner of v moves, by the best edge if there are several.
	Strategy []int `json:"strategy"`

	hints map[Player][]wide.Int // potentials that let Verify finish in one pass
}

// Solve returns the exact value of every vertex and an optimal strategy for
// each player, which it has checked with [Solution.Verify]. It fails only if the
// game is nil or ctx ends first.
//
// Howard's method finds what Max's current strategy secures from each vertex.
// One of those means is taken as a threshold. Two energy games then split the
// vertices into those of a greater value, those of a smaller value, and those of
// exactly that value, which are done. The first two sets are games of their own,
// and in the first Max's strategy has become strictly better. This is the dichotomy
// of Björklund and Vorobyov (2007), with thresholds taken from the strategies. The
// number of steps has a bound that does not depend on the size of the weights, but
// each energy game can take exponentially many rounds.
func Solve(ctx context.Context, g *Game) (Solution, error) {
	if g.missing() {
		return Solution{}, errNoGame
	}
	moves, err := g.guess(ctx)
	if err != nil {
		return Solution{}, err
	}
	return solveFrom(ctx, g, moves, usualRounds)
}

const (
	usualRounds = 32 // see improveStrategy
	fewMeans    = 4  // see split
)

// solveFrom is Solve from given strategies. They and maxRounds change only the time that it takes.
func solveFrom(ctx context.Context, g *Game, moves []int32, maxRounds int) (Solution, error) {
	n := len(g.owner)
	s := solver{maxRounds: maxRounds, task: progress.Start("Solving the game, vertex", n),
		Solution: Solution{Game: g, Values: make(tropical.Vector, n), Strategy: make([]int, n),
			hints: map[Player][]wide.Int{Max: make([]wide.Int, n), Min: make([]wide.Int, n)}}}
	defer s.task.Finish()
	s.postpone(whole(g.arena, moves))
	for len(s.parts) > 0 {
		last := len(s.parts) - 1
		p := s.parts[last]
		s.parts[last], s.parts = nil, s.parts[:last]
		if err := s.split(ctx, p); err != nil {
			return Solution{}, err
		}
	}
	return checked(s.Solution)
}

// MustSolve is like [Solve], but panics on an error.
func MustSolve(g *Game) Solution { return tropical.Must(Solve(context.Background(), g)) }

// checked returns an answer only if it passes its own check.
func checked[T interface{ Verify() error }](answer T) (T, error) {
	if err := answer.Verify(); err != nil {
		var none T
		return none, fmt.Errorf(
			"the solver's answer failed its own check, which is a bug; please report this game: %w", err)
	}
	return answer, nil
}

type solver struct {
	Solution
	parts     []*part // still to be solved
	task      *progress.Task
	maxRounds int
}

func (s *solver) postpone(p *part) {
	if len(p.ids) > 0 {
		s.parts = append(s.parts, p)
	}
}

// split settles the vertices of p whose value is one threshold, and postpones the others.
func (s *solver) split(ctx context.Context, p *part) error {
	reply, err := p.improveStrategy(ctx, s.maxRounds)
	if err != nil {
		return err
	}
	// The reply's means are Min's gains, so Max has secured more in the later classes.
	// The first mean is the quickest threshold to test, and the middle one halves a long list.
	class := int32(0)
	if len(reply.Means) > fewMeans {
		class = int32(len(reply.Means) / 2)
	}
	threshold := reply.Means[class].Neg()
	bound := make([]wide.Int, len(p.ids))
	for v, c := range reply.Class {
		if c == class {
			bound[v] = reply.Bias[v]
		} else if c > class {
			bound[v] = wide.NegInf()
		}
	}
	atMost, err := p.energy(ctx, Min, threshold.Neg(), bound)
	if err != nil {
		return err
	}
	for v, o := range atMost {
		if o.Move != digraph.None && (!o.Wins || p.owner[v] == Min) {
			p.move[v] = o.Move
		}
		s.hints[Min][p.ids[v]], s.hints[Max][p.ids[v]] = o.Level.Neg(), bound[v]
	}
	s.postpone(p.where(func(v int32) bool { return !atMost[v].Wins }))
	return s.settle(ctx, p.where(func(v int32) bool { return atMost[v].Wins }), threshold)
}

// settle takes a part with no value above the threshold, in which Min's moves
// show that. It records the vertices that reach it, and postpones the others.
func (s *solver) settle(ctx context.Context, p *part, threshold digraph.Mean) error {
	if len(p.ids) == 0 {
		return nil
	}
	bound := make([]wide.Int, len(p.ids))
	for v, id := range p.ids {
		bound[v] = s.hints[Max][id].Neg()
	}
	atLeast, err := p.energy(ctx, Max, threshold, bound)
	if err != nil {
		return err
	}
	value := s.Game.unit.number(threshold)
	for v, o := range atLeast {
		if id := p.ids[v]; o.Wins {
			if p.owner[v] == Max {
				p.move[v] = o.Move
			}
			s.Values[id], s.Strategy[id], s.hints[Max][id] = value, int(p.ids[p.move[v]]), o.Level.Neg()
			s.task.Advance()
		}
	}
	s.postpone(p.where(func(v int32) bool { return !atLeast[v].Wins }))
	return nil
}

// BestReply returns the mean weight from each vertex when the player keeps to
// the strategy, and the opponent, who knows it, replies as well as possible.
// Against an optimal strategy it is the value of the game.
func BestReply(ctx context.Context, g *Game, player Player, strategy []int) (tropical.Vector, error) {
	if g.missing() {
		return nil, errNoGame
	}
	if player != Max && player != Min {
		return nil, fmt.Errorf(`the player is %q, but must be "max" or "min"`, player)
	}
	if err := g.checkMoves(player, strategy, g.cite); err != nil {
		return nil, err
	}
	reply, err := digraph.Howard(ctx, against(g.arena, player, strategy), nil)
	if err != nil {
		return nil, err
	}
	byClass := make(tropical.Vector, len(reply.Means))
	for class, mean := range reply.Means {
		byClass[class] = g.unit.number(digraph.Mean{Sum: player.opponent().gain(mean.Sum), Count: mean.Count})
	}
	values := make(tropical.Vector, len(strategy))
	for v, class := range reply.Class {
		values[v] = byClass[class]
	}
	return values, nil
}
