package present

import (
	"fmt"
	"reflect"
	"strings"
	"unicode/utf8"

	"tropicalnb/plots/internal/doc"
)

const (
	mostText  = 100_000 // letters of a string, or of what a value prints of itself
	mostDepth = 6       // of values within values
)

// goDoc shows a value that has no presenter.
func goDoc(c *Context, value reflect.Value) doc.Block {
	if c.depth >= mostDepth {
		return c.sentence("…")
	}
	c.depth++
	defer func() { c.depth-- }()
	_, prints := value.Interface().(fmt.Stringer)
	_, isError := value.Interface().(error)
	switch kind := value.Kind(); {
	case kind == reflect.Func && c.depth == 1:
		return c.Fail(fmt.Errorf("cannot show a function (%v): call it, by adding ( )", value.Type()))
	case kind == reflect.Func || kind == reflect.Chan: // their addresses would differ from run to run
		return doc.Verbatim(value.Type().String())
	case kind == reflect.Pointer && (!prints && !isError || presenterOf(value.Type().Elem()) != nil):
		return c.part(value.Elem())
	case presenterOf(reflect.PointerTo(value.Type())) != nil:
		pointer := reflect.New(value.Type())
		pointer.Elem().Set(value)
		return c.Present(pointer.Interface())
	case prints || isError:
	case kind == reflect.Slice || kind == reflect.Array:
		return tableOr(c, value, listDoc(c, value))
	case kind == reflect.Map:
		return tableOr(c, value, mapDoc(c, value))
	case kind == reflect.Struct && value.NumField() > 0:
		return structDoc(c, value)
	}
	return printed(value.Interface())
}

func printed(v any) doc.Block { return doc.Verbatim(doc.Clipped(fmt.Sprintf("%+v", v), mostText)) }

// part presents a value within another, where nil is no mistake.
func (c *Context) part(value reflect.Value) doc.Block {
	if value.Kind() == reflect.Interface {
		value = value.Elem()
	}
	switch {
	case !value.IsValid() || value.Kind() == reflect.Pointer && value.IsNil():
		return doc.Verbatim("nil")
	case value.Kind() == reflect.String && value.Len() == 0:
		return doc.Verbatim(`""`)
	}
	return c.Present(value.Interface())
}

// asLine returns the text of a block that is one line.
func asLine(b doc.Block) (line doc.Text, ok bool) {
	switch b := b.(type) {
	case doc.Paragraph:
		return b.Text, b.Role == doc.Sentence || b.Role == doc.Equation
	case doc.Verbatim:
		return doc.Of(doc.Prose, string(b)), !strings.Contains(string(b), "\n")
	}
	return nil, false
}

// listDoc shows the items in one line if each is a line, and otherwise one below the other.
func listDoc(c *Context, list reflect.Value) doc.Block {
	if list.Len() == 0 {
		return c.sentence("none")
	}
	var blocks doc.Stack
	var lines []doc.Text
	short := true
	for _, i := range c.excerpt(list.Len(), mostItems) {
		item := c.sentence("… (%v in all) …", list.Len())
		if i != gap {
			item = c.part(list.Index(i))
		}
		if c.err != nil {
			c.err = fmt.Errorf("item %d of %d: %w", i+1, list.Len(), c.err)
			return nil
		}
		line, isLine := asLine(item)
		blocks, lines, short = append(blocks, item), append(lines, line), short && isLine
	}
	switch kind := list.Type().Elem().Kind(); {
	case !short:
		return blocks
	case (kind == reflect.Slice || kind == reflect.Array) && c.depth > 1:
		return c.sentence("%v", doc.Join(lines, doc.Format("; ")))
	case kind == reflect.Slice || kind == reflect.Array:
		return doc.Table{Rows: converted(lines,
			func(line doc.Text) doc.Row { return doc.Row{Cells: []doc.Text{line}} })}
	}
	return c.sentence("%v", doc.Join(lines, doc.Format(", ")))
}

// labelled is a part of a value under its name.
type labelled struct {
	label doc.Text
	block doc.Block
}

// partsDoc lists the parts that are one line each as facts, and sets any other under its label.
// Within another value, a few short parts share one line.
func partsDoc(c *Context, parts []labelled) doc.Block {
	var blocks doc.Stack
	var facts doc.Facts
	for _, p := range parts {
		line, isLine := asLine(p.block)
		if isLine {
			facts = append(facts, doc.Fact{Label: p.label, Value: line})
			continue
		}
		if facts != nil {
			blocks, facts = append(blocks, facts), nil
		}
		blocks = append(blocks, c.sentence("%v:", p.label), p.block)
	}
	if blocks == nil && c.depth > 1 {
		pairs := converted(facts, func(f doc.Fact) doc.Text { return c.Text("%v: %v", f.Label, f.Value) })
		line := c.Text("{%v}", doc.Join(pairs, doc.Format("; ")))
		if utf8.RuneCountInString(line.String()) <= MostLetters {
			return c.sentence("%v", line)
		}
	}
	if facts != nil {
		blocks = append(blocks, facts)
	}
	return blocks
}

func mapDoc(c *Context, m reflect.Value) doc.Block {
	if m.Len() == 0 {
		return c.sentence("none")
	}
	keys, values := sortedEntries(m)
	return partsDoc(c, converted(c.excerpt(len(keys), mostRows), func(k int) labelled {
		if k == gap {
			return labelled{doc.Format("⋮"), c.sentence("(%v in all)", len(keys))}
		}
		label, isLine := asLine(c.part(keys[k]))
		if !isLine {
			label = doc.Format("%v", keys[k])
		}
		return labelled{label, c.part(values[k])}
	}))
}

func structDoc(c *Context, value reflect.Value) doc.Block {
	names, fields := fieldsOf(value)
	var parts []labelled
	for k, field := range fields {
		if field.IsZero() && presenterOf(field.Type()) != nil && field.Kind() == reflect.Struct {
			_, err := Document(c.Context, field.Interface(), c.Notation)
			if err != nil { // such as a step that is not yet set
				parts = append(parts, labelled{doc.Format("%v", names[k]), c.sentence("none")})
				continue
			}
		}
		parts = append(parts, labelled{doc.Format("%v", names[k]), c.part(field)})
	}
	if parts == nil {
		return printed(value.Interface())
	}
	return partsDoc(c, parts)
}
