// Package exercise sets problems for students, and checks their answers. Package plots documents both.
package exercise

import (
	"context"
	"errors"
	"fmt"
	"hash/fnv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"tropicalnb/tropical"
)

// Problem returns the problem of one student.
func Problem(student string, g tropical.Generator) (*tropical.Problem, error) {
	const tries = 1000
	name := norm.NFC.String(strings.ToLower(strings.Join(strings.Fields(student), " ")))
	if name == "" {
		return nil, errors.New("the student's name is empty: type it between the quotes")
	}
	seeds := fnv.New32a()
	fmt.Fprintf(seeds, "%d %s", g.Seed, name)
	for try := range tries {
		fmt.Fprintf(seeds, " %d", try)
		g.Seed = int(seeds.Sum32() >> 1)
		p, err := g.Problem()
		if err != nil {
			return nil, err
		}
		s, err := tropical.Solve(context.Background(), p)
		if err != nil || s.Value.IsFinite() {
			return p, err
		}
	}
	return nil, fmt.Errorf("none of %d problems of this kind has a finite optimum; "+
		"give the generator more rows, or set Planted", tries)
}
