package direct

import (
	"cmp"
	"reflect"
)

func (m *Machine) unary(n *Node) reflect.Value {
	operand := m.value(n.Args[0])
	switch n.Name {
	case "&":
		return operand.Addr()
	case "*":
		m.place = n.Place
		return indirect(operand)
	}
	result := as(operand, operand.Type())
	switch {
	case n.Name == "!":
		result.SetBool(!operand.Bool())
	case n.Name == "-" && operand.CanFloat():
		result.SetFloat(-operand.Float())
	case n.Name == "-":
		result.SetInt(-operand.Int())
	}
	return result
}

func (m *Machine) binary(n *Node) reflect.Value {
	x := m.list(n.Args[:1])[0]
	if n.Name == "&&" || n.Name == "||" {
		if x.Bool() == (n.Name == "||") {
			return x
		}
		return m.value(n.Args[1])
	}
	y := m.value(n.Args[1])
	m.place = n.Place
	switch n.Name {
	case "==", "!=":
		return reflect.ValueOf(equal(x, y) == (n.Name == "=="))
	case "<", "<=", ">", ">=":
		return reflect.ValueOf(ordered(n.Name, x, y))
	}
	result := reflect.New(x.Type()).Elem()
	switch {
	case x.CanInt():
		result.SetInt(integer(n.Name, x.Int(), y.Int()))
	case x.CanFloat():
		result.SetFloat(arithmetic(n.Name, x.Float(), y.Float()))
	default:
		result.SetString(x.String() + y.String())
	}
	return result
}

func equal(x, y reflect.Value) bool {
	switch {
	case !x.IsValid():
		return y.IsNil()
	case !y.IsValid():
		return x.IsNil()
	}
	return x.Interface() == y.Convert(commonType(x, y)).Interface()
}

// commonType is the type to which Go converts the right operand of ==.
func commonType(x, y reflect.Value) reflect.Type {
	if y.Kind() == reflect.Interface {
		return y.Type()
	}
	return x.Type()
}

func ordered(op string, x, y reflect.Value) bool {
	switch {
	case x.CanInt():
		return compare(op, x.Int(), y.Int())
	case x.CanFloat():
		return compare(op, x.Float(), y.Float())
	}
	return compare(op, x.String(), y.String())
}

func compare[T cmp.Ordered](op string, x, y T) bool {
	return map[string]bool{"<": x < y, "<=": x <= y, ">": x > y, ">=": x >= y}[op]
}

func integer(op string, x, y int64) int64 {
	switch op {
	case "%":
		return x % y
	case "&":
		return x & y
	case "|":
		return x | y
	case "^":
		return x ^ y
	}
	return arithmetic(op, x, y)
}

func arithmetic[T int64 | float64](op string, x, y T) T {
	switch op {
	case "+":
		return x + y
	case "-":
		return x - y
	case "*":
		return x * y
	}
	return x / y
}

// extreme is Go's max or min.
func extreme(greatest bool, values []reflect.Value) reflect.Value {
	result := as(values[0], values[0].Type())
	for _, v := range values[1:] {
		switch {
		case v.CanInt():
			result.SetInt(pick(greatest, result.Int(), v.Int()))
		case v.CanFloat():
			result.SetFloat(pick(greatest, result.Float(), v.Float()))
		default:
			result.SetString(pick(greatest, result.String(), v.String()))
		}
	}
	return result
}

func pick[T cmp.Ordered](greatest bool, x, y T) T {
	if greatest {
		return max(x, y)
	}
	return min(x, y)
}
