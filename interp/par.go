package interp

import (
	"slovo.local/core/engine"
	"slovo.local/core/ir"
)

// The branches of a Par run in order, as the operands of a tuple do. That is the definition, which
// the other engines must seem to follow. All that is left to do here is to keep them apart.

// A branchState describes the innermost branch that is running. It is zero outside any.
type branchState struct {
	// number counts the branches of the whole run as they start. A cell keeps that of the branch which
	// made it, so the cells of outer code are those with a lower one.
	number uint64
	expr   *ir.Expr
	fn     *ir.Func // that expr is in
}

func (m *machine) runBranch(e *ir.Expr) (value, error) {
	outer := m.inBranch
	m.branches++
	m.inBranch = branchState{m.branches, e, m.frame.fn}
	result, err := m.call(e)
	m.inBranch = outer
	return result, err
}

// mayUse traps unless a cell was made inside the running branch.
func (m *machine) mayUse(e *ir.Expr, cell value) error {
	if cell.bits < m.inBranch.number {
		return m.trap(e, engine.SharedCell)
	}
	return nil
}

// mayAsk traps at the running branch, if there is one and a service is more than printing.
func (m *machine) mayAsk(service engine.Service, handle int64) error {
	if b := m.inBranch; b.expr != nil && !service.Prints(handle) {
		return engine.EffectInBranch.At(b.fn.File, b.expr.Span)
	}
	return nil
}
