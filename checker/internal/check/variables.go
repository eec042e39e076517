package check

import (
	"maps"
	"strings"
	"unicode"

	"slovo.local/core/diag"
	"slovo.local/core/ir"
	"slovo.local/core/source"
	"slovo.local/frontend/form"
	"slovo.local/frontend/syntax"
)

// A variable is a name in scope.
type variable struct {
	*ir.Local
	name  syntax.Name
	kind  variableKind
	frame *frame
	// earlier marks a variable of an earlier statement at a prompt, whose name may be used again.
	earlier bool
}

type variableKind uint8

const (
	parameter variableKind = iota
	immutable
	mutable
	bound // by a loop or a pattern
)

// wildcard is the name that any number of variables may have in v1.
const wildcard = "_"

// A shadow remembers what a name meant before it was bound. That is nothing, unless the binding
// was reported as a duplicate.
type shadow struct {
	name   string
	before *variable
}

func (c *checker) bind(v *variable) {
	c.scope = append(c.scope, shadow{v.Name, c.locals[v.Name]})
	c.locals[v.Name], v.frame = v, c.frame
	c.noteVariable(v.name, v)
}

// introduce declares a variable that is not a parameter.
func (c *checker) introduce(name syntax.Name, t *ir.Type, kind variableKind, mode ir.Mode) *ir.Local {
	v := &variable{Local: &ir.Local{Name: name.Text(), Type: t, Mode: mode}, name: name, kind: kind}
	c.checkFresh(name)
	c.bind(v)
	return v.Local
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

func (c *checker) letNode(l *ir.Local, value *ir.Expr, span source.Span) *ir.Expr {
	x := c.node(ir.Let, ir.Unit, span, value)
	if x.Local = l; l.Type.Open {
		c.open = append(c.open, x)
	}
	return x
}

// temporary adds a declaration for x to a list of statements, and returns a way to read it.
func (c *checker) temporary(statements *[]*ir.Expr, x *ir.Expr, mode ir.Mode) func() *ir.Expr {
	l := &ir.Local{Type: x.Type, Mode: mode}
	*statements = append(*statements, c.letNode(l, x, x.Span))
	return func() *ir.Expr { return c.get(l, x.Span) }
}

func (c *checker) variable(name syntax.Name) *ir.Expr {
	if v := c.locals[name.Text()]; v != nil {
		if c.noteVariable(name, v); v.frame != c.frame && !c.mayReach(name, v) {
			return c.bad(name)
		}
		return c.get(c.frame.reach(v), name.Span())
	}
	switch m, _ := c.lookup(name, name.Text()); {
	case m != nil && (m.kind == brokenMember || m.kind == functionMember && m.fn == nil && !c.v0):
	case m != nil && m.kind == functionMember && !c.v0:
		return c.functionValue(name, m.fn)
	case !c.gateWord(name):
		c.unknownVariable(name)
	}
	return c.bad(name)
}

func (c *checker) unknownVariable(name syntax.Name) {
	text := name.Text()
	m, variant := c.lookup(name, text)
	d := c.unknown(diag.UnknownVariable, "variable", name, text, maps.Keys(c.locals))
	switch {
	case m != nil && m.decl != nil && len(m.decl.Params) == 0:
		d.Hintf("`%s` is a function; call it in parentheses: `(%[1]s)`", name.Written())
	case m != nil && m.kind == functionMember:
		d.Hintf("`%s` is a function; call it in parentheses: `(%[1]s ...)`", name.Written())
	case d.Code == "" || !c.worthHints():
	case c.v0:
		c.explainScope(d, name)
	case variant != "" || text == "none" || text == "break" || text == "continue" || text == "return":
		d.Hintf("write it in parentheses: `(%s)`", name.Written())
	case m != nil && m.isType():
		d.Hintf("`%s` is a type, not a value", name.Written())
	case m == nil && builtins[text].check != nil && !unicode.IsLetter(rune(text[0])):
		d.Hintf("an operator comes first in its parentheses: `(%s a b)`; to pass it, wrap it in a `lambda`", text)
	case m == nil && builtins[text].check != nil && strings.HasPrefix(c.file.Source.Text[min(int(name.Span().End), len(c.file.Source.Text)):], "("):
		d.Hintf("the name goes inside the parentheses: `(%s ...)`", text)
	case m != nil || builtins[text].check != nil:
		d.Hintf("the builtin `%s` can only be called; to pass it, wrap it in a `lambda`", name.Written())
		c.explainScope(d, name)
	default:
		if d.Hint == "" {
			c.suggest(d, text, c.memberNames(text, (*member).isFunction))
		}
		c.explainName(d, text)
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
	kind, r := immutable, letType
	if e.Mutable {
		kind, r = mutable, varType
	}
	start := c.mark()
	var t *ir.Type
	if e.Type != nil {
		t = c.typeOf(e.Type, r)
	} else if c.gateInference(e) {
		t = invalid
	}
	var value *ir.Expr
	if t == invalid {
		value = c.abandon(e, e.Value)
	} else if value = c.stored(e.Value, t); t != nil && !c.gateInitializer(e, t, value) {
		if d := c.require(e.Value, &value, t); d != nil {
			d.Also(e.Type.Span(), "the variable's type")
		}
	}
	if c.settle(start); t == nil {
		t = value.Type
	}
	return c.letNode(c.introduce(e.Name, t, kind, ir.Owned), value, e.Span())
}

// checkFresh reports a local whose name is taken. Slovo has no shadowing.
func (c *checker) checkFresh(name syntax.Name) {
	const rename = "nothing can be shadowed; choose another name"
	switch v, m := c.locals[name.Text()], c.members[name.Text()]; {
	case !c.v0 && name.Text() == wildcard, c.reserved(name, "variable"):
	case v != nil && v.earlier:
	case v != nil && v.kind == parameter:
		c.fail(diag.LocalRedeclaresParameter, name, "`%s` is already a parameter", name.Written()).
			Also(v.name.Span(), "the parameter is declared here").Hintf(rename)
	case v != nil:
		c.fail(diag.DuplicateLocal, name, "`%s` is already declared", name.Written()).
			Also(v.name.Span(), "first declared here").Hintf(rename + ", or assign to a `var` with `set`")
	case m != nil && m.isFunction():
		m.also(c.fail(diag.LocalShadowsCallable, name, "`%s` is already the name of a function", name.Written()),
			"the function is declared here").Hintf(rename)
	case isIntrinsic(name.Text()):
		c.fail(diag.LocalShadowsCallable, name, "`%s` is already the name of a builtin function", name.Written()).Hintf(rename)
	}
}

func (c *checker) misplacedLet(e *syntax.Let) *ir.Expr {
	d := c.fail(diag.LocalDeclarationNotAllowed, e, "a variable cannot be declared inside an expression").
		Hintf("declare `%s` in the enclosing body, before this expression", e.Name.Written())
	if !c.v0 {
		d.Hint += ", or group it with its uses in `(do ...)`"
	}
	c.abandon(e, e.Value)
	if c.locals[e.Name.Text()] == nil {
		c.bind(&variable{Local: &ir.Local{Name: e.Name.Text(), Type: invalid}, name: e.Name, kind: mutable})
	}
	return c.bad(e)
}
