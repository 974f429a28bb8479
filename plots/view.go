package plots

import (
	"bytes"
	"compress/flate"
	"encoding/base64"
	"encoding/json"
	"hash/crc32"
	"strings"

	"tropicalnb/plots/internal/doc"
	"tropicalnb/plots/internal/present"
	"tropicalnb/plots/internal/record"
)

// View is a value made ready to read. A slice of views is shown as one, below each other.
//
// The HTML of a view from [Render] ends with a comment that holds the value's LaTeX and its drawing, so
// that they go wherever the view goes. They are ignored once either field has been changed.
type View struct {
	HTML string // a fragment that needs no other file
	Text string // the same in plain text, with no final line break
}

// A rendering is all that is made of a value. A View cannot have these fields,
// since programs may write one as View{html, text}.
type rendering struct {
	html, text string
	extra      viewExtra
}

// A viewExtra is what the last comment of a view holds.
type viewExtra struct {
	LaTeX, Drawing, Numbers string
	IsPicture               bool
	Checksum                uint32 // of the HTML and the text that it belongs to
}

const extraStart, extraEnd = "<!--tropical-view ", "-->"

func (r rendering) checksum() uint32 { return crc32.ChecksumIEEE([]byte(r.html + "\x00" + r.text)) }

// view packs r as JSON, compressed, in base 64, which no text can break out of.
func (r rendering) view() View {
	if r.html == "" {
		return View{Text: r.text}
	}
	r.extra.Checksum = r.checksum()
	var packed bytes.Buffer
	// None of these can fail: the level is valid, the fields are plain, and a buffer takes any text.
	w, _ := flate.NewWriter(&packed, flate.BestSpeed)
	_ = json.NewEncoder(w).Encode(r.extra)
	_ = w.Close()
	return View{r.html + extraStart + base64.StdEncoding.EncodeToString(packed.Bytes()) + extraEnd, r.text}
}

// rendering unpacks v. A view that was changed, or written by hand, has the zero viewExtra.
func (v View) rendering() rendering {
	plain := rendering{html: v.HTML, text: v.Text}
	start := strings.LastIndex(v.HTML, extraStart)
	if start < 0 {
		return plain
	}
	packed, rest, _ := strings.Cut(v.HTML[start+len(extraStart):], extraEnd)
	r := rendering{html: v.HTML[:start] + rest, text: v.Text}
	unpacked := flate.NewReader(base64.NewDecoder(base64.StdEncoding, strings.NewReader(packed)))
	if json.NewDecoder(unpacked).Decode(&r.extra) != nil {
		return plain
	}
	if r.extra.Checksum != r.checksum() {
		r.extra = viewExtra{}
	}
	return r
}

func (r rendering) block() doc.Rendered {
	return doc.Rendered{HTML: r.html, Text: r.text, LaTeX: r.extra.LaTeX, Drawing: r.extra.Drawing,
		Numbers: r.extra.Numbers}
}

func init() {
	present.Register(func(_ *present.Context, v View) doc.Block { return v.rendering().block() })
	record.As(func(v View) any {
		if e := v.rendering().extra; e != (viewExtra{}) {
			return struct{ Numbers any }{e.Numbers}
		}
		return v.Text
	})
}
