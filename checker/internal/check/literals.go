package check

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"slovo.local/core/diag"
	"slovo.local/core/ir"
	"slovo.local/frontend/form"
	"slovo.local/frontend/syntax"
)

func (c *checker) literal(e syntax.Literal, want *ir.Type) *ir.Expr {
	switch kind := e.Form.Kind; {
	case kind == form.String:
		return c.text(e.Span(), e.Form.Value())
	case kind == form.Symbol:
		return c.boolean(e, e.Form.Text == "true")
	case c.gateLiteral(e):
		return c.bad(e)
	case kind == form.Char:
		r, _ := utf8.DecodeRuneInString(e.Form.Value())
		return c.constant(ir.Char, e.Span(), uint64(r))
	}
	n, isFloat := e.Form.Number(), e.Form.Kind == form.Float
	t := c.head(want)
	switch {
	case c.v0:
		t = ir.I32
	case n.Suffix != "":
		t = basicTypes[n.Suffix]
	case t == invalid:
		return c.bad(e)
	case t != nil && (t.IsFloat() || t.IsInteger() && !isFloat):
	case isFloat:
		t = c.fresh(float, e)
	default:
		t = c.fresh(number, e)
	}
	// An array's index or count needs the value before the type is settled.
	x := c.constant(t, e.Span(), n.Magnitude)
	if n.Negative {
		x.Imm = -x.Imm
	}
	if t.Open {
		c.later(func() { c.number(e, n, x) })
	} else {
		c.number(e, n, x)
	}
	return x
}

func (c *checker) boolean(at spanned, b bool) *ir.Expr {
	if b {
		return c.constant(ir.Bool, at.Span(), 1)
	}
	return c.constant(ir.Bool, at.Span(), 0)
}

// number gives the constant x the value of a literal, now that its type is known.
func (c *checker) number(e syntax.Literal, n form.Number, x *ir.Expr) {
	t := x.Type
	if t.IsFloat() {
		c.float(e, n, x)
		return
	}
	if !t.IsInteger() {
		return // it is invalid
	}
	if holds(t, n) {
		return
	}
	least, most := limits(t)
	d := c.fail(diag.IntegerOutOfRange, e, "%s does not fit in %s", e.Written(), t).
		Want(t.Name, e.Written()).Hintf("%s holds %d to %d", t, least, most)
	wider := []*ir.Type{ir.I64, ir.U64}
	if i := slices.IndexFunc(wider, func(w *ir.Type) bool { return holds(w, n) }); i >= 0 && t == ir.I32 && n.Suffix == "" && !c.v0 {
		d.Hint += "; a suffix chooses another type, as in `" + e.Written() + wider[i].Name + "`"
	}
	x.Type = invalid
}

func limits(t *ir.Type) (least int64, most uint64) {
	if most = math.MaxUint64 >> (64 - t.Width()); t.IsSigned() {
		return -1 << (t.Width() - 1), most >> 1
	}
	return 0, most
}

func holds(t *ir.Type, n form.Number) bool {
	least, most := limits(t)
	if n.Negative {
		most = -uint64(least)
	}
	return !n.Huge && n.Magnitude <= most
}

func (c *checker) float(e syntax.Literal, n form.Number, x *ir.Expr) {
	if e.Form.Kind == form.Integer {
		if n.Digits = strings.ReplaceAll(e.Form.Text, "_", ""); strings.Contains(n.Digits, "0x") {
			n.Digits += "p0"
		}
	}
	// The reader has checked the digits, so the only error is an overflow.
	value, err := strconv.ParseFloat(n.Digits, x.Type.Width())
	if err != nil {
		c.fail(diag.FloatOutOfRange, e, "%s is too large for %s", e.Written(), x.Type).Want(x.Type.Name, e.Written()).
			Hintf("for an infinity, write `(/ 1.0 0.0)`")
	}
	if x.Imm = math.Float64bits(value); x.Type == ir.F32 {
		x.Imm = uint64(math.Float32bits(float32(value)))
	}
}
