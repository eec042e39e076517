package llvmgen

import (
	"math"

	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/llvmgen/internal/llvm"
)

// byKind holds the instruction for each kind of operand. No float instruction carries a flag, so
// LLVM may neither fuse nor reassociate them.
type byKind[T any] struct{ signed, unsigned, float T }

func (k byKind[T]) of(t *ir.Type) T {
	switch {
	case t.IsFloat():
		return k.float
	case t.IsSigned():
		return k.signed
	}
	return k.unsigned
}

var operators = map[ir.Op]byKind[llvm.Operator]{
	ir.Add: {llvm.Add, llvm.Add, llvm.FAdd},
	ir.Sub: {llvm.Sub, llvm.Sub, llvm.FSub},
	ir.Mul: {llvm.Mul, llvm.Mul, llvm.FMul},
	ir.Div: {llvm.SDiv, llvm.UDiv, llvm.FDiv},
	ir.Rem: {signed: llvm.SRem, unsigned: llvm.URem},
	ir.And: {signed: llvm.And, unsigned: llvm.And},
	ir.Or:  {signed: llvm.Or, unsigned: llvm.Or},
	ir.Xor: {signed: llvm.Xor, unsigned: llvm.Xor},
	ir.Shl: {signed: llvm.Shl, unsigned: llvm.Shl},
	ir.Shr: {signed: llvm.AShr, unsigned: llvm.LShr},
}

var predicates = map[ir.Op]byKind[llvm.Predicate]{
	ir.Eq: {llvm.EQ, llvm.EQ, llvm.FEQ},
	ir.Ne: {llvm.NE, llvm.NE, llvm.FNE},
	ir.Lt: {llvm.SLT, llvm.ULT, llvm.FLT},
	ir.Le: {llvm.SLE, llvm.ULE, llvm.FLE},
	ir.Gt: {llvm.SGT, llvm.UGT, llvm.FGT},
	ir.Ge: {llvm.SGE, llvm.UGE, llvm.FGE},
}

func constant(e *ir.Expr, l *layout) llvm.Value {
	switch e.Type {
	case ir.Unit:
		return nothing
	case ir.F32:
		return llvm.ConstFloat(llvm.Float, float64(math.Float32frombits(uint32(e.Imm))))
	case ir.F64:
		return llvm.ConstFloat(llvm.Double, math.Float64frombits(e.Imm))
	}
	return llvm.Const(l.held(), int64(e.Imm))
}

func (f *function) binary(e *ir.Expr) llvm.Value {
	args := f.operands(e)
	op, x, y := operators[e.Op].of(e.Type), args[0], args[1]
	switch {
	case e.Op == ir.Shl || e.Op == ir.Shr:
		y = f.Binary(llvm.And, y, llvm.Const(y.Type, int64(e.Type.Width()-1)))
	case (e.Op == ir.Div || e.Op == ir.Rem) && e.Type.IsInteger():
		return f.divide(e, op, x, y)
	}
	return f.Binary(op, x, y)
}

func (f *function) divide(e *ir.Expr, op llvm.Operator, x, y llvm.Value) llvm.Value {
	if divisor := e.Last(); divisor.Op == ir.Const && int64(divisor.Imm) > 0 {
		return f.Binary(op, x, y)
	}
	zero := llvm.Const(x.Type, 0)
	f.trapIf(f.Compare(llvm.EQ, y, zero), e, engine.DivideByZero)
	if !e.Type.IsSigned() {
		return f.Binary(op, x, y)
	}
	// LLVM leaves MIN / -1 undefined, so -1 takes a path of its own.
	result := f.Variable(x.Type)
	f.IfElse(f.Compare(llvm.EQ, y, llvm.Const(y.Type, -1)), func() {
		if e.Op == ir.Div {
			f.Store(f.Binary(llvm.Sub, zero, x), result)
		} else {
			f.Store(zero, result)
		}
	}, func() { f.Store(f.Binary(op, x, y), result) })
	return f.Load(x.Type, result)
}

func (f *function) unary(e *ir.Expr) llvm.Value {
	x := f.operands(e)[0]
	switch {
	case e.Op == ir.Not:
		return f.Binary(llvm.Xor, x, llvm.Const(x.Type, -1))
	case e.Op == ir.Sqrt:
		return f.Sqrt(x)
	case e.Type.IsFloat():
		return f.FNeg(x)
	}
	return f.Binary(llvm.Sub, llvm.Const(x.Type, 0), x)
}

func (f *function) comparison(e *ir.Expr) llvm.Value {
	args, t := f.operands(e), e.Args[0].Type
	switch {
	case t != ir.String:
		return f.Compare(predicates[e.Op].of(t), args[0], args[1])
	case e.Op == ir.Eq || e.Op == ir.Ne:
		return f.Compare(predicates[e.Op].signed, f.equalStrings(args[0], args[1]), llvm.Const(llvm.I1, 1))
	}
	return f.Compare(predicates[e.Op].signed, f.callRuntime(rtOrder, args...), i32(0))
}

func (f *function) cast(e *ir.Expr, to llvm.Type) llvm.Value {
	x, from := f.operands(e)[0], e.Args[0].Type
	switch {
	case e.Type == ir.F64:
		return f.Convert(byKind[llvm.Conversion]{llvm.SIToFP, llvm.UIToFP, llvm.FPExt}.of(from), x, to)
	case e.Type == ir.F32:
		return f.Convert(byKind[llvm.Conversion]{llvm.SIToFP, llvm.UIToFP, llvm.FPTrunc}.of(from), x, to)
	case from.IsFloat():
		return f.Saturate(x, to, e.Type.IsSigned())
	}
	return f.Resize(x, to, from.IsSigned())
}

func (f *function) bits(e *ir.Expr, to llvm.Type) llvm.Value {
	x := f.operands(e)[0]
	bits := f.Convert(llvm.Bitcast, x, to)
	if e.Type.IsFloat() {
		return bits
	}
	nan := llvm.Const(llvm.I64, 0x7ff8<<48)
	if e.Type == ir.U32 {
		nan = llvm.Const(llvm.I32, 0x7fc0<<16)
	}
	return f.Select(f.Compare(llvm.Unordered, x, x), nan, bits)
}
