package check

import (
	"maps"

	"slovo.local/core/diag"
	"slovo.local/core/ir"
	"slovo.local/core/source"
	"slovo.local/frontend/form"
	"slovo.local/frontend/syntax"
)

// A variable is a name in scope.
type variable struct {
	*ir.Local
	name syntax.Name
	kind variableKind
}

type variableKind uint8

const (
	parameter variableKind = iota
	immutable
	mutable
)

// A shadow remembers what a name meant before it was bound. That is nothing, unless the binding
// was reported as a duplicate.
type shadow struct {
	name   string
	before *variable
}

func (c *checker) bind(v *variable) {
	c.scope = append(c.scope, shadow{v.Name, c.locals[v.Name]})
	c.locals[v.Name] = v
}

// closeScope forgets the names that were bound since the scope had the given length.
func (c *checker) closeScope(length int) {
	for i := len(c.scope) - 1; i >= length; i-- {
		if s := c.scope[i]; s.before == nil {
			delete(c.locals, s.name)
		} else {
			c.locals[s.name] = s.before
		}
	}
	c.scope = c.scope[:length]
}

func (c *checker) get(l *ir.Local, span source.Span) *ir.Expr {
	x := c.node(ir.Get, l.Type, span)
	x.Local = l
	return x
}

func (c *checker) declare(l *ir.Local, value *ir.Expr, span source.Span) *ir.Expr {
	x := c.node(ir.Let, ir.Unit, span, value)
	x.Local = l
	return x
}

func (c *checker) variable(name syntax.Name) *ir.Expr {
	if v := c.locals[name.Text()]; v != nil {
		return c.get(v.Local, name.Span())
	}
	if !c.gateWord(name) {
		c.unknownVariable(name)
	}
	return c.bad(name)
}

func (c *checker) unknownVariable(name syntax.Name) {
	d := c.unknown(diag.UnknownVariable, "variable", name, name.Text(), maps.Keys(c.locals))
	switch f := c.funcs[name.Text()]; {
	case f != nil && len(f.decl.Params) == 0:
		d.Hintf("`%s` is a function; call it in parentheses: `(%[1]s)`", name.Written())
	case f != nil:
		d.Hintf("`%s` is a function; call it in parentheses: `(%[1]s ...)`", name.Written())
	case d.Code != "" && c.worthHints():
		c.explainScope(d, name)
	}
}

// explainScope says why a local that this body does declare cannot be seen at use.
func (c *checker) explainScope(d *diag.Diagnostic, use syntax.Name) {
	let := findLet(c.body, use.Text())
	if let == nil {
		return
	}
	switch at := use.Span().Start; {
	case at < let.Span.Start:
		d.Also(let.Items[1].Span, "declared here, later").Hintf("move the declaration above this use")
	case at < let.Span.End:
		d.Also(let.Items[1].Span, "being declared here").Hintf("a local does not exist until its initial value is known")
	default:
		d.Also(let.Items[1].Span, "declared here, in a block that has ended").Hintf("declare it before the block")
	}
}

// findLet returns the first declaration of name inside n, or nil.
func findLet(n *form.Node, name string) *form.Node {
	if head := n.Head(); (head == "let" || head == "var") && len(n.Items) > 1 && n.Items[1].Is(name) {
		return n
	}
	for i := range n.Items {
		if let := findLet(&n.Items[i], name); let != nil {
			return let
		}
	}
	return nil
}

func (c *checker) let(e *syntax.Let) *ir.Expr {
	v := &variable{Local: &ir.Local{Name: e.Name.Text(), Type: invalid}, name: e.Name, kind: immutable}
	r := letType
	if e.Mutable {
		v.kind, r = mutable, varType
	}
	if e.Type != nil {
		v.Type = c.typeOf(e.Type, r)
	} else {
		c.gateInference(e)
	}
	value := c.value(e.Value, v.Type)
	if !c.gateInitializer(e, v.Type, value) {
		if d := c.require(e.Value, value, v.Type); d != nil {
			d.Also(e.Type.Span(), "the variable's type")
		}
	}
	c.checkFresh(e.Name)
	c.bind(v)
	return c.declare(v.Local, value, e.Span())
}

// checkFresh reports a local whose name is taken. Slovo has no shadowing.
func (c *checker) checkFresh(name syntax.Name) {
	const rename = "nothing can be shadowed; choose another name"
	switch v, f := c.locals[name.Text()], c.funcs[name.Text()]; {
	case v != nil && v.kind == parameter:
		c.fail(diag.LocalRedeclaresParameter, name, "`%s` is already a parameter", name.Written()).
			Also(v.name.Span(), "the parameter is declared here").Hintf(rename)
	case v != nil:
		c.fail(diag.DuplicateLocal, name, "`%s` is already declared", name.Written()).
			Also(v.name.Span(), "first declared here").Hintf(rename + ", or assign to a `var` with `set`")
	case f != nil:
		c.fail(diag.LocalShadowsCallable, name, "`%s` is already the name of a function", name.Written()).
			Also(f.decl.Name.Span(), "the function is declared here").Hintf(rename)
	case isIntrinsic(name.Text()):
		c.fail(diag.LocalShadowsCallable, name, "`%s` is already the name of a builtin function", name.Written()).Hintf(rename)
	}
}

func (c *checker) misplacedLet(e *syntax.Let) *ir.Expr {
	c.fail(diag.LocalDeclarationNotAllowed, e, "a variable cannot be declared inside an expression").
		Hintf("declare `%s` in the enclosing body, before this expression", e.Name.Written())
	c.abandon(e, e.Value)
	if c.locals[e.Name.Text()] == nil {
		c.bind(&variable{Local: &ir.Local{Name: e.Name.Text(), Type: invalid}, name: e.Name, kind: mutable})
	}
	return c.bad(e)
}

func (c *checker) set(e *syntax.Set) *ir.Expr {
	place := c.place(e.Place)
	value, d := c.expect(e.Value, place.Type)
	if d != nil {
		d.Also(place.Span, "this is "+place.Type.String())
	}
	return c.node(ir.Set, ir.Unit, e.Span(), c.node(ir.Ref, place.Type, place.Span, place), value)
}

// place checks the target of an assignment.
func (c *checker) place(e syntax.Expr) *ir.Expr {
	name, isName := e.(syntax.Name)
	if !isName {
		if _, reported := e.(syntax.Bad); !reported && !c.gatePlace(e) {
			c.fail(diag.MalformedSetForm, e, "only a variable can be assigned").Want(syntax.Shape(diag.MalformedSetForm), "")
		}
		return c.bad(e)
	}
	v := c.locals[name.Text()]
	switch {
	case v == nil:
		c.unknownVariable(name)
		return c.bad(e)
	case v.kind == parameter:
		c.fail(diag.CannotAssignParameter, e, "cannot assign to the parameter `%s`", name.Written()).
			Also(v.name.Span(), "parameters never change").Hintf("copy it into a `var`, and assign to that")
	case v.kind == immutable:
		c.fail(diag.CannotAssignImmutableLocal, e, "cannot assign to `%s`, which is declared with `let`", name.Written()).
			Also(v.name.Span(), "declared here").Hintf("declare it with `var` instead")
	}
	return c.get(v.Local, e.Span())
}
