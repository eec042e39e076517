// Package native turns typed core into executables, with llvmgen, clang and the C runtime, and
// runs them as an engine.
//
// Each run is a child process. It gets the host's standard streams, and one more descriptor on
// which the runtime reports how the run ended, so that neither the eight bits of an exit status
// nor anything that the program prints can blur the outcome.
package native

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/core/stage"
	"slovo.local/llvmgen"
)

// Options adjust a build. The zero value gives an -O2 executable.
type Options struct {
	// Clang is the compiler. The default is what FindClang finds.
	Clang *Clang
	// Debug builds with -O0 -g. A debugger looks for the sources from the working directory.
	Debug bool
	// Unoptimized builds with -O0, which takes clang a fraction of the time.
	Unoptimized bool
	// Sanitize builds with AddressSanitizer, LeakSanitizer and UBSan. A run in which they find
	// anything is an engine.Bug.
	Sanitize bool
	// SanitizeThreads builds with ThreadSanitizer instead. LoadBatch does so only for programs
	// with `par`: the others have one thread, and it cannot follow deep recursion.
	SanitizeThreads bool
	// CacheDir keeps the compiled runtime. The default is a folder in the user's cache.
	CacheDir string
	// Cached keeps the executable that Load builds there too, for a program that is loaded again and again.
	Cached bool
	// Link lists C sources, objects and libraries to link in, as files or as -lNAME.
	Link []string
}

// WithClang returns o with the default compiler filled in, if it names none.
func (o Options) WithClang() (_ Options, err error) {
	if o.Clang == nil {
		o.Clang, err = FindClang()
	}
	return o, err
}

// Build writes an executable that runs p's main to out, atomically.
func Build(p *ir.Program, out string, o Options) error {
	text, err := llvmgen.Generate(p, o.generator(llvmgen.EntryMain, p))
	if err != nil {
		return err
	}
	exe, err := compile(text, unsafeUse(p), o)
	if err != nil {
		return err
	}
	data, err := os.ReadFile(exe.path)
	if err == nil {
		err = stage.WriteFile(out, data, 0o777)
	}
	return errors.Join(err, exe.release())
}

// Load builds p into a temporary executable, which lasts until the program is closed.
func Load(p *ir.Program, o Options) (*Program, error) {
	programs, err := LoadBatch([]*ir.Program{p}, o)
	if err != nil {
		return nil, err
	}
	return programs[0], nil
}

// LoadBatch is Load for many programs, with one run of clang for those that have `par` and one for
// the rest, so that each is compiled as it would be alone.
func LoadBatch(sources []*ir.Program, o Options) ([]*Program, error) {
	kinds := map[bool][]*ir.Program{}
	for _, p := range sources {
		kinds[p.Parallel] = append(kinds[p.Parallel], p)
	}
	parallel, err := loadTogether(kinds[true], o)
	if err != nil {
		return nil, err
	}
	o.SanitizeThreads = false
	sequential, err := loadTogether(kinds[false], o)
	if err != nil {
		for _, p := range parallel {
			err = errors.Join(err, p.Close())
		}
		return nil, err
	}
	var programs []*Program
	built := map[bool][]*Program{true: parallel, false: sequential}
	for _, p := range sources {
		programs, built[p.Parallel] = append(programs, built[p.Parallel][0]), built[p.Parallel][1:]
	}
	return programs, nil
}

// loadTogether builds one executable, which lasts until all of its programs are closed.
func loadTogether(sources []*ir.Program, o Options) ([]*Program, error) {
	if len(sources) == 0 {
		return nil, nil
	}
	build := compile
	if o.Cached {
		build = compileCached
	}
	exe, err := build(llvmgen.GenerateBatch(sources, o.generator(llvmgen.EntryTests, sources...)), unsafeUse(sources...), o)
	if err != nil {
		return nil, err
	}
	exe.users.Store(int64(len(sources)))
	programs := make([]*Program, len(sources))
	entries, files := 0, 0
	for i, p := range sources {
		programs[i] = &Program{outline: &p.Outline, exe: exe, firstEntry: entries, firstFile: files}
		entries, files = entries+len(p.Entries), files+len(p.Files)
	}
	return programs, nil
}

func (o Options) generator(entry llvmgen.Entry, programs ...*ir.Program) llvmgen.Options {
	g := llvmgen.Options{Entry: entry, Debug: o.Debug, Sanitize: o.Sanitize, SanitizeThreads: o.SanitizeThreads}
	if o.Debug {
		g.SourceDir, _ = os.Getwd() // without it, a debugger still tries its own directory
		g.SourceDirs = librarySources(programs, o)
	}
	return g
}

// flags returns what the program and the runtime are both compiled with.
func (o Options) flags() []string {
	if o.SanitizeThreads {
		return []string{"-fsanitize=thread"}
	}
	if o.Sanitize {
		return []string{"-fsanitize=address,undefined", "-fno-sanitize-recover=all", "-fno-omit-frame-pointer"}
	}
	return nil
}

// compile builds IR into an executable in a scratch folder.
func compile(text []byte, unsafe usage, o Options) (_ *executable, err error) {
	if o, err = o.WithClang(); err != nil {
		return nil, err
	}
	dir, err := os.MkdirTemp("", "slovo-")
	if err != nil {
		return nil, fmt.Errorf("cannot make a folder to build in: %w", err)
	}
	defer func() {
		if err != nil {
			_ = os.RemoveAll(dir) // the first error is the one to report
		}
	}()
	const source, program = "program.ll", "program"
	if err := errors.Join(os.WriteFile(filepath.Join(dir, source), text, 0o666), provideRuntime(dir, o)); err != nil {
		return nil, err
	}
	level := []string{"-O2"}
	if o.Debug {
		level = []string{"-O0", "-g"}
	} else if o.Unoptimized {
		level = []string{"-O0"}
	}
	foreign, err := o.foreign(dir, level, unsafe)
	if err != nil {
		return nil, err
	}
	// The IR suits any 64-bit target, so clang may put its own triple in place of ours.
	args := slices.Concat(level, o.flags(), []string{"-Wno-override-module", source, runtimeObject}, foreign, []string{"-lpthread", "-o", program})
	if err := o.Clang.run(dir, args...); err != nil {
		if unsafe.callsC || len(o.Link) > 0 {
			return nil, explainLink(err)
		}
		return nil, blame(err, source)
	}
	path, err := filepath.Abs(filepath.Join(dir, program))
	if err != nil {
		return nil, err
	}
	return temporary(path, dir, unsafe), nil
}

// blame tells a fault in what we generated from a machine that cannot build: one with a full disk,
// or without a linker or the sanitizers' libraries.
func blame(err error, source string) error {
	for _, sign := range []string{source + ":", "invalid LLVM IR", "Broken module", "error in backend: Cannot select", "undefined reference", "undefined symbol", "Stack dump"} {
		if strings.Contains(err.Error(), sign) {
			return engine.Bugf("clang rejected the generated code: %w", err)
		}
	}
	return fmt.Errorf("cannot build the executable: %w", err)
}
