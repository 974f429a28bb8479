package main

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"tropicalnb/plots"
	"tropicalnb/tropical"
)

// latex is the one format that package plots writes.
const latex tropical.Format = "latex"

var notations = map[string]plots.Notation{"usual": plots.Usual, "paper": plots.Paper}

// addOutputFlags adds --output, --notation and --to, which takes one of formats.
func addOutputFlags(cmd *cobra.Command, formats []string) {
	cmd.Flags().StringP("output", "o", "",
		"replace `FILE`, atomically, in place of printing; its ending may give the format")
	cmd.Flags().String("to", "", "write in this `FORMAT`: "+strings.Join(formats, ", "))
	cmd.Flags().String("notation", "usual",
		"`NAME` of the notation for people and LaTeX: usual (max, +) or paper (⊕, ⊗)")
	for flag, values := range map[string][]string{"to": formats, "notation": {"usual", "paper"}} {
		// This fails only for a flag that is missing or has a completion already.
		_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp))
	}
}

// A style is how the flags want a result written.
type style struct {
	format   tropical.Format
	notation plots.Notation
}

func styleOf(cmd *cobra.Command, formats []string) (style, error) {
	notation, ok := notations[stringFlag(cmd, "notation")]
	if !ok {
		return style{}, fmt.Errorf("--notation is %q, but must be usual or paper", stringFlag(cmd, "notation"))
	}
	format, path := tropical.Format(strings.ToLower(stringFlag(cmd, "to"))), stringFlag(cmd, "output")
	switch {
	case isSet(cmd, "json") && format != "" && format != tropical.JSON:
		return style{}, fmt.Errorf("--json and --to %s exclude each other", format)
	case isSet(cmd, "json"):
		format = tropical.JSON
	case format != "":
	case strings.EqualFold(filepath.Ext(path), ".tex"):
		format = latex
	default:
		format, _ = tropical.FormatOf(path) // any other ending gets text
	}
	format = cmp.Or(format, tropical.Text)
	if !slices.Contains(formats, string(format)) {
		return style{}, fmt.Errorf("%s does not write %q; the formats are %s", cmd.Name(), format,
			strings.Join(formats, ", "))
	}
	return style{format, notation}, nil
}

// write writes v as LaTeX, or as tropical.Write does.
func (s style) write(w io.Writer, v any) error {
	if s.format != latex {
		return tropical.Write(w, v, s.format)
	}
	text, err := plots.LaTeX(v, s.notation)
	if err != nil {
		return err
	}
	_, err = io.WriteString(w, text)
	return err
}

// present is write for a result, whose text is meant for a person.
func (s style) present(w io.Writer, v any) error {
	if s.format != tropical.Text {
		return s.write(w, v)
	}
	view, err := plots.Render(v, s.notation)
	if err != nil {
		return err
	}
	_, err = fmt.Fprintln(w, view.Text)
	return err
}

// deliver prints what write writes, or puts it in the file that --output names.
func deliver(cmd *cobra.Command, write func(io.Writer) error) error {
	text, err := interruptible(cmd, func() (string, error) {
		var b strings.Builder
		err := write(&b)
		return b.String(), err
	})
	if err != nil {
		return err
	}
	if path := stringFlag(cmd, "output"); path != "" && path != "-" {
		return tropical.WriteFile(path, text)
	}
	_, err = interruptible(cmd, func() (int, error) { return io.WriteString(cmd.OutOrStdout(), text) })
	return err
}
