package ir

import (
	"errors"
	"fmt"
	"slices"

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

// verify numbers the locals of a module's functions, and checks them as Finish does a program's.
func (m *Module) verify() error {
	if len(m.Files) != 1 {
		return errors.New("a module has one file")
	}
	own := make(map[*Func]bool, len(m.Funcs))
	for _, f := range m.Funcs {
		own[f] = true
	}
	if err := verifyEntries(&m.Outline, m.Entries, func(f *Func) bool { return own[f] && len(f.TypeParams) == 0 }); err != nil {
		return err
	}
	types := typeVerifier{arity: map[*Type]int{}}
	for _, member := range m.Members {
		if member.Func != nil && len(member.Func.Captures) > 0 {
			return fmt.Errorf("the member %q is a lambda", member.Name)
		}
		if member.Type != nil {
			types.within(member.Arity)(member.Type)
		}
	}
	for _, decl := range m.Decls {
		if decl.repeatsAName() {
			return fmt.Errorf("the type %q has two parts of one name", decl)
		}
		decl.Parts(types.within(decl.Arity))
		decl.Parts(types.stored)
	}
	for _, f := range m.Funcs {
		f.mentions(types.within(len(f.TypeParams)))
	}
	if types.err != nil {
		return types.err
	}
	for _, f := range m.Funcs {
		v := verifier{files: m.Files, known: func(*Func) bool { return true }, unlinked: true}
		if err := v.function(f); err != nil {
			return err
		}
	}
	return nil
}

func (t *Type) repeatsAName() bool {
	names := map[string]bool{}
	for _, f := range t.Fields {
		names[f.Name] = true
	}
	for _, v := range t.Variants {
		names[v.Name] = true
	}
	return len(names) < len(t.Fields)+len(t.Variants)
}

// mentions numbers the locals of f, and reports the types in it, those of its callees' instances too.
func (f *Func) mentions(mention func(*Type)) {
	f.number(mention, func(*Expr) {})
	f.Body.Walk(func(e *Expr) bool {
		if e.Func != nil {
			for _, arg := range e.Func.TypeArgs {
				mention(arg)
			}
		}
		return true
	})
}

// A typeVerifier checks that a module's types hold no slice, and use only parameters that are in scope.
type typeVerifier struct {
	arity map[*Type]int // how many type parameters a type needs
	err   error
}

func (v *typeVerifier) within(arity int) func(*Type) {
	return func(t *Type) {
		if v.needs(t) > arity {
			v.err = fmt.Errorf("the type %q has a parameter from elsewhere", t)
		}
	}
}

func (v *typeVerifier) stored(t *Type) {
	if t.Kind == KindSlice {
		v.err = fmt.Errorf("the slice %q escapes", t)
	}
}

func (v *typeVerifier) needs(t *Type) int {
	n, seen := v.arity[t]
	if seen {
		return n
	}
	if t.Kind == KindParam {
		n = t.Len + 1
	}
	if t.Elem != nil {
		v.stored(t.Elem)
	}
	for _, p := range t.Params {
		if p.Inout {
			v.stored(p.Type)
		}
	}
	t.Operands(func(part *Type) { n = max(n, v.needs(part)) })
	v.arity[t] = n
	return n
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

// A Path names a part of a local: a field's number for each Field, and AnyElement for each Index.
type Path struct {
	Root  *Local
	Steps []int
}

// AnyElement is the step into an element. No two elements are known to differ.
const AnyElement = -1

// Path returns the part of a local that e reads. Its Root is nil if e.Root() is.
func (e *Expr) Path() Path {
	p := Path{Root: e.Root()}
	for ; p.Root != nil && e.Op != Get; e = e.Args[0] {
		switch e.Op {
		case Field:
			p.Steps = append(p.Steps, int(e.Imm))
		case Index:
			p.Steps = append(p.Steps, AnyElement)
		}
	}
	slices.Reverse(p.Steps)
	return p
}

// Overlaps reports whether changing one path may change the other.
func (p Path) Overlaps(q Path) bool {
	n := min(len(p.Steps), len(q.Steps))
	return p.Root != nil && p.Root == q.Root && slices.Equal(p.Steps[:n], q.Steps[:n])
}
