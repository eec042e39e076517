package syntax

import (
	"slices"

	"slovo.local/core/diag"
	"slovo.local/frontend/form"
)

// A formParser reads one special form. It returns nil after reporting a malformed one.
type formParser func(*parser, *form.Node) Expr

// specialForm returns the parser for a head that has a meaning of its own in every edition.
func specialForm(head string) formParser {
	switch head {
	case "let", "var":
		return (*parser).let
	case "set":
		return (*parser).set
	case "if":
		return (*parser).conditional
	case "while":
		return (*parser).while
	case "unsafe":
		return (*parser).unsafe
	case ".":
		return (*parser).selectField
	case "array":
		return (*parser).array
	case "index":
		return (*parser).index
	case "some", "none", "ok", "err":
		return (*parser).wrap
	}
	return nil
}

// IsSpecialForm reports whether a form with this head can never be a call, in any edition.
func IsSpecialForm(head string) bool { return specialForm(head) != nil }

// IsReservedInV1 reports whether name is ordinary in edition v0, but has a meaning of its own in v1.
func IsReservedInV1(name string) bool {
	switch name {
	case "do", "for", "each", "break", "continue", "return", "match", "try", "lambda", "and", "or", "not",
		"cast", "vec", "tuple", "slice", "inout", "par", "enum", "type", "import", "import_c", "true", "false":
		return true
	}
	return false
}

func (p *parser) exprs(items []form.Node) []Expr {
	list := make([]Expr, len(items))
	for i := range items {
		list[i] = p.expr(&items[i])
	}
	return list
}

func (p *parser) isBool(n *form.Node) bool { return p.v1() && (n.Is("true") || n.Is("false")) }

func (p *parser) expr(n *form.Node) Expr {
	switch n.Kind {
	case form.Symbol:
		if !p.isBool(n) {
			return Name{Node{n}}
		}
	case form.List:
		if e := p.compound(n); e != nil {
			return e
		}
		return Bad{Node{n}}
	}
	return Literal{Node{n}}
}

func (p *parser) compound(n *form.Node) Expr {
	head := n.Head()
	if parse := specialForm(head); parse != nil {
		return parse(p, n)
	}
	switch declared := p.file.declared[head]; {
	case p.v1() && IsReservedInV1(head):
		return p.formOfV1(n)
	case p.v1() && len(n.Items) > 0 && n.Items[0].Kind == form.List:
		return &Apply{Node{n}, p.expr(&n.Items[0]), p.exprs(n.Items[1:])}
	case head == "":
		p.headless(n)
		return nil
	case isRawOperation(head):
		return p.rawOperation(n)
	case declared == "struct":
		return p.construct(n)
	case declared == "fn":
	case p.misplaced(n):
		return nil
	case IsReservedInV1(head):
		e := &Foreign{Node: Node{n}, Head: nameAt(n, 0)}
		if (head == "match" || head == "try") && len(n.Items) > 1 {
			e.Subject = p.expr(&n.Items[1])
		}
		return e
	case p.mayConstruct(n):
		return &Undecided{Node{n}, nameAt(n, 0)}
	}
	return p.call(n)
}

func (p *parser) call(n *form.Node) Expr { return &Call{Node{n}, nameAt(n, 0), p.exprs(n.Items[1:])} }

func (p *parser) headless(n *form.Node) {
	if len(n.Items) == 0 {
		p.malformed(diag.MalformedCall, n, "an empty form is not an expression")
		return
	}
	d := p.malformed(diag.MalformedCall, &n.Items[0], "a form must start with the name of a function or an operator")
	operators := []string{"+", "-", "*", "/", "%", "=", "!=", "<", "<=", ">", ">="}
	switch {
	case len(n.Items) == 1:
		d.Hintf("parentheses mean a call, not grouping; remove this pair")
	case len(n.Items) == 3 && slices.Contains(operators, n.Items[1].Text):
		d.Hintf("the operator comes first: `(%s %s %s)`", n.Items[1].Text, Node{&n.Items[0]}.Written(), Node{&n.Items[2]}.Written())
	}
}

// misplaced reports a declaration that stands where an expression should.
func (p *parser) misplaced(n *form.Node) bool {
	var d *diag.Diagnostic
	switch n.Head() {
	case "fn":
		d = p.fail(diag.FunctionDeclarationNotTopLevel, n.Span, "a function can be declared only at the top level")
	case "struct":
		d = p.fail(diag.StructDeclarationNotTopLevel, n.Span, "a struct can be declared only at the top level")
	case "test":
		if p.v1() && (len(n.Items) < 3 || n.Items[1].Kind != form.String) {
			return false // a call of a local with that name
		}
		d = p.malformed(diag.MalformedTestForm, n, "a test can be declared only at the top level")
	case "module":
		d = p.malformed(diag.MalformedModuleForm, n, "the module form can stand only at the top level")
	default:
		return false
	}
	d.Hintf("move it out of the enclosing form, or look for a missing `)` above it")
	if p.v1() && n.Head() == "fn" && declaredName(n) == "" {
		d.Hintf("a function without a name is written `(lambda ((x Type)) -> Result body...)`")
	}
	p.skip(n)
	return true
}

func (p *parser) let(n *form.Node) Expr {
	head := n.Head()
	malformed := func(at *form.Node, problem string) *diag.Diagnostic {
		return p.malformed(diag.MalformedLocalDeclaration, at, "`%s` %s", head, problem).Want("("+head+" name type value)", "")
	}
	if !isName(n, 1) {
		if d := malformed(itemOr(n, 1), "needs the name of a variable"); p.v1() && itemOr(n, 1).Head() == "tuple" {
			d.Hintf("take a tuple apart with `match`, or read its parts with `(. t 0)`")
		}
		p.skip(n)
		return nil
	}
	e := &Let{Node: Node{n}, Name: nameAt(n, 1), Mutable: head == "var", Value: Bad{Node{n}}}
	switch {
	case len(n.Items) == 2, len(n.Items) == 3 && n.Items[2].Is("i32"):
		malformed(n, "needs an initial value")
	case len(n.Items) == 3:
		e.Value = p.expr(&n.Items[2])
	case n.Items[2].Is("=") || len(n.Items) > 4 && n.Items[3].Is("="):
		malformed(n, "is written without `=`")
	case len(n.Items) == 4:
		e.Type, e.Value = p.typ(&n.Items[2]), p.expr(&n.Items[3])
	default:
		malformed(&n.Items[4], "takes a single value, and its variable lives to the end of the enclosing body")
	}
	return e
}

func (p *parser) set(n *form.Node) Expr {
	if len(n.Items) != 3 {
		p.malformed(diag.MalformedSetForm, n, "`set` takes a variable and a value")
		return nil
	}
	return &Set{Node{n}, p.expr(&n.Items[1]), p.expr(&n.Items[2])}
}

func (p *parser) conditional(n *form.Node) Expr {
	if len(n.Items) != 3 && len(n.Items) != 4 {
		if d := p.malformed(diag.MalformedIfForm, n, "`if` takes a condition and two branches"); p.v1() && len(n.Items) > 4 {
			d.Hintf("group the forms of a branch with `(do ...)`")
			if n.Items[2].Is("then") || n.Items[len(n.Items)-2].Is("else") {
				d.Hintf("write the branches without `then` and `else`")
			}
		}
		return nil
	}
	e := &If{Node: Node{n}, Condition: p.expr(&n.Items[1]), Then: p.expr(&n.Items[2])}
	if len(n.Items) == 4 {
		e.Else = p.expr(&n.Items[3])
	}
	return e
}

func (p *parser) while(n *form.Node) Expr {
	if len(n.Items) == 1 {
		p.malformed(diag.MalformedWhileForm, n, "`while` needs a condition")
		return nil
	}
	if len(n.Items) == 2 {
		p.fail(diag.EmptyWhileBody, n.Span, "this loop has no body").Hintf("add the forms to repeat after the condition")
	}
	return &While{Node{n}, p.expr(&n.Items[1]), p.exprs(n.Items[2:])}
}

func (p *parser) unsafe(n *form.Node) Expr {
	if len(n.Items) == 1 {
		p.malformed(diag.MalformedUnsafeForm, n, "`unsafe` needs a final expression")
		return nil
	}
	return &Block{Node{n}, true, p.exprs(n.Items[1:])}
}
