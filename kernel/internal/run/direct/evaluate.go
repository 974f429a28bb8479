package direct

import (
	"reflect"
	"strconv"
)

// values evaluates a node that may have any number of results. The zero Value stands for nil.
func (m *Machine) values(n *Node) []reflect.Value {
	switch n.Op {
	case Call:
		return m.call(n)
	case Assign:
		m.assign(n)
		return nil
	case Builtin:
		return m.builtin(n)
	}
	return []reflect.Value{m.value(n)}
}

// list evaluates nodes in order, and copies each result. A lone call may give several.
func (m *Machine) list(nodes []*Node) []reflect.Value {
	var all []reflect.Value
	for _, n := range nodes {
		for _, v := range m.values(n) {
			if v.CanAddr() {
				v = as(v, v.Type())
			}
			all = append(all, v)
		}
	}
	return all
}

// as returns a new variable of a type, to which v has been assigned.
func as(v reflect.Value, t reflect.Type) reflect.Value {
	variable := reflect.New(t).Elem()
	if v.IsValid() {
		variable.Set(v)
	}
	return variable
}

func (m *Machine) value(n *Node) reflect.Value {
	switch n.Op {
	case Nil:
		return reflect.Value{}
	case Constant:
		return constant(m.typeOf(n.Type), string(n.Text))
	case Local:
		return m.variables[n.Name]
	case Symbol:
		return m.symbol(n.Name)
	case Field:
		v := m.value(n.Args[0])
		m.place = n.Place
		for _, i := range n.Path {
			v = indirect(v).Field(i)
		}
		return v
	case Method:
		return m.method(n)
	case Must:
		results := m.list(n.Args)
		m.place = n.Place
		if results[1].IsValid() && results[1].Interface() != nil {
			panic(results[1].Interface())
		}
		return results[0]
	case Convert:
		v, t := m.value(n.Args[0]), m.typeOf(n.Type)
		if !v.IsValid() {
			return reflect.Zero(t)
		}
		return v.Convert(t)
	case Index:
		operand, key := m.value(n.Args[0]), m.value(n.Args[1])
		m.place = n.Place
		return index(operand, key)
	case Slice:
		return m.slice(n)
	case Literal:
		return m.literal(n)
	case Unary:
		return m.unary(n)
	case Binary:
		return m.binary(n)
	}
	return m.values(n)[0]
}

func constant(t reflect.Type, text string) reflect.Value {
	v := reflect.New(t).Elem()
	switch {
	case v.CanInt():
		v.SetInt(parsed(strconv.ParseInt(text, 10, 64)))
	case v.CanUint():
		v.SetUint(parsed(strconv.ParseUint(text, 10, 64)))
	case v.CanFloat():
		v.SetFloat(parsed(strconv.ParseFloat(text, 64)))
	case t.Kind() == reflect.Bool:
		v.SetBool(text == "true")
	default:
		v.SetString(text)
	}
	return v
}

func parsed[T any](v T, err error) T {
	check(err)
	return v
}

// indirect follows a pointer, and fails on nil as Go does.
func indirect(v reflect.Value) reflect.Value {
	if v.Kind() != reflect.Pointer {
		return v
	}
	refuseNil(v)
	return v.Elem()
}

// nowhere is followed only in order to panic as Go does.
var nowhere *int

func refuseNil(v reflect.Value) {
	if v.IsNil() {
		_ = *nowhere
	}
}

func (m *Machine) method(n *Node) reflect.Value {
	receiver := m.value(n.Args[0])
	m.place = n.Place
	switch receiver.Kind() {
	case reflect.Interface:
		refuseNil(receiver)
	case reflect.Pointer:
		if _, byValue := receiver.Type().Elem().MethodByName(n.Name); byValue {
			refuseNil(receiver)
		}
	}
	if method := receiver.MethodByName(n.Name); method.IsValid() {
		return method
	}
	return receiver.Addr().MethodByName(n.Name)
}

func (m *Machine) call(n *Node) []reflect.Value {
	function := m.value(n.Args[0])
	arguments, t := m.list(n.Args[1:]), function.Type()
	for i, argument := range arguments {
		if argument.IsValid() {
			continue
		}
		parameter := t.In(min(i, t.NumIn()-1))
		if t.IsVariadic() && i >= t.NumIn()-1 && n.Name == "" {
			parameter = parameter.Elem()
		}
		arguments[i] = reflect.Zero(parameter)
	}
	m.place = n.Place
	if n.Name != "" {
		return function.CallSlice(arguments)
	}
	return function.Call(arguments)
}

func (m *Machine) builtin(n *Node) []reflect.Value {
	arguments := m.list(n.Args)
	m.place = n.Place
	var result reflect.Value
	switch n.Name {
	case "len":
		result = reflect.ValueOf(arguments[0].Len())
	case "delete":
		arguments[0].SetMapIndex(as(arguments[1], arguments[0].Type().Key()), reflect.Value{})
		return nil
	case "append...":
		result = reflect.AppendSlice(arguments[0], arguments[1])
	case "append":
		for i := 1; i < len(arguments); i++ {
			arguments[i] = as(arguments[i], arguments[0].Type().Elem())
		}
		result = reflect.Append(arguments[0], arguments[1:]...)
	case "make":
		if t := m.typeOf(n.Type); t.Kind() == reflect.Map {
			result = reflect.MakeMap(t)
		} else {
			length := len(make([]struct{}, arguments[0].Int()))
			result = reflect.MakeSlice(t, length, length)
		}
	default:
		result = extreme(n.Name == "max", arguments)
	}
	return []reflect.Value{result}
}

// index fails as Go does, by indexing a slice of the same length.
func index(operand, key reflect.Value) reflect.Value {
	if t := operand.Type(); t.Kind() == reflect.Map {
		return as(operand.MapIndex(as(key, t.Key())), t.Elem())
	}
	_ = &make([]struct{}, operand.Len())[key.Int()]
	return operand.Index(int(key.Int()))
}

func (m *Machine) slice(n *Node) reflect.Value {
	operands := m.list(n.Args)
	whole, from, to := operands[0], 0, operands[0].Len()
	if operands[1].IsValid() {
		from = int(operands[1].Int())
	}
	if operands[2].IsValid() {
		to = int(operands[2].Int())
	}
	m.place = n.Place
	if whole.Kind() == reflect.String {
		return reflect.ValueOf(whole.String()[from:to]).Convert(whole.Type())
	}
	_ = make([]struct{}, whole.Len(), whole.Cap())[from:to]
	return whole.Slice(from, to)
}

func (m *Machine) literal(n *Node) reflect.Value {
	t := m.typeOf(n.Type)
	v := reflect.New(t).Elem()
	switch t.Kind() {
	case reflect.Slice:
		v.Set(reflect.MakeSlice(t, len(n.Args)/2, len(n.Args)/2))
	case reflect.Map:
		v.Set(reflect.MakeMap(t))
	}
	for i := 0; i < len(n.Args); i += 2 {
		var target reflect.Value
		switch t.Kind() {
		case reflect.Map:
			key := as(m.value(n.Args[i]), t.Key())
			v.SetMapIndex(key, as(m.value(n.Args[i+1]), t.Elem()))
			continue
		case reflect.Struct:
			target = v.FieldByIndex(n.Args[i].Path)
		default:
			target = v.Index(i / 2)
		}
		target.Set(as(m.value(n.Args[i+1]), target.Type()))
	}
	return v
}

// assign evaluates the operands on the left, then the right side, and only then stores, as Go does.
func (m *Machine) assign(n *Node) {
	var stores []func(reflect.Value)
	for _, left := range n.Args[0].Args {
		stores = append(stores, m.store(left))
	}
	for i, v := range m.list(n.Args[1].Args) {
		stores[i](v)
	}
}

func (m *Machine) store(left *Node) func(reflect.Value) {
	switch left.Op {
	case Nil:
		return func(reflect.Value) {}
	case Index:
		operand, key := m.value(left.Args[0]), m.list(left.Args[1:])[0]
		return func(v reflect.Value) {
			t := operand.Type()
			m.place = left.Place
			if t.Kind() == reflect.Map {
				operand.SetMapIndex(as(key, t.Key()), as(v, t.Elem()))
				return
			}
			index(operand, key).Set(as(v, t.Elem()))
		}
	}
	target := m.value(left)
	return func(v reflect.Value) { target.Set(as(v, target.Type())) }
}
