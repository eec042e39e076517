package check

import (
	"slices"

	"slovo.local/core/ir"
	"slovo.local/std"
)

// A carrier brings types over from an earlier compilation, in which they may have been declared otherwise.
type carrier struct {
	*checker
	modules map[string]*ir.Module // by the name of the file
	carried map[*ir.Type]*ir.Type
	fresh   []*ir.Type // the keys of carried, in order
}

func (c *checker) newCarrier() *carrier {
	k := &carrier{checker: c, modules: map[string]*ir.Module{}, carried: map[*ir.Type]*ir.Type{nil: nil}}
	for _, m := range c.module.Closure() {
		k.modules[m.Files[0].Name] = m
	}
	return k
}

// carry returns this compilation's type for old, or nil unless old's values are all values of it.
func (k *carrier) carry(old *ir.Type) *ir.Type {
	k.fresh = nil
	t := k.find(old)
	// Each declaration that was met must have kept its parts, which may bring in further ones.
	for i := 0; i < len(k.fresh) && t != nil; i++ {
		if was := k.fresh[i]; was.Module != nil && !k.sameParts(was, k.carried[was]) {
			t = nil
		}
	}
	if t == nil {
		for _, doubted := range k.fresh {
			delete(k.carried, doubted)
		}
	}
	return t
}

func (k *carrier) sameParts(was, now *ir.Type) bool {
	same := func(old, t *ir.Type) bool { return k.find(old) == t }
	return now != nil &&
		slices.EqualFunc(was.Fields, now.Fields, func(a, b ir.StructField) bool { return a.Name == b.Name && same(a.Type, b.Type) }) &&
		slices.EqualFunc(was.Variants, now.Variants, func(a, b ir.EnumVariant) bool {
			return a.Name == b.Name && slices.EqualFunc(a.Payload, b.Payload, same)
		})
}

// find returns the type that is written as old was, or nil.
func (k *carrier) find(old *ir.Type) *ir.Type {
	if _, met := k.carried[old]; !met {
		k.carried[old] = k.rebuild(old)
		k.fresh = append(k.fresh, old)
	}
	return k.carried[old]
}

func (k *carrier) rebuild(old *ir.Type) *ir.Type {
	var parts []*ir.Type
	old.Operands(func(part *ir.Type) { parts = append(parts, k.find(part)) })
	switch {
	case slices.Contains(parts, nil):
		return nil
	case ir.Basic(old.Kind) != nil || old == ir.Char || old == ir.Option || old == ir.Result:
		return old
	case old.Kind == ir.KindParam:
		return k.Types.Param(old.Len, old.Name)
	case old.Kind == ir.KindArray:
		return k.Types.Array(k.find(old.Elem), old.Len)
	case old.Kind == ir.KindFunc:
		params := slices.Clone(old.Params)
		for i := range params {
			params[i].Type = k.find(params[i].Type)
		}
		return k.Types.Func(params, k.find(old.Elem))
	case old.Elem != nil:
		return k.Types.Of(old.Kind, k.find(old.Elem))
	case old.IsTuple():
		return k.Types.Tuple(parts)
	case old.Origin == nil:
		return k.declaration(old)
	case k.find(old.Origin) == nil:
		return nil
	}
	return k.Types.Instance(k.find(old.Origin), parts)
}

func (k *carrier) declaration(old *ir.Type) *ir.Type {
	file := old.Module.Files[0].Name
	// A standard module needs no import, so nothing may have named it this time.
	if k.modules[file] == nil {
		if name, standard := std.ModuleOf(file); standard {
			k.modules[file] = k.Importer.Std(name, true)
		}
	}
	if m := k.modules[file]; m != nil {
		for _, decl := range m.Decls {
			if decl.Name == old.Name && decl.Kind == old.Kind && decl.Arity == old.Arity {
				return decl
			}
		}
	}
	return nil
}
