package ir

import (
	"errors"
	"fmt"
)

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
