// Package index holds what the checker found out about the names in a file, for an editor.
//
// The checker writes it as it resolves each name, so it agrees with the language by construction.
package index

import (
	"slovo.local/core/ir"
	"slovo.local/core/source"
	"slovo.local/frontend/form"
)

// A File is the index of one module.
type File struct {
	Tree *form.Tree
	// Module is the symbol of the module itself.
	Module *Symbol
	// V1 is set unless the module is of edition v0.
	V1 bool
	// Mentions holds each name that was resolved, declarations too. Each part of a dotted name that
	// means something has a span of its own.
	Mentions map[source.Span]*Symbol
	// Choices holds what could be written as the last part of the name at the cursor.
	Choices map[string]*Symbol
}

// A Symbol is something that has a name.
type Symbol struct {
	Name string
	Kind Kind
	// Tree and Span locate the name in its declaration. Tree is nil for what has no source.
	Tree *form.Tree
	Span source.Span
	// Local is set for a parameter, a constant or a variable.
	Local *ir.Local
	// Parts holds the fields of a struct or the variants of an enum, in order.
	Parts []*Symbol
}

// A Kind is a sort of symbol.
type Kind uint8

// The kinds of symbol.
const (
	Module Kind = iota
	Function
	Builtin
	Struct
	Enum
	Alias
	Field
	Variant
	TypeParameter
	Parameter
	Constant // of a let, a loop or a pattern
	Variable
)
