package main

import (
	"context"
	"testing"

	"tropicalnb/tropical"
)

// roundCounter counts the rounds of Solve, which looks at its context once in each, and stops it after too many.
type roundCounter struct {
	context.Context
	left int
}

func (c *roundCounter) Err() error {
	c.left--
	if c.left < 0 {
		return context.Canceled
	}
	return nil
}

// With the plain rule alone, Friedmann's counter of 10 bits takes thousands of rounds,
// and the chains one for each link.
func TestHardInputsTakeFewRounds(t *testing.T) {
	for seed := range uint64(4) {
		s, err := tropical.Solve(&roundCounter{t.Context(), 300}, tropical.MustParse(friedmann(10, seed)))
		if err != nil || s.Status != tropical.Optimal {
			t.Errorf("Friedmann's counter in order %d: got %q, %v", seed, s.Status, err)
		}
	}
	if _, err := tropical.Solve(&roundCounter{t.Context(), 30}, staircase(2000).problem()); err != nil {
		t.Errorf("a chain that hangs from a chain: %v", err)
	}
}
