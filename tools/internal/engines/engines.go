// Package engines is the table of the engines that can run a program. A new engine is a new row.
package engines

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/interp"
	"slovo.local/tools/internal/interrupt"
	"slovo.local/tools/internal/native"
	"slovo.local/vm"
)

// An Engine is one way to run programs. A pointer to one is a flag value.
type Engine struct {
	Name string
	// Link is what native code is linked with; see native.Options.
	Link []string
	// Cached keeps a native executable for the next time; see native.Options.
	Cached bool
	with   func(e Engine, p *ir.Program, use func(engine.Program) error) error
}

// With loads a finished program and passes it to use. It is valid only until use returns.
func (e Engine) With(p *ir.Program, use func(engine.Program) error) error { return e.with(e, p, use) }

// The names of the engines.
const (
	Interpreter = "interp"
	VM          = "vm"
	Native      = "native"
)

// All returns the engines. The first is the default.
func All() []Engine {
	return []Engine{
		{Name: VM, with: withVM},
		{Name: Interpreter, with: withInterpreter},
		{Name: Native, with: withNative},
	}
}

// Custom returns an engine that no flag can choose, whose With is with.
func Custom(with func(*ir.Program, func(engine.Program) error) error) Engine {
	return Engine{Name: "custom", with: func(_ Engine, p *ir.Program, use func(engine.Program) error) error { return with(p, use) }}
}

// Default returns the engine for a user who names none.
func Default() Engine { return All()[0] }

func withVM(_ Engine, p *ir.Program, use func(engine.Program) error) error {
	program, err := vm.Compile(p)
	if err != nil {
		return err
	}
	return use(program)
}

func withInterpreter(_ Engine, p *ir.Program, use func(engine.Program) error) error {
	return use(interp.New(p))
}

func withNative(e Engine, p *ir.Program, use func(engine.Program) error) error {
	return interrupt.Defer(func(ctx context.Context) (err error) {
		program, err := native.Load(p, native.Options{Link: e.Link, Cached: e.Cached})
		if err != nil {
			return err
		}
		defer func() { err = errors.Join(err, program.Close()) }()
		return use(cancellable{program, ctx})
	})
}

// A cancellable program kills its process when the context ends.
type cancellable struct {
	*native.Program
	ctx context.Context
}

func (c cancellable) Run(entry engine.Entry, host engine.Host) (engine.Outcome, error) {
	return c.RunContext(c.ctx, entry, host)
}

// String returns the name of the engine.
func (e *Engine) String() string { return e.Name }

// Set chooses the engine by name.
func (e *Engine) Set(name string) error {
	i := slices.Index(names(), name)
	if i < 0 {
		return fmt.Errorf("want one of %s", strings.Join(names(), ", "))
	}
	e.Name, e.with = name, All()[i].with
	return nil
}

// Type describes the flag's value in help text.
func (*Engine) Type() string { return strings.Join(names(), "|") }

func names() (names []string) {
	for _, e := range All() {
		names = append(names, e.Name)
	}
	return names
}
