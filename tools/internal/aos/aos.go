// Package aos lets the tools run programs in AOS, the tree notation of AiLang.
//
// AOS is not lowered as Suay is. Its evaluator, aic, is one Slovo program that any engine can run,
// and an AOS file is an argument to that. Nothing is compiled until somebody asks for Evaluator.
package aos

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"slovo.local/aic"
	"slovo.local/checker"
	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/frontend/form"
)

// Extensions returns those of a source file and of a project's manifest.
func Extensions() []string { return []string{".aos", ".aiproj"} }

// IsFile reports whether a file is AOS by its name.
func IsFile(name string) bool {
	return slices.Contains(Extensions(), strings.ToLower(filepath.Ext(name)))
}

// IsProject reports whether a path is a folder with a manifest.
func IsProject(path string) bool {
	_, err := os.Stat(filepath.Join(path, "project.aiproj"))
	return err == nil
}

// Evaluator compiles aic. Its main takes what CommandLine returns.
func Evaluator() (*ir.Program, error) {
	const folder = "aic/" // so that a position in aic is not mistaken for one in the user's files
	read := func(name string) ([]byte, error) {
		return fs.ReadFile(aic.Sources(), strings.TrimPrefix(filepath.ToSlash(name), folder))
	}
	var (
		tree    *form.Tree
		program *ir.Program
	)
	text, err := read(aic.Hosted)
	if err == nil {
		tree, err = form.Read(folder+aic.Hosted, text)
	}
	if err == nil {
		tree.Lowered = true // it is the toolchain's own, and may import std.internal.guest
		program, err = checker.Compile(tree, checker.Config{ReadFile: read})
	}
	if err != nil {
		return nil, engine.Bugf("the AOS evaluator does not compile: %v", err)
	}
	return program, nil
}

// CommandLine returns the evaluator's arguments for a verb (run, check or fmt), a path, which is "-"
// for standard input, and the arguments of the AOS program.
func CommandLine(verb, path string, args []string) []string {
	if path != "-" && strings.HasPrefix(path, "-") {
		path = "./" + path
	}
	return append([]string{verb, path, "--"}, args...)
}
