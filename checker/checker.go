// Package checker turns a tree of forms into the typed core.
//
// The work is a line of passes, each in a package of its own:
//
//	load   finds the modules that a file imports, as source or as libraries
//	check  resolves names, checks types and applies the edition's limits, a module at a time
//	match  judges and lowers patterns, for check
//	link   instantiates generics, and keeps what is reachable
//	own    decides every copy, move and drop, and writes it into the core
package checker

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"

	"slovo.local/checker/internal/link"
	"slovo.local/checker/internal/load"
	"slovo.local/checker/internal/own"
	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/frontend/form"
)

// Version is the version of this module.
const Version = "0.1.0"

// A Config holds the options of a compilation. The zero value reads imports from the file system.
type Config struct {
	Libraries Libraries
	// ReadFile, if it is set, replaces the file system. Its error for a missing file is fs.ErrNotExist.
	// Only the hint for a missing import still lists the real folder.
	ReadFile func(name string) ([]byte, error)
	// NoSources hides every file but those that Libraries names.
	NoSources bool
	// TreeFile names the .slt file that the tree was read from, if it was. The tree may have been
	// made in another folder, so its imports are looked for beside that file too.
	TreeFile string
	// BazelTarget is the label of the target that is being checked, if any. A missing import names it.
	BazelTarget string
	// Inspect, if it is set, is shown the checked main module before linking uses it up.
	Inspect func(*ir.Module)
}

// Libraries says where the modules are that do not lie beside their importer. It maps a module's
// name to a source file or a library (.slc), or the first parts of a name to a folder. The name
// ./a/b.slo stands for that file beside the main module. A pointer to it is a flag value that takes NAME=PATH.
type Libraries map[string]string

// Set adds a library.
func (l *Libraries) Set(value string) error {
	name, path, _ := strings.Cut(value, "=")
	switch _, err := os.Stat(path); {
	case name == "" || path == "":
		return errors.New("want NAME=PATH")
	case name == "std" || strings.HasPrefix(name, "std."):
		return errors.New("the name std belongs to the standard library")
	case (*l)[name] != "" && (*l)[name] != path:
		return fmt.Errorf("%s is already supplied by %s", name, (*l)[name])
	case errors.Is(err, fs.ErrNotExist):
		return fmt.Errorf("there is no %s", path)
	case *l == nil:
		*l = Libraries{}
	}
	(*l)[name] = path
	return nil
}

// String lists the names of the libraries.
func (l *Libraries) String() string { return strings.Join(slices.Sorted(maps.Keys(*l)), ",") }

// Type describes the flag's value in help text.
func (*Libraries) Type() string { return "NAME=PATH" }

func (c Config) loader() *load.Loader {
	l := &load.Loader{Libraries: c.Libraries, ReadFile: c.ReadFile, NoSources: c.NoSources, TreeFile: c.TreeFile, BazelTarget: c.BazelTarget, Adopt: len(c.Libraries) > 0}
	if l.ReadFile == nil {
		l.ReadFile = load.ReadFile
	}
	return l
}

// Check reports every independent error in a file and its imports, as a diag.List in source order.
func Check(tree *form.Tree, config Config) error {
	loader := config.loader()
	loader.Sketch = config.Inspect == nil
	_, _, err := config.linked(tree, loader)
	return blame(loader, err)
}

// Compile checks a file as Check does, and returns its finished program.
func Compile(tree *form.Tree, config Config) (*ir.Program, error) {
	loader := config.loader()
	program, types, err := config.linked(tree, loader)
	if err != nil {
		return nil, blame(loader, err)
	}
	return finish(program, types, loader)
}

func finish(program *ir.Program, types *ir.Types, loader *load.Loader) (*ir.Program, error) {
	for _, f := range program.Funcs {
		own.Func(f, types)
	}
	if err := program.Finish(); err != nil {
		return nil, blame(loader, engine.Bugf("the checker made an invalid core: %w", err))
	}
	return program, nil
}

// blame lays a broken invariant on the library files, if any were read. A library is verified as it
// is loaded, but some lies, such as that a generic needs no data, show only in an instance.
func blame(loader *load.Loader, err error) error {
	bug, isBug := errors.AsType[*engine.Bug](err)
	if !isBug || len(loader.Read) == 0 {
		return err
	}
	_, cause, _ := strings.Cut(bug.Error(), ": ") // without the words that blame the toolchain
	return fmt.Errorf("%s: the library is invalid, so rebuild it: %q", strings.Join(loader.Read, " or "), cause)
}

func (c Config) linked(tree *form.Tree, loader *load.Loader) (*ir.Program, *ir.Types, error) {
	main, err := loader.Main(tree)
	if err != nil {
		return nil, nil, err
	}
	if c.Inspect != nil {
		c.Inspect(main)
	}
	return link.Program(main, &loader.Types, loader.Runtime)
}

// Library checks a file as Check does, and returns the .slc file of its module, unlinked. The file
// holds the module's imports too, so an importer needs only its direct dependencies.
func Library(tree *form.Tree, config Config) ([]byte, error) {
	loader := config.loader()
	loader.Adopt = true
	module, err := loader.Main(tree)
	if err != nil {
		return nil, err
	}
	return loader.EncodeLibrary(module), nil
}
