// Package checker turns a tree of forms into the typed core.
//
// The work is a line of passes, each in a package of its own:
//
//	check  resolves names, checks types and applies the edition's limits; all diagnostics arise here
//	own    decides every copy, move and drop, and writes it into the core
package checker

import (
	"slovo.local/checker/internal/check"
	"slovo.local/checker/internal/own"
	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/frontend/form"
	"slovo.local/frontend/syntax"
)

// Version is the version of this module.
const Version = "0.1.0"

// A Config holds the options of a compilation. The zero value is the default.
type Config struct{}

// Check reports every independent error in a file, as a diag.List in source order.
func Check(tree *form.Tree, _ Config) error {
	_, err := checkTree(tree)
	return err
}

// Compile checks a file as Check does, and returns its finished program.
func Compile(tree *form.Tree, _ Config) (*ir.Program, error) {
	program, err := checkTree(tree)
	if err != nil {
		return nil, err
	}
	for _, f := range program.Funcs {
		own.Func(f)
	}
	if err := program.Finish(); err != nil {
		return nil, engine.Bugf("the checker made an invalid core: %w", err)
	}
	return program, nil
}

func checkTree(tree *form.Tree) (*ir.Program, error) {
	file, malformed := syntax.Parse(tree)
	program, errs := check.File(file)
	return program, append(malformed, errs...).Err()
}
