package load

import (
	"testing"

	"slovo.local/core/ir"
	"slovo.local/frontend/form"
	"slovo.local/std"
)

// A program has only the bodies checked that it names, so nothing else would find an error in the rest.
func TestAllOfTheStandardLibraryChecks(t *testing.T) {
	l := &Loader{Adopt: true, modules: map[string]*ir.Module{}}
	for _, name := range std.Modules() {
		m := l.std(name)
		if m == nil || l.err != nil || len(l.errs) > 0 {
			t.Fatalf("%s: %v, %v", name, l.errs, l.err)
		}
		for _, f := range m.Funcs {
			if f.Body == nil {
				t.Errorf("%s.%s was not checked", name, f.Name)
			}
		}
	}
}

// The linker asks for the runtime's functions late and in any order, so each must stand on its own.
func TestABodyWaitsUntilItIsNamed(t *testing.T) {
	for _, name := range std.Modules() {
		l := &Loader{modules: map[string]*ir.Module{}}
		m := l.std(name)
		for _, f := range m.Funcs {
			if f.Body != nil && f.Body.Op != ir.CallC {
				t.Errorf("%s.%s was checked before anything named it", name, f.Name)
			}
		}
		for _, f := range m.Funcs {
			if errs := l.deferred.Complete(f); len(errs) > 0 || f.Body == nil {
				t.Errorf("%s.%s was not completed: %v", name, f.Name, errs)
			}
		}
	}
}

// The linker would translate a shared node's type twice, and count it twice against its limit.
func TestSketchesShareNoNodes(t *testing.T) {
	tree, err := form.Read("t.slo", []byte("(module m (edition v1)) (fn f ((x (vec i32))) -> bool (= x x))"))
	if err != nil {
		t.Fatal(err)
	}
	module, err := (&Loader{Sketch: true, ReadFile: ReadFile}).Main(tree)
	if err != nil {
		t.Fatal(err)
	}
	operands := map[*ir.Expr]bool{}
	module.Funcs[0].Body.Walk(func(e *ir.Expr) bool {
		if e.Op == ir.Eq {
			operands[e.Args[0]], operands[e.Args[1]] = true, true
		}
		return true
	})
	if len(operands) != 2 {
		t.Errorf("the comparison has %d different operands, want 2", len(operands))
	}
}

func TestSkimmedBodiesCheckAsWholeOnesDo(t *testing.T) {
	l := &Loader{modules: map[string]*ir.Module{}}
	for _, name := range std.Modules() {
		for _, f := range l.std(name).Funcs {
			if errs := l.deferred.Complete(f); len(errs) > 0 || len(l.errs) > 0 || f.Body == nil {
				t.Errorf("%s.%s: %v, %v", name, f.Name, errs, l.errs)
			}
		}
	}
}
