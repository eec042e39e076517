// Package formatter prints Slovo source in its one canonical layout.
//
// It works on the tree of forms, so a file need not type-check. Each step is one linear pass:
//
//   - comments.go finds the gap between two tokens that each comment belongs in;
//   - plan.go gives every list a layout from the tables in layout.go and layout_v1.go, and decides
//     which lists must break;
//   - print.go writes the plan out, and width.go breaks what else does not fit on a line of v1;
//   - verify.go reads the result back and compares its forms and comments with the input's.
//
// A list is either on one line or broken, and no choice is ever taken back. So a new form is a new
// row in a table.
//
// Suay has no canonical layout: respell.go only changes the spelling of its symbols.
//
// command.go is the `fmt` command that slo-fmt and glagol share.
package formatter

import (
	"slovo.local/core/diag"
	"slovo.local/core/source"
	"slovo.local/frontend/form"
	"slovo.local/frontend/syntax"
)

// Version is the version of this module.
const Version = "0.1.0"

// Source returns the canonical text of a source file. If the file cannot be read as forms, or one
// of them is malformed, the error is a diag.List. Errors of names and types are no obstacle.
func Source(name string, data []byte) ([]byte, error) {
	tree, err := form.Read(name, data)
	if err != nil {
		return nil, err
	}
	return format(tree, source.MaxSize)
}

// format refuses to make more than limit bytes: indentation can multiply the size of a deeply
// nested file until no stage would read it.
func format(tree *form.Tree, limit int) ([]byte, error) {
	file, malformed := syntax.Parse(tree)
	if err := malformed.Err(); err != nil {
		return nil, err
	}
	p := printer{limit: limit, v1: file.Module.V1}
	p.file(plan(tree, file))
	if p.full() {
		return nil, diag.List{diag.New(diag.SourceTooLarge, tree.File, source.Span{},
			"once formatted, the file would be larger than %d MiB", limit>>20).
			Hintf("split it into several files, or nest its forms less deeply")}
	}
	if err := verify(tree, p.out); err != nil {
		return nil, err
	}
	return p.out, nil
}
