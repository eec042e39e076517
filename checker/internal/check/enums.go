package check

import (
	"slices"

	"slovo.local/core/ir"
	"slovo.local/frontend/syntax"
)

func (c *checker) wrap(e *syntax.Wrap) *ir.Expr {
	var t *ir.Type
	switch {
	case c.gateUntypedWrap(e):
		return c.bad(e)
	case len(e.Types) == 1:
		t = c.wrapper(c.typeOf(e.Types[0], optionPayload), nil)
	default:
		t = c.wrapper(c.typeOf(e.Types[0], resultPayload), c.typeOf(e.Types[1], resultPayload))
	}
	x := c.node(ir.Variant, t, e.Span())
	payload := invalid
	if i := slices.IndexFunc(t.Variants, func(v ir.EnumVariant) bool { return v.Name == e.Head.Text() }); i >= 0 {
		if x.Imm = uint64(i); e.Value != nil {
			payload = t.Variants[i].Payload[0]
		}
	}
	if e.Value != nil {
		value, _ := c.expect(e.Value, payload)
		x.Args = []*ir.Expr{value}
	}
	return x
}
