package syntax

import (
	"slices"
	"strings"

	"slovo.local/core/diag"
	"slovo.local/frontend/form"
)

// declaredName returns the name in a declaration's header, or "".
func declaredName(n *form.Node) string {
	switch {
	case isName(n, 1):
		return n.Items[1].Text
	case len(n.Items) < 2 || len(n.Items[1].Items) < 2:
		return ""
	case slices.ContainsFunc(n.Items[1].Items, func(item form.Node) bool { return item.Kind != form.Symbol }):
		return ""
	}
	return n.Items[1].Head()
}

func (p *parser) header(n *form.Node, code diag.Code, problem string) (h Header, ok bool) {
	if declaredName(n) == "" {
		d := p.malformed(code, itemOr(n, 1), "%s", problem)
		if p.v1() {
			d.Hintf("a generic one is named with its type parameters, as in `(name T)`")
		}
		p.skip(n)
		return h, false
	}
	h = Header{Node: Node{n}, Name: nameAt(n, 1)}
	if generic := &n.Items[1]; generic.Kind == form.List {
		h.Name = nameAt(generic, 0)
		for i := 1; i < len(generic.Items); i++ {
			h.TypeParams = append(h.TypeParams, nameAt(generic, i))
		}
	}
	return h, true
}

func (p *parser) function(n *form.Node) {
	h, ok := p.header(n, diag.MalformedFunctionForm, "a function needs a name")
	if !ok {
		return
	}
	f := &Func{Header: h}
	p.file.Funcs = append(p.file.Funcs, f)
	malformed := func(at *form.Node, problem string) *diag.Diagnostic {
		return p.malformed(diag.MalformedFunctionForm, at, "%s", problem)
	}
	f.Signature, f.Body = p.callable(n, 2, "the function's name", "the function `"+h.Name.Written()+"`", malformed)
	f.Broken = f.Body == nil
}

// A complaint reports a part of a form that breaks its shape.
type complaint func(at *form.Node, problem string) *diag.Diagnostic

// callable reads a signature that starts at item first, and the body. That is nil if either is malformed.
func (p *parser) callable(n *form.Node, first int, after, who string, malformed complaint) (s Signature, body []Expr) {
	if len(n.Items) <= first || n.Items[first].Kind != form.List {
		malformed(itemOr(n, first), "a list of parameters must follow "+after).Hintf("write `()` if there are none")
		return s, nil
	}
	var ok bool
	if s.Params, ok = p.fields(n.Items[first].Items, "a parameter", malformed); !ok {
		return s, nil
	}
	switch rest := n.Items[first+1:]; {
	case len(rest) == 0 || !rest[0].Is("->"):
		if d := malformed(itemOr(n, first+1), "`->` and the return type must follow the parameters"); p.v1() {
			d.Hintf("write `-> unit` if it gives no value")
		}
	case len(rest) == 1:
		malformed(&rest[0], "the return type must follow `->`")
	case len(rest) == 2:
		malformed(n, who+" has no body").Hintf("its last expression is its result")
	default:
		s.Result, body = p.typ(&rest[1]), p.exprs(rest[2:])
	}
	return s, body
}

// fields reads (name Type) pairs, up to the first that is malformed.
func (p *parser) fields(items []form.Node, what string, malformed complaint) (fields []Field, ok bool) {
	fields = make([]Field, len(items))
	for i := range items {
		n := &items[i]
		name := 0
		if what == "a parameter" && len(n.Items) == 3 && n.Head() == "inout" {
			name = 1
		}
		if len(n.Items) != name+2 || !isName(n, name) {
			d := malformed(n, what+" is written `(name Type)`")
			if n.Kind == form.Symbol && i+1 < len(items) && items[i+1].Kind == form.Symbol {
				d.Hintf("each has parentheses of its own: `(%s %s)`", form.Brief(n.Text), form.Brief(items[i+1].Text))
			} else if len(n.Items) == 3 && n.Items[1].Is("inout") {
				d.Hintf("`inout` comes first: `(inout name Type)`")
			}
			return nil, false
		}
		fields[i] = Field{Node{n}, nameAt(n, name), p.typ(&n.Items[name+1]), name == 1}
	}
	return fields, true
}

func (p *parser) structure(n *form.Node) {
	h, ok := p.header(n, diag.MalformedStructForm, "a struct needs a bare word as its name")
	if !ok {
		return
	}
	fields, ok := p.fields(n.Items[2:], "a field", func(at *form.Node, problem string) *diag.Diagnostic {
		return p.malformed(diag.MalformedStructForm, at, "%s", problem)
	})
	h.Broken = !ok
	p.file.Structs = append(p.file.Structs, &Struct{h, fields})
}

func (p *parser) enum(n *form.Node) {
	h, ok := p.header(n, diag.MalformedEnumForm, "an enum needs a name")
	if !ok {
		return
	}
	e := &Enum{Header: h}
	p.file.Enums = append(p.file.Enums, e)
	if len(n.Items) == 2 {
		p.malformed(diag.MalformedEnumForm, n, "an enum needs at least one variant")
		e.Broken = true
	}
	for i := 2; i < len(n.Items) && !e.Broken; i++ {
		item := &n.Items[i]
		v := Variant{Name: nameAt(n, i)}
		if item.Head() != "" {
			v.Name = nameAt(item, 0)
			v.Payload, ok = p.typeOperands(item.Items[1:], diag.MalformedEnumForm)
		}
		if v.Name.Form.Kind != form.Symbol || strings.Contains(v.Name.Text(), ".") {
			p.malformed(diag.MalformedEnumForm, item, "a variant starts with its name, which has no dot")
			ok = false
		}
		e.Variants, e.Broken = append(e.Variants, v), !ok
	}
}

func (p *parser) alias(n *form.Node) {
	h, ok := p.header(n, diag.MalformedTypeAlias, "a type alias needs a name")
	if !ok {
		return
	}
	a := &Alias{Header: h}
	p.file.Aliases = append(p.file.Aliases, a)
	if a.Broken = len(n.Items) != 3; a.Broken {
		p.malformed(diag.MalformedTypeAlias, itemOr(n, 3), "`type` takes a name and one type")
	} else {
		a.Type = p.typ(&n.Items[2])
	}
}

func (p *parser) test(n *form.Node) {
	switch {
	case len(n.Items) < 2 || n.Items[1].Kind != form.String:
		p.malformed(diag.MalformedTestForm, itemOr(n, 1), "a test needs a name in double quotes")
	case len(n.Items) == 2:
		p.malformed(diag.MalformedTestForm, n, "this test has no final expression").
			Hintf("end it with a bool, such as `(= actual expected)`")
	default:
		p.file.Tests = append(p.file.Tests, &Test{Node{n}, Node{&n.Items[1]}, p.exprs(n.Items[2:])})
	}
}
