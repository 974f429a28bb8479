package compare

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"tropicalnb/plots/internal/present"
)

// Section is a named part of a file of printed values.
type Section struct {
	Name    string
	heading int    // the number of the line that names it
	text    string // the lines after that one
}

// ReadSections cuts a file at the lines that begin with "==", and checks that each section can be read.
func ReadSections(text string) ([]Section, error) {
	var sections []Section
	var bodies [][]string
	seen := map[string]int{}
	for i, line := range strings.Split(strings.TrimPrefix(text, "\ufeff"), "\n") {
		content, _, _ := strings.Cut(line, "#")
		name, isHeading := strings.CutPrefix(strings.TrimSpace(content), "==")
		name = strings.Trim(name, "= \t")
		switch {
		case !utf8.ValidString(line) || strings.ContainsRune(line, 0):
			return nil, fmt.Errorf("line %d is not UTF-8 text; save the file as UTF-8", i+1)
		case isHeading && name == "":
			return nil, fmt.Errorf(`line %d: a section needs a name, as in "== step 0"`, i+1)
		case isHeading && seen[name] > 0:
			return nil, fmt.Errorf("line %d: the section %q already began at line %d", i+1, name, seen[name])
		case isHeading:
			seen[name] = i + 1
			sections, bodies = append(sections, Section{Name: name, heading: i + 1}), append(bodies, nil)
		case sections != nil:
			bodies[len(bodies)-1] = append(bodies[len(bodies)-1], line)
		case strings.TrimSpace(content) != "":
			return nil, fmt.Errorf(`line %d is in no section; put a line such as "== step 0" above it`, i+1)
		}
	}
	if sections == nil {
		return nil, errors.New(`the file has no section; begin one with a line such as "== step 0"`)
	}
	for k := range sections {
		sections[k].text = strings.Join(bodies[k], "\n")
		_, err := sections[k].items()
		if err != nil {
			return nil, fmt.Errorf("section %q: %w", sections[k].Name, err)
		}
	}
	return sections, nil
}

func (s Section) items() ([]printedItem, error) { return readPrinted(s.text, s.heading+1) }

// Check is the function [Check] for the text of s. It counts lines from the top of the file.
func (s Section) Check(v any) (names []string, misprints []present.Misprint, err error) {
	return checkFrom(v, s.text, s.heading+1)
}

// Items lists the items of sections that ReadSections has returned.
func Items(sections []Section) []present.PrintedItem {
	var all []present.PrintedItem
	for _, s := range sections {
		items, _ := s.items() // ReadSections has checked them
		for _, item := range items {
			all = append(all, present.PrintedItem{Section: s.Name, Name: item.name, Text: item.text})
		}
	}
	return all
}
