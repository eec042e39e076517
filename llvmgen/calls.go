package llvmgen

import (
	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/llvmgen/internal/llvm"
)

// A function takes, in order:
//
//   - how many more counted calls may be made;
//   - its closure, if the program makes one of it anywhere;
//   - the address for its result, if that is a large aggregate;
//   - each parameter that is not empty: an address if it is inout or a large aggregate, and
//     otherwise its value or its pieces.
//
// Nothing else reaches an inout parameter during a call, and nothing changes a view, so every
// address is noalias. LLVM removes the parameters that a function turns out not to need.

// A routine is the LLVM function of an ir.Func.
type routine struct {
	*llvm.Function
	takesClosure bool
	// closure is the one function value of a routine without captures, and destroy frees those of
	// any other. Each is made on first use.
	closure llvm.Value
	destroy *llvm.Function
}

func (g *generator) declareRoutines(p *ir.Program) {
	isValue := make([]bool, len(p.Funcs))
	for _, f := range p.Funcs {
		f.Body.Walk(func(e *ir.Expr) bool {
			if e.Op == ir.Closure {
				isValue[e.Func.Index] = true
			}
			return true
		})
	}
	for _, f := range p.Funcs {
		takesClosure := isValue[f.Index] || len(f.Captures) > 0
		sig := g.signature(f.Signature(), f.Result, takesClosure)
		var attributes []llvm.Attribute
		if f.OutOfLine() {
			attributes = append(attributes, llvm.NoInline)
		}
		g.routines[f] = &routine{Function: g.newFunction("fn."+f.Name, sig, attributes...), takesClosure: takesClosure}
		if f.Recursive {
			// Otherwise its speed moves by a tenth with the size of whatever is linked before it.
			g.routines[f].Align = cacheLine
		}
	}
}

func (l *layout) large() bool { return l.class == memory && l.pieces == nil }

func (l *layout) pieceTypes() []llvm.Type {
	types := make([]llvm.Type, len(l.pieces))
	for i, p := range l.pieces {
		types[i] = p.typ
	}
	return types
}

func (g *generator) signature(params []ir.Param, result *ir.Type, takesClosure bool) llvm.Signature {
	sig := llvm.Sig(llvm.Void, llvm.I32)
	add := func(t llvm.Type, attributes ...llvm.Attribute) {
		sig.Params = append(sig.Params, llvm.Param{Type: t, Attributes: attributes})
	}
	addAddress := func(l *layout, attributes ...llvm.Attribute) {
		add(llvm.Ptr, append(attributes, llvm.NoAlias, llvm.NoCapture, llvm.Align(l.align), llvm.Dereferenceable(l.size))...)
	}
	if takesClosure {
		add(llvm.Ptr)
	}
	switch l := g.layout(result); {
	case l.large():
		addAddress(l)
	case l.class == register:
		sig.Result.Type = l.held()
	case len(l.pieces) == 1:
		sig.Result.Type = l.pieces[0].typ
	case len(l.pieces) > 1:
		sig.Result.Type = llvm.Struct(l.pieceTypes()...)
	}
	for _, p := range params {
		switch l := g.layout(p.Type); {
		case l.class == empty:
		case p.Inout:
			addAddress(l)
		case l.large():
			addAddress(l, llvm.ReadOnly)
		case l.class == register:
			add(l.held())
		default:
			for _, piece := range l.pieces {
				if piece.buffer {
					add(piece.typ, llvm.NoAlias, llvm.ReadOnly)
				} else {
					add(piece.typ)
				}
			}
		}
	}
	return sig
}

// split loads the pieces of the small aggregate at address.
func (b emitter) split(l *layout, address llvm.Value) []llvm.Value {
	values := make([]llvm.Value, len(l.pieces))
	for i, p := range l.pieces {
		values[i] = b.Load(p.typ, b.Offset(address, p.offset))
	}
	return values
}

// join is the reverse of split.
func (b emitter) join(l *layout, address llvm.Value, values []llvm.Value) {
	for i, p := range l.pieces {
		b.Store(values[i], b.Offset(address, p.offset))
	}
}

// receive gives the parameters and captures their values, and returns where the result is built.
func (f *function) receive(r *routine, result *layout) (resultSlot llvm.Value) {
	taken := 0
	next := func() llvm.Value {
		taken++
		return r.Arg(taken - 1)
	}
	f.depth = next()
	if r.takesClosure {
		closure := next()
		for i, m := range f.captures(f.source).members {
			f.locals[f.source.Captures[i].Index] = f.read(m.layout, f.Offset(closure, m.offset))
		}
	}
	if result.large() {
		resultSlot = next()
	} else {
		resultSlot = f.slot(result)
	}
	for _, p := range f.source.Params {
		switch l := f.layout(p.Type); {
		case l.class == empty:
			f.locals[p.Index] = nothing
		case p.Mode == ir.Inout || l.large() || l.class == register:
			f.locals[p.Index] = next()
		default:
			pieces := make([]llvm.Value, len(l.pieces))
			for i := range pieces {
				pieces[i] = next()
			}
			f.locals[p.Index] = f.slot(l)
			f.join(l, f.locals[p.Index], pieces)
		}
	}
	return resultSlot
}

// answer returns the result that was built in slot.
func (f *function) answer(result *layout, slot llvm.Value) {
	if result.class == register {
		f.Return(f.read(result, slot))
	} else {
		f.Return(f.split(result, slot)...)
	}
}

// call lowers Call and CallValue.
func (f *function) call(e *ir.Expr, to llvm.Value) {
	values := f.operands(e)
	for i, arg := range e.Args {
		if arg.Op == ir.Ref {
			values[i] = f.address(arg)
		}
	}
	f.locate(e.Span)
	depth := f.depth
	if e.Counted() {
		f.trapIf(f.Compare(llvm.EQ, depth, i32(0)), e, engine.CallTooDeep, i64(f.depthLimit))
		depth = f.Binary(llvm.Sub, depth, i32(1))
	}
	f.invoke(e, depth, values, to)
}

// invoke makes a call whose operands have these values.
func (b emitter) invoke(e *ir.Expr, depth llvm.Value, values []llvm.Value, to llvm.Value) {
	args, result := []llvm.Value{depth}, b.layout(e.Type)
	var sig llvm.Signature
	var code llvm.Value
	operands := e.Args
	if e.Op == ir.CallValue {
		sig = b.signature(operands[0].Type.Params, e.Type, true)
		code = b.Load(llvm.Ptr, b.Offset(values[0], closureCode), b.objectClass("code"))
		args, operands, values = append(args, values[0]), operands[1:], values[1:]
	} else {
		r := b.routines[e.Func]
		if sig, code = r.Signature, r.Value; r.takesClosure {
			args = append(args, llvm.Null)
		}
	}
	if result.large() {
		args = append(args, to)
	}
	for i, operand := range operands {
		switch l := b.layout(operand.Type); {
		case l.class == empty:
		case operand.Op == ir.Ref || l.large() || l.class == register:
			args = append(args, values[i])
		default:
			args = append(args, b.split(l, values[i])...)
		}
	}

	switch v := b.CallPointer(sig, code, args...); {
	case result.class == register:
		b.initialise(result, to, v)
	case result.pieces != nil:
		b.join(result, to, b.Unpack(v, result.pieceTypes()))
	}
}

func (f *function) closure(e *ir.Expr) llvm.Value {
	r := f.routines[e.Func]
	if len(e.Args) == 0 {
		if r.closure == (llvm.Value{}) {
			r.closure = f.module.Constant("closure."+e.Func.Name, llvm.ConstStruct(constantCount, r.Value, llvm.Null))
		}
		return r.closure
	}
	captures := f.captures(e.Func)
	if r.destroy == nil {
		r.destroy = f.newFunction("destroy.closure."+e.Func.Name, llvm.Sig(llvm.Void, destroyParams...))
		b := emitter{f.generator, r.destroy.Body()}
		b.destroyRecord(r.destroy, captures)
		b.Return()
	}
	object := f.newRecord(captures, f.operands(e))
	f.Store(r.Value, f.Offset(object, closureCode))
	f.Store(r.destroy.Value, f.Offset(object, closureDestroy))
	return object
}
