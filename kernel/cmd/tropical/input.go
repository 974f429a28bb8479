package main

import (
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"tropicalnb/tropical"
)

// readOptions are the flags that stand for a tropical.ReadOption.
var readOptions = []struct {
	flag, usage string
	option      tropical.ReadOption
}{
	{"blank-is-neginf", "read an empty cell, a NaN and a null as -inf", tropical.BlankIsNegInf},
	{"decimal-comma", "read 1,234 in a table as a decimal", tropical.DecimalComma},
	{"decimal-point", "read 1.234 in a table as a decimal", tropical.DecimalPoint},
	{"header", "the first row of a table labels its columns", tropical.Header},
	{"no-header", "no row of a table labels its columns", tropical.NoHeader},
	{"row-labels", "the first column of a table labels its rows", tropical.RowLabels},
	{"edge-list", "each row of a table is an edge: from, to and weight", tropical.EdgeList},
}

func addReadFlags(cmd *cobra.Command) {
	for _, o := range readOptions {
		cmd.Flags().Bool(o.flag, false, o.usage)
	}
	cmd.Flags().String("encoding", "", "`NAME` of the encoding of text that is not Unicode, such as windows-1250")
	cmd.Flags().Uint16("sheet", 0, "`NUMBER`, from 1, of the sheet to read in an .xlsx workbook")
}

// isSet reports whether cmd has a boolean flag of this name, and it is on.
func isSet(cmd *cobra.Command, flag string) bool {
	on, err := cmd.Flags().GetBool(flag)
	return err == nil && on
}

// stringFlag returns the value of a flag, or "" if cmd has none of this name.
func stringFlag(cmd *cobra.Command, flag string) string {
	value, _ := cmd.Flags().GetString(flag)
	return value
}

func optionsOf(cmd *cobra.Command) (options []tropical.ReadOption) {
	for _, o := range readOptions {
		if isSet(cmd, o.flag) {
			options = append(options, o.option)
		}
	}
	if name := stringFlag(cmd, "encoding"); name != "" {
		options = append(options, tropical.Encoding(name))
	}
	sheet, _ := cmd.Flags().GetUint16("sheet") // 0 if cmd has no such flag
	return append(options, tropical.Sheet(int(sheet)))
}

// printNotes sends the readers' notes to standard error, as notes on the input of this name.
func printNotes(cmd *cobra.Command, name string) {
	tropical.OnNote(func(n tropical.Note) {
		n.File = name
		fmt.Fprintln(cmd.ErrOrStderr(), "tropical:", n)
	})
}

// shownName returns what a message calls the input that an argument names.
func shownName(name string) string {
	if name == "-" {
		return "standard input"
	}
	return name
}

// readProblem reads the problem in the file that an argument names; - is standard input.
func readProblem(cmd *cobra.Command, name string) (*tropical.Problem, error) {
	return readInput(cmd, name, func(r io.Reader) (*tropical.Problem, error) {
		return tropical.Read(r, optionsOf(cmd)...)
	})
}

// readMatrix is readProblem for a matrix.
func readMatrix(cmd *cobra.Command, name string) (tropical.Matrix, error) {
	return readInput(cmd, name, func(r io.Reader) (tropical.Matrix, error) {
		return tropical.ReadMatrix(r, optionsOf(cmd)...)
	})
}

// readInput gives read the file that an argument names, or standard input for -.
// It puts the name in front of an error or a note, refuses an input that the
// result would replace, and returns at once on an interrupt.
func readInput[T any](cmd *cobra.Command, name string, read func(io.Reader) (T, error)) (T, error) {
	return interruptible(cmd, func() (none T, _ error) {
		r, shown := cmd.InOrStdin(), shownName(name)
		printNotes(cmd, shown)
		if name != "-" {
			file, err := os.Open(name)
			if err != nil {
				return none, err
			}
			defer file.Close()
			r = file
		}
		v, err := readGuarded(cmd, r, read)
		if err != nil {
			return none, fmt.Errorf("%s: %w", shown, err)
		}
		return v, nil
	})
}

// interruptible runs work that takes no context, and abandons it on an interrupt,
// after which the process ends.
func interruptible[T any](cmd *cobra.Command, work func() (T, error)) (none T, _ error) {
	var v T
	done := make(chan error, 1)
	go func() {
		var err error
		v, err = work()
		done <- err
	}()
	select {
	case err := <-done:
		return v, err
	case <-cmd.Context().Done():
		abandonProgress()
		return none, cmd.Context().Err()
	}
}
