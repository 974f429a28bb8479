// Package formats lets the readers of the packages tropical and games take Excel
// workbooks (.xlsx), games in DOT, and files packed with xz. A program imports it
// for that effect alone:
//
//	import _ "tropicalnb/tropical/formats"
//
// The libraries for these formats are large, which is why the readers do not
// link them. A notebook's cell needs no import: there the tropical command converts the file.
package formats

import (
	"io"

	"github.com/ulikunitz/xz"

	"tropicalnb/tropical/internal/source"
)

func init() {
	source.Converters[source.XZ] = unpackXZ
	source.Converters[source.Workbook] = readWorkbook
	source.Converters[source.DOT] = readDOT
}

func unpackXZ(raw string, _ int, _ *source.Notes) (string, error) {
	return source.Expand("xz", raw, func(r io.Reader) (io.Reader, error) { return xz.NewReader(r) })
}

// Serve converts one file for a cell. It is for the tropical command, and
// what it reads and writes may change from one release to the next.
func Serve(form string, sheet int, stdin io.Reader, stdout, stderr io.Writer) error {
	return source.Serve(source.Form(form), sheet, stdin, stdout, stderr)
}
