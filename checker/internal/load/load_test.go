package load

import (
	"testing"

	"slovo.local/core/ir"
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
