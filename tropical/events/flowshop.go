package events

import (
	"fmt"

	"tropicalnb/tropical"
)

// FlowShop returns the graph of a shop in which times(i, j) is the time that machine i works on part j,
// or −∞ if it does not. Each part visits its machines from the first row to the last, and each machine takes
// its parts from the first column to the last. Then both start again: a machine has one token, and a part
// one pallet. The event "P2 on M1" is the start of that work; the labels of the matrix replace such names.
func FlowShop(times tropical.Matrix) (Graph, error) {
	machines, parts := times.Size()
	machineNames, partNames := times.Labels()
	label := func(names []string, letter string, k int) string {
		if names == nil {
			return fmt.Sprint(letter, k+1)
		}
		return names[k]
	}
	var names []string
	rounds := make([][]Arc, machines+parts) // the work of each machine, and then that on each part
	for i := range machines {
		for j, time := range times.Terms(i) {
			work := Arc{From: label(partNames, "P", j) + " on " + label(machineNames, "M", i), Time: time}
			names = append(names, work.From)
			rounds[machines+j] = append(rounds[machines+j], work)
			work.Name = label(machineNames, "M", i)
			rounds[i] = append(rounds[i], work)
		}
	}
	var arcs []Arc
	for _, round := range rounds {
		for k, work := range round {
			work.To, work.Tokens = round[(k+1)%len(round)].From, (k+1)/len(round)
			arcs = append(arcs, work)
		}
	}
	return build(names, arcs)
}
