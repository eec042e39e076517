package lower

import (
	"slices"

	"slovo.local/frontend/form"
	"slovo.local/frontend/suay"
)

// The state of a cycle is usually a tuple or a variant that one step builds and the next takes
// apart. It is kept in pieces instead, in variables, with the number of the layout that they have.

// A layout is as much of the structure of a state as both its expression and some pattern spell out.
type layout struct {
	shape shape
	tag   string
	parts []layout
}

func layoutOf(e *suay.Node, patterns []*suay.Node) layout {
	alike := slices.DeleteFunc(slices.Clone(patterns), func(p *suay.Node) bool {
		return p.Kind != e.Kind || p.Text != e.Text || len(p.Args) != len(e.Args)
	})
	if len(alike) == 0 || e.Kind != suay.Tuple && e.Kind != suay.Variant {
		return layout{}
	}
	made := layout{shape: tuple}
	if e.Kind == suay.Variant {
		made = layout{shape: variant, tag: e.Text}
	}
	for i, item := range e.Args {
		var inner []*suay.Node
		for _, p := range alike {
			inner = append(inner, p.Args[i])
		}
		made.parts = append(made.parts, layoutOf(item, inner))
	}
	return made
}

func (a layout) equal(b layout) bool {
	return a.shape == b.shape && a.tag == b.tag && slices.EqualFunc(a.parts, b.parts, layout.equal)
}

// outcomes visits the expressions that deliver would hand to a sink for e.
func outcomes(e *suay.Node, visit func(*suay.Node)) {
	switch e.Kind {
	case suay.Block:
		outcomes(e.Last(), visit)
	case suay.Dispatch:
		for _, arm := range e.Args[1:] {
			outcomes(arm.Last(), visit)
		}
	default:
		visit(e)
	}
}

// A state is the variables of a cycle.
type state struct {
	layouts []layout
	numbers map[*suay.Node]int // by the expression that makes a state: its layout
	which   form.Node
	pieces  []form.Node // shared by the layouts
}

func newState(cycle *suay.Node) *state {
	// Each arm is tested against each layout, so a state beyond these limits is kept whole.
	const mostLayouts, mostArms = 8, 64
	s := &state{numbers: map[*suay.Node]int{}}
	var patterns []*suay.Node
	for _, arm := range cycle.Args[1:min(len(cycle.Args), 1+mostArms)] {
		patterns = append(patterns, arm.Args[0])
	}
	note := func(e *suay.Node) {
		made := layoutOf(e, patterns)
		if len(s.layouts) >= mostLayouts && !slices.ContainsFunc(s.layouts, made.equal) {
			made = layout{}
		}
		if !slices.ContainsFunc(s.layouts, made.equal) {
			s.layouts = append(s.layouts, made)
		}
		s.numbers[e] = slices.IndexFunc(s.layouts, made.equal)
	}
	outcomes(cycle.Args[0], note)
	for _, arm := range cycle.Args[1:] {
		if arm.Op == suay.Continue {
			outcomes(arm.Last(), note)
		}
	}
	if len(s.layouts) == 0 { // the seed is a dispatch without arms
		s.layouts = []layout{{}}
	}
	return s
}

func (l *lowerer) cycle(e *suay.Node) operand {
	s := newState(e)
	current := operand{shape: choice, form: l.temp("var", l.integer(0))}
	for _, made := range s.layouts {
		current.parts = append(current.parts, l.assemble(s, made, new(0)))
	}
	if s.which = current.form; len(s.layouts) == 1 {
		current = current.parts[0]
	}
	// The pieces are read only by an arm's pattern, so its body may overwrite them one by one.
	next := func(e *suay.Node, value operand) {
		if len(s.layouts) > 1 {
			l.do("set", s.which, s.numbers[e])
		}
		l.scatter(s, s.layouts[s.numbers[e]], value, new(0))
	}
	l.deliver(e.Args[0], next)
	result := l.temp("var", l.value("Unbound", 0))
	l.loop(l.fallible("errors.no_match", e, l.whole(current)), l.branches(e, current, func(arm *suay.Node) {
		if arm.Op == suay.Continue {
			l.deliver(arm.Last(), next)
			l.do("continue")
		} else {
			l.deliver(arm.Last(), func(_ *suay.Node, value operand) { l.do("set", result, l.whole(value)) })
			l.do("break")
		}
	}))
	return operand{form: result}
}

// assemble returns the operand that the pieces make in a layout, and declares any that are new.
func (l *lowerer) assemble(s *state, made layout, used *int) operand {
	if made.shape == opaque {
		if *used++; *used > len(s.pieces) {
			s.pieces = append(s.pieces, l.temp("var", l.value("Unbound", 0)))
		}
		return operand{form: s.pieces[*used-1]}
	}
	o := operand{shape: made.shape}
	if made.shape == variant {
		o.tag = l.number(made.tag)
	}
	for _, part := range made.parts {
		o.parts = append(o.parts, l.assemble(s, part, used))
	}
	return o
}

func (l *lowerer) scatter(s *state, made layout, value operand, used *int) {
	if made.shape == opaque {
		l.do("set", s.pieces[*used], l.whole(value))
		*used++
	}
	for i, part := range made.parts {
		l.scatter(s, part, value.parts[i], used)
	}
}
