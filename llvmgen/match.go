package llvmgen

import (
	"slices"

	"slovo.local/core/ir"
	"slovo.local/llvmgen/internal/llvm"
)

func (f *function) variant(e *ir.Expr, l *layout, to llvm.Value) {
	enum, number := f.variants(l), int(e.Imm)
	payload, tag := enum.variants[number], llvm.Const(enum.tag, int64(number))
	switch {
	case !l.typ.Boxed:
		if l.pieces != nil {
			f.Zero(to, l.size, l.align) // every piece is passed, whether this variant has it or not
		}
		f.fill(e, to, func(i int) int64 { return payload.members[i].offset })
		f.Store(tag, to)
	case isImmediate(l.typ, number):
		f.initialise(l, to, llvm.ConstPointer(int64(number)))
	case len(e.Args) == 0:
		f.initialise(l, to, f.module.Constant("variant", llvm.ConstStruct(constantCount, tag)))
	default:
		box := f.newRecord(payload, f.operands(e))
		if enum.sole < 0 {
			f.Store(tag, f.Offset(box, boxTag))
		}
		f.initialise(l, to, box)
	}
}

// tag returns the number of the variant that an enum value has.
func (b emitter) tag(l *layout, v llvm.Value) llvm.Value {
	enum := b.variants(l)
	if !l.typ.Boxed {
		return b.Load(enum.tag, v, b.module.AliasClass("data", enum.tag.String()))
	}
	tag := b.Variable(enum.tag)
	b.IfElse(b.isObject(l, v),
		func() { b.Store(b.objectTag(enum, v), tag) },
		func() { b.Store(b.Convert(llvm.PtrToInt, v, enum.tag), tag) })
	return b.Load(enum.tag, tag)
}

func (b emitter) objectTag(enum *enumLayout, box llvm.Value) llvm.Value {
	if enum.sole >= 0 {
		return llvm.Const(enum.tag, int64(enum.sole))
	}
	return b.Load(enum.tag, b.Offset(box, boxTag), b.objectClass("tag"))
}

// switchVariants runs visit for the variant with the tag, if it is wanted.
func (b emitter) switchVariants(enum *enumLayout, tag llvm.Value, wanted func(record) bool, visit func(record)) {
	var cases []llvm.Case
	for i, payload := range enum.variants {
		if wanted(payload) {
			cases = append(cases, llvm.Case{Value: int64(i), Target: b.NewBlock("case")})
		}
	}
	done := b.NewBlock("done")
	b.Switch(tag, done, cases)
	for _, c := range cases {
		b.Begin(c.Target)
		visit(enum.variants[c.Value])
		b.Jump(done)
	}
	b.Begin(done)
}

func (f *function) match(e *ir.Expr, to llvm.Value) {
	l, subject, arms := f.layout(e.Args[0].Type), f.value(e.Args[0]), e.Args[1:]
	var cases []llvm.Case
	if len(arms) == 0 { // no value has this type
		f.Unreachable()
		return
	}
	for _, arm := range arms[:len(arms)-1] {
		cases = append(cases, llvm.Case{Value: int64(arm.Imm), Target: f.NewBlock("case")})
	}
	// The last arm is the default even if it names a variant. A jump table without a range check is
	// copied to the entry of a loop around it, which LLVM then no longer lays out as a loop.
	otherwise, done := f.NewBlock("otherwise"), f.NewBlock("done")
	if l.typ.Boxed && !slices.ContainsFunc(cases, func(c llvm.Case) bool { return !isImmediate(l.typ, int(c.Value)) }) {
		f.Switch(f.Convert(llvm.PtrToInt, subject, llvm.I64), otherwise, cases) // no box need be looked into
	} else {
		f.Switch(f.tag(l, subject), otherwise, cases)
	}
	for i, arm := range arms {
		if i < len(cases) {
			f.Begin(cases[i].Target)
		} else {
			f.Begin(otherwise)
		}
		if arm.Op == ir.Case {
			f.arm(arm, f.variants(l).variants[arm.Imm], subject, to)
		} else {
			f.into(arm, to)
		}
		f.Jump(done)
	}
	f.Begin(done)
}

// arm lowers a Case. Whether the enum is boxed or not, subject is where the payload's offsets start.
func (f *function) arm(e *ir.Expr, payload record, subject, to llvm.Value) {
	scope, debugScope := f.mark(), f.debugScope
	f.locate(e.Span)
	for _, bind := range e.Args[:len(e.Args)-1] {
		m := payload.members[bind.Imm]
		field := f.Offset(subject, m.offset)
		if bind.Local.Mode == ir.Borrowed {
			f.bind(bind.Local, f.read(m.layout, field), bind.Span)
			continue
		}
		slot := f.temporary(m.layout)
		f.moveTo(m.layout, slot, field)
		f.bind(bind.Local, slot, bind.Span)
	}
	f.into(e.Last(), to)
	f.closeScope(scope)
	f.debugScope = debugScope
}
