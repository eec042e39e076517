package lower

import (
	"slovo.local/frontend/form"
	"slovo.local/frontend/suay"
)

// A branch is a lowered arm.
type branch struct{ condition, body form.Node }

// branches lowers the arms that a subject can reach. finish adds what an arm does once its names are bound.
func (l *lowerer) branches(e *suay.Node, subject operand, finish func(arm *suay.Node)) (all []branch) {
	for _, arm := range e.Args[1:] {
		m := l.match(arm.Args[0], subject)
		if m.fails && len(m.tests) == 0 {
			continue
		}
		body := l.block(func() {
			if !m.fails { // otherwise it is tried only for the error that it may raise
				l.open(l.scopes[arm])
				l.bindAll(m)
				finish(arm)
			}
			l.do("do")
		})
		all = append(all, branch{l.condition(m), l.f("do", body)})
	}
	return all
}

func (l *lowerer) dispatch(e *suay.Node, to sink) {
	subject := l.expression(e.Args[0])
	if subject.shape == opaque {
		subject.form = l.pinned(subject)
	}
	otherwise := l.fallible("errors.no_match", e, l.whole(subject))
	// A chain of many `if`s would nest too deeply, so those stand side by side in a loop of one round.
	const longestChain = 8
	if len(e.Args)-1 > longestChain {
		l.loop(otherwise, l.branches(e, subject, func(arm *suay.Node) {
			l.deliver(arm.Last(), to)
			l.do("break")
		}))
		return
	}
	all := l.branches(e, subject, func(arm *suay.Node) { l.deliver(arm.Last(), to) })
	for i := len(all) - 1; i >= 0; i-- {
		otherwise = l.f("if", all[i].condition, all[i].body, otherwise)
	}
	l.add(otherwise)
}

// loop adds a loop that tries each branch, all of which end by leaving the round.
func (l *lowerer) loop(otherwise form.Node, branches []branch) {
	var steps []form.Node
	for _, b := range branches {
		steps = append(steps, l.f("if", b.condition, b.body))
	}
	l.do("while", "true", steps, otherwise)
}
