package differ

import (
	"io/fs"
	"path/filepath"

	"slovo.local/checker"
	"slovo.local/core/ir"
	"slovo.local/frontend/form"
	"slovo.local/tools/internal/observe"
)

// A Subject is what the front end made of a program: a core, or else an observed failure.
type Subject struct {
	core    *ir.Program
	failure observe.Observation
	idle    bool
	// A program of Suay that was given as text keeps its source files and its lowered tree.
	files   Files
	lowered *form.Tree
}

// Load returns the subject that compile makes. Its error is one that observe.Failure declines.
func Load(compile func() (*ir.Program, error)) (s Subject, err error) {
	err = observe.Protect(func() (err error) {
		s.core, err = compile()
		return err
	})
	if failure, observed := observe.Failure(err); observed {
		return Subject{failure: failure}, nil
	}
	return s, err
}

// Idle returns the subject with nothing to run, so that only a failure of the front end remains.
func (s Subject) Idle() Subject {
	s.idle = true
	return s
}

// SourceName is the file name in the positions of a program that was given as text.
const SourceName = "program.slo"

// Files holds source texts by their paths, which have forward slashes.
type Files map[string]string

func (f Files) read(name string) ([]byte, error) {
	if text, ok := f[filepath.ToSlash(name)]; ok {
		return []byte(text), nil
	}
	return nil, fs.ErrNotExist
}

// Compile returns the subject of source text, which can import nothing but the given files and std.
func Compile(text string, imports Files) (Subject, error) {
	return Load(func() (*ir.Program, error) {
		tree, err := form.Read(SourceName, []byte(text))
		if err != nil {
			return nil, err
		}
		return checker.Compile(tree, checker.Config{ReadFile: imports.read})
	})
}

// Compile returns the subject of source text in the tester's language.
func (t Tester) Compile(text string, imports Files) (Subject, error) {
	if t.Suay {
		return CompileSuay(text, imports)
	}
	return Compile(text, imports)
}
