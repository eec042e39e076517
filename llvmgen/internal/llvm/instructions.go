package llvm

import "fmt"

// An Operator takes two operands of one type and gives that type.
type Operator string

// The operators. AddExact gives poison if its result is not a number from 0 to the signed maximum.
const (
	Add      Operator = "add"
	AddExact Operator = "add nuw nsw"
	Sub      Operator = "sub"
	Mul      Operator = "mul"
	SDiv     Operator = "sdiv"
	UDiv     Operator = "udiv"
	SRem     Operator = "srem"
	URem     Operator = "urem"
	And      Operator = "and"
	Or       Operator = "or"
	Xor      Operator = "xor"
	Shl      Operator = "shl"
	AShr     Operator = "ashr"
	LShr     Operator = "lshr"
	FAdd     Operator = "fadd"
	FSub     Operator = "fsub"
	FMul     Operator = "fmul"
	FDiv     Operator = "fdiv"
)

// A Predicate compares two operands of one type.
type Predicate string

// The predicates. Of those on floats, only FNE and Unordered hold with a NaN.
const (
	EQ        Predicate = "icmp eq"
	NE        Predicate = "icmp ne"
	SLT       Predicate = "icmp slt"
	SLE       Predicate = "icmp sle"
	SGT       Predicate = "icmp sgt"
	SGE       Predicate = "icmp sge"
	ULT       Predicate = "icmp ult"
	ULE       Predicate = "icmp ule"
	UGT       Predicate = "icmp ugt"
	UGE       Predicate = "icmp uge"
	FEQ       Predicate = "fcmp oeq"
	FNE       Predicate = "fcmp une"
	FLT       Predicate = "fcmp olt"
	FLE       Predicate = "fcmp ole"
	FGT       Predicate = "fcmp ogt"
	FGE       Predicate = "fcmp oge"
	Unordered Predicate = "fcmp uno"
)

// A Conversion changes the type of a value.
type Conversion string

// The conversions.
const (
	Trunc    Conversion = "trunc"
	ZExt     Conversion = "zext"
	SExt     Conversion = "sext"
	FPTrunc  Conversion = "fptrunc"
	FPExt    Conversion = "fpext"
	SIToFP   Conversion = "sitofp"
	UIToFP   Conversion = "uitofp"
	Bitcast  Conversion = "bitcast"
	PtrToInt Conversion = "ptrtoint"
)

// Binary applies an operator.
func (b *Builder) Binary(op Operator, x, y Value) Value {
	expect(y, x.Type)
	return b.emit(x.Type, "%s %s, %s", op, x, y.text)
}

// Compare applies a predicate.
func (b *Builder) Compare(p Predicate, x, y Value) Value {
	expect(y, x.Type)
	return b.emit(I1, "%s %s, %s", p, x, y.text)
}

// FNeg flips the sign of a float.
func (b *Builder) FNeg(x Value) Value { return b.emit(x.Type, "fneg %s", x) }

// Select gives x if the condition holds, and otherwise y.
func (b *Builder) Select(condition, x, y Value) Value {
	expect(condition, I1)
	expect(y, x.Type)
	return b.emit(x.Type, "select %s, %s, %s", condition, x, y)
}

// Convert gives x as type t. A value that has the type already is left alone.
func (b *Builder) Convert(c Conversion, x Value, t Type) Value {
	if x.Type == t {
		return x
	}
	return b.emit(t, "%s %s to %s", c, x, t)
}

// Resize truncates an integer, or extends it as a signed or an unsigned number.
func (b *Builder) Resize(x Value, t Type, signed bool) Value {
	switch {
	case t.bits < x.Type.bits:
		return b.Convert(Trunc, x, t)
	case signed:
		return b.Convert(SExt, x, t)
	}
	return b.Convert(ZExt, x, t)
}

// Saturate converts a float to the nearest integer towards zero that t has. A NaN gives 0.
func (b *Builder) Saturate(x Value, t Type, signed bool) Value {
	name := "llvm.fptoui.sat."
	if signed {
		name = "llvm.fptosi.sat."
	}
	return b.intrinsic(name+t.suffix()+"."+x.Type.suffix(), t, x)
}

// Sqrt gives the square root of a float. It is one instruction on every target, and needs no libm.
func (b *Builder) Sqrt(x Value) Value { return b.intrinsic("llvm.sqrt."+x.Type.suffix(), x.Type, x) }

// Max gives the greater of two unsigned integers.
func (b *Builder) Max(x, y Value) Value {
	return b.intrinsic("llvm.umax."+x.Type.suffix(), x.Type, x, y)
}

// IsConstant tells whether the optimiser has come to know an integer's value.
func (b *Builder) IsConstant(x Value) Value {
	return b.intrinsic("llvm.is.constant."+x.Type.suffix(), I1, x)
}

func (b *Builder) intrinsic(name string, result Type, args ...Value) Value {
	return b.Call(b.fn.module.Declare(name, Sig(result, typesOf(args)...)), args...)
}

// Call calls a function of the module.
func (b *Builder) Call(f *Function, args ...Value) Value {
	return b.CallPointer(f.Signature, f.Value, args...)
}

// CallPointer calls the function at an address.
func (b *Builder) CallPointer(sig Signature, callee Value, args ...Value) Value {
	if len(args) != len(sig.Params) {
		panic(fmt.Sprintf("llvm: %d arguments for the %d parameters of %s", len(args), len(sig.Params), callee))
	}
	for i, arg := range args {
		expect(arg, sig.Params[i].Type)
	}
	return b.emit(sig.Result.Type, "call %s %s(%s)", sig.Result.Type, callee.text, list(args))
}

// Unpack returns the values, of the given types, that a callee passed to Return.
func (b *Builder) Unpack(result Value, types []Type) []Value {
	if len(types) == 1 {
		expect(result, types[0])
		return []Value{result}
	}
	expect(result, Struct(types...))
	values := make([]Value, len(types))
	for i, t := range types {
		values[i] = b.emit(t, "extractvalue %s, %d", result, i)
	}
	return values
}

// Alloca returns the address of bytes in the function's frame.
func (b *Builder) Alloca(size, align int64) Value { return b.alloca(Array(size, I8), align) }

// Variable returns the address of one value of a primitive type in the function's frame.
func (b *Builder) Variable(t Type) Value { return b.alloca(t, t.Bytes()) }

func (b *Builder) alloca(t Type, align int64) Value {
	slot := Value{Ptr, b.name("%s")}
	fmt.Fprintf(&b.allocas, "  %s = alloca %s, align %d\n", slot.text, t, align)
	return slot
}

// StartLifetime marks an Alloca as in use. Those that are never in use together can share space.
func (b *Builder) StartLifetime(slot Value, size int64) {
	b.intrinsic("llvm.lifetime.start.p0", Void, Const(I64, size), slot)
}

// EndLifetime marks an Alloca as out of use.
func (b *Builder) EndLifetime(slot Value, size int64) {
	b.intrinsic("llvm.lifetime.end.p0", Void, Const(I64, size), slot)
}

// Load reads a naturally aligned value of a primitive type.
func (b *Builder) Load(t Type, address Value, notes ...Note) Value {
	expect(address, Ptr)
	return b.emit(t, "load %s, %s, align %d%s", t, address, t.Bytes(), attach(notes))
}

// Store writes a naturally aligned value of a primitive type.
func (b *Builder) Store(v, address Value, notes ...Note) {
	expect(address, Ptr)
	b.emit(Void, "store %s, %s, align %d%s", v, address, v.Type.Bytes(), attach(notes))
}

// LoadAtomic reads an i64 that other threads may change, and sees all that they did before.
func (b *Builder) LoadAtomic(address Value) Value {
	expect(address, Ptr)
	return b.emit(I64, "load atomic i64, %s acquire, align 8", address)
}

// AddAtomic adds to such an i64, and gives its old value.
func (b *Builder) AddAtomic(address Value, n int64) Value {
	expect(address, Ptr)
	return b.emit(I64, "atomicrmw add %s, i64 %d acq_rel, align 8", address, n)
}

// Offset returns the address that is a number of bytes further in the same object.
func (b *Builder) Offset(address Value, bytes int64) Value {
	if bytes == 0 {
		return address
	}
	return b.Element(I8, address, Const(I64, bytes))
}

// Element returns the address of element i of an array of t.
func (b *Builder) Element(t Type, array, i Value) Value {
	expect(array, Ptr)
	expect(i, I64)
	return b.emit(Ptr, "getelementptr inbounds %s, %s, %s", t, array, i)
}

// Displace is Element without the promise that the result lies inside the array.
func (b *Builder) Displace(t Type, array, i Value) Value {
	expect(array, Ptr)
	expect(i, I64)
	return b.emit(Ptr, "getelementptr %s, %s, %s", t, array, i)
}

// Memcpy copies bytes between places that do not overlap.
func (b *Builder) Memcpy(to, from, bytes Value, align int64, notes ...Note) {
	expect(to, Ptr)
	expect(from, Ptr)
	expect(bytes, I64)
	f := b.fn.module.Declare("llvm.memcpy.p0.p0.i64", Sig(Void, Ptr, Ptr, I64, I1))
	b.emit(Void, "call void %s(ptr align %d %s, ptr align %d %s, %s, i1 false)%s",
		f.text, align, to.text, align, from.text, bytes, attach(notes))
}

// Zero clears bytes.
func (b *Builder) Zero(to Value, bytes, align int64) {
	expect(to, Ptr)
	f := b.fn.module.Declare("llvm.memset.p0.i64", Sig(Void, Ptr, I8, I64, I1))
	b.emit(Void, "call void %s(ptr align %d %s, i8 0, i64 %d, i1 false)", f.text, align, to.text, bytes)
}

// Describe tells debuggers that a DILocalVariable lives in slot or, if indirect, where slot points.
func (b *Builder) Describe(slot Value, variable Node, indirect bool) {
	meta, operations := Type{name: "metadata"}, ""
	if indirect {
		operations = "DW_OP_deref"
	}
	b.intrinsic("llvm.dbg.declare", Void,
		Value{meta, slot.String()}, Value{meta, variable.String()}, Value{meta, "!DIExpression(" + operations + ")"})
}
