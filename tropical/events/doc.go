// Package events studies systems that run in rounds, such as production lines and railways, in exact arithmetic.
//
// # Timed event graphs
//
// Each event of a [Graph] happens once in every round. An arc from j to i with the time t and m
// tokens says that i in round k comes at least t after j in round k − m:
//
//	xᵢ(k) ≥ xⱼ(k − m) + t.
//
// A token is a machine, a pallet, a train or a free place in a buffer. A graph comes from text
// ([Parse]), from a file ([ReadFile]), from Go values ([New]) or from matrices
// ([FromMatrix], [FromMatrices], [FlowShop]).
//
// # The period
//
// [Graph.Period] and [CycleRatio] give the shortest time in which the rounds can repeat, which is the
// greatest ratio of time to tokens on a cycle. With it come that cycle, a schedule and the slack of each arc.
// [Graph.LeastRatio] gives the least such ratio.
//
// # Simulation
//
// [Simulate] and [Graph.Simulate] compute the earliest times of some rounds. The methods of their
// [Run] add inputs, a timetable and delays. [Transient] says when the powers of a matrix become periodic.
//
// # Systems
//
// [Graph.StateSpace] gives a [System] with inputs and outputs. Its methods give its impulse response, connect
// it to another, and find the latest inputs that meet some due dates.
//
// # Counting
//
// Rounds count from 0, as in x(0). So do indices of events and of arcs; what is shown counts arcs from 1.
package events
