// Package load is the one way from a file name to a tree or a program.
//
// A file may enter the pipeline at any stage: as source, as a tree (.slt), as typed core (.slc)
// or as bytecode (.slb). Its first bytes say which, so a stage file works under any name and on standard input.
package load

import (
	"fmt"
	"io"
	"path/filepath"

	"slovo.local/checker"
	"slovo.local/core/ir"
	"slovo.local/core/stage"
	"slovo.local/core/stagefile"
	"slovo.local/frontend"
	"slovo.local/frontend/form"
	"slovo.local/frontend/suay"
	"slovo.local/frontend/syntax"
	"slovo.local/vm"
)

// Stdin is the path that stands for standard input.
const Stdin = "-"

// An Input is the content of one file.
type Input struct {
	// Config says where its imports are.
	Config checker.Config
	// Language is that of source.
	Language frontend.Language

	name string
	data []byte
}

// Read reads the file at path, or stdin if path is Stdin.
func Read(path string, stdin io.Reader) (*Input, error) {
	name, data, err := stage.ReadInput(path, stdin)
	if err != nil {
		return nil, err
	}
	if len(data) > stage.MaxStageSize {
		return nil, fmt.Errorf("cannot read %s: too large for a stage file", name)
	}
	return &Input{name: name, data: data}, nil
}

// Program reads the file at path and returns its finished program.
func Program(path string, stdin io.Reader) (*ir.Program, error) {
	in, err := Read(path, stdin)
	if err != nil {
		return nil, err
	}
	return in.Program()
}

// Content returns the name that diagnostics give the input, and its bytes.
func (in *Input) Content() (name string, data []byte) { return in.name, in.data }

// kind reports false for source. The extension counts only where the magic is missing, so that an
// empty or overwritten stage file is reported as one and not as strange source.
func (in *Input) kind() (stagefile.Kind, bool) {
	if kind, ok := stagefile.KindOf(in.data); ok {
		return kind, true
	}
	for _, kind := range []stagefile.Kind{stagefile.Tree, stagefile.Core, stagefile.Bytecode} {
		if filepath.Ext(in.name) == kind.Extension {
			return kind, true
		}
	}
	return stagefile.Kind{}, false
}

func (in *Input) hasTree() bool {
	kind, isStageFile := in.kind()
	return !isStageFile || kind == stagefile.Tree
}

// Tree returns the tree of source or of a .slt file.
func (in *Input) Tree() (*form.Tree, error) {
	if _, isStageFile := in.kind(); isStageFile {
		in.Config.TreeFile = in.name
		return decode(in, form.Decode)
	}
	return frontend.Read(in.name, in.data, in.Language, in.Config.ReadFile)
}

// TreeText returns the parsed tree as text. That of Suay source is its own, before lowering.
func (in *Input) TreeText() ([]byte, error) {
	if _, isStageFile := in.kind(); !isStageFile && in.Language.Of(in.name) == frontend.Suay {
		tree, err := suay.Parse(in.name, in.data)
		if err != nil {
			return nil, err
		}
		return suay.Dump(tree), nil
	}
	tree, err := in.Tree()
	if err != nil {
		return nil, err
	}
	if _, malformed := syntax.Parse(tree); len(malformed) > 0 {
		return nil, malformed.Err()
	}
	return form.Dump(tree), nil
}

// Program returns the finished program. Faults in it are a diag.List.
func (in *Input) Program() (*ir.Program, error) {
	if !in.hasTree() {
		return decode(in, ir.Decode)
	}
	tree, err := in.Tree()
	if err != nil {
		return nil, err
	}
	return checker.Compile(tree, in.Config)
}

// IsBytecode reports whether the input is a .slb file, which holds no Program and runs only on the VM.
func (in *Input) IsBytecode() bool {
	kind, _ := in.kind()
	return kind == stagefile.Bytecode
}

// Bytecode returns the content of a .slb file.
func (in *Input) Bytecode() (*vm.Program, error) { return decode(in, vm.Decode) }

// Check reports the faults that Program would, without the passes that only prepare a run.
func (in *Input) Check() error {
	if !in.hasTree() {
		_, err := in.Dump()
		return err
	}
	tree, err := in.Tree()
	if err != nil {
		return err
	}
	return checker.Check(tree, in.Config)
}

// Dump returns a stage file as text.
func (in *Input) Dump() ([]byte, error) {
	switch kind, isStageFile := in.kind(); {
	case !isStageFile:
		return nil, fmt.Errorf("%s: not a stage file (.slt, .slc or .slb); `glagol tree` shows the tree of a source file", in.name)
	case kind == stagefile.Tree:
		tree, err := in.Tree()
		if err != nil {
			return nil, err
		}
		return form.Dump(tree), nil
	case kind == stagefile.Bytecode:
		code, err := in.Bytecode()
		if err != nil {
			return nil, err
		}
		return code.Disassemble(), nil
	}
	return decode(in, ir.DumpFile)
}

func decode[T any](in *Input, decode func([]byte) (T, error)) (T, error) {
	result, err := decode(in.data)
	if err != nil {
		err = fmt.Errorf("%s: %w", in.name, err)
	}
	return result, err
}
