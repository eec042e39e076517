// Package load finds, reads and checks the modules that a program imports, each once.
//
// A dotted name is looked for in the standard library, then beside the importing file, then among
// the libraries that the build supplies. Errors in an imported module do not stop its importer from
// being checked, so one run reports them all.
package load

import (
	"path/filepath"
	"slices"
	"strings"

	"slovo.local/checker/internal/check"
	"slovo.local/core/diag"
	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/core/source"
	"slovo.local/frontend/form"
	"slovo.local/frontend/syntax"
	"slovo.local/std"
)

// A Loader holds the modules of one compilation.
type Loader struct {
	ir.Universe
	// Libraries maps a module's name to a .slo or .slc file, or the first parts of a name to a folder.
	Libraries map[string]string
	// ReadFile returns an error that is fs.ErrNotExist for a file that is not there.
	ReadFile func(name string) ([]byte, error)
	// NoSources hides every file but those that Libraries names.
	NoSources bool
	// TreeFile names the stage file that the main module's tree came from, if it came from one.
	TreeFile string
	// BazelTarget is the label that a missing import is blamed on, if there is one.
	BazelTarget string
	// Adopt makes every module one of the Universe, as writing or reading a library needs.
	Adopt bool
	// Sketch is set if the modules will be linked only to find errors. See check.Config.
	Sketch bool
	// Read lists the library files that were decoded.
	Read []string
	// Index, if it is set, gets what the names of each module mean.
	Index *check.Index
	// Prompt, if it is set, is checked in the main module.
	Prompt *check.Prompt
	// Folders are searched for the main module's imports before its own.
	Folders []string

	modules map[string]*ir.Module // by identity; nil for one that could not be read
	main    *source.File
	home    home
	// recorded gives, by the name that a file was read under, the name that the output gives it.
	recorded map[string]string
	// guessed is nil unless this is a draft. It holds the parts of files that could not be read as they are.
	guessed  map[*source.File][]source.Span
	chain    []loading
	deferred check.Deferred
	errs     diag.List
	err      error // a failure that is not the program's
}

// A loading module is one whose imports are being followed.
type loading struct {
	identity string
	file     *source.File
	via      *syntax.Import // the one that is being followed
}

// Main checks a file and all that it imports. If they are at fault, the error is a diag.List.
func (l *Loader) Main(tree *form.Tree) (*ir.Module, error) { return l.start(tree, false) }

func (l *Loader) start(tree *form.Tree, standard bool) (*ir.Module, error) {
	l.modules = map[string]*ir.Module{}
	l.recorded = map[string]string{tree.File.Name: tree.File.Name}
	l.main, l.home = tree.File, l.findHome(tree.File)
	m := l.check(tree, identity(filepath.Join(l.home.folders[0], filepath.Base(tree.File.Name))), standard)
	if l.err != nil {
		return nil, l.err
	}
	if len(l.errs) > 0 {
		l.explainNamesakes(m)
	} else if l.guessed == nil && l.Prompt == nil {
		l.rename()
	}
	return m, l.errs.Err()
}

// explainNamesakes adds a hint to each mismatch that may be between two types of one name.
func (l *Loader) explainNamesakes(main *ir.Module) {
	declaring := map[string][]string{}
	for _, m := range main.Closure() {
		for _, decl := range m.Decls {
			declaring[decl.Name] = append(declaring[decl.Name], m.Files[0].Name)
		}
	}
	words := strings.NewReplacer("(", " ", ")", " ")
	for _, d := range l.errs {
		found := strings.Fields(words.Replace(d.Found))
		for name := range strings.FieldsSeq(words.Replace(d.Expected)) {
			if files := declaring[name]; len(files) > 1 && d.Hint == "" && slices.Contains(found, name) {
				d.Hintf("%s and %s each declare a `%s`; if they are two versions of one module, rebuild the libraries that import it",
					form.Brief(files[0]), form.Brief(files[1]), form.Brief(name))
			}
		}
	}
}

// Runtime returns a function of one of the standard library's internal modules, or nil.
func (l *Loader) Runtime(module, name string) *ir.Func {
	// Linking has begun to use the modules up, so nothing more can be compared with them.
	l.Adopt = false
	m := l.std(std.Internal + module)
	if m == nil || len(l.errs) > 0 {
		return nil
	}
	i := slices.IndexFunc(m.Members, func(member ir.Member) bool { return member.Name == name })
	if i < 0 || len(l.deferred.Complete(m.Members[i].Func)) > 0 {
		return nil
	}
	return m.Members[i].Func
}

// identity is the same for all the names of one file.
func identity(name string) string {
	if resolved, err := filepath.EvalSymlinks(name); err == nil {
		name = resolved
	}
	if absolute, err := filepath.Abs(name); err == nil {
		return absolute
	}
	return name
}

func (l *Loader) check(tree *form.Tree, identity string, standard bool) *ir.Module {
	l.chain = append(l.chain, loading{identity: identity, file: tree.File})
	file, malformed := syntax.Parse(tree)
	config := check.Config{
		Types: &l.Types, Importer: importer{l, tree.File, standard || tree.Lowered}, Standard: standard, Index: l.Index,
		Deferred: &l.deferred, Sketch: l.Sketch && !l.Adopt,
	}
	if tree.File == l.main {
		config.Prompt = l.Prompt
	} else if standard {
		// A module is adopted whole.
		config.Defer, config.Skimmed = !l.Adopt, l.skims()
	}
	if l.Index != nil {
		config.Notes = l.Index.Open(tree)
	}
	m, errs := check.File(file, config)
	l.chain, l.errs = l.chain[:len(l.chain)-1], append(l.errs, l.unguessed(slices.Concat(malformed, errs))...)
	if l.Adopt && len(l.errs) == 0 && l.err == nil {
		adopted, err := l.Universe.Adopt(m)
		if err != nil {
			l.err = engine.Bugf("the checker made an invalid module: %w", err)
		} else if len(l.chain) > 0 {
			m = adopted
		} else {
			adopted.Files[0].Text, m = tree.File.Text, adopted
		}
	}
	l.modules[identity] = m
	return m
}

// skims reports whether a standard function's body can wait to be read until something names it.
func (l *Loader) skims() bool { return !l.Adopt && l.Index == nil }

func (l *Loader) source(name string, data []byte, identity string, standard bool) *ir.Module {
	tree := l.parse(name, data, standard && l.skims())
	if tree == nil {
		l.modules[identity] = nil
		return nil
	}
	return l.check(tree, identity, standard)
}

func (l *Loader) std(name string) *ir.Module {
	if m, loaded := l.modules[name]; loaded {
		return m
	}
	file, text, ok := std.Source(name)
	if !ok {
		return nil
	}
	l.modules[name] = nil // while it is checked, in case it names itself
	return l.source(file, text, name, true)
}

// An importer serves one file.
type importer struct {
	*Loader
	from     *source.File
	standard bool
}

func (im importer) Std(name string, anyway bool) *ir.Module {
	if strings.HasPrefix(name, std.Internal) && !im.standard && !anyway {
		return nil
	}
	return im.std(name)
}

func (im importer) fail(code diag.Code, imp *syntax.Import, format string, args ...any) *diag.Diagnostic {
	return im.errs.Add(code, im.from, imp.Target.Span(), format, args...)
}

func (im importer) cycle(imp *syntax.Import, cycle []loading) {
	var names []string
	for _, l := range cycle {
		names = append(names, l.file.Name)
	}
	d := im.fail(diag.ImportCycle, imp, "modules import each other in a circle: %s -> %s", strings.Join(names, " -> "), names[0]).
		Hintf("move what they share into a module that imports none of them")
	for i, l := range cycle[:len(cycle)-1] {
		d.Related = append(d.Related, diag.Related{File: l.file, Span: l.via.Target.Span(), Message: "this imports " + names[i+1]})
	}
}
