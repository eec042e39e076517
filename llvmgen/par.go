package llvmgen

import (
	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/llvmgen/internal/llvm"
)

// A slo_task of runtime_c/c/slovo.h.
const (
	taskRun, taskFrame, taskSite = 0, word, 2 * word
	taskSize                     = 3 * word
)

// par hands the runtime a task for each branch. The runtime returns when all of their results are in place.
func (f *function) par(e *ir.Expr, l *layout, to llvm.Value) {
	tasks := f.Alloca(int64(len(e.Args))*taskSize, word)
	for i, branch := range e.Args {
		task := f.Offset(tasks, int64(i)*taskSize)
		run, frame := f.task(branch, f.Offset(to, l.fields.members[i].offset))
		f.Store(run, f.Offset(task, taskRun))
		f.Store(frame, f.Offset(task, taskFrame))
		f.Store(f.site(f.source.File, branch.Span), f.Offset(task, taskSite))
	}
	f.locate(e.Span)
	f.callRuntime(rtPar, tasks, i32(len(e.Args)))
}

// task returns a function that makes the call of a branch, and the frame that it takes its values from.
func (f *function) task(branch *ir.Expr, to llvm.Value) (run, frame llvm.Value) {
	values := append([]llvm.Value{f.depth, to}, f.operands(branch)...)
	frame = f.Alloca(int64(len(values))*word, word)
	thunk := f.newFunction("task."+branch.Func.Name, llvm.Sig(llvm.Void, llvm.Ptr))
	b := emitter{f.generator, thunk.Body()}
	for i, v := range values {
		if v != nothing {
			f.Store(v, f.Offset(frame, int64(i)*word))
			values[i] = b.Load(v.Type, b.Offset(thunk.Arg(0), int64(i)*word))
		}
	}
	b.invoke(branch, values[0], values[2:], values[1])
	b.Return()
	return thunk.Value, frame
}

// In a program with Par, a cell starts with the number of the branch that made it. See slo_branch_number.

func (f *function) newCell(e *ir.Expr) llvm.Value {
	cell := f.newRecord(f.cell(e.Type), f.operands(e))
	if f.parallel {
		f.Store(f.callRuntime(rtBranchNumber), f.Offset(cell, cellMaker))
	}
	return cell
}

// content returns the address of what a cell holds, once e is known to have the right to it.
func (f *function) content(e *ir.Expr, cell llvm.Value) llvm.Value {
	if f.parallel {
		f.trapIf(f.Compare(llvm.ULT, f.Load(llvm.I64, f.Offset(cell, cellMaker)), f.callRuntime(rtBranchNumber)), e, engine.SharedCell)
	}
	return f.Offset(cell, f.cell(e.Args[0].Type).members[0].offset)
}

// cell returns the layout of the object behind a cell type.
func (g *generator) cell(t *ir.Type) record {
	if g.parallel {
		return g.record(cellMaker+word, []*ir.Type{t.Elem})
	}
	return g.record(cellMaker, []*ir.Type{t.Elem})
}
