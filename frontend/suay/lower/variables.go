package lower

import (
	"slovo.local/frontend/form"
	"slovo.local/frontend/suay"
)

// open starts a scope.
func (l *lowerer) open(s *scope) {
	for _, v := range s.variables {
		if v.inCell {
			l.do("let", v.local, l.f("cell", l.value("Unbound", 0)))
		} else if v.declaredFirst() {
			l.do("var", v.local, l.value("Unbound", 0))
		}
	}
}

// openBuiltins stores the builtins that the module may overwrite.
func (l *lowerer) openBuiltins(s *scope) {
	for _, v := range s.variables {
		if v.global {
			l.store(v, l.builtinValue(v.name))
		}
	}
}

func (l *lowerer) load(v *variable) form.Node {
	switch {
	case v.global:
		return l.f("index", l.f(".", "m", "globals"), v.slot)
	case v.isBuiltin():
		return l.builtinValue(v.name)
	case v.inCell:
		return l.f("cell_get", v.local)
	}
	return l.symbol(v.local)
}

func (l *lowerer) store(v *variable, value form.Node) {
	if v.inCell {
		l.do("cell_set", v.local, value)
	} else {
		l.do("set", l.load(v), value)
	}
}

// initialize gives a variable its first value.
func (l *lowerer) initialize(v *variable, value form.Node) {
	switch {
	case v.global || v.declaredFirst():
		l.store(v, value)
	case v.mutated:
		l.do("var", v.local, value)
	default:
		l.do("let", v.local, value)
	}
}

// current returns the value that a bound variable has now.
func (l *lowerer) current(v *variable) operand {
	if v.mutated {
		return l.computed(l.load(v))
	}
	return operand{form: l.load(v)}
}

func (l *lowerer) isUnbound(value form.Node) form.Node { return l.f("values.is_unbound", value) }

func (l *lowerer) name(e *suay.Node) operand {
	u := l.uses[e]
	if len(u.candidates) == 1 && u.sure {
		return l.current(u.candidates[0])
	}
	found := l.temp("var", l.value("Unbound", 0))
	for _, v := range u.candidates {
		l.when(l.isUnbound(found), func() { l.do("set", found, l.load(v)) })
	}
	if !u.sure {
		l.requireBound(found, e)
	}
	return operand{form: found}
}

func (l *lowerer) requireBound(value form.Node, name *suay.Node) {
	l.do("if", l.isUnbound(value), l.fallible("errors.undefined", name, l.text(name.Text)))
}

func (l *lowerer) bind(e *suay.Node) operand {
	b := l.binds[e]
	var value form.Node
	if f := l.lambdas[e.Args[0]]; f != nil {
		l.lift(f, e.Args[0])
		value = l.closure(f, l.number(e.Text))
	} else if o := l.expression(e.Args[0]); o.shape == opaque {
		value = l.f("values.named", o.form, l.number(e.Text))
	} else {
		value = l.whole(o)
	}
	switch refusal := l.fallible("errors.bound_twice", e, l.text(e.Text)); b.before {
	case bound:
		l.add(refusal)
		return operand{form: l.value("Unit", 0)}
	case inDoubt:
		l.do("if", l.f("not", l.isUnbound(l.load(b.variable))), refusal)
	}
	if b.global || b.inCell {
		value = l.temp("let", value) // making a closure changes the Machine
	}
	l.initialize(b.variable, value)
	return l.current(b.variable)
}

func (l *lowerer) mutate(e *suay.Node) operand {
	u, value := l.uses[e], l.pinned(l.expression(e.Args[0]))
	if len(u.candidates) == 1 && u.sure {
		l.store(u.candidates[0], value)
		return operand{form: value}
	}
	pending := l.temp("var", l.symbol("true"))
	for _, v := range u.candidates {
		l.when(l.f("and", pending, l.f("not", l.isUnbound(l.load(v)))), func() {
			l.store(v, value)
			l.do("set", pending, "false")
		})
	}
	l.do("if", pending, l.fallible("errors.nothing_to_mutate", e, l.text(e.Text)))
	return operand{form: value}
}
