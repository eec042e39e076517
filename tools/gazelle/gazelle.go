// Package gazelle is the Gazelle extension for Slovo. It gives each .slo file its targets, and
// fills in their deps from its import forms.
package gazelle

import (
	"cmp"
	"maps"
	"slices"

	"github.com/bazelbuild/bazel-gazelle/language"
	"github.com/bazelbuild/bazel-gazelle/rule"
)

// languageName stands in directives: # gazelle:resolve slovo acme.text @acme//:text
const languageName = "slovo"

const (
	libraryKind  = "slo_library"
	binaryKind   = "slo_binary"
	testKind     = "slo_test"
	diffTestKind = "slo_diff_test"
)

type extension struct {
	language.BaseLang
	// annexed holds the folders whose sources belong to a package above them.
	annexed map[string]bool
}

// NewLanguage returns the extension. A gazelle_binary calls it.
func NewLanguage() language.Language { return &extension{annexed: map[string]bool{}} }

func (*extension) Name() string { return languageName }

func (*extension) Kinds() map[string]rule.KindInfo {
	info := rule.KindInfo{
		NonEmptyAttrs:  map[string]bool{"srcs": true},
		MergeableAttrs: map[string]bool{"srcs": true},
		ResolveAttrs:   map[string]bool{"deps": true},
	}
	return map[string]rule.KindInfo{libraryKind: info, binaryKind: info, testKind: info, diffTestKind: info}
}

func (e *extension) Loads() []rule.LoadInfo {
	return e.ApparentLoads(func(string) string { return "" })
}

func (e *extension) ApparentLoads(apparentName func(module string) string) []rule.LoadInfo {
	repository := cmp.Or(apparentName("slovo"), "slovo")
	return []rule.LoadInfo{{Name: "@" + repository + "//slo:defs.bzl", Symbols: slices.Sorted(maps.Keys(e.Kinds()))}}
}
