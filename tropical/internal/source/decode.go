// Package source turns the bytes of a file into text, and reports mistakes in
// that text with their line and column. Every reader in the module starts here.
package source

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

var errTooLarge = fmt.Errorf("the input is larger than the limit of %d GiB", MaxBytes>>30)

// Read returns the bytes of r, not yet decoded. A file past the size limit is
// refused without reading it.
func Read(r io.Reader) (string, error) {
	var b strings.Builder
	if file, ok := r.(interface{ Stat() (fs.FileInfo, error) }); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			if info.Size() > MaxBytes {
				return "", errTooLarge
			}
			b.Grow(int(info.Size()))
		}
	}
	if _, err := io.Copy(&b, io.LimitReader(r, MaxBytes+1)); err != nil {
		return "", err
	}
	if b.Len() > MaxBytes {
		return "", errTooLarge
	}
	return b.String(), nil
}

// Decode converts UTF-8, UTF-16, UTF-32 or Windows-1252 to UTF-8 with no
// byte-order mark, in which every line ends with \n.
func Decode(raw string) (string, error) {
	if len(raw) > MaxBytes {
		return "", errTooLarge
	}
	if err := refuseDocument(raw); err != nil {
		return "", err
	}
	text, err := toUTF8(raw)
	if err != nil {
		return "", err
	}
	text = strings.TrimRight(strings.TrimLeft(text, "\ufeff"), "\x1a\x00")
	for _, end := range []string{"\r\n", "\r", "\u0085", "\u2028", "\u2029"} {
		text = strings.ReplaceAll(text, end, "\n")
	}
	if strings.Contains(text, "\x00") {
		return "", errors.New("the input is binary, not text")
	}
	return unfenced(text), nil
}

// refuseDocument names the binary formats that are mistaken for text files.
func refuseDocument(raw string) error {
	for _, d := range []struct{ magic, kind, cure string }{
		{"PK\x03\x04", "a spreadsheet or another zip archive", "save the sheet as CSV"},
		{"\xd0\xcf\x11\xe0", "an Excel or Word file", "save it as CSV or plain text"},
		{"\x1f\x8b", "compressed with gzip", "unpack it first"},
		{"%PDF-", "a PDF", "paste the problem into a text file"},
		{"{\\rtf", "rich text (RTF)", "save it as plain text"},
		{"MATLAB 5.0", "a MAT-file", "save the matrix with writematrix"},
		{"MATLAB 7.3", "a MAT-file", "save the matrix with writematrix"},
		{"\x93NUMPY", "a NumPy array file", "save the matrix with numpy.savetxt"},
	} {
		if strings.HasPrefix(raw, d.magic) {
			return fmt.Errorf("the input is %s; %s", d.kind, d.cure)
		}
	}
	return nil
}

func toUTF8(raw string) (string, error) {
	if enc := wideEncoding(raw); enc != nil {
		text, err := enc.NewDecoder().String(raw)
		if at := strings.IndexRune(text, utf8.RuneError); at >= 0 {
			return "", Errorf(text, at, "the input looks like UTF-16 or UTF-32, but is damaged or cut short here")
		}
		return text, err
	}
	if utf8.ValidString(raw) {
		return raw, nil
	}
	// Anything can be read as Windows-1252, so look for signs that it is not.
	if bad, mostlyUTF8 := surveyUTF8(raw); mostlyUTF8 {
		return "", Errorf(raw, bad, "the input is UTF-8, but the byte 0x%02X is not; save it again as UTF-8", raw[bad])
	}
	if at := foreignWord(raw); at >= 0 {
		return "", Errorf(raw, at, "this is in none of UTF-8, UTF-16 and Windows-1252; save the file as UTF-8")
	}
	return charmap.Windows1252.NewDecoder().String(raw)
}

// surveyUTF8 returns the offset of the first invalid byte, and whether valid
// characters past ASCII are at least as many as invalid bytes.
func surveyUTF8(raw string) (bad int, mostly bool) {
	bad, balance := -1, 0
	for i := 0; i < len(raw); {
		r, size := utf8.DecodeRuneInString(raw[i:])
		if size > 1 {
			balance++
		} else if r == utf8.RuneError {
			if balance--; bad < 0 {
				bad = i
			}
		}
		i += size
	}
	return bad, balance >= 0
}

// foreignWord returns the offset of four bytes in a row that Windows-1252 would
// make accented letters or signs, as a Cyrillic or Asian code page gives; or -1.
func foreignWord(raw string) int {
	const noBreakSpace, length = 0xa0, 4
	run := 0
	for i := range len(raw) {
		if run++; raw[i] <= noBreakSpace {
			run = 0
		}
		if run == length {
			return i + 1 - length
		}
	}
	return -1
}

// unfenced blanks out the lines of backquotes around a Markdown code block.
func unfenced(text string) string {
	const fence = "```"
	inner, closed := strings.CutSuffix(strings.TrimRight(text, " \n"), "\n"+fence)
	if line := strings.IndexByte(inner, '\n'); closed && line >= 0 && strings.HasPrefix(inner, fence) {
		return inner[line:]
	}
	return text
}

// wideEncoding recognises UTF-16 and UTF-32 by a byte-order mark, and UTF-16
// also by the zero bytes of its ASCII characters. It returns nil for others.
func wideEncoding(raw string) encoding.Encoding {
	var zeros [2]int
	head := raw[:min(len(raw), 1024)]
	for i := range len(head) {
		if head[i] == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case strings.HasPrefix(raw, "\xff\xfe\x00\x00"), strings.HasPrefix(raw, "\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case strings.HasPrefix(raw, "\xff\xfe"), strings.HasPrefix(raw, "\xfe\xff"), zeros[1] > len(head)/8+2*zeros[0]:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case zeros[0] > len(head)/8+2*zeros[1]:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}
