package differ

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"slovo.local/checker"
	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/core/source"
	"slovo.local/frontend"
	"slovo.local/frontend/form"
	"slovo.local/tools/internal/native"
)

// SuayName is SourceName for a program of Suay.
const SuayName = "program.suay"

// CompileSuay returns the subject of Suay source, which can link nothing but the given files.
func CompileSuay(text string, modules Files) (Subject, error) {
	files := Files{SuayName: text}
	maps.Copy(files, modules)
	var lowered *form.Tree
	s, err := Load(func() (_ *ir.Program, err error) {
		if lowered, err = frontend.Read(SuayName, []byte(text), frontend.Suay, files.read); err != nil {
			return nil, err
		}
		return checker.Compile(lowered, checker.Config{ReadFile: Files{}.read})
	})
	s.lowered, s.files = lowered, files
	return s, err
}

// isSuay reports whether a core holds Suay's runtime, which no Slovo source may import.
func isSuay(core *ir.Program) bool {
	return slices.ContainsFunc(core.Files, func(f *source.File) bool { return strings.Contains(f.Name, "std/internal/suay/") })
}

// loadBundle builds lowered programs as one, since clang takes longer over a copy of Suay's runtime
// than over a small program. Suay's positions come from data, so they survive that.
func loadBundle(trees []*form.Tree, o native.Options) ([]engine.Program, error) {
	bundle, err := bundled(trees)
	if err != nil {
		return nil, engine.Bugf("cannot bundle the programs: %w", err)
	}
	core, err := checker.Compile(bundle, checker.Config{ReadFile: Files{}.read})
	if err != nil {
		return nil, engine.Bugf("the bundle does not compile: %w", err)
	}
	built, err := loadNative([]*ir.Program{core}, o)
	if err != nil {
		return nil, err
	}
	programs := make([]engine.Program, len(trees))
	for i := range programs {
		programs[i] = member{built[0].(*native.Program), i}
	}
	return programs, nil
}

// bundled returns a module with the functions of all the trees, whose main runs the one that its
// argument numbers.
func bundled(trees []*form.Tree) (*form.Tree, error) {
	var heading, functions []form.Node
	main, seen := "(import std.env) (fn main () -> i32 (let chosen (index (env.args) 0))", map[string]bool{}
	for i, tree := range trees {
		names := map[string]string{}
		for _, f := range tree.Forms {
			if f.Head() == "fn" {
				names[f.Items[1].Text] = fmt.Sprintf("%s_of%d", f.Items[1].Text, i)
			}
		}
		for _, f := range tree.Forms {
			if f.Head() == "fn" {
				functions = append(functions, renamed(f, names))
			} else if text := f.String(); !seen[text] {
				seen[text], heading = true, append(heading, f)
			}
		}
		main += fmt.Sprintf(` (if (= chosen "%d") (return (%s)))`, i, names["main"])
	}
	chooser, err := form.Read(SuayName, []byte(main+" 1)"))
	if err != nil {
		return nil, err
	}
	return &form.Tree{File: chooser.File, Forms: slices.Concat(heading, chooser.Forms, functions), Lowered: true}, nil
}

// renamed copies a form with other names, and without its spans, which belong to another file.
func renamed(n form.Node, names map[string]string) form.Node {
	if name, found := names[n.Text]; found && n.Kind == form.Symbol {
		n.Text = name
	}
	n.Span, n.Items = source.Span{}, slices.Clone(n.Items)
	for i, item := range n.Items {
		n.Items[i] = renamed(item, names)
	}
	return n
}

// A member is one program of a bundle. Closing any closes all.
type member struct {
	*native.Program
	number int
}

func (m member) Run(entry engine.Entry, host engine.Host) (engine.Outcome, error) {
	return m.RunContext(context.Background(), entry, host)
}

func (m member) RunContext(ctx context.Context, entry engine.Entry, host engine.Host) (engine.Outcome, error) {
	host.Args = []string{strconv.Itoa(m.number)}
	return m.Program.RunContext(ctx, entry, host)
}
