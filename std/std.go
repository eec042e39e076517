// Package std embeds the standard library, which is written in Slovo.
//
// The module std.a.b is the file src/a/b.slo. Those under src/internal are what the linker calls
// for the parts of the language that are simpler to write once in Slovo than in each engine, and
// the runtime of Suay.
package std

import (
	"embed"
	"io/fs"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// Version is the version of this module.
const Version = "0.1.0"

// Internal starts the names of the modules that only the toolchain and the library may use.
const Internal = "std.internal."

//go:embed src
var sources embed.FS

// Source returns the file name and the text of the module with a dotted name.
func Source(name string) (file string, text []byte, ok bool) {
	rest, ok := strings.CutPrefix(name, "std.")
	if !ok || strings.Contains(rest, "/") {
		return "", nil, false
	}
	path := strings.ReplaceAll(rest, ".", "/") + ".slo"
	text, err := sources.ReadFile("src/" + path)
	return "std/" + path, text, err == nil
}

// ModuleOf returns the dotted name of the module whose file, as Source names it, is file.
func ModuleOf(file string) (name string, ok bool) {
	name = strings.ReplaceAll(strings.TrimSuffix(file, ".slo"), "/", ".")
	if own, _, found := Source(name); !found || own != file {
		return "", false
	}
	return name, true
}

// Public returns the names of the modules that any program may use.
func Public() []string {
	return slices.DeleteFunc(Modules(), func(name string) bool { return strings.HasPrefix(name, Internal) })
}

// Modules returns the names of all the modules, the internal ones last.
func Modules() (names []string) {
	for _, pattern := range []string{"src/*.slo", "src/internal/*.slo", "src/internal/*/*.slo"} {
		files, _ := fs.Glob(sources, pattern) // the pattern is valid
		for _, file := range files {
			names = append(names, "std"+strings.ReplaceAll(strings.TrimSuffix(strings.TrimPrefix(file, "src"), ".slo"), "/", "."))
		}
	}
	return names
}

// Exports returns the names that each public module exports, without the cost of checking it. The
// caller must not change them.
func Exports() map[string][]string { return exports() }

var exports = sync.OnceValue(func() map[string][]string {
	clause, all := regexp.MustCompile(`(?m)^[^;\n]*\(export\s([^()]*)\)`), map[string][]string{}
	for _, name := range Public() {
		_, text, _ := Source(name)
		all[name] = strings.Fields(string(clause.FindSubmatch(text)[1]))
	}
	return all
})

// Holds reports whether a source file, by its name and text, is one of the library's.
func Holds(file, text string) bool {
	ours, err := sources.ReadFile("src/" + strings.TrimPrefix(file, "std/"))
	return err == nil && strings.HasPrefix(file, "std/") && string(ours) == text
}
