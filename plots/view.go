package plots

import (
	"runtime"
	"strings"
	"sync"
	"unsafe"

	"tropicalnb/plots/internal/doc"
	"tropicalnb/plots/internal/present"
	"tropicalnb/plots/internal/record"
)

// View is a value made ready to read. A slice of views is shown as one, below each other.
type View struct {
	HTML string // a fragment that needs no other file
	Text string // the same in plain text, with no final line break
}

// A viewExtra is what else Render made of a value. It cannot be a field of View,
// since programs may write a view as View{html, text}.
type viewExtra struct {
	latex, drawing, numbers string
	isPicture               bool

	// These recognize the view: one that has been changed, or written by hand, has no extra.
	htmlLength int
	text       string
}

// viewExtras holds the extra of each view that Render made, by the address of its HTML, while that is in use.
var viewExtras sync.Map

func addressOf(s string) uintptr { return uintptr(unsafe.Pointer(unsafe.StringData(s))) }

func newView(html, text string, extra *viewExtra) View {
	v := View{HTML: strings.Clone(html), Text: text}
	if html == "" {
		return v
	}
	extra.htmlLength, extra.text = len(html), text
	address := addressOf(v.HTML)
	viewExtras.Store(address, extra)
	runtime.AddCleanup(unsafe.StringData(v.HTML), func(e *viewExtra) { viewExtras.CompareAndDelete(address, e) }, extra)
	return v
}

// extra returns the zero viewExtra if v has none.
func (v View) extra() viewExtra {
	found, _ := viewExtras.Load(addressOf(v.HTML))
	if e, ok := found.(*viewExtra); ok && e.htmlLength == len(v.HTML) && e.text == v.Text {
		return *e
	}
	return viewExtra{}
}

func (v View) block() doc.Rendered {
	e := v.extra()
	return doc.Rendered{HTML: v.HTML, Text: v.Text, LaTeX: e.latex, Drawing: e.drawing, Numbers: e.numbers}
}

func init() {
	present.Register(func(_ *present.Context, v View) doc.Block { return v.block() })
	record.As(func(v View) any {
		if e := v.extra(); e != (viewExtra{}) {
			return struct{ Numbers any }{e.numbers}
		}
		return v.Text
	})
}
