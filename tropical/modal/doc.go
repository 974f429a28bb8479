// Package modal checks formulas of the modal μ-calculus on finite transition systems.
//
//	m, err := modal.New(modal.Spec{
//		Transitions: []modal.Transition{{"idle", "coin", "paid"}, {"paid", "tea", "idle"}}})
//	result, err := modal.Check(ctx, m, "nu X. <>true && []X") // no deadlock can be reached
//
// A [Model] comes from Go values ([New]) or from the Aldebaran format ([ParseAut], [ReadAutFile]).
//
// # Formulas
//
// From the tightest binding to the loosest:
//
//	true, false, a label, a variable   also tt, ⊤ and ff, ⊥
//	!φ                                 also ~, ¬, not
//	<a>φ, [a]φ                         after some a, after every a; also ⟨a⟩φ
//	<>φ, []φ                           the same for any action; also ◇φ, □φ
//	<a, b>φ, <!a, b>φ                  one of some actions; any action but those
//	<R>φ, [R]φ                         after some, or every, sequence of actions in R
//	φ && ψ                             also &, /\, ∧, and
//	φ || ψ                             also |, \/, ∨, or
//	φ -> ψ                             also =>, →, ⇒, implies
//	mu X. φ, nu X. φ                   least and greatest fixed points; also μ and ν
//
// A fixed point reaches as far right as it can.
// R is as in mCRL2, without data. From the tightest binding to the loosest, it is made of actions, true and false,
// with !, &&, || and =>; and then of those and nil, with R*, R+, R.R and R + R. So [true*]<true>true says that
// no deadlock can be reached. Spaces in an action do not count.
// An action or a label that is not one word goes in double quotes.
//
// # Method
//
// Negations are pushed down to the labels. The formula then gives a parity game on the pairs of a state
// and a subformula, in which a prover chooses at ∨ and ◇, and a refuter at ∧ and □. The game is solved
// as an energy game, by the same engine as a tropical linear program. The winner's strategy is the
// witness or the counterexample: see [Result.Explain].
package modal
