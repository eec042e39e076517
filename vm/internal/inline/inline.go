// Package inline expands calls of small functions in place, before the core becomes bytecode.
//
// A call costs the VM a move for each argument and two more for each inout one, which is more than
// most small functions do. An expanded body reads and writes the caller's own variables instead.
// Only functions that cannot recur are expanded, so the count of active calls stays as it was.
//
// The result is core with two liberties: nodes may be shared, and the Block of an expanded body has
// Func set to the function that it came from, in whose file its spans lie.
package inline

import "slovo.local/core/ir"

// Limits, in nodes of the core.
const (
	// largestCallee is about where a body's own work outweighs that of calling it.
	largestCallee = 120
	// siteBudget bounds what one call may grow to, with the calls inside it.
	siteBudget = 400
	// The program may grow by freeGrowth, and then by its own size, so compiling stays linear.
	freeGrowth = 100_000
)

// An Expander expands the functions of one program, which it leaves unchanged.
type Expander struct {
	funcs  []survey
	growth int // nodes that may still be added
}

// New returns an Expander for a finished program.
func New(p *ir.Program) *Expander {
	x := &Expander{funcs: surveyAll(p), growth: freeGrowth}
	for _, s := range x.funcs {
		x.growth += s.size
	}
	return x
}

// Func returns f with calls expanded where they may run often.
func (x *Expander) Func(f *ir.Func) *ir.Func {
	s := x.funcs[f.Index]
	if !s.hot && !s.loops || !s.callsSmall {
		return f
	}
	out := *f
	out.Locals = nil
	r := &rewriter{Expander: x, out: &out, hot: s.hot}
	r.body = x.newBody(f)
	out.Params, out.Captures = r.declareAll(f.Params), r.declareAll(f.Captures)
	out.Body = r.rewrite(f.Body)
	return &out
}

// A rewriter makes the expanded copy of one function.
type rewriter struct {
	*Expander
	out    *ir.Func
	labels uint64
	hot    bool // the code in hand may run often
	budget int  // what is left of siteBudget, inside an expanded call
	// changes counts the Refs and Moves made so far: what is moved keeps its place on the heap,
	// where its next owner may change it. changed holds, by new local, the count at its last Ref.
	changes int
	changed []int

	body
}

// A body is what is known about the function whose code is being copied.
type body struct {
	meanings []*ir.Expr // by its local: what stands for it
	written  []bool
	renamed  map[uint64]uint64 // its labels
	end      uint64            // the label that its Return leaves; 0 in the outermost function
}

func (x *Expander) newBody(f *ir.Func) body {
	return body{written: x.funcs[f.Index].written, meanings: make([]*ir.Expr, len(f.Locals)), renamed: map[uint64]uint64{}}
}

func (r *rewriter) label() uint64 {
	r.labels++
	return r.labels
}

// local makes a local of the new function, and returns the expression that reads it.
func (r *rewriter) local(t *ir.Type, mode ir.Mode) *ir.Expr {
	l := &ir.Local{Type: t, Mode: mode, Index: len(r.out.Locals)}
	r.out.Locals, r.changed = append(r.out.Locals, l), append(r.changed, 0)
	return &ir.Expr{Op: ir.Get, Type: t, Local: l}
}

func (r *rewriter) declare(l *ir.Local) *ir.Local {
	r.meanings[l.Index] = r.local(l.Type, l.Mode)
	return r.meanings[l.Index].Local
}

func (r *rewriter) declareAll(locals []*ir.Local) (renamed []*ir.Local) {
	for _, l := range locals {
		renamed = append(renamed, r.declare(l))
	}
	return renamed
}

func (r *rewriter) rewrite(e *ir.Expr) *ir.Expr {
	switch e.Op {
	case ir.Const, ir.Text:
		return e
	case ir.Get:
		return r.meanings[e.Local.Index]
	case ir.Move:
		if meaning := r.meanings[e.Local.Index]; isConstant(meaning) {
			return meaning
		}
	}
	out := *e
	switch {
	case e.Op == ir.Move:
		out.Local = r.meanings[e.Local.Index].Local
		r.changes++
	case e.Op.Declares():
		out.Local = r.declare(e.Local)
	case e.Op == ir.Block && e.Imm != 0:
		out.Imm = r.label()
		r.renamed[e.Imm] = out.Imm
	case e.Op == ir.Exit:
		out.Imm = r.renamed[e.Imm]
	case e.Op == ir.Return && r.end != 0:
		out.Op, out.Imm = ir.Exit, r.end
	}

	before, wasHot := r.changes, r.hot
	r.hot = (r.hot || e.Op == ir.Loop) && !isFailure(e)
	out.Args = make([]*ir.Expr, len(e.Args))
	for i, arg := range e.Args {
		out.Args[i] = r.rewrite(arg)
	}
	r.hot = wasHot

	switch {
	case e.Op == ir.Ref:
		r.changes++
		r.changed[out.Root().Index] = r.changes
	case e.Op == ir.Call && r.hot && r.affords(e.Func):
		return r.expand(&out, before)
	case e.Op == ir.Let && !r.written[e.Local.Index] && isConstant(out.Args[0]):
		r.meanings[e.Local.Index] = out.Args[0]
		return nothing
	}
	return fold(&out)
}

// isFailure reports whether e ends the program, and so runs once at most.
func isFailure(e *ir.Expr) bool { return e.Op == ir.Trap || e.Op == ir.Call && e.Type == ir.Never }

// affords reports whether to expand a call of f here, and if so pays for it.
func (r *rewriter) affords(f *ir.Func) bool {
	s := r.funcs[f.Index]
	if r.end == 0 {
		r.budget = siteBudget
	}
	if !s.small || s.size > min(r.budget, r.growth) {
		return false
	}
	r.budget -= s.size
	r.growth -= s.size
	return true
}
