package gazelle

import (
	"log"
	"maps"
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
// lacks. What it cannot read, in a source or in the BUILD file, it leaves as it is.
func (e *extension) GenerateRules(args language.GenerateArgs) (result language.GenerateResult) {
	if e.annexed[args.Rel] && args.File == nil {
		return result
	}
	s, taken := args.Config.Exts[languageName].(survey), takenNames(args)
	if s.hidden {
		log.Printf("%s: no Slovo targets are added, because some are made in a loop or have computed srcs", args.File.Path)
	}
	sources := slices.AppendSeq(slices.Clone(args.RegularFiles), maps.Keys(s.targets))
	slices.Sort(sources)
	for _, source := range slices.Compact(sources) {
		switch {
		case !isLocal(source):
		case !isMissing(args.Dir, source):
			s.generate(args, source, taken, &result)
		case !taken[source] && !s.macros:
			for _, old := range s.targets[source] {
				result.Empty = append(result.Empty, rule.NewRule(old.kind, old.name))
			}
		}
	}
	return result
}

// takenNames returns the names that a new target must avoid. They are no part of the survey,
// because another language may have renamed its rules since then.
func takenNames(args language.GenerateArgs) map[string]bool {
	taken, rules := map[string]bool{"all": true}, args.OtherGen
	if args.File != nil {
		rules = slices.Concat(rules, args.File.Rules)
	}
	for _, r := range rules {
		taken[r.Name()] = true
	}
	for _, name := range slices.Concat(args.RegularFiles, args.GenFiles) {
		taken[name] = true
	}
	return taken
}

func (s survey) generate(args language.GenerateArgs, source string, taken map[string]bool, result *language.GenerateResult) {
	file, err := parse(args.Dir, source)
	if err != nil {
		log.Printf("%s: its targets are left as they are: %v", path.Join(args.Rel, source), err)
		return
	}
	add := func(r *rule.Rule, deps []string) {
		r.SetAttr("srcs", []string{source})
		result.Gen, result.Imports = append(result.Gen, r), append(result.Imports, needs{importsOf(file, path.Dir(source)), deps})
	}
	for _, old := range s.targets[source] {
		if !old.computed {
			add(rule.NewRule(old.kind, old.name), old.deps)
		}
	}
	for _, kind := range kindsFor(file) {
		if !s.hidden && !slices.ContainsFunc(s.targets[source], func(t target) bool { return t.kind == kind }) {
			add(newRule(kind, source, taken, args.File), nil)
		}
	}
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
