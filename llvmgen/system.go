package llvmgen

import (
	"slovo.local/core/ir"
	"slovo.local/llvmgen/internal/llvm"
)

func (f *function) system(e *ir.Expr) llvm.Value {
	args := f.operands(e)
	data, length := f.elements(f.layout(e.Args[0].Type), args[0])
	return f.callRuntime(rtSystem, i32(int(e.Imm)), data, length, args[1], args[2])
}
