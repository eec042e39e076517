package interp

import (
	"unsafe"

	"slovo.local/core/engine"
	"slovo.local/core/ir"
)

// A frame holds the locals of one call. It never moves, so an inout parameter can point into it.
type frame struct {
	fn *ir.Func
	*layout
	slots []slot
	next  *frame // among the spare frames
}

type slot struct {
	value value
	inout *value
}

func (m *machine) layoutOf(fn *ir.Func) *layout {
	if m.layouts[fn.Index] == nil {
		m.layouts[fn.Index] = newLayout(fn)
	}
	return m.layouts[fn.Index]
}

func (m *machine) newFrame(fn *ir.Func) *frame {
	layout := m.layoutOf(fn)
	return &frame{fn: fn, layout: layout, slots: make([]slot, layout.size)}
}

// takeFrame reuses a frame of an earlier call if it can, so that most calls allocate nothing.
func (m *machine) takeFrame(e *ir.Expr, fn *ir.Func) (*frame, error) {
	if f := m.spareFrames[fn.Index]; f != nil {
		m.spareFrames[fn.Index] = f.next
		return f, nil
	}
	if !m.memory.Allow(int64(unsafe.Sizeof(frame{})) + int64(m.layoutOf(fn).size)*int64(unsafe.Sizeof(slot{}))) {
		return nil, m.trap(e, engine.NoStack)
	}
	return m.newFrame(fn), nil
}

func (m *machine) releaseFrame(f *frame) {
	clear(f.slots)
	f.next, m.spareFrames[f.fn.Index] = m.spareFrames[f.fn.Index], f
}

func (m *machine) call(e *ir.Expr) (result value, err error) {
	callee, err := m.prepare(e)
	if err != nil {
		return unit, err
	}
	if err := m.step(); err != nil {
		return unit, err
	}
	outer := m.countedCalls
	if e.Counted() {
		if outer >= m.core.CallDepth {
			return unit, m.trap(e, engine.CallTooDeep, m.core.CallDepth)
		}
		m.countedCalls++
	}
	result, err = m.enter(callee)
	m.countedCalls = outer
	m.releaseFrame(callee)
	return result, err
}

// prepare evaluates the operands of a call into a frame for the callee.
func (m *machine) prepare(e *ir.Expr) (*frame, error) {
	fn, args, captured := e.Func, e.Args, []value(nil)
	if e.Op == ir.CallValue {
		function, err := m.eval(args[0])
		if err != nil {
			return nil, err
		}
		fn, args, captured = function.fn, args[1:], function.items
	}
	callee, err := m.takeFrame(e, fn)
	if err != nil {
		return nil, err
	}
	for i, v := range captured {
		callee.slots[len(args)+i].value = v
	}
	for i := 0; i < len(args) && err == nil; i++ {
		if args[i].Op != ir.Ref {
			callee.slots[i].value, err = m.eval(args[i])
		}
	}
	for i := 0; i < len(args) && err == nil; i++ {
		if args[i].Op == ir.Ref {
			callee.slots[i].inout, err = m.resolve(args[i])
		}
	}
	if err != nil {
		m.releaseFrame(callee)
		return nil, err
	}
	return callee, nil
}

// enter runs the function of a prepared frame.
func (m *machine) enter(callee *frame) (value, error) {
	caller := m.frame
	m.frame = callee
	result, err := m.eval(callee.fn.Body)
	m.frame = caller
	if err != nil {
		return m.land(functionLabel, err)
	}
	return result, nil
}
