package check

import (
	"strings"

	"slovo.local/core/diag"
)

// synonyms are what other languages call a builtin.
var synonyms = map[string]string{
	"length": "len", "size": "len", "append": "push", "mod": "%", "rem": "%", "==": "=", "<>": "!=", "!": "not", "display": "print",
	"printf": "print", "puts": "println", "str": "to_string", "begin": "do", "progn": "do", "case": "match", "switch": "match",
	"foreach": "each", "list": "vec", "as": "cast", "<<": "shl", ">>": "shr", "nth": "index", "get": "index", "set!": "set",
	"True": "true", "False": "false", "None": "(none)", "null": "(none)", "nil": "(none)", "Some": "some", "Ok": "ok", "Err": "err",
}

// explainHabit says what Slovo has in place of a word of another language, where that is more than another word.
func explainHabit(d *diag.Diagnostic, name string) {
	switch name {
	case "+=", "-=", "*=", "/=", "%=":
		d.Hintf("write the assignment out: `(set x (%c x ...))`", name[0])
	case "++", "--":
		d.Hintf("write the assignment out: `(set x (%c x 1))`", name[0])
	case "cond", "elif", "elseif":
		d.Hintf("nest `(if condition then else)`, or use `match`")
	case "when":
		d.Hintf("write `(if condition (do ...))`")
	case "unless":
		d.Hintf("write `(if (not condition) (do ...))`")
	case "then", "else":
		d.Hintf("`if` has no keywords: `(if condition a b)`")
	case "loop":
		d.Hintf("write `(while true ...)`, and leave it with `(break)`")
	case "in":
		d.Hintf("a loop is `(each x sequence ...)` or `(for i from to ...)`, without `in`")
	case "unwrap", "unwrap_or", "expect", "is_some", "is_none", "is_ok", "is_err":
		d.Hintf("look inside an option or a result with `match`, or pass its failure on with `try`")
	case "format", "sprintf":
		d.Hintf("join strings with `concat`; `to_string` and `std.string.fixed` make them of numbers")
	}
	if t := basicTypes[name]; t != nil && isCastable(t) && d.Code == diag.UnknownFunction {
		d.Hintf("convert with `(cast %s ...)`", name)
	}
	if strings.HasPrefix(name, "//") || strings.HasPrefix(name, "/*") {
		d.Hintf("a comment starts with `;`")
	}
}
