package interp

import (
	"slovo.local/core/engine"
	"slovo.local/core/ir"
)

// eval gives the value of e. The operations named here decide when their operands are evaluated,
// or have any number of them; the rest are primitives.
//
// Go's stack holds a frame of eval for each level of nesting in each active call, so it and the
// functions that call it back are kept small.
func (m *machine) eval(e *ir.Expr) (v value, err error) {
	if m.counts != nil {
		m.counts[e]++
	}
	switch {
	case e.Op == ir.Const:
		return value{bits: e.Imm}, nil
	case e.Op == ir.Get:
		return m.read(e, m.variable(e.Local))
	case m.stack.levels == m.stack.limit:
		return m.evalOnNewSegment(e)
	}
	m.stack.levels++
	switch e.Op {
	case ir.Block:
		v, err = m.block(e)
	case ir.If, ir.Choose:
		v, err = m.branch(e)
	case ir.Loop:
		err = m.loop(e)
	case ir.Match:
		v, err = m.match(e)
	case ir.Call, ir.CallValue:
		v, err = m.call(e)
	case ir.Set, ir.Replace, ir.Push, ir.Pop, ir.Append:
		v, err = m.change(e)
	case ir.Make, ir.Variant, ir.Closure, ir.NewCell, ir.Par:
		v, err = m.construct(e)
	case ir.Branch:
		v, err = m.runBranch(e)
	case ir.Slice:
		v, err = m.slice(e)
	case ir.Concat:
		v, err = m.concat(e)
	case ir.CallC:
		err = m.callC(e)
	case ir.System:
		v, err = m.askHost(e)
	default:
		v, err = m.primitive(e)
	}
	m.stack.levels--
	return v, err
}

// primitive evaluates an operation that needs all of its operands, of which it has at most two.
func (m *machine) primitive(e *ir.Expr) (_ value, err error) {
	var a, b value
	if len(e.Args) > 0 {
		if a, err = m.eval(e.Args[0]); err != nil {
			return unit, err
		}
	}
	if len(e.Args) > 1 {
		if b, err = m.eval(e.Args[1]); err != nil {
			return unit, err
		}
	}
	return m.apply(e, a, b)
}

func (m *machine) apply(e *ir.Expr, a, b value) (value, error) {
	switch e.Op {
	case ir.Let:
		*m.variable(e.Local) = a
		return unit, nil
	case ir.Move:
		return m.move(e, m.variable(e.Local))
	case ir.Copy:
		return m.copy(e, e.Type, a)

	case ir.Add, ir.Sub, ir.Mul, ir.Div, ir.Rem, ir.Neg, ir.And, ir.Or, ir.Xor, ir.Not, ir.Shl, ir.Shr, ir.Sqrt:
		return m.arithmetic(e, a.bits, b.bits)
	case ir.Eq, ir.Ne, ir.Lt, ir.Le, ir.Gt, ir.Ge:
		return boolean(compare(e.Op, e.Args[0].Type, a, b)), nil
	case ir.Cast:
		return value{bits: cast(e.Args[0].Type, e.Type, a.bits)}, nil
	case ir.Bits:
		return value{bits: reinterpret(e.Args[0].Type, a.bits)}, nil

	case ir.Field:
		return a.items[e.Imm], nil
	case ir.Index:
		return m.index(e, a, b.int())
	case ir.Len:
		return value{bits: uint64(a.length())}, nil
	case ir.Repeat:
		if e.Type.Kind == ir.KindArray {
			return m.repeat(e, int64(e.Type.Len), a)
		}
		return m.repeat(e, a.int(), b)

	case ir.Text:
		return m.newString(e, e.Text)
	case ir.Pack:
		return m.pack(e, a)
	case ir.Decimal:
		return m.newString(e, decimal(e.Args[0].Type, a.bits))
	case ir.Print:
		return unit, m.print(e.Args[0].Type, a)
	case ir.OutOfLine:
		return unit, nil
	case ir.Reply:
		return m.newString(e, m.system.Reply())

	case ir.CellGet:
		if err := m.mayUse(e, a); err != nil {
			return unit, err
		}
		return m.copy(e, e.Type, a.items[0])
	case ir.CellSwap:
		a.items[0], b = b, a.items[0]
		return b, m.mayUse(e, a)

	case ir.Alloc:
		return m.alloc(e, a.int())
	case ir.Dealloc, ir.Load, ir.Store:
		return m.access(e, a, b)
	case ir.PtrAdd:
		return value{a.bits + b.bits, a.object}, nil

	case ir.Exit:
		return unit, m.leave(e.Imm, a)
	case ir.Return:
		return unit, m.leave(functionLabel, a)
	case ir.Trap:
		return unit, m.trap(e, engine.Fault(e.Imm), a.text)
	case ir.Compared:
		m.compared = []string{a.text, b.text}
		return unit, nil
	}
	return unit, engine.Bugf("the interpreter cannot evaluate %s", e.Op)
}
