package link

import "slovo.local/core/ir"

// The internal modules of the standard library, which hold what is simpler to write in Slovo.
const (
	textModule  = "text"
	floatModule = "float"
	hashModule  = "hash"
)

// expand rewrites e, if it is an operation that engines do not have for its operands' type.
func (l *linker) expand(e *ir.Expr) {
	var into *ir.Expr
	switch {
	case e.Op.IsComparison():
		into = l.comparison(e.Op, e.Args[0], e.Args[1])
	case e.Op == ir.Rem && e.Type.IsFloat():
		into = l.cast(e.Type, l.library(floatModule, "remainder", l.cast(ir.F64, e.Args[0]), l.cast(ir.F64, e.Args[1])))
	case e.Op == ir.Cast && e.Type == ir.Char && e.Args[0].Type != ir.Char && e.Args[0].Type != ir.U8: // every u8 is a scalar
		into = l.library(textModule, "scalar_or_replacement", l.cast(ir.I64, e.Args[0]))
	case e.Op == ir.Print && !e.Args[0].Type.IsInteger() && e.Args[0].Type != ir.String:
		e.Args[0] = l.node(ir.Show, ir.String, e.Args[0])
	case e.Op == ir.Show:
		into = l.toString(e.Args[0], e.Imm != 0)
	case e.Op == ir.Hash:
		into = l.hash(l.constant(ir.U64, 0), e.Args[0])
	}
	if into != nil {
		*e = *into
	}
}
