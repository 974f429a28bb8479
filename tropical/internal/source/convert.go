package source

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strconv"
	"strings"
)

// A Form is a kind of file whose reader is too heavy to be linked into every program.
type Form string

// The forms, and what each is converted to.
const (
	XZ       Form = "xz"   // the content
	Workbook Form = "xlsx" // one sheet, as SheetStart and then a line of tab-separated cells for each row
	DOT      Form = "dot"  // a game, as JSON or in the format of PGSolver
)

var formNames = map[Form]string{XZ: "packed with xz", Workbook: "an Excel workbook", DOT: "a graph in DOT"}

// Converters is filled by package formats, if the program imports it.
var Converters = map[Form]func(raw string, sheet int, notes *Notes) (string, error){}

// Convert returns the plain form of raw. A cell does not link the converters,
// and leaves the work to the tropical command, which is first on its PATH. Nor does the
// light build of that command, which names the whole one in TROPICAL_CONVERTER.
func Convert(form Form, raw string, sheet int, notes *Notes) (string, error) {
	if convert := Converters[form]; convert != nil {
		return convert(raw, sheet, notes)
	}
	if command := os.Getenv("TROPICAL_CONVERTER"); command != "" || inCell() {
		return convertByCommand(cmp.Or(command, "tropical"), form, raw, sheet, notes)
	}
	return "", fmt.Errorf(`the input is %s; to read it, add this line to the program's imports: %s`,
		formNames[form], `_ "tropicalnb/tropical/formats"`)
}

// A report is what the command says of a conversion, on standard error.
type report struct {
	Notes    []Note
	Failure  string
	Place    *Error // if the failure has one
	TooLarge bool
}

func convertByCommand(command string, form Form, raw string, sheet int, notes *Notes) (string, error) {
	var text strings.Builder
	var said bytes.Buffer
	cmd := exec.Command(command, "unpack", string(form), strconv.Itoa(sheet))
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(raw), &text, &said
	err := cmd.Run()
	var r report
	if err == nil {
		err = json.Unmarshal(said.Bytes(), &r)
	}
	switch {
	case err != nil:
		return "", fmt.Errorf("the input is %s, and the tropical command failed to convert it: %w",
			formNames[form], err)
	case r.Place != nil:
		err = r.Place
	case r.Failure != "":
		err = errors.New(r.Failure)
	}
	if r.TooLarge {
		err = Mark(ErrTooLarge, err)
	}
	if notes != nil {
		notes.List = append(notes.List, r.Notes...)
	}
	return text.String(), err
}

// Serve is the command's side of a conversion.
func Serve(form Form, sheet int, stdin io.Reader, stdout, stderr io.Writer) error {
	convert := Converters[form]
	if convert == nil {
		return fmt.Errorf("the form %q is none of xz, xlsx and dot", form)
	}
	in, err := Read(stdin)
	if err != nil {
		return err
	}
	var notes Notes
	text, failure := convert(in.Raw, sheet, &notes)
	notes.nameUnused()
	r := report{Notes: notes.List, TooLarge: errors.Is(failure, ErrTooLarge)}
	if failure != nil {
		r.Failure = failure.Error()
		r.Place, _ = errors.AsType[*Error](failure)
	}
	_, err = io.WriteString(stdout, text)
	return errors.Join(err, json.NewEncoder(stderr).Encode(r))
}
