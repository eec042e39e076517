// Package load finds, reads and checks the modules that a program imports, each once.
//
// A dotted name is looked for in the standard library, then beside the importing file, then among
// the libraries that the build supplies. Errors in an imported module do not stop its importer from
// being checked, so one run reports them all.
package load

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"slovo.local/checker/internal/check"
	"slovo.local/core/diag"
	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/core/source"
	"slovo.local/core/stage"
	"slovo.local/core/stagefile"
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
	// Adopt makes every module one of the Universe, as writing or reading a library needs.
	Adopt bool

	modules map[string]*ir.Module // by identity; nil for one that could not be read
	chain   []loading
	errs    diag.List
	err     error // a failure that is not the program's
}

// A loading module is one whose imports are being followed.
type loading struct {
	identity string
	file     *source.File
	via      *syntax.Import // the one that is being followed
}

// Main checks a file and all that it imports. If they are at fault, the error is a diag.List.
func (l *Loader) Main(tree *form.Tree) (*ir.Module, error) {
	l.modules = map[string]*ir.Module{}
	m := l.check(tree, identity(tree.File.Name), false)
	if l.err != nil {
		return nil, l.err
	}
	return m, l.errs.Err()
}

// Runtime returns a function of one of the standard library's internal modules, or nil.
func (l *Loader) Runtime(module, name string) *ir.Func {
	// Linking has begun to use the modules up, so nothing more can be compared with them.
	l.Adopt = false
	if m := l.std(std.Internal + module); m != nil && len(l.errs) == 0 {
		if i := slices.IndexFunc(m.Members, func(member ir.Member) bool { return member.Name == name }); i >= 0 {
			return m.Members[i].Func
		}
	}
	return nil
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
	m, errs := check.File(file, check.Config{Types: &l.Types, Importer: importer{l, tree.File, standard}, Standard: standard})
	l.chain, l.errs = l.chain[:len(l.chain)-1], slices.Concat(l.errs, malformed, errs)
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

func (l *Loader) source(name string, data []byte, identity string, standard bool) *ir.Module {
	tree, err := form.Read(name, data)
	if list := (diag.List{}); errors.As(err, &list) {
		l.errs, l.modules[identity] = append(l.errs, list...), nil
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

func (im importer) Std(name string) *ir.Module {
	if strings.HasPrefix(name, std.Internal) && !im.standard {
		return nil
	}
	return im.std(name)
}

func (im importer) fail(code diag.Code, imp *syntax.Import, format string, args ...any) *diag.Diagnostic {
	return im.errs.Add(code, im.from, imp.Target.Span(), format, args...)
}

func (im importer) Import(imp *syntax.Import) *ir.Module {
	im.chain[len(im.chain)-1].via = imp
	name := imp.Target.Form.Text
	relative := strings.ReplaceAll(name, ".", "/") + ".slo"
	switch quoted := imp.Target.Form.Kind == form.String; {
	case quoted:
		name = imp.Target.Form.Value()
		if relative = name; isAbsolute(name) {
			im.fail(diag.AbsoluteImport, imp, "an import's path must be relative to the importing file").
				Hintf("the program must build wherever it is checked out; supply a module from elsewhere with `--lib NAME=PATH`")
			return nil
		}
	case strings.HasPrefix(name, "std."):
		d := im.fail(diag.ImportNotFound, imp, "the standard library has no module `%s`", form.Brief(name))
		if near := diag.Nearest(name, slices.Values(std.Modules())); near != "" {
			d.Hintf("did you mean `%s`?", near)
		}
		return nil
	case strings.Contains(name, "/") || slices.Contains(strings.Split(name, "."), ""):
		im.fail(diag.ImportNotFound, imp, "`%s` is not the name of a module", form.Brief(name)).
			Hintf("write a dotted name such as `util.text`, or a path in double quotes")
		return nil
	}
	beside := filepath.Join(filepath.Dir(im.from.Name), filepath.FromSlash(relative))
	for _, candidate := range append([]string{beside}, im.supplied(name)...) {
		if m, found := im.file(imp, candidate, candidate != beside); found {
			return m
		}
	}
	d := im.fail(diag.ImportNotFound, imp, "cannot find the module `%s`: there is no %s", form.Brief(name), form.Brief(beside)).
		Hintf("put the file there, or supply it with `glagol --lib %s=PATH` or `slo-check --dep %[1]s=FILE`", form.Brief(name))
	if bare, suffixed := strings.CutSuffix(name, ".slo"); suffixed && relative != name {
		d.Hintf("a module's name has no extension: `(import %s)`", form.Brief(bare))
	} else if path.Ext(relative) == "" {
		d.Hintf("a path names the file in full, with its `.slo`")
	}
	return nil
}

// isAbsolute judges by the rules of every system, so that a program means the same on each.
func isAbsolute(name string) bool {
	return strings.HasPrefix(name, "/") || strings.HasPrefix(name, `\`) || len(name) > 2 && name[1] == ':'
}

// supplied returns the files that the build's libraries offer for a name, the most specific first.
func (l *Loader) supplied(name string) (files []string) {
	for prefix := name; ; prefix = prefix[:strings.LastIndexByte(prefix, '.')] {
		location, ok := l.Libraries[prefix]
		switch extension := filepath.Ext(location); {
		case !ok:
		case prefix == name && (extension == ".slo" || extension == stagefile.Core.Extension):
			files = append(files, location)
		case prefix == name:
			files = append(files, filepath.Join(location, name[strings.LastIndexByte(name, '.')+1:]+".slo"), location)
		default:
			files = append(files, filepath.Join(location, strings.ReplaceAll(name[len(prefix)+1:], ".", string(filepath.Separator))+".slo"))
		}
		if !strings.Contains(prefix, ".") {
			return files
		}
	}
}

// file loads a source file or, if the build supplied it, a library. It reports false if there is no such file.
func (im importer) file(imp *syntax.Import, name string, supplied bool) (m *ir.Module, found bool) {
	id := identity(name)
	if m, loaded := im.modules[id]; loaded {
		return m, true
	}
	data, err := im.ReadFile(name)
	if errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR) {
		return nil, false
	}
	if i := slices.IndexFunc(im.chain, func(l loading) bool { return l.identity == id }); i >= 0 {
		im.cycle(imp, im.chain[i:])
		return nil, true
	}
	_, isStageFile := stagefile.KindOf(data)
	switch {
	case err != nil:
		im.fail(diag.ImportNotFound, imp, "%v", err)
	case supplied && (isStageFile || filepath.Ext(name) == stagefile.Core.Extension):
		if m, err = im.DecodeLibrary(data); err != nil && im.err == nil {
			im.err = fmt.Errorf("%s: %w", name, err)
		}
		im.modules[id] = m
	default:
		m = im.source(name, data, id, false)
	}
	return m, true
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

// ReadFile is the Loader.ReadFile of the file system.
func ReadFile(name string) ([]byte, error) {
	limit := source.MaxSize + 1
	if filepath.Ext(name) != ".slo" {
		limit = stage.MaxStageSize
	}
	return stage.ReadFile(name, limit)
}
