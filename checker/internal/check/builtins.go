package check

import (
	"iter"
	"maps"
	"math"
	"slices"

	"slovo.local/core/diag"
	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/frontend/syntax"
)

// A checkBuiltin checks a call that has the right number of arguments.
type checkBuiltin func(c *checker, e *syntax.Call, want *ir.Type) *ir.Expr

type builtin struct {
	min, max int
	check    checkBuiltin
}

const many = math.MaxInt

// builtins are the functions and operators of every module; primitives are those of std.primitive.
// They are filled in by init because checking a call looks them up.
var builtins, primitives map[string]builtin

func init() {
	builtins = map[string]builtin{
		"+": {2, 2, arithmetic(ir.Add)}, "-": {1, 2, arithmetic(ir.Sub)}, "*": {2, 2, arithmetic(ir.Mul)},
		"/": {2, 2, arithmetic(ir.Div)}, "%": {2, 2, arithmetic(ir.Rem)},
		"bit_and": {2, 2, arithmetic(ir.And)}, "bit_or": {2, 2, arithmetic(ir.Or)},
		"bit_xor": {2, 2, arithmetic(ir.Xor)}, "bit_not": {1, 1, arithmetic(ir.Not)},
		"shl": {2, 2, shift(ir.Shl)}, "shr": {2, 2, shift(ir.Shr)},
		"=": {2, 2, comparison(ir.Eq)}, "!=": {2, 2, comparison(ir.Ne)}, "<": {2, 2, comparison(ir.Lt)},
		"<=": {2, 2, comparison(ir.Le)}, ">": {2, 2, comparison(ir.Gt)}, ">=": {2, 2, comparison(ir.Ge)},

		"hash":      {1, 1, ofData(ir.Hash, ir.U64, "hashed")},
		"to_string": {1, 1, ofData(ir.Show, ir.String, "printed")},
		"print":     {0, many, printing("")},
		"println":   {0, many, printing("\n")},
		"print_i32": {1, 1, (*checker).printI32},
		"assert":    {1, 2, (*checker).assert},
		"panic":     {1, 1, (*checker).panicCall},

		"len":     {1, 1, (*checker).sequenceLength},
		"push":    {2, 2, (*checker).push},
		"pop":     {1, 1, (*checker).pop},
		"concat":  {2, many, (*checker).concat},
		"repeat":  {2, 2, (*checker).repeated},
		"replace": {2, 2, (*checker).replace},

		"cell":      {1, 1, (*checker).newCell},
		"cell_get":  {1, 1, onCell(ir.CellGet, true)},
		"cell_swap": {2, 2, onCell(ir.CellSwap, true)},
		"cell_set":  {2, 2, onCell(ir.CellSwap, false)},
	}
	primitives = map[string]builtin{
		"append":        {2, 2, (*checker).appendItems},
		"pack":          {1, 1, (*checker).pack},
		"system":        {4, 4, (*checker).system},
		"reply":         {0, 0, nullary(ir.Reply, ir.String)},
		"out_of_line":   {0, 0, nullary(ir.OutOfLine, ir.Unit)},
		"sqrt":          {1, 1, convert(ir.Sqrt, ir.F64, ir.F64)},
		"f64_from_bits": {1, 1, convert(ir.Bits, ir.U64, ir.F64)},
		"f32_from_bits": {1, 1, convert(ir.Bits, ir.U32, ir.F32)},
		"f64_bits":      {1, 1, convert(ir.Bits, ir.F64, ir.U64)},
		"f32_bits":      {1, 1, convert(ir.Bits, ir.F32, ir.U32)},
	}
}

// intrinsics are the builtins of edition v0, whose names nothing can hide.
var intrinsics = []string{"+", "-", "*", "/", "=", "<", "<=", ">", ">=", "print_i32"}

func isIntrinsic(name string) bool { return slices.Contains(intrinsics, name) }

// builtinHeads yields the words that a misspelled head may have been meant as.
func (c *checker) builtinHeads() iter.Seq[string] {
	forms := slices.Values([]string{"let", "var", "set", "if", "while", "unsafe", "array", "index", "some", "none", "ok", "err"})
	if c.v0 {
		return chain(forms, slices.Values(intrinsics))
	}
	return chain(forms, maps.Keys(builtins), syntax.FormsOfV1())
}

func (c *checker) builtin(e *syntax.Call, name string, want *ir.Type) *ir.Expr {
	b, ok := builtins[name]
	if !ok {
		b = primitives[name]
	}
	given := len(e.Args)
	if b.min <= given && given <= b.max {
		return b.check(c, e, want)
	}
	expected := min(max(given, b.min), b.max)
	if name == "-" {
		expected = 2
	}
	switch d := c.wrongArity(e, e.Head, given, expected); {
	case b.max == many:
		d.Message = "`" + name + "` takes " + count(b.min, "argument") + " or more"
	case given > 2 && slices.Contains([]string{"+", "-", "*", "/"}, name):
		d.Hintf("nest the operations: `(%s (%[1]s a b) c)`", name)
	}
	return c.abandon(e, e.Args...)
}

func ofData(op ir.Op, result *ir.Type, verb string) checkBuiltin {
	return func(c *checker, e *syntax.Call, _ *ir.Type) *ir.Expr {
		x := c.value(e.Args[0], nil)
		c.demandData(e.Args[0], x.Type, verb)
		return c.node(op, result, e.Span(), x)
	}
}

// printing evaluates all the arguments before it writes any, as a call would.
func printing(end string) checkBuiltin {
	return func(c *checker, e *syntax.Call, _ *ir.Type) *ir.Expr {
		var steps, writes []*ir.Expr
		at := e.Span()
		for _, arg := range e.Args {
			x := c.value(arg, nil)
			c.demandData(arg, x.Type, "printed")
			if _, constant := arg.(syntax.Literal); !constant && len(e.Args) > 1 {
				x = c.temporary(&steps, x, ir.Borrowed)()
			}
			writes = append(writes, c.node(ir.Print, ir.Unit, at, x))
		}
		if end != "" {
			writes = append(writes, c.node(ir.Print, ir.Unit, at, c.text(at, end)))
		}
		return c.discarding(at, append(steps, writes...)...)
	}
}

func (c *checker) printI32(e *syntax.Call, _ *ir.Type) *ir.Expr {
	x, at := c.expr(e.Args[0], ir.I32), e.Span()
	if !c.gatePrint(e.Args[0], x) {
		if d := c.require(e.Args[0], &x, ir.I32); d != nil && !c.v0 {
			d.Hintf("`println` prints a value of any type")
		}
	}
	return c.discarding(at, c.node(ir.Print, ir.Unit, at, x), c.node(ir.Print, ir.Unit, at, c.text(at, "\n")))
}

func (c *checker) trap(fault engine.Fault, at spanned, message *ir.Expr) *ir.Expr {
	x := c.node(ir.Trap, ir.Never, at.Span(), message)
	x.Imm = uint64(fault)
	return x
}

func (c *checker) assert(e *syntax.Call, _ *ir.Type) *ir.Expr {
	at := e.Span()
	condition, _ := c.expect(e.Args[0], ir.Bool)
	message := c.text(at, "assertion failed: "+e.Args[0].Written())
	if len(e.Args) == 2 {
		message, _ = c.expect(e.Args[1], ir.String)
	}
	return c.node(ir.If, ir.Unit, at, condition, c.unit(at), c.node(ir.Block, ir.Unit, at, c.trap(engine.FalseAssertion, e, message)))
}

func (c *checker) panicCall(e *syntax.Call, _ *ir.Type) *ir.Expr {
	message, _ := c.expect(e.Args[0], ir.String)
	return c.trap(engine.ProgramPanic, e, message)
}

func (c *checker) replace(e *syntax.Call, _ *ir.Type) *ir.Expr {
	ref := c.inout(e.Args[0])
	value, _ := c.expect(e.Args[1], ref.Type)
	return c.node(ir.Replace, ref.Type, e.Span(), ref, value)
}

func (c *checker) newCell(e *syntax.Call, want *ir.Type) *ir.Expr {
	t := c.of(ir.KindCell, c.fresh(anyType, e))
	c.lean(t, want)
	value, _ := c.expect(e.Args[0], t.Elem)
	return c.node(ir.NewCell, t, e.Span(), value)
}

func onCell(op ir.Op, givesContent bool) checkBuiltin {
	return func(c *checker, e *syntax.Call, _ *ir.Type) *ir.Expr {
		cell := c.value(e.Args[0], nil)
		t := c.shape(cell)
		if t == ir.Never {
			return cell
		}
		if t.Kind != ir.KindCell {
			if t != invalid {
				c.fail(diag.TypeMismatch, e.Args[0], "`%s` needs a cell, not %s", e.Head.Text(), c.show(t)).Want("a cell", c.show(t))
			}
			return c.abandon(e, e.Args[1:]...)
		}
		x := c.node(op, t.Elem, e.Span(), cell)
		if op == ir.CellSwap {
			value, _ := c.expect(e.Args[1], t.Elem)
			x.Args = append(x.Args, value)
		}
		if givesContent {
			return x
		}
		return c.node(ir.Block, ir.Unit, e.Span(), x, c.unit(e.Span()))
	}
}

func (c *checker) appendItems(e *syntax.Call, _ *ir.Type) *ir.Expr {
	ref, elem := c.vecPlace(e)
	items, _ := c.sliceArgument(e.Args[1], c.Types.Of(ir.KindSlice, elem))
	return c.node(ir.Append, ir.Unit, e.Span(), ref, items)
}

func (c *checker) pack(e *syntax.Call, _ *ir.Type) *ir.Expr {
	bytes, _ := c.sliceArgument(e.Args[0], c.of(ir.KindSlice, ir.U8))
	return c.node(ir.Pack, ir.String, e.Span(), bytes)
}

// system takes the number of an engine.Service, as a literal, and then its operands.
func (c *checker) system(e *syntax.Call, _ *ir.Type) *ir.Expr {
	service, _ := c.expect(e.Args[0], ir.U8)
	data, _ := c.sliceArgument(e.Args[1], c.of(ir.KindSlice, ir.U8))
	a, _ := c.expect(e.Args[2], ir.I64)
	b, _ := c.expect(e.Args[3], ir.I64)
	x := c.node(ir.System, ir.I64, e.Span(), data, a, b)
	x.Imm = service.Imm
	return x
}

func nullary(op ir.Op, result *ir.Type) checkBuiltin {
	return func(c *checker, e *syntax.Call, _ *ir.Type) *ir.Expr { return c.node(op, result, e.Span()) }
}

func convert(op ir.Op, from, to *ir.Type) checkBuiltin {
	return func(c *checker, e *syntax.Call, _ *ir.Type) *ir.Expr {
		x, _ := c.expect(e.Args[0], from)
		return c.node(op, to, e.Span(), x)
	}
}
