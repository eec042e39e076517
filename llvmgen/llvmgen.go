// Package llvmgen lowers the typed core to LLVM IR text, to be linked with the C runtime.
//
// The checker has decided every copy, move and drop, so lowering is one walk over each function. It
// builds no SSA form of its own: variables and the results of branches live in stack slots, which
// LLVM promotes. Its care goes into what LLVM cannot find out alone: which pointers and accesses
// cannot alias, which paths are cold, and which small values can cross a call in registers.
//
// layout.go says how values are stored, calls.go how they are passed, counts.go and ownership.go
// how they are copied and dropped, and runtime.go and entries.go what is agreed with the runtime.
// docs/native.md has the overview.
package llvmgen

import (
	"cmp"
	"errors"
	"slices"

	"slovo.local/core/ir"
	"slovo.local/llvmgen/internal/llvm"
)

// Version is the version of this module.
const Version = "0.1.0"

// An Entry says what the executable does when it is started. It is a flag value.
// The zero Entry is EntryMain for a program that can be run, and gives any other no C main.
type Entry string

// The entries.
const (
	// EntryMain runs main, and is the diagnostic MissingMain if there is none.
	EntryMain Entry = "main"
	// EntryTests runs the tests. A host can also start any one of them, or main.
	EntryTests Entry = "tests"
)

// String returns the name of the entry.
func (e *Entry) String() string { return string(*e) }

// Set chooses the entry by name.
func (e *Entry) Set(name string) error {
	if Entry(name) != EntryMain && Entry(name) != EntryTests {
		return errors.New("want main or tests")
	}
	*e = Entry(name)
	return nil
}

// Options adjust the IR. The zero value suits an optimised build for this machine.
type Options struct {
	Entry Entry
	// Debug adds line tables, and descriptions of functions and variables.
	Debug bool
	// SourceDir is where a debugger looks for sources with relative names, besides its own
	// working directory. It is recorded only with Debug.
	SourceDir string
	// Sanitize lets clang's -fsanitize=address instrument the code.
	Sanitize bool
	// SanitizeThreads does the same for -fsanitize=thread.
	SanitizeThreads bool
	// Target is the triple of a 64-bit target. The default is this machine's.
	Target string
}

// Generate returns the IR of a finished program. Equal input gives equal bytes.
func Generate(p *ir.Program, o Options) ([]byte, error) {
	if o.Entry == EntryMain {
		if err := p.RequireMain(); err != nil {
			return nil, err
		}
	}
	return generate([]*ir.Program{p}, o), nil
}

// GenerateBatch returns one module that holds many programs, as for EntryTests. The runtime numbers
// their entries consecutively, counting an absent main too, and likewise their files.
func GenerateBatch(programs []*ir.Program, o Options) []byte {
	o.Entry = EntryTests
	return generate(programs, o)
}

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
