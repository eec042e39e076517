package ir

import (
	"slovo.local/core/engine"
	"slovo.local/core/source"
)

// A Module is the typed core of one source file, before linking. It differs from a Program in that:
//
//   - functions, structs and enums may be generic, and there is a type Char;
//   - comparisons and Print take any data, Rem takes floats, Cast takes chars, and Show and Hash exist;
//   - ownership is undecided: there is no Copy, Move or Choose, any expression may stand in any
//     position, and so may any index of a place.
type Module struct {
	// Outline has the module's one file.
	engine.Outline
	Entries []*Func // as in a Program
	Imports []*Module
	Decls   []*Type // the structs and enums that it declares
	Funcs   []*Func // tests and lambdas too
	Members []Member
	// KeepAll asks for every function to be linked, reachable or not, when this is the main module.
	KeepAll bool
}

// A Member is a top-level name: a function or a type.
type Member struct {
	Name     string
	Span     source.Span
	Exported bool
	Func     *Func
	// Type is written in terms of the first Arity type parameters.
	Type  *Type
	Arity int
}

// Closure returns the modules that m needs, each after its own imports, and then m.
func (m *Module) Closure() (all []*Module) {
	seen := map[*Module]bool{}
	var visit func(*Module)
	visit = func(m *Module) {
		if !seen[m] {
			seen[m] = true
			for _, imported := range m.Imports {
				visit(imported)
			}
			all = append(all, m)
		}
	}
	visit(m)
	return all
}
