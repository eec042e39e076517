package checker

import (
	"slices"

	"slovo.local/checker/internal/check"
	"slovo.local/checker/internal/link"
	"slovo.local/core/ir"
	"slovo.local/frontend/form"
)

// A Scope holds the variables of a session at a prompt. The zero value has none.
type Scope struct {
	// Folders are searched for imports before the current one.
	Folders   []string
	variables []check.PromptVariable
}

// A Statement is one that has been compiled in a Scope.
type Statement struct {
	Program *ir.Program
	// Func runs the statement and prints its value. It takes the variables that Takes names, and
	// gives a tuple of those that Gives names. A variable whose type has been declared otherwise since
	// is not taken.
	Func         *ir.Func
	Takes, Gives []string
	// Type is that of the statement, as it is written.
	Type string
	// After is the scope once it has run.
	After Scope
}

// Without returns the scope without a variable.
func (s Scope) Without(name string) Scope {
	s.variables = slices.DeleteFunc(slices.Clone(s.variables), func(v check.PromptVariable) bool { return v.Name.Text == name })
	return s
}

// Compile checks a statement, which sees the scope's variables and the declarations of a tree. The
// spans of all of them must be in the tree's file. Its errors are as those of the function Compile.
func (s Scope) Compile(declarations *form.Tree, statement *form.Node, config Config) (*Statement, error) {
	loader, prompt := config.forgiving(), &check.Prompt{Statement: statement, Earlier: s.variables}
	loader.Prompt, loader.Folders = prompt, s.Folders
	main, err := loader.Main(declarations)
	if err != nil {
		return nil, err
	}
	compiled := &Statement{Func: prompt.Func, Type: prompt.Type.String(), After: Scope{s.Folders, prompt.Taken}}
	for _, v := range prompt.Taken {
		compiled.Takes = append(compiled.Takes, v.Name.Text)
	}
	for _, v := range prompt.Given {
		compiled.Gives = append(compiled.Gives, v.Name.Text)
		compiled.After.variables = append(compiled.After.Without(v.Name.Text).variables, v)
	}
	program, types, err := link.Program(main, &loader.Types, loader.Runtime, prompt.Func)
	if err != nil {
		return nil, blame(loader, err)
	}
	if compiled.Program, err = finish(program, types, loader); err != nil {
		return nil, err
	}
	return compiled, nil
}
