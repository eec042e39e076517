package lower

import (
	"math"
	"strconv"
	"unicode/utf8"

	"slovo.local/frontend/form"
	"slovo.local/frontend/suay"
)

// within makes new forms belong to a node, and returns what ends that. A tree has only one file,
// so those of a linked module belong nowhere.
func (l *lowerer) within(e *suay.Node) (leave func()) {
	outer := l.span
	if l.module.number == 0 {
		l.span = e.Span
	}
	return func() { l.span = outer }
}

// expression adds the statements that evaluate e.
func (l *lowerer) expression(e *suay.Node) operand {
	defer l.within(e)()
	switch e.Kind {
	case suay.True, suay.False:
		return operand{shape: truth, form: l.symbol(strconv.FormatBool(e.Kind == suay.True))}
	case suay.Name:
		return l.name(e)
	case suay.Bind:
		return l.bind(e)
	case suay.Mutate:
		return l.mutate(e)
	case suay.Variant:
		return operand{shape: variant, tag: l.number(e.Text), parts: l.expressions(e.Args)}
	case suay.Tuple:
		return operand{shape: tuple, parts: l.expressions(e.Args)}
	case suay.List:
		return l.computed(l.value("List", 0, l.f("vec", "Value", l.wholes(l.expressions(e.Args)))))
	case suay.Map:
		return l.mapLiteral(e)
	case suay.Unary:
		return l.unary(e)
	case suay.Binary:
		return l.binary(e)
	case suay.Lambda:
		return l.lambda(e)
	case suay.Call:
		return l.call(e)
	case suay.Block:
		l.open(l.scopes[e])
		l.effects(e.Args[:len(e.Args)-1])
		return l.expression(e.Last())
	case suay.Cycle:
		return l.cycle(e)
	case suay.Dispatch:
		result := l.temp("var", l.value("Unbound", 0))
		l.deliver(e, func(_ *suay.Node, o operand) { l.do("set", result, l.whole(o)) })
		return operand{form: result}
	}
	return operand{form: l.literal(e)}
}

func (l *lowerer) expressions(list []*suay.Node) (operands []operand) {
	for _, e := range list {
		operands = append(operands, l.expression(e))
	}
	return operands
}

// A sink adds the statements that take the value of an expression away.
type sink func(e *suay.Node, value operand)

func (l *lowerer) returning(_ *suay.Node, value operand) { l.do("return", l.once(value)) }

// deliver evaluates e for a sink, which each arm that can decide its value then calls on its own.
func (l *lowerer) deliver(e *suay.Node, to sink) {
	defer l.within(e)()
	switch e.Kind {
	case suay.Block:
		l.open(l.scopes[e])
		l.sequence(e.Args, to)
	case suay.Dispatch:
		l.dispatch(e, to)
	default:
		to(e, l.expression(e))
	}
}

func (l *lowerer) sequence(body []*suay.Node, to sink) {
	l.effects(body[:len(body)-1])
	l.deliver(body[len(body)-1], to)
}

// effects evaluates expressions whose values nobody wants.
func (l *lowerer) effects(list []*suay.Node) {
	for _, e := range list {
		if v := l.binds[e].variable; v != nil && v.lambda != nil && v.binds == 1 && !v.read && !v.global {
			l.lift(v.lambda, e.Args[0]) // it is only ever called directly, so it needs no closure
		} else {
			l.deliver(e, func(*suay.Node, operand) {})
		}
	}
}

func (l *lowerer) literal(e *suay.Node) form.Node {
	switch e.Kind {
	case suay.Int:
		if n, err := strconv.ParseInt(e.Text, 10, 64); err == nil {
			return l.value("Int", n)
		}
		return l.f("numbers.parse", l.text(e.Text))
	case suay.Dec:
		x, _ := strconv.ParseFloat(e.Text, 64) // one that is too large is infinity
		return l.value("Dec", math.Float64bits(x))
	case suay.Text:
		return l.value("Text", utf8.RuneCountInString(e.Text), l.text(e.Text))
	}
	return l.value("Unit", 0)
}

func (l *lowerer) mapLiteral(e *suay.Node) operand {
	table := l.temp("var", l.f("maps.empty"))
	for i := 0; i < len(e.Args); i += 2 {
		entry := l.wholes(l.expressions(e.Args[i : i+2]))
		l.do("set", table, l.fallible("builtins.with_entry", e.Args[i], table, entry))
	}
	return operand{form: table}
}

func (l *lowerer) unary(e *suay.Node) operand {
	o := l.expression(e.Args[0])
	if e.Op == suay.Not {
		return l.decided(l.f("not", l.truthy(o)))
	}
	return l.computed(l.fallible("numbers.negate", e, l.whole(o)))
}

var operators = map[suay.TokenKind]string{
	suay.Plus: "numbers.add", suay.Minus: "numbers.subtract", suay.Times: "numbers.multiply",
	suay.Divide: "numbers.divide", suay.Modulo: "numbers.modulo", suay.Join: "builtins.join",
	suay.Less: "compare.less", suay.AtMost: "compare.at_most", suay.Greater: "compare.greater", suay.AtLeast: "compare.at_least",
}

func (l *lowerer) binary(e *suay.Node) operand {
	if e.Op == suay.And || e.Op == suay.Or {
		result := l.temp("var", l.truthy(l.expression(e.Args[0])))
		open := result
		if e.Op == suay.Or {
			open = l.f("not", result)
		}
		l.when(open, func() { l.do("set", result, l.truthy(l.expression(e.Args[1]))) })
		return operand{shape: truth, form: result}
	}
	switch both := l.wholes(l.expressions(e.Args)); e.Op {
	case suay.Equal:
		return l.decided(l.f("compare.equal", both))
	case suay.NotEqual:
		return l.decided(l.f("not", l.f("compare.equal", both)))
	case suay.Less, suay.AtMost, suay.Greater, suay.AtLeast:
		return l.decided(l.fallible(operators[e.Op], e, both))
	default:
		return l.computed(l.fallible(operators[e.Op], e, both))
	}
}
