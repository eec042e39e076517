package load

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"slovo.local/core/diag"
	"slovo.local/core/ir"
	"slovo.local/core/source"
	"slovo.local/core/stage"
	"slovo.local/core/stagefile"
	"slovo.local/frontend/form"
	"slovo.local/frontend/syntax"
	"slovo.local/std"
)

// A home is where the main module's imports are looked for.
type home struct {
	folders []string
	// lost is set for a tree whose source is in none of them, which makes them guesses.
	lost bool
}

// findHome places a tree, which records only a portable name and may have been made in another
// folder. Its text tells its source from another file of that name.
func (l *Loader) findHome(main *source.File) home {
	folders := []string{filepath.Dir(main.Name)}
	if l.TreeFile == "" {
		return home{folders: slices.Concat(l.Folders, folders)}
	}
	beside := filepath.Dir(l.TreeFile)
	for _, folder := range []string{filepath.Join(beside, folders[0]), beside} {
		if !slices.Contains(folders, folder) {
			folders = append(folders, folder)
		}
	}
	lost := true
	for _, folder := range folders {
		data, err := l.read(filepath.Join(folder, filepath.Base(main.Name)))
		if err == nil && string(data) == main.Text {
			return home{folders: []string{folder}}
		}
		lost = lost && err != nil
	}
	return home{folders: folders, lost: lost}
}

// rename makes the output independent of where a tree or a supplied source lies. It comes last,
// because diagnostics need names that can be opened.
func (l *Loader) rename() {
	names := map[*source.File]string{}
	for _, m := range l.modules {
		if name, ok := l.recorded[m.Files[0].Name]; ok && m.Files[0].Text != "" {
			names[m.Files[0]] = name
		}
	}
	for file, name := range names {
		file.Name = name
	}
}

func (l *Loader) read(name string) ([]byte, error) {
	if l.NoSources && !slices.Contains(slices.Collect(maps.Values(l.Libraries)), name) {
		return nil, fs.ErrNotExist
	}
	return l.ReadFile(name)
}

func (im importer) Import(imp *syntax.Import) *ir.Module {
	defer im.traceTo(imp, len(im.errs))
	im.chain[len(im.chain)-1].via = imp
	name, quoted := imp.Target.Form.Text, imp.Target.Form.Kind == form.String
	relative := strings.ReplaceAll(name, ".", "/") + ".slo"
	switch {
	case quoted:
		name = imp.Target.Form.Value()
		if relative = name; isAbsolute(name) {
			im.fail(diag.AbsoluteImport, imp, "an import's path must be relative to the importing file").
				Hintf("the program must build wherever it is checked out; supply a module from elsewhere with `--lib NAME=PATH`")
			return nil
		}
	case strings.HasPrefix(name, "std."):
		d := im.fail(diag.ImportNotFound, imp, "the standard library has no module `%s`", form.Brief(name))
		if near := diag.Nearest(name, slices.Values(std.Public())); near != "" {
			d.Hintf("did you mean `%s`?", near)
		}
		return nil
	case strings.Contains(name, "/") || slices.Contains(strings.Split(name, "."), ""):
		im.fail(diag.ImportNotFound, imp, "`%s` is not the name of a module", form.Brief(name)).
			Hintf("write a dotted name such as `util.text`, or a path in double quotes")
		return nil
	}
	at := im.home
	if im.from != im.main {
		at = home{folders: []string{filepath.Dir(im.from.Name)}}
	}
	var candidates []string
	for _, folder := range at.folders {
		candidates = append(candidates, filepath.Join(folder, filepath.FromSlash(relative)))
	}
	if im.from == im.main {
		candidates = append(candidates, im.standIns(relative)...)
	}
	candidates = append(candidates, im.supplied(name, quoted)...)
	for i, candidate := range candidates {
		supplied := i >= len(at.folders)
		if from, ok := im.recorded[im.from.Name]; ok && !supplied {
			im.recorded[candidate] = filepath.Join(filepath.Dir(from), filepath.FromSlash(relative))
		} else if supplied && filepath.IsAbs(candidate) && im.modules[identity(candidate)] == nil {
			im.recorded[candidate] = source.PortableName(candidate)
		}
		if m, found := im.file(imp, candidate, supplied); found {
			return m
		}
	}
	im.notFound(imp, name, candidates, at.lost)
	return nil
}

// standIns returns the libraries that are supplied in place of a file, by its path from the main module.
func (im importer) standIns(relative string) (found []string) {
	folder := path.Dir(filepath.ToSlash(im.main.Name))
	for name, library := range im.Libraries {
		if isStandIn(name) && path.Join(folder, name) == path.Join(folder, relative) {
			found = append(found, library)
		}
	}
	slices.Sort(found)
	return found
}

func isStandIn(name string) bool { return strings.HasPrefix(name, "./") }

func (im importer) notFound(imp *syntax.Import, name string, candidates []string, lost bool) {
	if _, _, isStandard := std.Source("std." + name); isStandard && !strings.HasPrefix("std."+name, std.Internal) {
		im.fail(diag.ImportNotFound, imp, "cannot find the module `%s`", name).Hintf("did you mean `std.%s`?", name)
		return
	}
	if im.BazelTarget != "" {
		d := im.fail(diag.ImportNotFound, imp, "the module `%s` is not among the deps of %s", form.Brief(name), im.BazelTarget).
			Hintf("add the slo_library that provides it to the `deps` of %s, or let Gazelle do so", im.BazelTarget)
		if near := diag.Nearest(name, maps.Keys(im.Libraries)); near != "" && !isStandIn(near) {
			d.Hint += "; or did you mean `" + near + "`?"
		}
		return
	}
	if im.NoSources {
		im.fail(diag.ImportNotFound, imp, "cannot find the module `%s`: no dependency supplies it, and sources are not read", form.Brief(name)).
			Hintf("supply it with `slo-check --dep %s=FILE`", form.Brief(name))
		return
	}
	wanted := strings.TrimSuffix(filepath.Base(candidates[0]), ".slo")
	near := diag.Nearest(wanted, slices.Values(modulesIn(filepath.Dir(candidates[0]), im.from.Name)))
	for i := range candidates {
		candidates[i] = form.Brief(candidates[i])
	}
	d := im.fail(diag.ImportNotFound, imp, "cannot find the module `%s`: there is no %s", form.Brief(name), strings.Join(candidates, " or "))
	bare, suffixed := strings.CutSuffix(name, ".slo")
	switch quoted := imp.Target.Form.Kind == form.String; {
	case suffixed && !quoted:
		d.Hintf("a module's name has no extension: `(import %s)`", form.Brief(bare))
	case quoted && path.Ext(name) == "":
		d.Hintf("a path names the file in full, with its `.slo`")
	case near != "" && near != wanted:
		d.Hintf("did you mean the file `%s.slo`?", form.Brief(near))
	case lost:
		d.Hintf("the tree was made from %s, which is not here; give slo-parse a path relative to this folder, "+
			"or keep the tree beside its source, or supply the module with `--lib` or `--dep`", form.Brief(im.from.Name))
	default:
		d.Hintf("put the file there, or supply it with `glagol --lib %s=PATH` or `slo-check --dep %[1]s=FILE`", form.Brief(name))
	}
}

// modulesIn lists the source files of a folder without their extension, but for the one at a path.
func modulesIn(folder, except string) (names []string) {
	entries, _ := os.ReadDir(folder) // then there is nothing to suggest
	for _, entry := range entries {
		if name, isSource := strings.CutSuffix(entry.Name(), ".slo"); isSource && filepath.Join(folder, entry.Name()) != filepath.Clean(except) {
			names = append(names, name)
		}
	}
	return names
}

// isAbsolute judges by the rules of every system, so that a program means the same on each.
func isAbsolute(name string) bool {
	return strings.HasPrefix(name, "/") || strings.HasPrefix(name, `\`) || len(name) > 2 && name[1] == ':'
}

// supplied returns the files that the build's libraries offer for a name, the most specific first.
// A quoted path has no parts, so it must be supplied exactly as it is written.
func (l *Loader) supplied(name string, quoted bool) (files []string) {
	for prefix := name; ; prefix = prefix[:strings.LastIndexByte(prefix, '.')] {
		location, ok := l.Libraries[prefix]
		extension := filepath.Ext(location)
		switch isFile := quoted || extension == ".slo" || extension == stagefile.Core.Extension; {
		case !ok, isFile && prefix != name:
		case isFile:
			files = append(files, location)
		case prefix == name:
			files = append(files, filepath.Join(location, name[strings.LastIndexByte(name, '.')+1:]+".slo"), location)
		default:
			files = append(files, filepath.Join(location, strings.ReplaceAll(name[len(prefix)+1:], ".", string(filepath.Separator))+".slo"))
		}
		if quoted || !strings.Contains(prefix, ".") {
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
	data, err := im.read(name)
	if errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR) || supplied && errors.Is(err, syscall.EISDIR) {
		return nil, false
	}
	if i := slices.IndexFunc(im.chain, func(l loading) bool { return l.identity == id }); i >= 0 {
		im.cycle(imp, im.chain[i:])
		return nil, true
	}
	kind, isStageFile := stagefile.KindOf(data)
	switch {
	case err != nil:
		im.fail(diag.ImportNotFound, imp, "%v", err)
	case supplied && (isStageFile || filepath.Ext(name) == stagefile.Core.Extension):
		if m, err = im.DecodeLibrary(data); err != nil && im.err == nil {
			im.err = fmt.Errorf("%s: %w", name, err)
		}
		im.modules[id], im.Read = m, append(im.Read, name)
	case isStageFile:
		im.fail(diag.ImportNotFound, imp, "%s is a %s file, not source", form.Brief(name), kind.Name).
			Hintf("import a library by a name, and supply it with `glagol --lib NAME=PATH` or `slo-check --dep NAME=FILE`")
	default:
		m = im.source(name, data, id, false)
	}
	return m, true
}

// ReadFile is the Loader.ReadFile of the file system.
func ReadFile(name string) ([]byte, error) {
	if filepath.Ext(name) == ".slo" {
		return stage.ReadSource(name)
	}
	return stage.ReadRegular(name, stage.MaxStageSize)
}
