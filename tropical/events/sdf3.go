package events

import (
	"cmp"
	"encoding/xml"
	"io"
	"slices"
	"strings"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/table"
)

// An element is an element of an XML document, with its place in the text.
type element struct {
	name       string
	at         int
	attributes []xml.Attr
	children   []*element
}

// UnmarshalXML reads an element with all that is in it.
func (e *element) UnmarshalXML(d *xml.Decoder, start xml.StartElement) error {
	e.name, e.at, e.attributes = start.Name.Local, int(d.InputOffset())-1, start.Attr
	var inner struct {
		Children []*element `xml:",any"`
	}
	err := d.DecodeElement(&inner, &start)
	e.children = inner.Children
	return err
}

// An sdfReader takes parts out of a document, and records which it has taken.
type sdfReader struct {
	*fileReader
	elements, attributes *source.Parts
}

// all returns the children of e that have one of some names.
func (r sdfReader) all(e *element, names ...string) (found []*element) {
	r.elements.Use(names...)
	for _, child := range e.children {
		r.elements.Found(child.name, child.at)
		if slices.Contains(names, child.name) {
			found = append(found, child)
			for _, a := range child.attributes {
				r.attributes.Found(a.Name.Local, child.at)
			}
		}
	}
	return found
}

func (r sdfReader) one(e *element, names ...string) *element {
	found := r.all(e, names...)
	if len(found) != 1 {
		r.Fail(e.at, "<%s> needs exactly one <%s>, but has %d", e.name, names[0], len(found))
	}
	return found[0]
}

// value returns an attribute, or nothing.
func (r sdfReader) value(e *element, name string) string {
	r.attributes.Use(name)
	for _, a := range e.attributes {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (f *fileReader) xmlDocument() *element {
	decoder, root := xml.NewDecoder(strings.NewReader(f.Text)), &element{}
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	if err := decoder.Decode(root); err != nil {
		f.Fail(min(int(decoder.InputOffset()), len(f.Text)), "the XML cannot be read: %v", err)
	}
	if root.name != "sdf3" {
		f.Fail(root.at, "expected the element <sdf3>, not %s", source.Quote(root.name))
	}
	if second := new(element); decoder.Decode(second) == nil {
		f.Fail(second.at, "a second document follows the first; put each graph in a file of its own")
	}
	return root
}

// sdf3 reads a synchronous dataflow graph in which each firing takes and gives one token on each channel.
func (f *fileReader) sdf3() {
	r := sdfReader{f, f.Parts("element", "only the actors, their times and the channels were read"),
		f.Parts("attribute", "")}
	r.attributes.Use("name", "type", "srcPort", "dstPort") // they cannot bear on the result, as all rates are 1
	application := r.one(r.xmlDocument(), "applicationGraph")
	graph := r.one(application, "sdf", "csdf")
	actors := r.all(graph, "actor")
	for k, actor := range actors {
		name := r.value(actor, "name")
		if name == "" || int(r.place(name)) != k {
			r.Fail(actor.at, "each actor needs a name of its own")
		}
		for _, port := range r.all(actor, "port") {
			if rate := r.value(port, "rate"); source.Trim(rate) != "1" {
				r.Fail(port.at, "the port %s of the actor %s has the rate %s, but an event graph has only rates of 1; "+
					"convert the graph to a homogeneous one (HSDF) first", source.Quote(r.value(port, "name")),
					source.Quote(name), source.Quote(rate))
			}
		}
	}
	times := map[string]tropical.Number{}
	idle := r.Parts("execution time of the actor", "an arc has the time of its first actor, and this one starts none")
	for _, properties := range r.all(r.one(application, "sdfProperties", "csdfProperties"), "actorProperties") {
		name := r.actor(properties, "actor")
		if _, twice := times[name]; twice {
			r.Fail(properties.at, "the actor %s already has its properties", source.Quote(name))
		}
		time := r.one(r.processor(properties), "executionTime")
		times[name] = r.number(table.Cell{Text: r.value(time, "time"), At: time.at}, "the time")
		idle.Found(name, time.at)
	}
	for _, channel := range r.all(graph, "channel") {
		from, tokens := r.actor(channel, "srcActor"), cmp.Or(r.value(channel, "initialTokens"), "0")
		time, known := times[from]
		if !known {
			r.Fail(actors[r.places[from]].at, "the actor %s has no execution time", source.Quote(from))
		}
		idle.Use(from)
		r.arc(channel.at, Arc{From: from, To: r.actor(channel, "dstActor"), Name: r.value(channel, "name"), Time: time,
			Tokens: r.number(table.Cell{Text: tokens, At: channel.at}, "the tokens")})
	}
}

// actor returns an attribute that must name an actor.
func (r sdfReader) actor(e *element, attribute string) string {
	name := r.value(e, attribute)
	if _, known := r.places[name]; !known {
		r.Fail(e.at, "%s must name an actor, but is %s", attribute, source.Quote(name))
	}
	return name
}

// processor returns the last processor of an actor that is marked as the default, or its only one.
func (r sdfReader) processor(properties *element) (chosen *element) {
	all := r.all(properties, "processor")
	for _, p := range all {
		if r.value(p, "default") == "true" || len(all) == 1 {
			chosen = p
		}
	}
	if chosen == nil {
		r.Fail(properties.at, `this actor needs one processor, or one with default="true"`)
	}
	if len(all) > 1 {
		r.Note(chosen.at, "this actor has several processors, and the times of the others were left out")
	}
	return chosen
}
