package source

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// decode converts UTF-8, UTF-16, UTF-32 or a code page to UTF-8 with no
// byte-order mark, in which every line ends with \n.
func (in Input) decode(raw string, notes *Notes) (string, error) {
	if in.CodePage >= len(codePages) {
		return "", errCodePage
	}
	if err := refuseDocument(raw); err != nil {
		return "", err
	}
	text, err := in.toUTF8(raw, notes)
	if err != nil {
		return "", err
	}
	text = plainLineEnds(strings.TrimRight(strings.TrimLeft(text, "\ufeff"), "\x1a\x00"))
	if strings.Contains(text, "\x00") {
		return "", errors.New("the input is binary, not text")
	}
	return unfenced(text), nil
}

func plainLineEnds(text string) string {
	for _, end := range []string{"\r\n", "\r", "\u0085", "\u2028", "\u2029"} {
		text = strings.ReplaceAll(text, end, "\n")
	}
	return text
}

// refuseDocument names the binary formats that are mistaken for text files.
func refuseDocument(raw string) error {
	for _, d := range []struct{ magic, kind, fix string }{
		{"PK\x03\x04", "a zip archive that is no .xlsx workbook", "unpack it, or save the sheet as .xlsx or CSV"},
		{"\xd0\xcf\x11\xe0", "an old or encrypted Excel or Word file", "save it as .xlsx, CSV or plain text"},
		{"\x1f\x8b", "packed twice", "unpack it first"},
		{"\x28\xb5\x2f\xfd", "packed with zstd", "unpack it first"},
		{"7z\xbc\xaf", "a 7-Zip archive", "unpack it first"},
		{"%PDF-", "a PDF", "paste the problem into a text file"},
		{"{\\rtf", "rich text (RTF)", "save it as plain text"},
		{"MATLAB 5.0", "a MAT-file", "save the matrix with writematrix"},
		{"MATLAB 7.3", "a MAT-file", "save the matrix with writematrix"},
		{"\x93NUMPY", "a NumPy array file", "save the matrix with numpy.savetxt"},
	} {
		if strings.HasPrefix(raw, d.magic) {
			return fmt.Errorf("the input is %s; %s", d.kind, d.fix)
		}
	}
	const tarMark = 257 // the offset of its magic number
	if len(raw) > tarMark && strings.HasPrefix(raw[tarMark:], "ustar") && raw[tarMark-1] == 0 {
		return errors.New("the input is a tar archive; take the file out of it first")
	}
	return nil
}

func (in Input) toUTF8(raw string, notes *Notes) (string, error) {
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
	return in.fromCodePage(raw, notes)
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
