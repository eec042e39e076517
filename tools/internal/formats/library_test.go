package formats

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"slovo.local/checker"
	"slovo.local/core/diag"
	"slovo.local/core/ir"
	"slovo.local/frontend/form"
	"slovo.local/interp"
	"slovo.local/tools/internal/conformance"
	"slovo.local/tools/internal/load"
)

// supplying returns a Config in which the only file is the library data, as the module name.
func supplying(name string, data []byte) checker.Config {
	return checker.Config{Libraries: checker.Libraries{name: name + ".slc"}, ReadFile: func(file string) ([]byte, error) {
		if file != name+".slc" {
			return nil, fs.ErrNotExist
		}
		return data, nil
	}}
}

// importer returns the program that uses every export of a version's library fixture, given as data.
func importer(t *testing.T, version uint16, data []byte) *load.Input {
	in := open(t, library.fixture(version, ".main.slo"))
	in.Config = supplying("fixture", data)
	return in
}

func useLibrary(t *testing.T, data []byte) bool {
	if refused(t, library.read(data)) {
		return false
	}
	dump := must(ir.DumpFile(data))(t)
	defer func() {
		if t.Failed() {
			t.Logf("the library:\n%s", dump)
		}
	}()
	program, err := importer(t, library.Version, data).Program()
	if errors.As(err, new(diag.List)) {
		showDiagnostics(t, err)
		return false // so that a line of descent goes on from a library that links
	}
	if refused(t, err) {
		// Verification catches every other lie. To blame the library for more would hide the checker's bugs.
		if !strings.Contains(err.Error(), "is not data") {
			t.Fatal(err)
		}
		return false
	}
	// The checker placed the moves itself, so here the interpreter may find no fault with them.
	if err := errors.Join(core.read(ir.Encode(program)), runAll(t, interp.New(program))); err != nil {
		t.Fatalf("%v\n%s", err, ir.Dump(program))
	}
	return true
}

// forge changes the module of a library file. It returns nil if the result does not verify.
func forge(t *testing.T, data []byte, change func(*ir.Module, *ir.Types)) []byte {
	var u ir.Universe
	m := new(*must(u.DecodeLibrary(data))(t)) // a copy, because the universe keeps the original's encoding
	for _, decl := range m.Decls {
		decl.Module = m
	}
	change(m, &u.Types)
	adopted, err := u.Adopt(m)
	if err != nil {
		return nil
	}
	return u.EncodeLibrary(adopted)
}

func mutateLibrary(t *testing.T, random *rand.Rand, data []byte) []byte {
	if random.IntN(3) == 0 {
		return library.mutateNumbers(t, random, data)
	}
	return forge(t, data, func(m *ir.Module, types *ir.Types) {
		exprs := expressions(m.Funcs)
		e, f, decl, member := pick(random, exprs), pick(random, m.Funcs), pick(random, m.Decls), &m.Members[random.IntN(len(m.Members))]
		other := pick(random, exprs).Type
		other = pick(random, []*ir.Type{other, other, types.Of(ir.KindVec, other), types.Instance(decl, slices.Repeat([]*ir.Type{other}, decl.Arity))})
		switch choice := random.IntN(12); {
		case choice == 0 && member.Func != nil:
			member.Func = f
		case choice == 0:
			member.Type, member.Arity = other, random.IntN(3)
		case choice == 1 && len(f.TypeParams) > 0:
			f.TypeParams[0].NeedsData = !f.TypeParams[0].NeedsData
		case choice == 2 && len(decl.Fields) > 0:
			decl.Fields = append(decl.Fields[:random.IntN(len(decl.Fields)+1)], ir.StructField{Name: "right", Type: other})
		case choice == 2:
			decl.Variants = append(decl.Variants, ir.EnumVariant{Name: pick(random, []string{"End", "More"}), Payload: []*ir.Type{other}})
		case choice == 3 && e.Op != ir.Ref:
			// Print what may not be data.
			shown, result := &ir.Expr{Op: pick(random, []ir.Op{ir.Print, ir.Hash}), Type: ir.Unit, Args: []*ir.Expr{clone(e, map[*ir.Local]*ir.Local{})}}, *e
			if shown.Op == ir.Hash {
				shown.Type = ir.U64
			}
			*e = ir.Expr{Op: ir.Block, Type: e.Type, Args: []*ir.Expr{shown, &result}}
		case choice == 4 && len(f.Params) > 0:
			pick(random, f.Params).Mode = pick(random, []ir.Mode{ir.Borrowed, ir.Inout})
		default:
			mutateExpression(random, exprs)
		}
	})
}

func TestALieThatShowsOnlyInAnInstance(t *testing.T) {
	forged := forge(t, seeds(t, library)[0], func(m *ir.Module, _ *ir.Types) {
		for _, f := range m.Funcs {
			for i := range f.TypeParams {
				f.TypeParams[i].NeedsData = false
			}
		}
	})
	main := parse(t, `(module main (edition v1)) (import fixture (Pair same))
		(fn main () -> i32 (same (Pair (left main) (right main))) 0)`)
	_, compileErr := checker.Compile(main, supplying("fixture", forged))
	for _, err := range []error{compileErr, checker.Check(main, supplying("fixture", forged))} {
		if !isClear(err) || !strings.HasPrefix(err.Error(), "fixture.slc: the library is invalid") || strings.Contains(err.Error(), "internal") {
			t.Errorf("got %v, want one line that blames the library", err)
		}
	}
}

func TestEveryProgramOfTheCorpusMakesALibrary(t *testing.T) {
	for _, path := range corpus(t) {
		if err := library.read(library.write(t, open(t, path))); err != nil {
			t.Errorf("%s: %v", path, err)
		}
	}
}

// Each library holds all those below it, but holds and decodes each only once.
func TestAChainOfLibraries(t *testing.T) {
	const links, mostBytesEach = 200, 400
	data := must(checker.Library(parse(t, "(module m (edition v1) (export f)) (fn (f T) ((x T)) -> i32 0)"), checker.Config{}))(t)
	const imports = "(module m (edition v1) (export f)) (import below) (fn (f T) ((x T)) -> i32 (+ 1 (below.f x)))"
	for range links - 1 {
		data = must(checker.Library(parse(t, imports), supplying("below", data)))(t)
	}
	if len(data) > links*mostBytesEach {
		t.Errorf("the last library has %d bytes", len(data))
	}
	program := must(checker.Compile(parse(t, imports+`(fn main () -> i32 (f "x"))`), supplying("below", data)))(t)
	if got, want := must(conformance.Transcript(interp.New(program)))(t), fmt.Sprintf("=> exit %d\n", links); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func parse(t *testing.T, text string) *form.Tree { return must(form.Read("m.slo", []byte(text)))(t) }
