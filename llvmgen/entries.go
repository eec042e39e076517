package llvmgen

import (
	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/core/source"
	"slovo.local/llvmgen/internal/llvm"
)

// tables collects the description of the module that the runtime starts from. Each row is the
// struct of runtime_c/c/slovo.h that its field names.
type tables struct {
	files   []llvm.Value // slo_string *
	sites   []llvm.Value // slo_site
	entries []llvm.Value // slo_entry

	fileNumbers map[*source.File]int // in the program being lowered
}

func (g *generator) addFiles(p *ir.Program) {
	t := &g.tables
	t.fileNumbers = map[*source.File]int{}
	for _, file := range p.Files {
		t.fileNumbers[file] = len(t.files)
		t.files = append(t.files, g.text(file.Name))
	}
}

// site returns the number by which the runtime knows a form that can trap.
func (g *generator) site(file *source.File, span source.Span) llvm.Value {
	t, start := &g.tables, file.Position(span.Start)
	t.sites = append(t.sites, llvm.ConstStruct(i32(t.fileNumbers[file]), i32(span.Start), i32(span.End),
		i32(start.Line), i32(start.Column), i32(file.Position(span.End).Line)))
	return i32(len(t.sites) - 1)
}

func (g *generator) addEntries(p *ir.Program) {
	for i, f := range p.Entries {
		name, span := llvm.Null, p.StartSpan
		if engine.Entry(i) != engine.Main {
			if g.options.Entry != EntryTests {
				return
			}
			name, span = g.text(p.Tests[i-1].Name), p.Tests[i-1].Span
		}
		start := llvm.Null
		if f != nil {
			start = g.defineStart(g.routines[f], p.CallDepth)
		}
		g.tables.entries = append(g.tables.entries, llvm.ConstStruct(start, name, g.site(p.Files[0], span), i32(p.CallDepth)))
	}
}

// defineStart returns a function that C can call to run an entry.
func (g *generator) defineStart(r *routine, depth int) llvm.Value {
	start := g.newFunction("start", llvm.Sig(llvm.I32))
	args := []llvm.Value{i32(depth)}
	if r.takesClosure {
		args = append(args, llvm.Null)
	}
	b := start.Body()
	b.Return(b.Convert(llvm.ZExt, b.Call(r.Function, args...), llvm.I32))
	return start.Value
}

// defineMain adds the C main, which hands the runtime a slo_module.
func (g *generator) defineMain() {
	var faults []llvm.Value
	for fault := range engine.FaultCount {
		faults = append(faults, llvm.ConstStruct(g.text(string(fault.Code())), g.text(fault.Format())))
	}
	table := func(name string, rows []llvm.Value) llvm.Value {
		if len(rows) == 0 {
			return llvm.Null
		}
		return g.module.Constant(name, llvm.ConstArray(rows[0].Type, rows...))
	}
	t, flag := &g.tables, map[bool]int{true: 1}
	module := g.module.Constant("module", llvm.ConstStruct(
		table("faults", faults), table("files", t.files), table("sites", t.sites), table("entries", t.entries),
		i32(len(t.entries)), i32(flag[g.options.Entry == EntryTests]), i32(flag[g.parallel])))

	main := g.module.Declare("main", llvm.Sig(llvm.I32, llvm.I32, llvm.Ptr), llvm.NoUnwind, llvm.UnwindTable)
	b := emitter{g, main.Body()}
	b.Return(b.callRuntime(rtMain, module, main.Arg(0), main.Arg(1)))
}
