package gazelle

import (
	"cmp"
	"log"
	"path"
	"slices"
	"strings"

	"github.com/bazelbuild/bazel-gazelle/config"
	"github.com/bazelbuild/bazel-gazelle/label"
	"github.com/bazelbuild/bazel-gazelle/repo"
	"github.com/bazelbuild/bazel-gazelle/resolve"
	"github.com/bazelbuild/bazel-gazelle/rule"

	"slovo.local/frontend/form"
	"slovo.local/frontend/syntax"
)

// needs are a target's imports, and the deps that it has so far.
type needs struct {
	imports []wanted
	deps    []string
}

// A wanted is an import: its text, and the file that it means, from the importer's package.
type wanted struct {
	text, file string
	dotted     bool
}

func importsOf(file *syntax.File, folder string) (imports []wanted) {
	for _, imp := range file.Imports {
		switch target := imp.Target.Form; {
		case target.Kind == form.String:
			imports = append(imports, wanted{text: target.Value(), file: path.Join(folder, target.Value())})
		case !strings.HasPrefix(target.Text, "std."):
			imports = append(imports, wanted{target.Text, path.Join(folder, strings.ReplaceAll(target.Text, ".", "/")+sourceExtension), true})
		}
	}
	return imports
}

func byName(name string) resolve.ImportSpec { return resolve.ImportSpec{Lang: languageName, Imp: name} }

// byFile cannot be mistaken for a name, which has no slash.
func byFile(folder, file string) resolve.ImportSpec { return byName("//" + path.Join(folder, file)) }

// Imports gives the two ways to reach a library: its source's path and its import_name.
func (*extension) Imports(_ *config.Config, r *rule.Rule, f *rule.File) []resolve.ImportSpec {
	sources := r.AttrStrings("srcs")
	if r.Kind() != libraryKind || len(sources) != 1 {
		return nil
	}
	source := strings.TrimPrefix(sources[0], ":")
	for _, generator := range f.Rules {
		if outs := generator.AttrStrings("outs"); generator.Name() == source && len(outs) == 1 {
			source = outs[0]
		}
	}
	stem := strings.TrimSuffix(source, sourceExtension)
	name := cmp.Or(r.AttrString("import_name"), strings.ReplaceAll(path.Join(f.Pkg, stem), "/", "."))
	return []resolve.ImportSpec{byFile(f.Pkg, source), byName(name)}
}

// Resolve writes the deps of a rule that GenerateRules made. While an import is unresolved, any of
// its old deps may provide that, so none is removed.
func (*extension) Resolve(c *config.Config, index *resolve.RuleIndex, _ *repo.RemoteCache, r *rule.Rule, imports any, from label.Label) {
	var deps []string
	n := imports.(needs)
	for _, w := range n.imports {
		found := w.find(c, index, from.Pkg)
		if len(found) != 1 {
			deps = append(deps, n.deps...)
		}
		switch len(found) {
		case 1:
			deps = append(deps, found[0].Rel(from.Repo, from.Pkg).String())
		case 0:
			log.Printf("%s: no slo_library provides %q; name one with `# gazelle:resolve slovo %s LABEL`", from, w.text, w.text)
		default:
			log.Printf("%s: %s and %s both provide %q; choose with `# gazelle:resolve slovo %s LABEL`", from, found[0], found[1], w.text, w.text)
		}
	}
	if slices.Sort(deps); len(deps) > 0 {
		r.SetAttr("deps", slices.Compact(deps))
	}
}

// find looks where the checker does: beside the importer, and then among the named libraries.
func (w wanted) find(c *config.Config, index *resolve.RuleIndex, folder string) (labels []label.Label) {
	if chosen, ok := resolve.FindRuleWithOverride(c, byName(w.text), languageName); ok {
		return []label.Label{chosen}
	}
	found := index.FindRulesByImportWithConfig(c, byFile(folder, w.file), languageName)
	if len(found) == 0 && w.dotted {
		found = index.FindRulesByImportWithConfig(c, byName(w.text), languageName)
	}
	for _, result := range found {
		labels = append(labels, result.Label)
	}
	return labels
}
