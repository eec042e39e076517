package syntax

import (
	"slovo.local/core/diag"
	"slovo.local/frontend/form"
)

func looksLikeType(n *form.Node) bool { return n.Kind == form.Symbol || n.Head() != "" }

func (p *parser) typ(n *form.Node) *Type {
	t := &Type{Node: Node{n}}
	head := n.Head()
	switch {
	case !looksLikeType(n):
		p.fail(diag.MalformedType, n.Span, "expected a type").Want("a type such as i32", t.Written())
	case head == "i32":
		p.fail(diag.MalformedType, n.Span, "the type i32 takes no parentheses").Want("i32", t.Written())
	case n.Is("array") || head == "array":
		p.arrayType(t)
	case n.Is("option") || head == "option":
		p.appliedType(t, "option", 1, diag.MalformedOptionType)
	case n.Is("result") || head == "result":
		p.appliedType(t, "result", 2, diag.MalformedResultType)
	case n.Kind == form.Symbol:
		t.Name = n.Text
	case !p.v1():
		t.Name = head // v0 refuses it whatever it holds
	case head == "fn":
		p.functionType(t)
	default:
		if args, ok := p.typeOperands(n.Items[1:], diag.MalformedType); ok {
			t.Name, t.Args = head, args
		}
	}
	return t
}

func (p *parser) functionType(t *Type) {
	n := t.Form
	if len(n.Items) != 4 || n.Items[1].Kind != form.List || !n.Items[2].Is("->") {
		p.fail(diag.MalformedType, n.Span, "a function type lists the types of its parameters, and then its result").Want("(fn (A B) -> R)", "")
		return
	}
	for i := range n.Items[1].Items {
		param := &n.Items[1].Items[i]
		inout := param.Head() == "inout" && len(param.Items) == 2
		if inout {
			param = &param.Items[1]
		}
		t.Args = append(t.Args, p.typ(param))
		t.Args[i].Inout = inout
	}
	t.Name, t.Args = "fn", append(t.Args, p.typ(&n.Items[3]))
}

func (p *parser) appliedType(t *Type, name string, arity int, code diag.Code) {
	n := t.Form
	if len(n.Items) != 1+arity {
		p.malformed(code, n, "`%s` takes %s", name, [...]string{1: "one type", 2: "two types"}[arity])
		return
	}
	if args, ok := p.typeOperands(n.Items[1:], code); ok {
		t.Name, t.Args = name, args
	}
}

// typeOperands reads the types in a form. One that is no type at all makes that form malformed.
func (p *parser) typeOperands(items []form.Node, code diag.Code) (types []*Type, ok bool) {
	for i := range items {
		if !looksLikeType(&items[i]) {
			p.malformed(code, &items[i], "expected a type here")
			return nil, false
		}
		types = append(types, p.typ(&items[i]))
	}
	return types, true
}

func (p *parser) arrayType(t *Type) {
	n := t.Form
	if len(n.Items) != 3 {
		p.malformed(diag.MalformedArrayType, n, "an array type has an element type and a length")
		return
	}
	args, ok := p.typeOperands(n.Items[1:2], diag.MalformedArrayType)
	if !ok {
		return
	}
	length := &n.Items[2]
	if length.Kind != form.Integer || length.Number().Negative {
		p.malformed(diag.MalformedArrayType, length, "an array's length is a positive integer literal")
		return
	}
	t.Name, t.Args, t.Len = "array", args, &Literal{Node{length}}
}
