package ir

import "slovo.local/core/graph"

// Finish fills in what can be derived (indices, sizes, recursion) and then verifies the program.
// Engines take only finished programs, and may rely on every rule that this package states.
func (p *Program) Finish() error {
	seen := map[*Type]bool{}
	p.types, p.Parallel = nil, false
	mention := func(t *Type) {
		if !seen[t] {
			seen[t] = true
			p.types = append(p.types, t)
		}
	}
	for i, f := range p.Funcs {
		f.Index = i
	}
	calls := make([][]int, len(p.Funcs))
	for _, f := range p.Funcs {
		f.number(mention, func(call *Expr) {
			if p.Parallel = p.Parallel || call.Op == Branch; p.has(call.Func) {
				calls[f.Index] = append(calls[f.Index], call.Func.Index)
			}
		})
	}
	for i, cyclic := range graph.OnCycle(calls) {
		p.Funcs[i].Recursive = cyclic
	}
	for i := 0; i < len(p.types); i++ {
		p.types[i].Parts(mention)
	}
	if err := Measure(p.types); err != nil {
		return err
	}
	return p.verify()
}

// number lists and numbers the locals of f, and reports the types it mentions and the calls it makes by name.
func (f *Func) number(mention func(*Type), calls func(*Expr)) {
	f.Locals = nil
	declare := func(l *Local) {
		l.Index = len(f.Locals)
		f.Locals = append(f.Locals, l)
		mention(l.Type)
	}
	for _, l := range f.Params {
		declare(l)
	}
	for _, l := range f.Captures {
		declare(l)
	}
	previous := f.Result
	mention(previous)
	f.Body.Walk(func(e *Expr) bool {
		if e.Type != previous {
			previous = e.Type
			mention(previous)
		}
		if e.Op.Declares() {
			declare(e.Local)
		} else if e.Op == Call || e.Op == Branch {
			calls(e)
		}
		return true
	})
}

func (p *Program) has(f *Func) bool { return f.Index < len(p.Funcs) && p.Funcs[f.Index] == f }
