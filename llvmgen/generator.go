package llvmgen

import (
	"cmp"
	"slices"

	"slovo.local/core/ir"
	"slovo.local/llvmgen/internal/llvm"
)

func generate(programs []*ir.Program, o Options) []byte {
	g := &generator{
		options:   o,
		module:    llvm.NewModule(cmp.Or(o.Target, llvm.HostTriple())),
		layouts:   map[*ir.Type]*layout{},
		routines:  map[*ir.Func]*routine{},
		texts:     map[string]llvm.Value{},
		generated: map[generatedKey]*llvm.Function{},
		parallel:  slices.ContainsFunc(programs, func(p *ir.Program) bool { return p.Parallel }),
	}
	if o.Debug {
		g.debug = newDebugInfo(g, programs)
	}
	for _, p := range programs {
		g.addFiles(p)
		g.declareRoutines(p)
		for _, f := range p.Funcs {
			g.define(f, p.CallDepth)
		}
		g.addEntries(p)
	}
	if o.Entry == EntryTests || programs[0].Entries[0] != nil {
		g.defineMain()
	}
	return g.module.Bytes()
}

// A generator holds what the functions of one module share.
type generator struct {
	options   Options
	module    *llvm.Module
	layouts   map[*ir.Type]*layout
	routines  map[*ir.Func]*routine
	texts     map[string]llvm.Value
	generated map[generatedKey]*llvm.Function
	tables    tables
	parallel  bool       // there is a Par, so threads share objects
	debug     *debugInfo // nil without Options.Debug
}

// An emitter writes the body of one function, be it the program's or one that supports it.
type emitter struct {
	*generator
	*llvm.Builder
}

// newFunction adds a function with the attributes that all generated code has.
func (g *generator) newFunction(name string, sig llvm.Signature, attributes ...llvm.Attribute) *llvm.Function {
	attributes = append(attributes, llvm.NoUnwind, llvm.UnwindTable, llvm.ProbeStack)
	if g.options.Sanitize {
		attributes = append(attributes, llvm.SanitizeAddress)
	}
	if g.options.SanitizeThreads {
		attributes = append(attributes, llvm.SanitizeThread)
	}
	if g.options.Sanitize || g.options.Debug {
		attributes = append(attributes, llvm.FramePointer)
	}
	return g.module.Define(name, sig, attributes...)
}

// A generatedKey names a supporting function by its job and the type that it does it for.
type generatedKey struct {
	job string
	typ *ir.Type
}

// support returns the void function that does job for t, and has body build it on first use.
func (g *generator) support(job string, t *ir.Type, params []llvm.Type, body func(emitter, *llvm.Function), attributes ...llvm.Attribute) *llvm.Function {
	return g.supportWith(job, t, llvm.Sig(llvm.Void, params...), func(b emitter, f *llvm.Function) {
		body(b, f)
		b.Return()
	}, attributes...)
}

// supportWith is support for a function of any signature, whose body must end in a return.
func (g *generator) supportWith(job string, t *ir.Type, sig llvm.Signature, body func(emitter, *llvm.Function), attributes ...llvm.Attribute) *llvm.Function {
	key := generatedKey{job, t}
	f := g.generated[key]
	if f == nil {
		f = g.newFunction(job+"."+t.String(), sig, attributes...)
		g.generated[key] = f // before the body, which may call it
		body(emitter{g, f.Body()}, f)
	}
	return f
}

func i32[N ~int | ~uint8 | ~uint32](n N) llvm.Value { return llvm.Const(llvm.I32, int64(n)) }
func i64[N ~int | ~int64](n N) llvm.Value           { return llvm.Const(llvm.I64, int64(n)) }
