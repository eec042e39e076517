package gazelle

import (
	"errors"
	"io/fs"
	"log"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bazelbuild/bazel-gazelle/language"
	"github.com/bazelbuild/bazel-gazelle/rule"

	"slovo.local/frontend/form"
	"slovo.local/frontend/syntax"
)

const sourceExtension = ".slo"

// GenerateRules keeps the targets that a source has, under their names, and adds those that it
// lacks. A source that cannot be read keeps its targets as they are.
func (e *extension) GenerateRules(args language.GenerateArgs) (result language.GenerateResult) {
	existing, taken := e.survey(args)
	for _, source := range args.RegularFiles {
		if path.Ext(source) != sourceExtension {
			continue
		}
		file, err := parse(args.Dir, source)
		if err != nil {
			log.Printf("%s: its targets are left as they are: %v", path.Join(args.Rel, source), err)
			continue
		}
		var rules []*rule.Rule
		for _, old := range existing[source] {
			rules = append(rules, rule.NewRule(old.kind, old.name))
		}
		for _, kind := range kindsFor(file) {
			if !slices.ContainsFunc(existing[source], func(t target) bool { return t.kind == kind }) {
				rules = append(rules, newRule(kind, source, taken, args.File))
			}
		}
		for _, r := range rules {
			r.SetAttr("srcs", []string{source})
			result.Gen, result.Imports = append(result.Gen, r), append(result.Imports, importsOf(file))
		}
	}
	for source, targets := range existing {
		if isGone(args, source, taken) {
			for _, old := range targets {
				result.Empty = append(result.Empty, rule.NewRule(old.kind, old.name))
			}
		}
	}
	return result
}

type target struct{ kind, name string }

// survey returns the package's Slovo targets by their source, and the names of all its targets.
func (e *extension) survey(args language.GenerateArgs) (existing map[string][]target, taken map[string]bool) {
	existing, taken = map[string][]target{}, map[string]bool{}
	for _, r := range args.OtherGen {
		taken[r.Name()] = true
	}
	if args.File == nil {
		return existing, taken
	}
	// A macro may stand for one of our kinds, through map_kind or alias_kind.
	kinds := map[string]string{}
	for kind := range e.Kinds() {
		kinds[kind] = kind
		if mapped, ok := args.Config.KindMap[kind]; ok {
			kinds[mapped.KindName] = kind
		}
	}
	for alias, kind := range args.Config.AliasMap {
		kinds[alias] = kinds[kind]
	}
	for _, r := range args.File.Rules {
		taken[r.Name()] = true
		if sources := r.AttrStrings("srcs"); kinds[r.Kind()] != "" && len(sources) == 1 {
			source := strings.TrimPrefix(sources[0], ":")
			existing[source] = append(existing[source], target{kinds[r.Kind()], r.Name()})
		}
	}
	return existing, taken
}

// isGone reports whether source names a file of this package that neither exists nor is generated.
func isGone(args language.GenerateArgs, source string, taken map[string]bool) bool {
	if path.Ext(source) != sourceExtension || strings.Contains(source, ":") || strings.HasPrefix(source, "//") ||
		taken[source] || slices.Contains(args.GenFiles, source) {
		return false
	}
	_, err := os.Lstat(filepath.Join(args.Dir, source))
	return errors.Is(err, fs.ErrNotExist)
}

func parse(dir, source string) (*syntax.File, error) {
	text, err := os.ReadFile(filepath.Join(dir, source))
	if err != nil {
		return nil, err
	}
	tree, err := form.Read(source, text)
	if err != nil {
		return nil, err
	}
	file, problems := syntax.Parse(tree)
	if len(problems) > 0 {
		return nil, problems
	}
	return file, nil
}

func kindsFor(file *syntax.File) (kinds []string) {
	if slices.ContainsFunc(file.Funcs, func(f *syntax.Func) bool { return f.Name.Text() == "main" }) {
		kinds = append(kinds, binaryKind)
	}
	if len(file.Module.Exports) > 0 {
		kinds = append(kinds, libraryKind)
	}
	if len(file.Tests) > 0 {
		kinds = append(kinds, testKind)
	}
	return kinds
}

// newRule names a target after its source, with a suffix if that name is taken.
func newRule(kind, source string, taken map[string]bool, build *rule.File) *rule.Rule {
	name := strings.TrimSuffix(source, sourceExtension)
	suffix := map[string]string{binaryKind: "_bin", libraryKind: "_lib", testKind: "_test"}[kind]
	if kind == testKind && !strings.HasSuffix(name, suffix) {
		name += suffix
	}
	for taken[name] {
		name += suffix
	}
	taken[name] = true
	r := rule.NewRule(kind, name)
	if kind != testKind && (build == nil || !build.HasDefaultVisibility()) {
		r.SetAttr("visibility", []string{"//visibility:public"})
	}
	return r
}
