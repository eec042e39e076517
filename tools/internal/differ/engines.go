package differ

import (
	"errors"
	"io"
	"slices"

	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/frontend/form"
	"slovo.local/interp"
	"slovo.local/tools/internal/native"
	"slovo.local/tools/internal/observe"
	"slovo.local/vm"
)

// An Engine is one party to a comparison.
type Engine struct {
	Name string
	// Load prepares each of the cores, which it must not change. Those of its programs that are
	// io.Closers get closed.
	Load func(cores []*ir.Program) ([]engine.Program, error)
	// Batched says that one Load of many programs is much cheaper than many Loads of one.
	Batched bool
	// Threaded says that it runs the branches of `par` at once, so one run of such a program proves little.
	Threaded bool
	// Evaluate, if it is set, replaces Load in an engine that runs Suay from the source of SuayName.
	// Such an engine cannot be the reference.
	Evaluate func(files Files, stdin string) observe.Observation

	// loadLowered, if it is set, replaces Load for programs of Suay that were given as text.
	loadLowered func(trees []*form.Tree, unoptimized bool) ([]engine.Program, error)
}

// Engines returns the three engines, the reference first and the dearest last. The interpreter
// takes the checker's own core. The others take it through stage files, to test the codecs too.
func Engines(o native.Options) (_ []Engine, err error) {
	if o, err = o.WithClang(); err != nil {
		return nil, err
	}
	all := withNative(func(cores []*ir.Program) ([]engine.Program, error) { return loadNative(cores, o) })
	all[len(all)-1].loadLowered = func(trees []*form.Tree, unoptimized bool) ([]engine.Program, error) {
		o := o
		o.Unoptimized = unoptimized
		return loadBundle(trees, o)
	}
	return all, nil
}

// Prebuilt is Engines for one core that has been linked already, with its tests, into an executable.
func Prebuilt(exePath string) []Engine {
	return withNative(func(cores []*ir.Program) ([]engine.Program, error) {
		return each(cores, func(core *ir.Program) (engine.Program, error) { return native.Open(core, exePath) })
	})
}

func withNative(load func([]*ir.Program) ([]engine.Program, error)) []Engine {
	return []Engine{
		{Name: "interp", Load: func(cores []*ir.Program) ([]engine.Program, error) {
			return each(cores, func(core *ir.Program) (engine.Program, error) { return interp.New(core), nil })
		}},
		{Name: "vm", Threaded: true, Load: func(cores []*ir.Program) ([]engine.Program, error) { return each(cores, loadVM) }},
		{Name: "native", Batched: true, Threaded: true, Load: load},
	}
}

func throughCoreFile(core *ir.Program) (*ir.Program, error) {
	decoded, err := ir.Decode(ir.Encode(core))
	if err != nil {
		return nil, engine.Bugf("the typed core does not survive its file: %w", err)
	}
	return decoded, nil
}

func loadVM(core *ir.Program) (engine.Program, error) {
	core, err := throughCoreFile(core)
	if err != nil {
		return nil, err
	}
	code, err := vm.Compile(core)
	if err != nil {
		return nil, engine.Bugf("the VM cannot compile the program: %w", err)
	}
	if code, err = vm.Decode(code.Encode()); err != nil {
		return nil, engine.Bugf("the bytecode does not survive its file: %w", err)
	}
	return code, nil
}

func loadNative(cores []*ir.Program, o native.Options) ([]engine.Program, error) {
	cores, err := each(cores, throughCoreFile)
	if err != nil {
		return nil, err
	}
	built, err := native.LoadBatch(cores, o)
	if err != nil {
		return nil, err
	}
	for i, p := range built {
		p.Leaks = isSuay(cores[i]) // a cycle of closures is never freed
	}
	return each(built, func(p *native.Program) (engine.Program, error) { return p, nil })
}

func each[A, B any](from []A, convert func(A) (B, error)) (to []B, err error) {
	to = make([]B, len(from))
	for i, a := range from {
		if to[i], err = convert(a); err != nil {
			return nil, err
		}
	}
	return to, nil
}

// load is Load, but a core that meets a bug spoils only itself: the batch is halved until that
// core stands alone, and it becomes a program whose every run gives the bug.
func (e Engine) load(subjects []Subject, unoptimized bool) (programs []engine.Program, err error) {
	var (
		cores []*ir.Program
		trees []*form.Tree
	)
	for _, s := range subjects {
		cores, trees = append(cores, s.core), append(trees, s.lowered)
	}
	err = observe.Protect(func() (err error) {
		if e.loadLowered != nil && !slices.Contains(trees, nil) {
			programs, err = e.loadLowered(trees, unoptimized)
		} else {
			programs, err = e.Load(cores)
		}
		return err
	})
	if bug := new(engine.Bug); !errors.As(err, &bug) {
		return programs, err
	}
	if len(cores) == 1 {
		return []engine.Program{unloadable{&cores[0].Outline, err}}, nil
	}
	first, err := e.load(subjects[:len(cores)/2], unoptimized)
	if err != nil {
		return nil, err
	}
	second, err := e.load(subjects[len(cores)/2:], unoptimized)
	if err != nil {
		return nil, errors.Join(err, closeAll(first))
	}
	return append(first, second...), nil
}

// evaluate is Evaluate, but where calls nest too deeply only the code must agree with the reference.
// The language leaves open which calls count.
func (e Engine) evaluate(files Files, stdin string, reference observe.Observation) observe.Observation {
	seen := e.Evaluate(files, stdin)
	if seen.Code == "E-STACK" && reference.Code == seen.Code {
		return reference
	}
	return seen
}

type unloadable struct {
	outline *engine.Outline
	bug     error
}

func (u unloadable) Outline() *engine.Outline { return u.outline }

func (u unloadable) Run(engine.Entry, engine.Host) (engine.Outcome, error) {
	return engine.Outcome{}, u.bug
}

func closeAll(programs []engine.Program) (err error) {
	for _, p := range programs {
		if closer, ok := p.(io.Closer); ok {
			err = errors.Join(err, closer.Close())
		}
	}
	return err
}
