package check

import (
	"maps"
	"slices"
	"strings"

	"slovo.local/core/diag"
	"slovo.local/core/ir"
	"slovo.local/std"
)

// librarySynonyms are what other languages call a function of a standard module, the likeliest first.
var librarySynonyms = map[string][]string{
	"index_of": {"position", "find"}, "put": {"insert"}, "set": {"insert"}, "add": {"insert"}, "delete": {"remove"},
	"has": {"contains"}, "contains_key": {"contains"}, "includes": {"contains"}, "len": {"size"}, "length": {"size"},
	"items": {"entries"}, "empty": {"new"}, "reduce": {"fold"}, "strip": {"trim"}, "replace": {"replace_all"},
	"repeat": {"repeated"}, "lower": {"to_lower"}, "upper": {"to_upper"}, "to_lowercase": {"to_lower"}, "to_uppercase": {"to_upper"},
	"pad_left": {"pad_start"}, "pad_right": {"pad_end"}, "substr": {"substring"}, "slice": {"substring"},
	"parse_int": {"parse_i64"}, "to_int": {"parse_i64"}, "parse_float": {"parse_f64"}, "to_fixed": {"fixed"},
	"read_file": {"read"}, "write_file": {"write"}, "ln": {"log"}, "argv": {"args"},
}

// explainMissing suggests what was meant by a name that a standard module lacks.
func explainMissing(d *diag.Diagnostic, q *qualifier, name string) {
	for _, ours := range librarySynonyms[name] {
		if m := q.members[ours]; m != nil && m.Exported {
			d.Hintf("did you mean `%s`?", ours)
			return
		}
	}
	if builtins[name].check != nil {
		d.Hintf("`%s` is built in; write it without a module", name)
	} else if builtins[synonyms[name]].check != nil {
		d.Hintf("did you mean the builtin `%s`, without a module?", synonyms[name])
	}
}

// explainModule finds an unknown name, or the module that qualifies it, among the imports and in the library.
func (c *checker) explainModule(d *diag.Diagnostic, name string) {
	first, rest, dotted := strings.Cut(name, ".")
	for _, prefix := range slices.Sorted(maps.Keys(c.qualifiers)) {
		if q := c.qualifiers[prefix]; q.members[first] != nil && q.members[first].Exported && c.members[first] == nil {
			d.Hintf("write `%s.%s`, or list the name in the import", prefix, name)
			return
		}
	}
	exports := std.Exports()
	switch {
	case first == "std" && dotted:
		module, _, _ := strings.Cut(rest, ".")
		if near := diag.Nearest("std."+module, maps.Keys(exports)); near != "" && exports["std."+module] == nil {
			d.Hintf("did you mean the module `%s`?", near)
		}
	case dotted && exports["std."+first] != nil:
		d.Hintf("add `(import std.%s)`, or write `std.%s`", first, name)
	case d.Hint == "" && d.Code != diag.UnknownVariable: // many a variable is named like some function
		var found []string
		for _, module := range slices.Sorted(maps.Keys(exports)) {
			if slices.Contains(exports[module], first) {
				found = append(found, module+"."+name)
			}
		}
		if len(found) > 0 {
			d.Hintf("the library has %s", list(len(found), func(i int) string { return found[i] }))
		}
	}
}

// explainWidth names the function of std.math that is m for the type of a mismatched argument.
func explainWidth(d *diag.Diagnostic, m *member) {
	if sibling := m.name + "_" + d.Found; m.fn.File.Name == "std/math.slo" && slices.Contains(std.Exports()["std.math"], sibling) {
		d.Hintf("for %s there is `std.math.%s`", d.Found, sibling)
	}
}

// explainCollection names the function of std.map or std.set that does what a builtin does for a sequence.
func explainCollection(d *diag.Diagnostic, t *ir.Type, ofMap, ofSet string) {
	switch decl := t.Decl(); {
	case decl.Module == nil || len(decl.Module.Files) == 0:
	case decl.Name == "Map" && decl.Module.Files[0].Name == "std/map.slo":
		d.Hintf("a map is not a sequence; use `std.map.%s`", ofMap)
	case decl.Name == "Set" && decl.Module.Files[0].Name == "std/set.slo":
		d.Hintf("a set is not a sequence; use `std.set.%s`", ofSet)
	}
}

// parserOf names the function of std.string that best reads a number of type t.
func parserOf(t *ir.Type) string {
	switch {
	case t.IsFloat():
		return "parse_f64"
	case t == ir.I32 || t == ir.U64:
		return "parse_" + t.Name
	}
	return "parse_i64"
}

func isBytes(t *ir.Type) bool {
	return (t.Kind == ir.KindSlice || t.Kind == ir.KindVec) && t.Elem == ir.U8
}
