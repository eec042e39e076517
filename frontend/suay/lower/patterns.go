package lower

import (
	"slices"
	"strconv"

	"slovo.local/frontend/form"
	"slovo.local/frontend/suay"
)

// A match is a pattern set against an operand, with all that their shapes decide already decided.
type match struct {
	// tests must hold, in order. If fails is set, the pattern does not match even then.
	tests []form.Node
	fails bool
	names []matched
}

type matched struct {
	binding
	value form.Node
}

func (l *lowerer) condition(m match) form.Node {
	if m.fails {
		m.tests = append(m.tests, l.symbol("false"))
	}
	return l.joined("and", "true", m.tests)
}

func (l *lowerer) joined(operator, ofNone string, tests []form.Node) form.Node {
	switch half := len(tests) / 2; {
	case len(tests) == 0:
		return l.symbol(ofNone)
	case len(tests) == 1:
		return tests[0]
	case len(tests) > 16: // the checker would nest them all
		return l.f(operator, l.joined(operator, ofNone, tests[:half]), l.joined(operator, ofNone, tests[half:]))
	}
	return l.f(operator, tests)
}

func (l *lowerer) bindAll(m match) {
	for _, name := range m.names {
		if name.before == unbound { // any other is repeated, so the match has been an error
			l.initialize(name.variable, name.value)
		}
	}
}

func (l *lowerer) match(p *suay.Node, o operand) (m match) {
	switch {
	case p.Kind == suay.Wildcard:
	case p.Kind == suay.Name:
		m.names = []matched{{l.binds[p], l.whole(o)}}
	case o.shape == choice:
		return l.matchChoice(p, o)
	case o.shape == opaque:
		return l.matchValue(p, o.form)
	case o.shape == truth && p.Kind == suay.True:
		m.tests = []form.Node{o.form}
	case o.shape == truth && p.Kind == suay.False:
		m.tests = []form.Node{l.f("not", o.form)}
	case o.shape == tuple && p.Kind == suay.Tuple && len(p.Args) == len(o.parts),
		o.shape == variant && p.Kind == suay.Variant && o.tag == l.number(p.Text):
		return l.matchParts(p, nil, o.parts)
	default:
		m.fails = true
	}
	return m
}

// matchValue matches a pattern that can fail against a Value that nothing is known of.
func (l *lowerer) matchValue(p *suay.Node, value form.Node) match {
	var test form.Node
	var parts []operand
	switch p.Kind {
	case suay.Variant:
		test, parts = l.f("values.is_variant", value, l.number(p.Text)), []operand{{form: l.f("values.payload", value)}}
	case suay.Tuple, suay.List:
		test = l.f(map[suay.Kind]string{suay.Tuple: "values.is_tuple", suay.List: "values.is_list"}[p.Kind], value, len(p.Args))
		for i, item := range p.Args {
			if parts = append(parts, operand{form: l.f("values.item", value, i)}); item.Kind == suay.Rest {
				test, parts[i].form = l.f("values.is_list_from", value, i), l.f("values.rest", value, i)
			}
		}
	case suay.True, suay.False:
		test = l.f("values.is_bool", value, strconv.FormatBool(p.Kind == suay.True))
	default:
		if n, err := strconv.ParseInt(p.Text, 10, 64); p.Kind == suay.Int && err == nil {
			test = l.f("values.is_int", value, n)
		} else {
			test = l.f("compare.is_literal", value, l.literal(p))
		}
	}
	return l.matchParts(p, []form.Node{test}, parts)
}

// matchParts matches the items of a pattern in order. One that repeats a name is an error, but only
// once it has matched.
func (l *lowerer) matchParts(p *suay.Node, tests []form.Node, parts []operand) match {
	m, seen := match{tests: tests}, map[*variable]bool{}
	for i, item := range p.Args {
		if item.Kind == suay.Rest {
			item = item.Args[0]
		}
		inner := l.match(item, parts[i])
		if m.tests, m.fails = append(m.tests, inner.tests...), inner.fails; m.fails {
			break
		}
		if k := slices.IndexFunc(inner.names, func(name matched) bool { return seen[name.variable] }); k >= 0 {
			m.tests = append(m.tests, l.fallible("errors.repeated_name", p, l.text(inner.names[k].name)))
		}
		for _, name := range inner.names {
			seen[name.variable], m.names = true, append(m.names, name)
		}
	}
	return m
}

// matchChoice matches against whichever of its shapes the state of a cycle has.
func (l *lowerer) matchChoice(p *suay.Node, o operand) match {
	var ways []form.Node
	all := match{fails: true}
	for i, part := range o.parts {
		m, chosen := l.match(p, part), l.f("=", o.form, i)
		if m.fails && len(m.tests) == 0 {
			continue
		}
		m.tests = append([]form.Node{chosen}, m.tests...)
		switch ways = append(ways, l.condition(m)); {
		case m.fails:
		case all.fails:
			all.fails, all.names = false, m.names
		default:
			for k, name := range m.names {
				all.names[k].value = l.f("if", chosen, name.value, all.names[k].value)
			}
		}
	}
	if len(ways) > 0 {
		all.tests = []form.Node{l.joined("or", "false", ways)}
	}
	return all
}
