package check

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"slovo.local/core/diag"
	"slovo.local/core/ir"
	"slovo.local/frontend/syntax"
)

// calledLocal returns the variable that a call's head means. In v0 a parameter may share its name
// with a function, and the call is then of the function.
func (c *checker) calledLocal(name string) *variable {
	v := c.locals[name]
	if v == nil || c.v0 || v.Type.Kind != ir.KindFunc && (c.members[name] != nil || isIntrinsic(name)) {
		return nil
	}
	return v
}

func (c *checker) call(e *syntax.Call, want *ir.Type) *ir.Expr {
	name := e.Head.Text()
	if c.calledLocal(name) != nil {
		return c.apply(e, e.Head, c.variable(e.Head), e.Args)
	}
	m, variant := c.lookup(e.Head, name)
	switch {
	case m == nil && c.gateBuiltin(e):
		return c.bad(e)
	case m == nil && builtins[name].check != nil:
		return c.builtin(e, name, want)
	case m == nil:
		return c.unknownCall(e)
	case m.kind == builtinMember:
		return c.builtin(e, m.name, want)
	case m.isType():
		return c.callType(e, m, variant, want)
	case m.fn == nil:
		return c.abandon(e, e.Args...)
	}
	return c.callFunction(e, m, want)
}

func (c *checker) callFunction(e *syntax.Call, m *member, want *ir.Type) *ir.Expr {
	if len(e.Args) != len(m.fn.Params) {
		m.also(c.wrongArity(e, e.Head, len(e.Args), len(m.fn.Params)), "declared here")
		return c.abandon(e, e.Args...)
	}
	typeArgs := c.freshList(len(m.fn.TypeParams), e)
	x := c.node(ir.Call, c.Types.Substitute(m.fn.Result, typeArgs), e.Span())
	c.lean(x.Type, want)
	x.Args = c.arguments(e.Args, func(i int) ir.Param {
		p := m.fn.Params[i]
		return ir.Param{Type: c.Types.Substitute(p.Type, typeArgs), Inout: p.Mode == ir.Inout}
	}, func(i int, d *diag.Diagnostic) {
		if m.decl != nil {
			d.Also(m.decl.Params[i].Type.Span(), "the parameter's type")
		} else {
			m.also(d, "the function is declared here")
			explainWidth(d, m)
		}
	})
	if isForeign(m.fn) {
		c.needUnsafe(e, e.Head, "a C function")
		x.Op, x.Text = ir.CallC, m.fn.Body.Text
	} else {
		c.refer(x, m.fn, typeArgs)
	}
	return x
}

func (c *checker) undecided(e *syntax.Undecided, want *ir.Type) *ir.Expr {
	name, isStruct := e.Head.Text(), false
	if c.calledLocal(name) == nil {
		m, variant := c.lookup(e.Head, name)
		first, _ := utf8.DecodeRuneInString(name)
		isStruct = m == nil && unicode.IsUpper(first) && !strings.Contains(name, ".") ||
			m != nil && m.isType() && variant == "" && c.typeOfMember(m).Kind == ir.KindStruct
		if m != nil && m.isType() && c.typeOfMember(m) == invalid {
			return c.bad(e) // there is no telling what the operands are
		}
	}
	decided, errs := c.file.Decide(e, isStruct)
	c.errs = append(c.errs, errs...)
	return c.expr(decided, want)
}

// apply checks a call of a function value.
func (c *checker) apply(e spanned, head syntax.Expr, callee *ir.Expr, args []syntax.Expr) *ir.Expr {
	switch t := c.shape(callee); {
	case t == invalid:
	case t == ir.Never:
		c.abandon(e, args...) // they are checked, but never evaluated
		return callee
	case t.Kind != ir.KindFunc:
		d := c.fail(diag.NotCallable, head, "`%s` is %s, not a function", head.Written(), c.show(t)).Want("a function", c.show(t)).
			Hintf("parentheses mean a call, not grouping, and an operator comes before its operands")
		if name := head.Written(); builtins[name].check != nil && len(args) > 0 {
			d.Hintf("this variable hides the builtin; rename it, or call `std.builtin.%s`", name)
		}
		c.noteOperands(e, args)
		return c.bad(e)
	case len(args) != len(t.Params):
		c.wrongArity(e, head, len(args), len(t.Params))
	default:
		operands := c.arguments(args, func(i int) ir.Param { return t.Params[i] }, func(int, *diag.Diagnostic) {})
		return c.node(ir.CallValue, t.Elem, e.Span(), slices.Insert(operands, 0, callee)...)
	}
	return c.abandon(e, args...)
}

// arguments checks each argument against its parameter, and lets explain add to a diagnostic.
func (c *checker) arguments(args []syntax.Expr, param func(int) ir.Param, explain func(int, *diag.Diagnostic)) []*ir.Expr {
	operands := make([]*ir.Expr, len(args))
	exclusive := false
	for i, arg := range args {
		var d *diag.Diagnostic
		switch p := param(i); {
		case p.Inout:
			if operands[i] = c.inout(arg); !c.unify(operands[i].Type, p.Type) {
				d = c.fail(diag.TypeMismatch, arg, "expected %s, found %s", c.show(p.Type), c.show(operands[i].Type)).
					Want(c.show(p.Type), c.show(operands[i].Type)).Hintf("an inout argument has exactly the parameter's type")
			}
			exclusive = true
		case p.Type.Kind == ir.KindSlice:
			operands[i], d = c.sliceArgument(arg, p.Type)
			exclusive = true
		default:
			operands[i], d = c.expect(arg, p.Type)
		}
		if d != nil {
			explain(i, d)
		}
	}
	if exclusive {
		c.exclusive(args, operands)
	}
	return operands
}

func (c *checker) wrongArity(e spanned, head syntax.Expr, given, want int) *diag.Diagnostic {
	return c.fail(diag.ArityMismatch, e, "`%s` takes %s, but is given %d", head.Written(), count(want, "argument"), given).
		Want(fmt.Sprint(want), fmt.Sprint(given))
}

func (c *checker) unknownCall(e *syntax.Call) *ir.Expr {
	name := e.Head.Text()
	d := c.unknown(diag.UnknownFunction, "function", e.Head, name, chain(c.memberNames(name, anyMember), c.builtinHeads()))
	if c.locals[name] != nil {
		d.Hintf("`%s` is a variable; write it without parentheses, and put an operator before its operands", e.Head.Written())
		c.noteOperands(e, e.Args)
		return c.bad(e)
	}
	if !c.v0 && c.worthHints() {
		c.explainName(d, name)
	}
	near := diag.Nearest(name, c.builtinHeads())
	if syntax.IsSpecialForm(near) || syntax.IsReservedInV1(near) || !c.v0 && syntax.IsReservedInV1(synonyms[name]) {
		for _, arg := range e.Args {
			if declared, ok := arg.(syntax.Name); ok {
				c.doubt(declared.Form)
			}
		}
		c.noteOperands(e, e.Args)
		return c.bad(e) // the operands of a misspelled special form are not expressions
	}
	return c.abandon(e, e.Args...)
}

// explainName gives a better hint than the nearest spelling, if there is one.
func (c *checker) explainName(d *diag.Diagnostic, name string) {
	if synonym := synonyms[name]; synonym != "" {
		d.Hintf("did you mean `%s`?", synonym)
	}
	explainHabit(d, name)
	enum, isField := "", false
	for key, m := range c.members {
		if m.typ != nil && (m.typ.Kind == ir.KindEnum || m.typ.Kind == ir.KindStruct) {
			if _, ok := c.position(m.typ, name); ok && m.typ.Kind == ir.KindEnum {
				enum = max(enum, key)
			} else if ok {
				isField = true
			}
		}
	}
	if isField && d.Hint == "" {
		d.Hintf("`%s` is a field, which is read with `(. value %[1]s)`", name)
	}
	c.explainModule(d, name)
	if enum != "" {
		d.Hintf("a variant is named with its enum: `(%s.%s ...)`", enum, name)
	}
	if first, field, dotted := strings.Cut(name, "."); dotted && c.locals[first] != nil {
		d.Hintf("a field is read with `(. %s %s)`, and a function is called with its operands after it", first, field)
	} else if dotted && d.Hint == "" && first != "" && first != "std" && c.members[first] == nil {
		d.Hintf("if `%s` is a module, add `(import %[1]s)`", name[:strings.LastIndexByte(name, '.')])
	}
}
