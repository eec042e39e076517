package llvmgen

import (
	"strings"

	"slovo.local/core/ir"
	"slovo.local/llvmgen/internal/llvm"
)

// text returns a constant string.
func (g *generator) text(s string) llvm.Value {
	v, known := g.texts[s]
	if !known {
		padding := strings.Repeat("\x00", -len(s)&(word-1))
		v = g.module.Constant("text", llvm.ConstStruct(constantCount, i64(len(s)), llvm.ConstBytes(s+padding)))
		g.texts[s] = v
	}
	return v
}

// equalStrings compares a word at a time, which their padding allows. Long ones go to the runtime.
func (b emitter) equalStrings(x, y llvm.Value) llvm.Value {
	return b.Call(b.supportWith("equal", ir.String, llvm.Sig(llvm.I1, llvm.Ptr, llvm.Ptr), func(b emitter, f *llvm.Function) {
		x, y, l := f.Arg(0), f.Arg(1), b.layout(ir.String)
		_, n := b.elements(l, x)
		_, other := b.elements(l, y)
		b.If(b.Compare(llvm.NE, n, other), func() { b.Return(llvm.Const(llvm.I1, 0)) })
		b.If(b.Compare(llvm.UGT, n, i64(2*word)), func() { b.Return(b.Compare(llvm.EQ, b.callRuntime(rtOrder, x, y), i32(0))) })
		difference := func(at llvm.Value) llvm.Value {
			return b.Binary(llvm.Xor, b.Load(llvm.I64, b.Element(llvm.I64, x, at)), b.Load(llvm.I64, b.Element(llvm.I64, y, at)))
		}
		// Both words are the same one in a string of up to 8 bytes, and the length in an empty one.
		last := b.Binary(llvm.LShr, b.Binary(llvm.Add, n, i64(stringBytes-1)), i64(3))
		first := b.Select(b.Compare(llvm.EQ, n, i64(0)), last, i64(stringBytes/word))
		b.Return(b.Compare(llvm.EQ, b.Binary(llvm.Or, difference(first), difference(last)), i64(0)))
	}, llvm.InlineHint), x, y)
}

// copyBytes is Memcpy for the pieces that text is built from. Most are short, and for those a call
// costs more than a few moves that overlap.
func (b emitter) copyBytes(to, from, n llvm.Value) {
	b.Call(b.support("copy.bytes", ir.U8, []llvm.Type{llvm.Ptr, llvm.Ptr, llvm.I64}, func(b emitter, f *llvm.Function) {
		to, from, n, alias := f.Arg(0), f.Arg(1), f.Arg(2), b.layout(ir.U8).alias
		move := func(size int, offsets ...llvm.Value) {
			for _, at := range offsets {
				b.Memcpy(b.Element(llvm.I8, to, at), b.Element(llvm.I8, from, at), i64(size), 1, alias)
			}
			b.Return()
		}
		b.If(b.Binary(llvm.Or, b.IsConstant(n), b.Compare(llvm.UGT, n, i64(16))), func() {
			b.Memcpy(to, from, n, 1, alias)
			b.Return()
		})
		b.If(b.Compare(llvm.UGE, n, i64(4)), func() {
			second, last := b.Binary(llvm.Shl, b.Binary(llvm.LShr, n, i64(3)), i64(2)), b.Binary(llvm.Sub, n, i64(4))
			move(4, i64(0), second, b.Binary(llvm.Sub, last, second), last)
		})
		b.If(b.Compare(llvm.NE, n, i64(0)), func() {
			move(1, i64(0), b.Binary(llvm.LShr, n, i64(1)), b.Binary(llvm.Sub, n, i64(1)))
		})
	}, llvm.InlineHint), to, from, n)
}

func (f *function) concat(e *ir.Expr) llvm.Value {
	parts := f.operands(e)
	size := int64(len(parts)) * word
	list := f.Alloca(size, word)
	f.StartLifetime(list, size)
	for i, part := range parts {
		f.Store(part, f.Offset(list, int64(i)*word))
	}
	result := f.callRuntime(rtConcat, list, i64(len(parts)))
	f.EndLifetime(list, size)
	return result
}

func (f *function) print(e *ir.Expr) {
	if e.Args[0].Type == ir.String {
		f.callRuntime(rtPrint, f.operands(e)...)
	} else {
		f.callRuntime(rtPrintInteger, f.integerArgs(e)...)
	}
}

// integerArgs evaluates the operand of e to what the runtime takes for any integer: its 64 bits,
// and whether they have a sign.
func (f *function) integerArgs(e *ir.Expr) []llvm.Value {
	n := f.operands(e)[0]
	if e.Args[0].Type.IsSigned() {
		return []llvm.Value{f.Resize(n, llvm.I64, true), i32(1)}
	}
	return []llvm.Value{f.Resize(n, llvm.I64, false), i32(0)}
}
