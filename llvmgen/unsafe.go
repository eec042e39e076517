package llvmgen

import (
	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/llvmgen/internal/llvm"
)

// raw lowers the operations on raw memory. That comes from malloc, so C may free it, and the reverse.
// C may also use it under any type, so its accesses name no alias class.
func (f *function) raw(e *ir.Expr) llvm.Value {
	args := f.operands(e)
	pointer := e.Args[0].Type
	if e.Op == ir.Alloc {
		pointer = e.Type
	}
	elem := f.layout(pointer.Elem)
	switch e.Op {
	case ir.Alloc:
		f.trapIf(f.Compare(llvm.SLT, args[0], i64(0)), e, engine.BadAllocation, args[0])
		return f.callRuntime(rtNewRaw, args[0], i64(elem.size))
	case ir.Dealloc:
		f.callRuntime(rtFreeRaw, args[0])
	case ir.Load:
		return f.fromC(elem, f.Load(elem.primitive, args[0]))
	case ir.Store:
		f.initialise(elem, args[0], args[1])
	default:
		return f.Displace(elem.primitive, args[0], args[1])
	}
	return nothing
}

// fromC takes any byte but 0 for true.
func (f *function) fromC(l *layout, v llvm.Value) llvm.Value {
	if l.typ == ir.Bool {
		return f.Compare(llvm.NE, v, llvm.Const(v.Type, 0))
	}
	return v
}

func (f *function) callC(e *ir.Expr, result *layout) llvm.Value {
	args := f.operands(e)
	sig := llvm.Sig(llvm.Void)
	if result.class == register {
		sig.Result.Type = result.primitive
	}
	for i, arg := range e.Args {
		if t := arg.Type; t == ir.Bool || t.IsInteger() && t.Width() < 32 {
			args[i] = f.Resize(args[i], llvm.I32, t.IsSigned()) // as C promotes it
		}
		sig.Params = append(sig.Params, llvm.Param{Type: args[i].Type})
	}
	f.callRuntime(rtBeforeC)
	// Two modules may declare one function differently, so the call has a signature of its own.
	v := f.CallPointer(sig, f.module.Declare(e.Text, sig, llvm.NoUnwind).Value, args...)
	if result.class != register {
		return nothing
	}
	return f.fromC(result, v)
}
