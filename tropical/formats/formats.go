// Package formats once held the readers of Excel workbooks, games in DOT and files packed with xz.
// The packages tropical and games now read those by themselves, so a program need not import it.
package formats

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"tropicalnb/tropical/games"
	"tropicalnb/tropical/internal/source"
)

// Serve converts one file, of the form xz, xlsx or dot, to plain text, and writes the notes on a workbook to stderr.
// What it writes may change from one release to the next.
//
// Deprecated: give the file to a reader, such as tropical.ReadMatrix or games.Read.
func Serve(form string, sheet int, stdin io.Reader, stdout, stderr io.Writer) error {
	in, err := source.Read(stdin)
	if err != nil {
		return err
	}
	var text string
	var notes source.Notes
	switch form {
	case "xz":
		text, err = source.Unpack(in.Raw)
	case "xlsx":
		text, err = source.Workbook(in.Raw, max(sheet, 0), &notes)
	case "dot":
		game, err := games.Read(strings.NewReader(in.Raw))
		if err != nil {
			return err
		}
		return json.NewEncoder(stdout).Encode(game)
	default:
		err = fmt.Errorf("the form %q is none of xz, xlsx and dot", form)
	}
	if err != nil {
		return err
	}
	for _, note := range notes.All() {
		fmt.Fprintln(stderr, note)
	}
	_, err = io.WriteString(stdout, text)
	return err
}
