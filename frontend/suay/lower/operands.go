package lower

import "slovo.local/frontend/form"

// An operand is the result of an expression whose work is done. Its forms have no effects and keep
// their values, so they may be used later, or never. A tuple or a variant stays in pieces until it
// is wanted whole, which saves making one that is only taken apart again.
type operand struct {
	shape shape
	form  form.Node
	tag   int
	parts []operand
	// temporary is set if form names a local that only this operand refers to.
	temporary bool
}

type shape uint8

const (
	opaque  shape = iota // form is a Value
	truth                // form is a bool
	tuple                // of the parts
	variant              // of the tag and the one part
	choice               // the part whose number form gives
)

// computed does the work of a form now.
func (l *lowerer) computed(value form.Node) operand {
	return operand{form: l.temp("let", value), temporary: true}
}

func (l *lowerer) decided(condition form.Node) operand {
	return operand{shape: truth, form: l.temp("let", condition)}
}

// whole returns a form for the Value.
func (l *lowerer) whole(o operand) form.Node {
	switch o.shape {
	case truth:
		return l.f("values.of_bool", o.form)
	case tuple:
		return l.value("Tuple", 0, l.f("vec", "Value", l.wholes(o.parts)))
	case variant:
		return l.value("Variant", o.tag, l.whole(o.parts[0]))
	case choice:
		value := l.whole(o.parts[0])
		for i, part := range o.parts[1:] {
			value = l.f("if", l.f("=", o.form, i+1), l.whole(part), value)
		}
		return value
	}
	return o.form
}

func (l *lowerer) wholes(operands []operand) (values []form.Node) {
	for _, o := range operands {
		values = append(values, l.whole(o))
	}
	return values
}

// once is whole for a Value that the very next statement uses, and nothing else does. If the last
// statement has just computed it, that is taken back, which saves the VM a move.
func (l *lowerer) once(o operand) form.Node {
	if last := len(l.statements) - 1; o.shape == opaque && o.temporary && last >= 0 && l.statements[last].Head() == "let" {
		if declared := l.statements[last].Items; declared[1].Text == o.form.Text {
			l.statements = l.statements[:last]
			return declared[2]
		}
	}
	return l.whole(o)
}

// pinned is whole for a Value that is used more than once.
func (l *lowerer) pinned(o operand) form.Node {
	value := l.whole(o)
	if value.Kind == form.Symbol {
		return value
	}
	return l.temp("let", value)
}

// truthy returns a form for the bool that a condition makes of o.
func (l *lowerer) truthy(o operand) form.Node {
	if o.shape == truth {
		return o.form
	}
	return l.f("values.is_truthy", l.whole(o))
}
