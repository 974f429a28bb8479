package xlsx

import (
	"encoding/xml"
	"strconv"
	"strings"

	"tropicalnb/tropical/internal/lazy"
)

// An element is one of XML that has just been opened.
type element struct {
	xml.StartElement
	decoder *xml.Decoder
}

// attr returns the value of an attribute, in any name space, or "".
func (e element) attr(name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (e element) is(name string) bool    { return e.attr(name) == "1" || e.attr(name) == "true" }
func (e element) isNot(name string) bool { return e.attr(name) == "0" || e.attr(name) == "false" }

// children reads e to its end. It gives visit each child, which visit must read to its end, and returns e's own text.
func (e element) children(visit func(element) error) (string, error) {
	var text []byte
	for {
		token, err := e.decoder.Token()
		switch token := token.(type) {
		case xml.StartElement:
			err = visit(element{token, e.decoder})
		case xml.CharData:
			text = append(text, token...)
		case xml.EndElement:
			return string(text), nil
		}
		if err != nil {
			return "", err
		}
	}
}

func (e element) skip() error { return e.decoder.Skip() }

// text reads a string, which may be in runs of different fonts. It leaves out the guides to pronunciation.
func (e element) text() (string, error) {
	var whole strings.Builder
	piece := func(child element) error {
		if child.Name.Local != "t" {
			return child.skip()
		}
		text, err := child.children(element.skip)
		whole.WriteString(text)
		return err
	}
	_, err := e.children(func(child element) error {
		if child.Name.Local != "r" {
			return piece(child)
		}
		_, err := child.children(piece)
		return err
	})
	return unescape(whole.String()), err
}

var escape = lazy.Regexp(`_x[0-9A-Fa-f]{4}_`)

// unescape reads the likes of _x000D_, which stands for a character that XML cannot hold.
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escape().ReplaceAllStringFunc(text, func(m string) string {
		code, _ := strconv.ParseUint(m[2:6], 16, 16) // the pattern allows only four digits
		return string(rune(code))
	})
}
