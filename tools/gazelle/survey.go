package gazelle

import (
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/bazelbuild/bazel-gazelle/config"
	"github.com/bazelbuild/bazel-gazelle/rule"

	"slovo.local/frontend/suay"
)

// A survey is what a BUILD file says before Gazelle changes it.
type survey struct {
	targets map[string][]target // by their source
	// hidden says that some Slovo target is made by a loop or has computed sources, so any file may have one.
	hidden bool
	// macros says that the repository's own macros are loaded, which may generate any file.
	macros bool
}

type target struct {
	kind, name string
	deps       []string
	// computed says that deps is not a plain list.
	computed bool
}

var (
	uncommented = regexp.MustCompile(`(?m)^[^#\n]+`)
	calls       = regexp.MustCompile(`(\w+)\(`)
)

func (e *extension) survey(c *config.Config, f *rule.File) survey {
	s := survey{targets: map[string][]target{}}
	if f == nil {
		return s
	}
	// A macro may stand for one of our kinds, through map_kind or alias_kind.
	kinds := map[string]string{}
	for kind := range e.Kinds() {
		kinds[kind] = kind
		if mapped, ok := c.KindMap[kind]; ok {
			kinds[mapped.KindName] = kind
		}
	}
	for alias, kind := range c.AliasMap {
		if kinds[kind] != "" {
			kinds[alias] = kinds[kind]
		}
	}
	unread := 0
	for _, line := range uncommented.FindAll(f.Content, -1) {
		for _, call := range calls.FindAllSubmatch(line, -1) {
			if kinds[string(call[1])] != "" {
				unread++
			}
		}
	}
	for _, r := range f.Rules {
		switch sources := r.AttrStrings("srcs"); {
		case kinds[r.Kind()] == "":
		case slices.ContainsFunc(sources, func(source string) bool { return path.Ext(source) == suay.Extension }):
			unread-- // it is written by hand, and can hold no Slovo
		case len(sources) == 1:
			source, deps := strings.TrimPrefix(sources[0], ":"), r.AttrStrings("deps")
			s.targets[source] = append(s.targets[source], target{kinds[r.Kind()], r.Name(), deps, deps == nil && r.Attr("deps") != nil})
			unread--
		}
	}
	s.hidden = unread > 0
	s.macros = slices.ContainsFunc(f.Loads, func(l *rule.Load) bool { return !strings.HasPrefix(l.Name(), "@") })
	return s
}

// isLocal reports whether an element of srcs is the path of a source within its package.
func isLocal(source string) bool {
	return path.Ext(source) == sourceExtension && !strings.Contains(source, ":") && !strings.HasPrefix(source, "//")
}

func isMissing(dir, source string) bool {
	_, err := os.Lstat(filepath.Join(dir, source))
	return errors.Is(err, fs.ErrNotExist)
}

// Configure surveys the BUILD file for GenerateRules, and notes the subfolders that hold sources of
// this package. A BUILD file there would take them away.
func (e *extension) Configure(c *config.Config, rel string, f *rule.File) {
	s := e.survey(c, f)
	c.Exts[languageName] = s
	for source := range s.targets {
		for dir := path.Dir(source); isLocal(source) && dir != "." && dir != "/"; dir = path.Dir(dir) {
			e.annexed[path.Join(rel, dir)] = true
		}
	}
}
