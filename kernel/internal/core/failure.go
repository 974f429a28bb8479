package core

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tropicalnb/kernel/internal/translate"
)

// placePattern finds a place of a cell in a stack trace, or in a message of the compiler.
var placePattern = regexp.MustCompile(`(?:\S*/)?\b(` + translate.FilePrefix + `\d+):(\d+)`)

// placesIn returns the places that a text names.
func placesIn(text string, program *translate.Program) []translate.Place {
	var places []translate.Place
	for _, match := range placePattern.FindAllStringSubmatch(text, -1) {
		line, _ := strconv.Atoi(match[2])
		if place := program.Locate(match[1], line); place.Source != nil {
			places = append(places, place)
		}
	}
	return places
}

// withLineNumbers rewrites the places that a program prints, as t.Errorf does.
func withLineNumbers(text string, program *translate.Program) string {
	return placePattern.ReplaceAllStringFunc(text, func(match string) string {
		if places := placesIn(match, program); len(places) > 0 {
			return fmt.Sprintf("cell [%d], line %d", places[0].Source.Count, places[0].Line())
		}
		return match
	})
}

// explain turns the way that a program ended, or failed to compile, into a message with a place.
func (r *run) explain(err error, program *translate.Program) error {
	crash := r.out.takeCrash()
	if complaints, ok := errors.AsType[BuildError](err); ok {
		return explainBuild(string(complaints), program)
	}
	exit, ok := errors.AsType[Exit](err)
	if !ok {
		return err
	}
	if crash == "" {
		return &translate.Error{Message: explainExit(exit)}
	}
	message, trace, _ := strings.Cut(crash, "\ngoroutine ")
	mistake := &translate.Error{Message: explainCrash(message)}
	places := placesIn(trace, program)
	if len(places) > 0 {
		mistake.Place = places[0]
	}
	inEarlierVarLine := func(place translate.Place) bool { return place.Source != r.source && program.IsVarLine(place) }
	if slices.ContainsFunc(places, inEarlierVarLine) {
		mistake.Message += "\nA var line is computed again for later cells. Correct this one, or remove it with %rm " +
			"and its name."
	}
	return program.InProblem(mistake)
}

// explainExit explains a failure without a stack trace.
func explainExit(exit Exit) string {
	switch exit.Signal {
	case "":
		return describeExit("cell", exit) + ", which means failure."
	case "killed":
		return "The cell was killed, perhaps because the memory ran out."
	}
	return describeExit("cell", exit) + "."
}

func describeExit(what string, exit Exit) string {
	if exit.Signal != "" {
		return fmt.Sprintf("The %s was ended by the signal: %s", what, exit.Signal)
	}
	return fmt.Sprintf("The %s ended with the code %d", what, exit.Code)
}

// explainBuild gives the first of a compiler's complaints that has a place in a cell, or else all of them.
func explainBuild(text string, program *translate.Program) error {
	var lines []string
	for line := range strings.Lines(text) {
		if places := placesIn(line, program); len(places) > 0 {
			_, message, _ := strings.Cut(line[placePattern.FindStringIndex(line)[1]:], " ")
			return &translate.Error{Message: strings.TrimSpace(message), Place: places[0]}
		}
		if !strings.HasPrefix(line, "# ") { // That line names the generated package.
			lines = append(lines, line)
		}
	}
	return &translate.Error{Message: strings.TrimSpace(strings.Join(lines, ""))}
}

// explainCrash rewords what Go's runtime prints before a stack trace.
func explainCrash(text string) string {
	switch {
	case strings.Contains(text, "stack overflow"):
		return "A function calls itself without end."
	case strings.Contains(text, "out of memory"):
		return "The cell needs more memory than there is."
	case strings.Contains(text, "all goroutines are asleep"):
		return "The cell waits for something that can never happen."
	}
	for _, suffix := range []string{"\n[signal ", " [recovered"} {
		text, _, _ = strings.Cut(text, suffix)
	}
	text = strings.TrimSpace(strings.ReplaceAll(text, "\n\t", "\n"))
	for _, prefix := range []string{"panic: ", "fatal error: ", "runtime error: ", "tropical: "} {
		text = strings.TrimPrefix(text, prefix)
	}
	var index, length int
	if n, _ := fmt.Sscanf(text, "index out of range [%d] with length %d", &index, &length); n == 2 && length > 0 {
		return fmt.Sprintf("The index %d is out of range. Go counts from 0, so with length %d the last index is %d.",
			index, length, length-1)
	}
	switch {
	case strings.HasPrefix(text, "index out of range"), strings.HasPrefix(text, "slice bounds out of range"):
		return text + ". Go counts from 0."
	case strings.Contains(text, "nil pointer dereference"):
		return "This uses a value that is nil."
	}
	return strings.Replace(text, " (indices count from 0)", ". Go counts from 0.", 1)
}
