// Package match judges the patterns of a match and lowers them to the core, which can only look at
// one variant or one value at a time. It sees patterns that have been checked, and no syntax.
package match

import (
	"math"

	"slovo.local/core/ir"
	"slovo.local/core/source"
)

// A Kind is a sort of pattern.
type Kind uint8

// The kinds of pattern.
const (
	Any Kind = iota
	Literal
	Tuple
	Variant
)

// A Pattern is well typed for the value that it is matched against.
type Pattern struct {
	Kind Kind
	Span source.Span
	// Local is what an Any binds, or nil.
	Local   *ir.Local
	Value   *ir.Expr // a Const or a Text
	Variant int
	Args    []*Pattern
}

// InnerTests counts the literals and variants inside p.
func (p *Pattern) InnerTests() (n int) {
	for _, part := range p.Args {
		if n += part.InnerTests(); part.Kind == Literal || part.Kind == Variant {
			n++
		}
	}
	return n
}

var anything = &Pattern{}

// A key is the same for two patterns that test the same thing at their top.
type key struct {
	number uint64
	text   string
}

func (p *Pattern) key() key {
	if p.Kind != Literal {
		return key{number: uint64(p.Variant)}
	}
	v := p.Value
	if v.Type == ir.F64 && math.Float64frombits(v.Imm) == 0 || v.Type == ir.F32 && math.Float32frombits(uint32(v.Imm)) == 0 {
		return key{} // the two zeros are equal
	}
	return key{v.Imm, v.Text}
}

// parts returns the types of the values inside one that p matches.
func (p *Pattern) parts(t *ir.Type) []*ir.Type {
	switch p.Kind {
	case Tuple:
		return t.Args
	case Variant:
		return t.Expand().Variants[p.Variant].Payload
	}
	return nil
}

// A row is what remains to be matched of one arm.
type row struct {
	patterns []*Pattern
	arm      int
	bindings *binding // what lowering has bound so far
}

// A binding is a Let, and those before it. Rows share them.
type binding struct {
	let     *ir.Expr
	earlier *binding
}
