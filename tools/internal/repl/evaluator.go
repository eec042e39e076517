package repl

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"

	"slovo.local/checker"
	"slovo.local/core/diag"
	"slovo.local/core/engine"
	"slovo.local/frontend/form"
	"slovo.local/interp"
)

// An evaluator runs statements of Slovo, and keeps their variables.
type evaluator struct {
	config  checker.Config
	machine *interp.Session
	scope   checker.Scope
	values  map[string]interp.Value
	notes   io.Writer
}

func (e *evaluator) compile(declarations *form.Tree, statement *form.Node) (*checker.Statement, error) {
	compiled, err := e.scope.Compile(declarations, statement, e.config)
	if err != nil && !errors.As(err, new(diag.List)) && !errors.As(err, new(*engine.Bug)) {
		err = mistake{err} // such as a damaged library
	}
	return compiled, err
}

func (e *evaluator) run(declarations *form.Tree, statement *form.Node) error {
	compiled, err := e.compile(declarations, statement)
	if err != nil {
		return err
	}
	values, args := map[string]interp.Value{}, []interp.Value{}
	for _, name := range compiled.Takes {
		values[name], args = e.values[name], append(args, e.values[name])
	}
	given, err := e.machine.Call(compiled.Program, compiled.Func, args)
	if err != nil {
		return err
	}
	for i, name := range compiled.Gives {
		values[name] = given[i]
	}
	for _, name := range slices.Sorted(maps.Keys(e.values)) {
		if _, kept := values[name]; !kept {
			_, _ = fmt.Fprintf(e.notes, "note: `%s` is forgotten, because its type has changed\n", name) // nowhere to report a failure
		}
	}
	e.scope, e.values = compiled.After, values
	return nil
}

func (e *evaluator) isVariable(name string) bool {
	_, found := e.values[name]
	return found
}

// forget drops a variable, and reports whether there was one.
func (e *evaluator) forget(name string) bool {
	found := e.isVariable(name)
	delete(e.values, name)
	e.scope = e.scope.Without(name)
	return found
}
