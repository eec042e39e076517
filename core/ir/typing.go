package ir

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"slovo.local/core/engine"
)

// wellTyped holds the typing rule of each operation. The operands of e are already verified.
func (v *verifier) wellTyped(e *Expr) bool {
	t := e.Type.Expand()
	var a *Type // the first operand's type
	if len(e.Args) > 0 {
		a = e.Args[0].Type
	}
	if v.unlinked && wellTypedUnlinked(e, t, a) {
		return true
	}
	switch e.Op {
	case Const:
		return isConstant(t, e.Imm)
	case Text:
		return t == String
	case Get:
		return t == e.Local.Type
	case Move:
		return t == e.Local.Type && e.Local.Mode == Owned
	case Field:
		return e.Imm < uint64(len(a.Fields)) && t == a.Fields[e.Imm].Type
	case Index:
		return a.IsSequence() && t == a.Elem && takes(e, a, I64) && e.Imm <= 1
	case Slice:
		return a.IsSequence() && t.Kind == KindSlice && t.Elem == a.Elem && (takes(e, a) || takes(e, a, I64, I64))
	case Choose, If:
		return takes(e, Bool, t, t)
	case Copy:
		return t == a
	case Let:
		return t == Unit && a == e.Local.Type
	case Ref:
		return t == a && isPlace(e.Args[0], v.unlinked)
	case Set:
		return t == Unit && takes(e, a, a)
	case Replace:
		return takes(e, t, t)
	case Add, Sub, Mul, Div, Neg:
		return t.IsNumber() && all(e.Args, t)
	case Rem, And, Or, Xor, Shl, Shr:
		return t.IsInteger() && all(e.Args, t)
	case Not:
		return (t.IsInteger() || t == Bool) && t == a
	case Eq, Ne, Lt, Le, Gt, Ge:
		return t == Bool && (a.IsNumber() || a == Bool || a == String) && all(e.Args, a)
	case Cast:
		return t.IsNumber() && a.IsNumber()
	case Bits:
		return t == U64 && a == F64 || t == F64 && a == U64 || t == U32 && a == F32 || t == F32 && a == U32
	case Make:
		if t.Kind == KindStruct {
			return slices.EqualFunc(e.Args, t.Fields, func(arg *Expr, f StructField) bool { return arg.Type == f.Type })
		}
		return (t.Kind == KindVec || t.Kind == KindArray && len(e.Args) == t.Len) && all(e.Args, t.Elem)
	case Variant:
		return e.Imm < uint64(len(t.Variants)) && takes(e, t.Variants[e.Imm].Payload...)
	case Repeat:
		return t.Kind == KindArray && takes(e, t.Elem) || t.Kind == KindVec && takes(e, I64, t.Elem)
	case Len:
		return t == I64 && a.IsSequence()
	case Push:
		return t == Unit && a.Kind == KindVec && takes(e, a, a.Elem)
	case Pop:
		return a.Kind == KindVec && t == a.Elem
	case Append:
		return t == Unit && a.Kind == KindVec && e.Last().Type.IsSequence() && e.Last().Type.Elem == a.Elem
	case Concat:
		return t == String && all(e.Args, String)
	case Pack:
		return t == String && a.IsSequence() && a.Elem == U8
	case Decimal:
		return t == String && a.IsInteger()
	case Print:
		return t == Unit && (a == String || a.IsInteger())
	case Par:
		return t.Kind == KindStruct && slices.EqualFunc(e.Args, t.Expand().Fields, func(arg *Expr, f StructField) bool { return arg.Op == Branch && arg.Type == f.Type })
	case Branch:
		return t == e.Func.Result && len(e.Func.Captures) == 0 &&
			slices.EqualFunc(e.Args, e.Func.Params, func(arg *Expr, p *Local) bool { return arg.Op == Get && fits(arg, Param{p.Type, p.Mode == Inout}) })
	case Call:
		return t == e.Func.Result && len(e.Func.Captures) == 0 &&
			slices.EqualFunc(e.Args, e.Func.Params, func(arg *Expr, p *Local) bool { return fits(arg, Param{p.Type, p.Mode == Inout}) })
	case Closure:
		return t.Kind == KindFunc && t.Elem == e.Func.Result && slices.Equal(t.Params, e.Func.Signature()) &&
			slices.EqualFunc(e.Args, e.Func.Captures, func(arg *Expr, l *Local) bool { return arg.Type == l.Type })
	case CallValue:
		return a.Kind == KindFunc && e.Args[0].Op != Ref && t == a.Elem && slices.EqualFunc(e.Args[1:], a.Params, fits)
	case NewCell:
		return t.Kind == KindCell && t.Elem == a
	case CellGet:
		return a.Kind == KindCell && t == a.Elem
	case CellSwap:
		return a.Kind == KindCell && t == a.Elem && takes(e, a, t)
	case Block:
		return (e.Last().Type == t || e.Last().Type == Never) &&
			(v.unlinked || !slices.ContainsFunc(e.Args[:len(e.Args)-1], func(s *Expr) bool { return !s.Type.IsScalar() }))
	case Exit:
		return t == Never && v.labels[e.Imm] != nil && a == v.labels[e.Imm].Type
	case Return:
		return t == Never && a == v.fn.Result
	case Loop:
		return t == Unit && takes(e, Bool, Unit, Unit)
	case Match:
		return a.Kind == KindEnum && e.Args[0].Op != Case && all(e.Args[1:], t) && coversOnce(e)
	case Case:
		return t == e.Last().Type && e.Last().Op != Bind
	case Bind:
		return t == Unit
	case Trap:
		return t == Never && a == String && (e.Imm == uint64(engine.FalseAssertion) || e.Imm == uint64(engine.ProgramPanic))
	case System:
		return t == I64 && a.IsSequence() && a.Elem == U8 && takes(e, a, I64, I64) && e.Imm < uint64(engine.ServiceCount)
	case OutOfLine:
		return t == Unit
	case Reply:
		return t == String
	case Sqrt:
		return t.IsFloat() && t == a
	case Alloc:
		return t.Kind == KindPtr && a == I64
	case Dealloc:
		return t == Unit && a.Kind == KindPtr
	case Load:
		return a.Kind == KindPtr && t == a.Elem
	case Store:
		return t == Unit && a.Kind == KindPtr && takes(e, a, a.Elem)
	case PtrAdd:
		return t.Kind == KindPtr && takes(e, t, I64)
	case CallC:
		return t.IsScalar() && IsCName(e.Text) && !slices.ContainsFunc(e.Args, func(arg *Expr) bool { return !isRaw(arg.Type) })
	case Compared:
		return t == Unit && all(e.Args, String)
	}
	return false
}

// wellTypedUnlinked holds what a Module allows and a Program does not.
func wellTypedUnlinked(e *Expr, t, a *Type) bool {
	switch e.Op {
	case Const:
		return t == Char && e.Imm <= unicode.MaxRune && utf8.ValidRune(rune(e.Imm))
	case Rem:
		return t.IsFloat() && all(e.Args, t)
	case Eq, Ne, Lt, Le, Gt, Ge:
		return t == Bool && all(e.Args, a)
	case Cast:
		return (t == Char || t.IsNumber()) && (a == Char || a.IsNumber())
	case Print:
		return t == Unit
	case Show:
		return t == String
	case Hash:
		return t == U64
	}
	return false
}

func isRaw(t *Type) bool { return t.IsScalar() && t != Unit && t != Never }

// IsCName reports whether a CallC can name a function so: with a C identifier that is not the runtime's.
func IsCName(name string) bool {
	const digits = "0123456789"
	return name != "" && name != "main" && !strings.HasPrefix(name, "slo_") && !strings.Contains(digits, name[:1]) &&
		strings.Trim(strings.ToLower(name), "abcdefghijklmnopqrstuvwxyz_"+digits) == "" && len(strings.ToLower(name)) == len(name)
}

func takes(e *Expr, types ...*Type) bool {
	return slices.EqualFunc(e.Args, types, func(arg *Expr, t *Type) bool { return arg.Type == t })
}

func all(args []*Expr, t *Type) bool {
	return !slices.ContainsFunc(args, func(arg *Expr) bool { return arg.Type != t })
}

func fits(arg *Expr, p Param) bool { return arg.Type == p.Type && (arg.Op == Ref) == p.Inout }

func isConstant(t *Type, bits uint64) bool {
	switch {
	case t == Unit:
		return bits == 0
	case t == Bool:
		return bits <= 1
	case t.IsSigned():
		spare := 64 - t.Width()
		return int64(bits)<<spare>>spare == int64(bits)
	}
	return t.IsNumber() && bits>>t.Width() == 0
}

func isPlace(e *Expr, anyIndex bool) bool {
	for ; e.Op != Get; e = e.Args[0] {
		if e.Op == Field {
			continue
		}
		if e.Op != Index || e.Imm != 0 || !anyIndex && e.Args[1].Op != Const && e.Args[1].Op != Get {
			return false
		}
		if kind := e.Args[0].Type.Kind; kind != KindArray && kind != KindVec {
			return false
		}
	}
	return e.Local.Mode != Borrowed
}

// coversOnce reports whether a Match handles each variant exactly once, with bindings that fit.
func coversOnce(e *Expr) bool {
	subject, cases := e.Args[0], e.Args[1:]
	variants := subject.Type.Variants
	otherwise := len(cases) > 0 && e.Last().Op != Case
	if otherwise {
		cases = cases[:len(cases)-1]
	}
	// A field can be moved only out of a value that nobody else sees.
	movable := subject.Op == Get && subject.Local.Mode == Owned && !subject.Type.Boxed
	seen := make(map[uint64]bool, len(cases))
	for _, c := range cases {
		if c.Op != Case || c.Imm >= uint64(len(variants)) || seen[c.Imm] {
			return false
		}
		seen[c.Imm] = true
		payload, next := variants[c.Imm].Payload, uint64(0)
		for _, b := range c.Args[:len(c.Args)-1] {
			if b.Op != Bind || b.Imm < next || b.Imm >= uint64(len(payload)) || b.Local.Type != payload[b.Imm] {
				return false
			}
			if b.Local.Mode == Owned && !movable {
				return false
			}
			next = b.Imm + 1
		}
	}
	return otherwise || len(cases) == len(variants)
}
