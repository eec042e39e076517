package match

import (
	"slices"

	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/core/source"
)

// Lower returns the core of a match that Analyze has passed. The operands of e are the subject and
// then the body of each arm, and label is free for it to use.
//
// Most matches look at one variant and no deeper, and become one Match. Any other becomes a block
// of tests: an arm that matches leaves the block, and one that does not falls out of its tests to
// the next. So each body is written once, and the code is as large as the patterns.
func Lower(e *ir.Expr, patterns []*Pattern, label uint64) *ir.Expr {
	l := lowering{at: e.Span, bodies: e.Args[1:], label: label}
	subject := e.Args[0]
	if isFlat(patterns) {
		return l.flat(e, patterns)
	}
	var steps []*ir.Expr
	var subjects []value
	rows := make([]row, len(patterns))
	for i, p := range patterns {
		rows[i] = row{patterns: []*Pattern{p}, arm: i}
	}
	operands := []*ir.Expr{subject}
	if subject.Op == ir.Make && subject.Type.IsTuple() && !slices.ContainsFunc(patterns, func(p *Pattern) bool { return p.Local != nil }) {
		// A tuple that is built only to be matched need not be built.
		operands, rows = subject.Args, specializeAll(rows, len(subject.Args))
	}
	for _, x := range operands {
		local := &ir.Local{Type: x.Type, Mode: ir.Borrowed}
		steps, subjects = append(steps, l.let(local, x)), append(subjects, l.variable(local))
	}
	impossible := l.node(ir.Trap, ir.Never, &ir.Expr{Op: ir.Text, Type: ir.String, Span: l.at, Text: "no arm matches"})
	impossible.Imm = uint64(engine.ProgramPanic)
	block := l.node(ir.Block, e.Type, slices.Concat(steps, l.tests(subjects, rows), []*ir.Expr{impossible})...)
	block.Imm = label
	return block
}

type lowering struct {
	at     source.Span
	bodies []*ir.Expr
	label  uint64
}

// A value makes a new expression for a part of the subject each time that it is needed.
type value func() *ir.Expr

func (l *lowering) node(op ir.Op, t *ir.Type, args ...*ir.Expr) *ir.Expr {
	return &ir.Expr{Op: op, Type: t, Span: l.at, Args: args}
}

func (l *lowering) let(local *ir.Local, x *ir.Expr) *ir.Expr {
	return &ir.Expr{Op: ir.Let, Type: ir.Unit, Span: l.at, Local: local, Args: []*ir.Expr{x}}
}

func (l *lowering) variable(local *ir.Local) value {
	return func() *ir.Expr { return &ir.Expr{Op: ir.Get, Type: local.Type, Span: l.at, Local: local} }
}

func (l *lowering) bind(field int, local *ir.Local) *ir.Expr {
	return &ir.Expr{Op: ir.Bind, Type: ir.Unit, Span: l.at, Imm: uint64(field), Local: local}
}

func isFlat(patterns []*Pattern) bool {
	return patterns[0].Kind == Variant && !slices.ContainsFunc(patterns, func(p *Pattern) bool {
		return p.Local != nil || slices.ContainsFunc(p.Args, isTest)
	})
}

func (l *lowering) flat(e *ir.Expr, patterns []*Pattern) *ir.Expr {
	x := l.node(ir.Match, e.Type, e.Args[0])
	for i, p := range patterns {
		arm := l.bodies[i]
		if p.Kind == Variant {
			arm = &ir.Expr{Op: ir.Case, Type: e.Type, Span: p.Span, Imm: uint64(p.Variant)}
			for field, part := range p.Args {
				if part.Local != nil {
					arm.Args = append(arm.Args, l.bind(field, part.Local))
				}
			}
			arm.Args = append(arm.Args, l.bodies[i])
		}
		x.Args = append(x.Args, arm)
	}
	return x
}

func specializeAll(rows []row, parts int) []row {
	all := make([]int, len(rows))
	for i := range all {
		all[i] = i
	}
	return specialize(rows, all, nil, parts)
}

// tests returns statements that leave by the first row that matches, and go on if none does.
func (l *lowering) tests(subjects []value, rows []row) (steps []*ir.Expr) {
	if len(subjects) == 0 {
		exit := l.node(ir.Exit, ir.Never, l.bodies[rows[0].arm])
		exit.Imm = l.label
		steps = append(steps, exit)
		for b := rows[0].bindings; b != nil; b = b.earlier {
			steps = append(steps, b.let)
		}
		slices.Reverse(steps)
		return []*ir.Expr{l.block(steps)}
	}
	for len(rows) > 0 {
		// Rows can be reordered only as long as they all test, or all do not.
		first := rows[0].patterns[0]
		n := slices.IndexFunc(rows, func(r row) bool { return isTest(r.patterns[0]) != isTest(first) })
		if n < 0 {
			n = len(rows)
		}
		steps, rows = append(steps, l.group(subjects[0], subjects[1:], rows[:n])...), rows[n:]
	}
	return steps
}

func (l *lowering) block(steps []*ir.Expr) *ir.Expr { return l.node(ir.Block, ir.Unit, steps...) }

func (l *lowering) group(subject value, rest []value, rows []row) (steps []*ir.Expr) {
	t := subject().Type
	tests, byTest, _ := split(rows)
	switch rows[0].patterns[0].Kind {
	case Any:
		for i, r := range rows {
			if local := r.patterns[0].Local; local != nil {
				rows[i].bindings = &binding{l.let(local, subject()), r.bindings}
			}
		}
		return l.tests(rest, specializeAll(rows, 0))
	case Tuple:
		var fields []value
		for i, part := range t.Args {
			fields = append(fields, func() *ir.Expr {
				return &ir.Expr{Op: ir.Field, Type: part, Span: l.at, Imm: uint64(i), Args: []*ir.Expr{subject()}}
			})
		}
		return l.tests(slices.Concat(fields, rest), specializeAll(rows, len(fields)))
	case Literal:
		for i, test := range tests {
			then := l.block(l.tests(rest, specialize(rows, byTest[i], nil, 0)))
			steps = append(steps, l.node(ir.If, ir.Unit, l.node(ir.Eq, ir.Bool, subject(), test.Value), then, l.node(ir.Const, ir.Unit)))
		}
		return steps
	}
	x := l.node(ir.Match, ir.Unit, subject())
	for i, test := range tests {
		x.Args = append(x.Args, l.variant(test.parts(t), test.Variant, rest, specialize(rows, byTest[i], nil, len(test.Args))))
	}
	if len(tests) < len(t.Variants) {
		x.Args = append(x.Args, l.node(ir.Const, ir.Unit))
	}
	return []*ir.Expr{x}
}

func (l *lowering) variant(payload []*ir.Type, number int, rest []value, rows []row) *ir.Expr {
	arm := &ir.Expr{Op: ir.Case, Type: ir.Unit, Span: l.at, Imm: uint64(number)}
	var fields []value
	for i, part := range payload {
		local := &ir.Local{Type: part, Mode: ir.Borrowed}
		if slices.ContainsFunc(rows, func(r row) bool { return isTest(r.patterns[i]) || r.patterns[i].Local != nil }) {
			arm.Args = append(arm.Args, l.bind(i, local))
		}
		fields = append(fields, l.variable(local))
	}
	arm.Args = append(arm.Args, l.block(l.tests(slices.Concat(fields, rest), rows)))
	return arm
}
