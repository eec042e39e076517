package link

import (
	"errors"

	"slovo.local/core/diag"
	"slovo.local/core/graph"
	"slovo.local/core/ir"
	"slovo.local/core/source"
)

// A compound is a type of the program that is made of others, with where it was first needed.
type compound struct {
	*ir.Type
	from *ir.Type
	fn   *ir.Func
	at   source.Span
}

const maxTypeDepth = 2000

// lower returns the program's type for a module's. The contents of a struct or enum come later.
func (l *linker) lower(t *ir.Type, depth int) (lowered *ir.Type) {
	switch {
	case t == ir.Char:
		return ir.U32
	case ir.Basic(t.Kind) != nil:
		return t
	case l.lowered[t] != nil:
		return l.lowered[t]
	case t.Open:
		l.bug("the type %s is still generic", t)
	case depth > maxTypeDepth || len(l.compounds) > maxInstances:
		l.fail(diag.TypeTooLarge, "give the inner parts a struct or an enum of their own", "the type %s is made of too many others", t)
	}
	if l.err != nil {
		return ir.Unit
	}
	switch t.Kind {
	case ir.KindArray:
		lowered = l.types.Array(l.lower(t.Elem, depth+1), t.Len)
	case ir.KindFunc:
		params := mapped(t.Params, func(p ir.Param) ir.Param { return ir.Param{Type: l.lower(p.Type, depth+1), Inout: p.Inout} })
		lowered = l.types.Func(params, l.lower(t.Elem, depth+1))
	case ir.KindStruct, ir.KindEnum:
		lowered = &ir.Type{Kind: t.Kind, Name: t.String()}
	default:
		lowered = l.types.Of(t.Kind, l.lower(t.Elem, depth+1))
	}
	l.lowered[t], l.compounds = lowered, append(l.compounds, compound{lowered, t, l.fn, l.at})
	return lowered
}

// layOut fills in the structs and enums, boxes the enums that contain themselves, and measures all.
func (l *linker) layOut() {
	lower := func(t *ir.Type) *ir.Type { return l.lower(t, 0) }
	number := map[*ir.Type]int{}
	for i := 0; i < len(l.compounds); i++ {
		c := l.compounds[i]
		l.fn, l.at, number[c.Type] = c.fn, c.at, i
		for _, f := range c.from.Expand().Fields {
			c.Fields = append(c.Fields, ir.StructField{Name: f.Name, Type: lower(f.Type)})
		}
		for _, v := range c.from.Variants {
			c.Variants = append(c.Variants, ir.EnumVariant{Name: v.Name, Payload: mapped(v.Payload, lower)})
		}
	}
	edges := make([][]int, len(l.compounds))
	for i, c := range l.compounds {
		c.Parts(func(part *ir.Type) {
			if to, isCompound := number[part]; isCompound {
				edges[i] = append(edges[i], to)
			}
		})
	}
	for i, cyclic := range graph.OnCycle(edges) {
		l.compounds[i].Boxed = cyclic && l.compounds[i].Kind == ir.KindEnum
	}
	if bad := new(ir.SizeError); errors.As(ir.Measure(mapped(l.compounds, func(c compound) *ir.Type { return c.Type })), &bad) {
		c := l.compounds[number[bad.Type]]
		l.fn, l.at = c.fn, c.at
		l.fail(diag.TypeTooLarge, "keep the bulk of it in a vec, which lives on the heap",
			"a value of %s would hold more than %d parts", c.from, ir.MaxSize)
	}
}
