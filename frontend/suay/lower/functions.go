package lower

import (
	"fmt"
	"slices"

	"slovo.local/frontend/form"
	"slovo.local/frontend/suay"
)

func (f *function) name() string {
	if f.self != nil {
		return fmt.Sprintf("f%d_%s", f.number, f.self.local)
	}
	return fmt.Sprintf("lambda%d", f.number)
}

func (l *lowerer) lambda(e *suay.Node) operand {
	f := l.lambdas[e]
	l.lift(f, e)
	if f.continues {
		return l.computed(l.closure(f, l.f("calls.own_name", "m", "depth")))
	}
	return l.computed(l.closure(f, 0))
}

// lift defines the function of a lambda.
func (l *lowerer) lift(f *function, e *suay.Node) {
	if len(f.params) == 0 {
		return
	}
	var params []form.Node
	for _, v := range f.captures {
		if v.inCell {
			params = append(params, l.f(v.local, l.f("cell", "Value")))
		} else {
			params = append(params, l.f(v.local, "Value"))
		}
	}
	// An argument that needs no storage of its own is its variable, and is not copied.
	args := make([]string, len(f.params))
	for i, p := range f.params {
		if args[i] = fmt.Sprint("argument", i); p.Kind == suay.Name && !l.binds[p].mutated {
			args[i] = l.binds[p].local
		}
		params = append(params, l.f(args[i], "Value"))
	}
	l.define(f.name(), e, params, func() {
		for i, p := range f.params {
			l.open(f.scopes[i])
			if p.Kind == suay.Name && !l.binds[p].mutated {
				continue
			}
			m := l.match(p, operand{form: l.symbol(args[i])})
			if len(m.tests) > 0 {
				l.do("if", l.f("not", l.condition(m)), l.f("errors.bad_argument", "m", "depth", args[i]))
			}
			l.bindAll(m)
		}
		l.deliver(f.body, l.returning)
	})
}

// invoke calls the function of a lambda.
func (l *lowerer) invoke(f *function, machine, depth any, args []form.Node) form.Node {
	var captures []form.Node
	for _, v := range f.captures {
		captures = append(captures, l.symbol(v.local))
	}
	return l.f(f.name(), l.f("inout", machine), depth, captures, args)
}

// closure returns a form that makes a closure, which takes its arguments two at a time.
func (l *lowerer) closure(f *function, name any) form.Node {
	if len(f.params) == 0 {
		return l.value("Uncallable", name, l.f("calls.identity", l.f("inout", "m")))
	}
	var taking func(machine string, name any, held []form.Node) form.Node
	taking = func(outer string, name any, held []form.Node) form.Node {
		machine, depth := fmt.Sprint("m", len(held)), fmt.Sprint("depth", len(held))
		params, kind := []form.Node{l.f("inout", machine, "Machine"), l.f(depth, "i64")}, "Unary"
		for i := range min(2, len(f.params)-len(held)) {
			held = append(held, l.symbol(fmt.Sprint("given", len(held))))
			if params = append(params, l.f(held[len(held)-1], "Value")); i > 0 {
				kind = "Binary"
			}
		}
		body := l.invoke(f, machine, depth, held)
		if len(held) < len(f.params) {
			body = taking(machine, l.f("calls.own_name", machine, depth), held)
		}
		return l.value(kind, name, l.f("calls.identity", l.f("inout", outer)), l.f("lambda", l.f(params), "->", "Value", body))
	}
	return taking("m", name, nil)
}

func (l *lowerer) call(e *suay.Node) operand {
	result, rest := l.firstCall(e)
	for len(rest) > 0 {
		f, first := l.pinned(result), l.pinned(l.expression(rest[0]))
		if len(rest) == 1 {
			return l.computed(l.effectful("calls.apply", e, f, first))
		}
		// Unless f takes two, it must get the first before the second is evaluated.
		begun := l.temp("let", l.effectful("calls.begin_two", e, f, first))
		second := l.whole(l.expression(rest[1]))
		result, rest = l.computed(l.effectful("calls.finish_two", e, f, begun, first, second)), rest[2:]
	}
	return result
}

// firstCall evaluates the head of a call, and calls it at once if it is known. It returns the
// arguments that are left.
func (l *lowerer) firstCall(e *suay.Node) (operand, []*suay.Node) {
	head, args := e.Args[0], e.Args[1:]
	u := l.uses[head]
	if u == nil || u.arguments == 0 || len(u.candidates) != 1 {
		return l.expression(head), args
	}
	v := u.candidates[0]
	if f := u.callee(); f != nil {
		if !u.sure {
			l.requireBound(l.load(v), head)
		}
		given := l.wholes(l.expressions(args[:len(f.params)]))
		l.add(l.effectful("calls.enter", e, l.number(v.name)))
		return l.computed(l.invoke(f, "m", l.f("+", "depth", 1), given)), args[len(given):]
	}
	if b := builtinNamed(v.name); v.isBuiltin() && !v.mutated && len(args) >= b.arity {
		given := l.wholes(l.expressions(args[:b.arity]))
		return l.computed(l.effectful(b.function, e, l.builtinArguments(b, given))), args[b.arity:]
	}
	return l.expression(head), args
}

type builtin struct {
	name, function string
	arity          int
}

var builtins = []builtin{
	{"say", "builtins.say", 1}, {"hear", "builtins.hear", 1}, {"text", "builtins.text", 1},
	{"abs", "builtins.abs", 1}, {"count", "builtins.count", 1}, {"at", "builtins.at", 2},
	{"take", "builtins.take", 2}, {"drop", "builtins.drop", 2}, {"keys", "builtins.keys", 1},
	{"has", "builtins.has", 2}, {"put", "builtins.put", 3}, {"map", "builtins.map", 2},
	{"fold", "builtins.fold", 3}, {"link", "modules.link", 2},
}

func builtinNamed(name string) builtin {
	if i := slices.IndexFunc(builtins, func(b builtin) bool { return b.name == name }); i >= 0 {
		return builtins[i]
	}
	return builtin{}
}

// builtinArguments tells link whose it is, since a path starts from that module's folder.
func (l *lowerer) builtinArguments(b builtin, given []form.Node) []form.Node {
	if b.name == "link" {
		return append([]form.Node{l.integer(l.module.number)}, given...)
	}
	return given
}

func (l *lowerer) builtinValue(name string) form.Node {
	b := builtinNamed(name)
	var given []form.Node
	for i := range b.arity {
		given = append(given, l.f("index", "all", i))
	}
	params := l.f(l.f("inout", "m0", "Machine"), l.f("depth0", "i64"), l.f("site", "i64"), l.f("all", l.f("slice", "Value")))
	run := l.f("lambda", params, "->", "Value", l.f(b.function, l.f("inout", "m0"), "depth0", "site", l.builtinArguments(b, given)))
	return l.value("Builtin", b.arity, l.text(name), l.f("vec", "Value"), run)
}
