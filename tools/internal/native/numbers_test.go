package native_test

import (
	"fmt"
	"math"
	"testing"

	"slovo.local/core/engine"
	"slovo.local/core/ir"
	. "slovo.local/core/ir/irtest"
	"slovo.local/interp"
)

var numberTypes = []*ir.Type{ir.I8, ir.I16, ir.I32, ir.I64, ir.U8, ir.U16, ir.U32, ir.U64, ir.F32, ir.F64}

// boundaries returns an array of the values of t at which arithmetic is apt to go wrong.
func boundaries(t *ir.Type) *ir.Expr {
	var values []*ir.Expr
	for _, x := range []float64{0, math.Copysign(0, -1), 0.1, -3.5, 255.9, 1 << 31, -1 << 63, 1 << 64, 5e-324, math.Inf(1), math.NaN()} {
		switch t {
		case ir.F32:
			values = append(values, F32(float32(x)))
		case ir.F64:
			values = append(values, F64(x))
		}
	}
	if t.IsInteger() {
		spare, top := 64-t.Width(), int64(1)<<(t.Width()-1)
		for _, n := range []int64{0, 1, -1, 7, -7, int64(t.Width()), top, top - 1, 1<<62 + 1<<38 + 1} {
			if t.IsSigned() {
				values = append(values, Const(t, uint64(n<<spare>>spare)))
			} else {
				values = append(values, Const(t, uint64(n)<<spare>>spare))
			}
		}
	}
	return Op(ir.Make, types.Array(t, len(values)), values...)
}

// exactly prints a scalar, a float by its bits.
func exactly(e *ir.Expr) *ir.Expr {
	switch e.Type {
	case ir.Bool:
		e = If(e, I32(1), I32(0))
	case ir.F32:
		e = Op(ir.Bits, ir.U32, e)
	case ir.F64:
		e = Op(ir.Bits, ir.U64, e)
	}
	return Print(e)
}

func TestArithmeticAgreesWithTheInterpreter(t *testing.T) {
	var sources []*ir.Program
	var want []string
	for _, typ := range numberTypes {
		values := boundaries(typ)
		all, i, j, x, y := Owned("all", values.Type), Owned("i", ir.I64), Owned("j", ir.I64), Borrowed("x", typ), Borrowed("y", typ)
		unary := []*ir.Expr{Let(x, Index(Get(all), Get(i))), exactly(Math(ir.Neg, Get(x)))}
		for _, to := range numberTypes {
			unary = append(unary, exactly(Op(ir.Cast, to, Get(x))))
		}
		ops := []ir.Op{ir.Add, ir.Sub, ir.Mul, ir.Eq, ir.Ne, ir.Lt, ir.Le, ir.Gt, ir.Ge}
		divisions := exactly(Math(ir.Div, Get(x), Get(y)))
		if typ.IsInteger() {
			ops = append(ops, ir.And, ir.Or, ir.Xor, ir.Shl, ir.Shr)
			unary = append(unary, exactly(Math(ir.Not, Get(x))), exactly(Math(ir.Div, Get(x), Const(typ, 7))))
			divisions = If(Math(ir.Eq, Get(y), Const(typ, 0)), Unit(), Block(divisions, exactly(Math(ir.Rem, Get(x), Get(y)))))
		}
		if float := map[*ir.Type]*ir.Type{ir.U32: ir.F32, ir.U64: ir.F64}[typ]; float != nil {
			unary = append(unary, exactly(Op(ir.Bits, float, Get(x))))
		}
		binary := []*ir.Expr{Let(y, Index(Get(all), Get(j))), divisions}
		for _, op := range ops {
			binary = append(binary, exactly(Math(op, Get(x), Get(y))))
		}
		n := int64(len(values.Args))
		p := finish(t, fmt.Sprint(typ), Program(Main(Let(all, values), For(i, n, append(unary, For(j, n, binary...))...))))
		sources, want = append(sources, p), append(want, observe(interp.New(p), engine.Main))
	}
	inEveryBuild(t, sources, want)
}
