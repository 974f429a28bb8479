package present

import (
	"cmp"
	"math"
	"slices"

	"tropicalnb/tropical"
)

// A claim is a bound of a checked certificate. It says of one column that it is −∞, if its
// stage is positive, and otherwise that it is at most its level above the bottom form.
type claim struct {
	tropical.Bound
	cases []claimCase // one for each term on the greater side of its row; one of them holds
}

// A claimCase says that the claim's column is at most another plus a shift. Columns count from 1.
type claimCase struct {
	column int
	shift  tropical.Number
}

// rank orders the stages as they are proved: 1, 2, …, and 0 last.
func rank(stage int) int { return cmp.Or(stage, math.MaxInt) }

// claimSet is the part of a certificate on which some columns depend.
type claimSet struct {
	left, right tropical.Matrix
	bounds      map[int]tropical.Bound // by column
	claims      map[int]claim
	cases       int // in all
	most        int // cases, past which no more are gathered
}

// newClaimSet gathers the claims that the given columns depend on. It leaves out those that are obvious.
func newClaimSet(s tropical.Solution, columns []int, obvious func(tropical.Bound) bool, most int) *claimSet {
	set := &claimSet{bounds: map[int]tropical.Bound{}, claims: map[int]claim{}, most: most}
	set.left, set.right = s.Problem.Sides()
	for _, b := range s.Certificate.Bounds {
		set.bounds[b.Column] = b
	}
	for todo := slices.Clone(columns); len(todo) > 0 && !set.tooLong(); todo = todo[1:] {
		b := set.bounds[todo[0]]
		if _, known := set.claims[b.Column]; known || obvious(b) {
			continue
		}
		made := claim{Bound: b}
		if b.Row > 0 {
			for k, a := range set.left.Terms(b.Row - 1) {
				made.cases = append(made.cases, claimCase{k + 1, a.Div(set.right.At(b.Row-1, b.Column-1))})
				todo = append(todo, k+1)
			}
		}
		set.claims[b.Column], set.cases = made, set.cases+max(len(made.cases), 1)
	}
	return set
}

func (set *claimSet) tooLong() bool { return set.cases > set.most }

// reach returns the level that a case gives to its claim, by the claim of the case's own column.
func (set *claimSet) reach(k claimCase) tropical.Number {
	return k.shift.Otimes(set.bounds[k.column].Level)
}

// ordered returns the claims by stage. Within a stage, each comes after all that its cases use,
// unless they go round in a circle; then it comes after those that give it its very level,
// which a checked certificate allows. The stages that have such a circle are returned too.
func (set *claimSet) ordered(columns []int) (claims []claim, circular map[int]bool) {
	circular = map[int]bool{}
	all := set.sorted(columns, func(claim, claimCase) bool { return true })
	seen := map[int]bool{}
	for _, c := range all {
		for _, k := range c.cases {
			if used, listed := set.claims[k.column]; listed && used.Stage == c.Stage && !seen[k.column] {
				circular[c.Stage] = true
			}
		}
		seen[c.Column] = true
	}
	claims = set.sorted(converted(all, func(c claim) int { return c.Column }), func(c claim, k claimCase) bool {
		return set.bounds[k.column].Stage == c.Stage && (!circular[c.Stage] || set.reach(k) == c.Level)
	})
	slices.SortStableFunc(claims, func(a, b claim) int { return cmp.Compare(rank(a.Stage), rank(b.Stage)) })
	return claims, circular
}

// sorted lists the claims that can be reached from the columns, each after those that it follows.
func (set *claimSet) sorted(columns []int, follows func(claim, claimCase) bool) []claim {
	var order []claim
	entered := map[int]bool{}
	var visit func(column int)
	visit = func(column int) {
		c, listed := set.claims[column]
		if !listed || entered[column] {
			return
		}
		entered[column] = true
		for _, k := range c.cases {
			if follows(c, k) {
				visit(k.column)
			}
		}
		order = append(order, c)
	}
	for _, column := range columns {
		visit(column)
	}
	return order
}

// onlyLoop returns the one cycle into which all the claims of a positive stage lead,
// if each has a single case. Otherwise it returns nil.
func (set *claimSet) onlyLoop(stage []claim) []claim {
	var loop []claim
	for _, c := range stage {
		for range len(stage) { // after so many steps it is on a cycle
			if c.Stage == 0 || c.Stage != stage[0].Stage || len(c.cases) != 1 {
				return nil
			}
			c = set.claims[c.cases[0].column]
		}
		onLoop := func(d claim) bool { return d.Column == c.Column }
		if c.Stage != stage[0].Stage || loop != nil && !slices.ContainsFunc(loop, onLoop) {
			return nil
		}
		for !slices.ContainsFunc(loop, onLoop) {
			loop, c = append(loop, c), set.claims[c.cases[0].column]
		}
	}
	return loop
}
