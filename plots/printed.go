package plots

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"tropicalnb/plots/internal/compare"
	"tropicalnb/plots/internal/doc"
	"tropicalnb/plots/internal/present"
	"tropicalnb/plots/internal/record"
	"tropicalnb/tropical"
)

// Printed is a file of the values that a paper prints. It keeps them out of a notebook,
// where a check is then one line:
//
//	printed = plots.ReadPrinted("printed.txt")
//	printed.Compare(step, "step 0")
//
// The file has named sections. Each begins with a line such as "== step 0", and
// holds the text that [Compare] reads. Showing a Printed lists its values in a fold.
type Printed struct {
	path     string
	sections []compare.Section
}

// mostPrintedBytes is the size of the largest file that ReadPrinted accepts.
const mostPrintedBytes = 1 << 20

var errNoPrinted = errors.New("there are no printed values: read them with plots.ReadPrinted")

func init() {
	present.Register(func(c *present.Context, p Printed) doc.Block {
		if p.sections == nil {
			return c.Fail(errNoPrinted)
		}
		return present.PrintedValues(c, compare.Items(p.sections))
	})
	record.As(func(p Printed) any { return compare.Items(p.sections) })
}

// ReadPrinted reads a file of printed values.
func ReadPrinted(path string) (Printed, error) {
	file, err := os.Open(path)
	if err != nil {
		return Printed{}, fmt.Errorf("cannot read the printed values: %w", err)
	}
	defer file.Close()
	text, err := io.ReadAll(io.LimitReader(file, mostPrintedBytes+1))
	if err != nil {
		return Printed{}, fmt.Errorf("cannot read the printed values: %w", err)
	}
	if len(text) > mostPrintedBytes {
		return Printed{}, fmt.Errorf("%s: the file is %w; one of printed values may have at most %d bytes", path,
			tropical.ErrTooLarge, mostPrintedBytes)
	}
	sections, err := compare.ReadSections(string(text))
	if err != nil {
		return Printed{}, fmt.Errorf("%s: %w", path, err)
	}
	return Printed{path, sections}, nil
}

// Sections returns the names of the sections, in the order of the file.
func (p Printed) Sections() []string {
	names := make([]string, len(p.sections))
	for i, s := range p.sections {
		names[i] = s.Name
	}
	return names
}

// Compare checks v against one section, as the function [Compare] does. The view is one
// line, followed by the misprints that the section lists. An error gives the line of the file.
func (p Printed) Compare(v any, section string) (View, error) {
	if p.sections == nil {
		return View{}, errNoPrinted
	}
	for _, s := range p.sections {
		if s.Name != section {
			continue
		}
		names, misprints, err := s.Check(v)
		if err != nil {
			return View{}, fmt.Errorf("%s, section %q: %w", p.path, section, err)
		}
		return Render(present.SectionComparison{Items: len(names), Misprints: misprints}, Usual)
	}
	return View{}, fmt.Errorf("%s has no section %q; its sections are: %s",
		p.path, section, doc.Clipped(strings.Join(p.Sections(), "; "), 400))
}
