package plots

import (
	"errors"
	"fmt"
	"reflect"
)

// View is a value made ready to read.
type View struct {
	HTML string // a fragment that needs no other file
	Text string // the same in plain text, with no final line break
}

// viewer is a value of this package that knows its own view.
type viewer interface {
	view(Notation) (View, error)
}

func (v View) view(Notation) (View, error) { return v, nil }

// Render returns the view of v, which is any value of this module, a pointer to
// one, or a slice of them. A string is shown as it is, and other Go values as
// package fmt prints them.
//
// To show the end of a run, Render solves its problem; to show a solution, it checks the proof.
func Render(v any, n Notation) (View, error) {
	if n != Usual && n != Paper {
		return View{}, fmt.Errorf("%d is not a notation: use plots.Usual or plots.Paper", n)
	}
	if done, ok := v.(View); ok {
		return done, nil
	}
	view, err := render(v, n)
	if err != nil {
		return View{}, err
	}
	return styled(view), nil
}

// render is Render for a part of a larger view: it leaves out the style sheet.
func render(v any, n Notation) (View, error) {
	value := reflect.ValueOf(v)
	if v == nil || value.Kind() == reflect.Pointer && value.IsNil() {
		return View{}, errors.New("there is nothing to show: the value is nil")
	}
	if own, ok := v.(viewer); ok {
		return own.view(n)
	}
	for _, family := range []func(any, Notation) (View, bool, error){algebraView, methodView, applicationView} {
		if view, ok, err := family(v, n); ok || err != nil {
			return view, err
		}
	}
	return goView(value, n)
}

// mostText limits, in letters, what is shown of a string or of a foreign value.
const mostText = 100_000

// goView shows what no family knows.
func goView(value reflect.Value, n Notation) (View, error) {
	_, prints := value.Interface().(fmt.Stringer)
	switch kind := value.Kind(); {
	case kind == reflect.Func:
		return View{}, fmt.Errorf("cannot show a function (%v): call it, by adding ( )", value.Type())
	case kind == reflect.Pointer && (!prints || value.Elem().Type().Implements(reflect.TypeFor[fmt.Stringer]())):
		return render(value.Elem().Interface(), n)
	case kind == reflect.Slice && !prints:
		return sliceView(value, n)
	}
	return verbatim(clipped(fmt.Sprintf("%+v", value.Interface()), mostText)), nil
}

// sliceView shows the items in one line if each is a line, and otherwise one below the other.
func sliceView(slice reflect.Value, n Notation) (View, error) {
	if slice.Len() == 0 {
		return sentence("none"), nil
	}
	var views []View
	line, short := "", true
	for k, i := range excerpt(slice.Len(), mostItems) {
		item := sentence(fmt.Sprintf("… (%d in all) …", slice.Len()))
		if i != gap {
			var err error
			if item, err = render(slice.Index(i).Interface(), n); err != nil {
				return View{}, fmt.Errorf("item %d: %w", i+1, err)
			}
		}
		if k > 0 {
			line += ", "
		}
		views, line = append(views, item), line+item.Text
		short = short && item == sentence(item.Text) || short && item == verbatim(oneLine(item.Text))
	}
	if short && slice.Type().Elem().Kind() != reflect.Slice {
		return sentence(line), nil
	}
	return stack(views...), nil
}
