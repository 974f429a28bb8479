// Package source turns the bytes of a file into text, and reports mistakes in
// that text, and notes on it, with their line and column. Every reader in the
// module starts here.
package source

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
)

var errTooLarge = TooLargef("the input is larger than the limit of %d GiB", MaxBytes>>30)

// An Input is the content of a file, not yet unpacked or decoded.
type Input struct {
	Raw      string
	File     string // for notes; empty if the input has no name
	CodePage int    // of text that is not Unicode, as CodePage gives it; 0 if it is not known
	Sheet    int    // of a workbook, from 1; 0 for the first that holds something

	TakesNoOptions bool // whether hints must leave the options out
}

// Read returns the content of r. A file past the size limit is refused without reading it.
func Read(r io.Reader) (Input, error) {
	var b strings.Builder
	if file, ok := r.(interface{ Stat() (fs.FileInfo, error) }); ok {
		info, err := file.Stat()
		if err == nil && info.Mode().IsRegular() {
			if info.Size() > MaxBytes {
				return Input{}, errTooLarge
			}
			b.Grow(int(info.Size()))
		}
	}
	_, err := io.Copy(&b, io.LimitReader(r, MaxBytes+1))
	if err != nil {
		return Input{}, err
	}
	if b.Len() > MaxBytes {
		return Input{}, errTooLarge
	}
	in := Input{Raw: b.String()}
	if file, ok := r.(*os.File); ok && file != os.Stdin {
		in.File = file.Name()
	}
	return in, nil
}

// Parse unpacks and decodes the input, and gives its text to read, which may
// report a mistake with Fail. If all goes well, it announces the notes,
// with one for each kind of part that read has left out: see [Parts].
func Parse[T any](in Input, read func(text string, notes *Notes) (T, error)) (T, error) {
	var none T
	var notes Notes
	raw, err := Unpack(in.Raw)
	if err != nil {
		return none, err
	}
	workbook, otherSheets := isWorkbook(raw), ""
	if workbook {
		raw, err = Workbook(raw, in.Sheet, &notes)
		if err != nil {
			return none, err
		}
		if len(notes.parts) > 0 {
			otherSheets = notes.parts[0].advice
		}
	}
	text, err := in.decode(raw, &notes)
	if err != nil {
		return none, err
	}
	if Trim(text) == "" {
		return none, errors.New("the input is empty")
	}
	v, err := recovering(text, &notes, read)
	notes.nameUnused()
	if workbook {
		placeInSheet(text, err, notes.List)
	}
	if err != nil && otherSheets != "" {
		err = fmt.Errorf("%w (%s)", err, otherSheets)
	}
	if err != nil {
		return none, err
	}
	for _, note := range notes.List {
		note.File = in.File
		announce(note)
	}
	return v, nil
}

func recovering[T any](text string, notes *Notes, read func(string, *Notes) (T, error)) (_ T, err error) {
	defer Recover(&err)
	return read(text, notes)
}
