package llvmgen

import (
	"slovo.local/core/ir"
	"slovo.local/llvmgen/internal/llvm"
)

// A function is the state of lowering one ir.Func.
type function struct {
	emitter
	source *ir.Func
	// locals holds, by index, the value of each Borrowed local and the address of each other one.
	locals []llvm.Value
	// depth is how many more counted calls may be made, out of depthLimit.
	depth      llvm.Value
	depthLimit int
	exit       *target            // where Return goes
	labels     map[uint64]*target // where each Exit goes
	scopes     scopes
	debugScope debugScope
}

func (g *generator) define(source *ir.Func, depthLimit int) {
	r := g.routines[source]
	f := &function{
		emitter:    emitter{g, r.Body()},
		source:     source,
		locals:     make([]llvm.Value, len(source.Locals)),
		depthLimit: depthLimit,
		labels:     map[uint64]*target{},
	}
	result := g.layout(source.Result)
	f.exit = f.newTarget(f.receive(r, result))
	f.describeFunction(r.Function)
	f.into(source.Body, f.exit.result)
	f.Begin(f.exit.block)
	f.locateEnd(source.Span)
	f.answer(result, f.exit.result)
}

// value evaluates e and returns its result, held as its class demands. For a fresh value in memory
// that is the address of a temporary, which lasts until the end of the statement.
func (f *function) value(e *ir.Expr) llvm.Value {
	l := f.layout(e.Type)
	f.locate(e.Span)
	v, computed := f.compute(e, l)
	if !computed {
		slot := f.temporary(l)
		f.construct(e, l, slot)
		v = f.read(l, slot)
	}
	if e.Type == ir.Never {
		f.Unreachable()
	}
	return v
}

// into evaluates e and initialises to, which nothing else refers to yet, with the result.
func (f *function) into(e *ir.Expr, to llvm.Value) {
	l := f.layout(e.Type)
	f.locate(e.Span)
	if v, computed := f.compute(e, l); computed {
		f.initialise(l, to, v)
	} else {
		f.construct(e, l, to)
	}
	if e.Type == ir.Never {
		f.Unreachable()
	}
}

// operands evaluates those operands of e that are not places, in order; the others are left zero.
// Fresh values are dropped if a later operand leaves by Exit or Return.
func (f *function) operands(e *ir.Expr) []llvm.Value {
	values, mark := make([]llvm.Value, len(e.Args)), f.mark()
	for i, arg := range e.Args {
		use := e.Use(i)
		if use == ir.Place {
			continue
		}
		values[i] = f.value(arg)
		if l := f.layout(arg.Type); use == ir.Own && l.owns() {
			f.own(l, values[i], l.class == memory)
		}
	}
	f.disown(mark)
	f.locate(e.Span)
	return values
}

// compute lowers the operations that yield their result. For the others it does nothing.
func (f *function) compute(e *ir.Expr, l *layout) (result llvm.Value, computed bool) {
	result = nothing
	switch e.Op {
	case ir.Const:
		result = constant(e, l)
	case ir.Text:
		result = f.text(e.Text)
	case ir.Get:
		if result = f.locals[e.Local.Index]; e.Local.Mode != ir.Borrowed {
			result = f.read(l, result)
		}
	case ir.Field, ir.Index:
		result = f.read(l, f.address(e))
	case ir.Choose:
		result = f.choose(e, l)
	case ir.Let:
		f.let(e)
	case ir.Set:
		f.set(e)
	case ir.Add, ir.Sub, ir.Mul, ir.Div, ir.Rem, ir.And, ir.Or, ir.Xor, ir.Shl, ir.Shr:
		result = f.binary(e)
	case ir.Neg, ir.Not, ir.Sqrt:
		result = f.unary(e)
	case ir.Eq, ir.Ne, ir.Lt, ir.Le, ir.Gt, ir.Ge:
		result = f.comparison(e)
	case ir.Cast:
		result = f.cast(e, l.held())
	case ir.Bits:
		result = f.bits(e, l.held())
	case ir.Len:
		_, result = f.elements(f.layout(e.Args[0].Type), f.operands(e)[0])
	case ir.Push:
		f.push(e)
	case ir.Append:
		f.appendAll(e)
	case ir.Concat:
		result = f.concat(e)
	case ir.Pack:
		bytes, n := f.elements(f.layout(e.Args[0].Type), f.operands(e)[0])
		result = f.callRuntime(rtPack, bytes, n)
	case ir.Decimal:
		result = f.callRuntime(rtDecimal, f.integerArgs(e)...)
	case ir.Print:
		f.print(e)
	case ir.Alloc, ir.Dealloc, ir.Load, ir.Store, ir.PtrAdd:
		result = f.raw(e)
	case ir.CallC:
		result = f.callC(e, l)
	case ir.System:
		result = f.system(e)
	case ir.OutOfLine:
	case ir.Reply:
		result = f.callRuntime(rtReply)
	case ir.Closure:
		result = f.closure(e)
	case ir.NewCell:
		result = f.newCell(e)
	case ir.Exit:
		f.leave(e, f.labels[e.Imm])
	case ir.Return:
		f.leave(e, f.exit)
	case ir.Loop:
		f.loop(e)
	case ir.Trap:
		f.trapWithText(e)
	case ir.Compared:
		f.callRuntime(rtCompared, f.operands(e)...)
	default:
		return nothing, false
	}
	return result, true
}

// construct lowers the operations that build their result in place.
func (f *function) construct(e *ir.Expr, l *layout, to llvm.Value) {
	switch e.Op {
	case ir.Slice:
		f.slice(e, l, to)
	case ir.Copy:
		f.copyTo(l, to, f.operands(e)[0])
	case ir.Move:
		f.moveTo(l, to, f.locals[e.Local.Index])
	case ir.Replace:
		v := f.operands(e)[1]
		f.exchange(l, f.address(e.Args[0]), v, to)
	case ir.Make:
		f.aggregate(e, l, to)
	case ir.Variant:
		f.variant(e, l, to)
	case ir.Repeat:
		f.repeat(e, l, to)
	case ir.Pop:
		f.pop(e, l, to)
	case ir.Call, ir.CallValue:
		f.call(e, to)
	case ir.Par:
		f.par(e, l, to)
	case ir.CellGet:
		f.copyTo(l, to, f.read(l, f.content(e, f.operands(e)[0])))
	case ir.CellSwap:
		args := f.operands(e)
		f.exchange(l, f.content(e, args[0]), args[1], to)
	case ir.Block:
		f.block(e, to)
	case ir.If:
		f.IfElse(f.value(e.Args[0]), func() { f.into(e.Args[1], to) }, func() { f.into(e.Args[2], to) })
	case ir.Match:
		f.match(e, to)
	default:
		panic("llvmgen: no lowering for " + e.Op.String())
	}
}
