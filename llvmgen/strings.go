package llvmgen

import (
	"slovo.local/core/ir"
	"slovo.local/llvmgen/internal/llvm"
)

// text returns a constant string.
func (g *generator) text(s string) llvm.Value {
	v, known := g.texts[s]
	if !known {
		v = g.module.Constant("text", llvm.ConstStruct(constantCount, i64(len(s)), llvm.ConstBytes(s)))
		g.texts[s] = v
	}
	return v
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
