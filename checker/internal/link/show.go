package link

import "slovo.local/core/ir"

// toString returns the printed form of x. A string or char stands for itself unless it is quoted.
func (l *linker) toString(x *ir.Expr, quoted bool) *ir.Expr {
	switch t := x.Type; {
	case t == ir.String && quoted:
		return l.library(textModule, "quote_string", x)
	case t == ir.String:
		return l.block(x)
	case t == ir.Char && quoted:
		return l.library(textModule, "quote_char", x)
	case t == ir.Char:
		return l.library(textModule, "char_to_string", x)
	case t == ir.Bool:
		return l.choice(x, l.text("true"), l.text("false"))
	case t.IsInteger():
		return l.node(ir.Decimal, ir.String, x)
	case t.IsFloat():
		return l.library(floatModule, t.Name+"_to_string", x)
	case t.IsScalar():
		return l.block(x, l.text("(do)"))
	}
	return l.derive(derivation{"to_string", x.Type}, ir.String, []*ir.Expr{x}, func(p []value) *ir.Expr {
		let, out := l.variable(l.node(ir.Make, l.source.Of(ir.KindVec, ir.U8)))
		return l.block(let, l.show(out, p[0]), l.node(ir.Pack, ir.String, out()))
	})
}

// write appends a string to out. It is a call because a wide type writes thousands.
func (l *linker) write(out value, text *ir.Expr) *ir.Expr {
	return l.derive(derivation{"write", ir.String}, ir.Unit, []*ir.Expr{l.ref(out), text}, func(p []value) *ir.Expr {
		return l.node(ir.Append, ir.Unit, l.ref(p[0]), p[1]())
	})
}

// show appends to out the source text that would build x.
func (l *linker) show(out, x value) *ir.Expr {
	t := x().Type
	return l.derive(derivation{"show", t}, ir.Unit, []*ir.Expr{l.ref(out), x()}, func(p []value) *ir.Expr {
		out, x := p[0], p[1]
		write := func(s string) *ir.Expr { return l.write(out, l.text(s)) }
		item := func(part value) *ir.Expr { return l.block(write(" "), l.show(out, part)) }
		form := func(head string, items ...*ir.Expr) *ir.Expr {
			return l.block(append(append([]*ir.Expr{write("(" + head)}, items...), write(")"))...)
		}
		switch {
		case ir.Basic(t.Kind) != nil:
			return l.write(out, l.toString(x(), true))
		case t.IsSequence():
			head := "vec "
			if t.Kind == ir.KindArray {
				head = "array "
			}
			return form(head+t.Elem.String(), l.counting(l.length(x), func(i value) *ir.Expr { return item(l.element(x, i)) }))
		case t.IsTuple():
			return form(t.Name, mapped(l.fields(x), item)...)
		case t.Kind == ir.KindStruct:
			var pairs []*ir.Expr
			for i, field := range l.fields(x) {
				pairs = append(pairs, write(" ("+t.Fields[i].Name), item(field), write(")"))
			}
			return form(t.Name, pairs...)
		}
		prefix := t.Name + "."
		if t.Decl().Module == nil {
			prefix = ""
		}
		return l.eachVariant(x, ir.Unit, func(number int, payload []value) *ir.Expr {
			return form(prefix+t.Variants[number].Name, mapped(payload, item)...)
		})
	})
}
