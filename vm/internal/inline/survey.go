package inline

import "slovo.local/core/ir"

// A survey is what decides whether a function is expanded, and whether its calls are.
type survey struct {
	size       int
	small      bool // it is fit to be expanded
	callsSmall bool
	loops      bool
	written    []bool // by local: it is the root of a Ref
	hot        bool   // it may be called often: from a loop, by recursion, as a value or as a branch
}

func surveyAll(p *ir.Program) []survey {
	funcs := make([]survey, len(p.Funcs))
	callees := make([][]*ir.Func, len(p.Funcs))
	var heated []*ir.Func
	for _, f := range p.Funcs {
		s := &funcs[f.Index]
		s.written = make([]bool, len(f.Locals))
		var visit func(e *ir.Expr, inLoop bool)
		visit = func(e *ir.Expr, inLoop bool) {
			s.size++
			switch e.Op {
			case ir.Loop:
				s.loops, inLoop = true, true
			case ir.Ref:
				s.written[e.Root().Index] = true
			case ir.Call:
				callees[f.Index] = append(callees[f.Index], e.Func)
			}
			if e.Op == ir.Closure || e.Op == ir.Branch || e.Op == ir.Call && (inLoop || e.Func.Recursive) {
				heated = append(heated, e.Func)
			}
			for _, arg := range e.Args {
				visit(arg, inLoop)
			}
		}
		visit(f.Body, false)
		s.small = s.size <= largestCallee && !f.Recursive && !f.OutOfLine()
	}
	for i := 0; i < len(heated); i++ {
		if s := &funcs[heated[i].Index]; !s.hot {
			s.hot, heated = true, append(heated, callees[heated[i].Index]...)
		}
	}
	for i, list := range callees {
		for _, callee := range list {
			funcs[i].callsSmall = funcs[i].callsSmall || funcs[callee.Index].small
		}
	}
	return funcs
}
