package syntax

import (
	"slovo.local/core/diag"
	"slovo.local/frontend/form"
)

func (p *parser) function(n *form.Node) {
	code := diag.MalformedFunctionForm
	if !isName(n, 1) {
		p.malformed(code, itemOr(n, 1), "a function needs a name")
		p.file.Skipped = append(p.file.Skipped, n)
		return
	}
	f := &Func{Node: Node{n}, Name: nameAt(n, 1), Broken: true}
	p.file.Funcs = append(p.file.Funcs, f)
	if len(n.Items) < 3 || n.Items[2].Kind != form.List {
		p.malformed(code, itemOr(n, 2), "a list of parameters must follow the function's name").
			Hintf("write `()` if there are none")
		return
	}
	var ok bool
	if f.Params, ok = p.fields(n.Items[2].Items, code, "a parameter"); !ok {
		return
	}
	switch {
	case len(n.Items) < 4 || !n.Items[3].Is("->"):
		p.malformed(code, itemOr(n, 3), "`->` and the return type must follow the parameters")
	case len(n.Items) == 4:
		p.malformed(code, &n.Items[3], "the return type must follow `->`")
	case len(n.Items) == 5:
		p.malformed(code, n, "the function `%s` has no body", f.Name.Written()).
			Hintf("its last expression is its result")
	default:
		f.Result, f.Body, f.Broken = p.typ(&n.Items[4]), p.exprs(n.Items[5:]), false
	}
}

// fields reads (name Type) pairs, up to the first that is malformed.
func (p *parser) fields(items []form.Node, code diag.Code, what string) (fields []Field, ok bool) {
	fields = make([]Field, len(items))
	for i := range items {
		n := &items[i]
		if len(n.Items) != 2 || !isName(n, 0) {
			d := p.malformed(code, n, "%s is written `(name Type)`", what)
			if n.Kind == form.Symbol && i+1 < len(items) && items[i+1].Kind == form.Symbol {
				d.Hintf("each has parentheses of its own: `(%s %s)`", form.Brief(n.Text), form.Brief(items[i+1].Text))
			}
			return nil, false
		}
		fields[i] = Field{nameAt(n, 0), p.typ(&n.Items[1])}
	}
	return fields, true
}

func (p *parser) structure(n *form.Node) {
	if !isName(n, 1) {
		p.malformed(diag.MalformedStructForm, itemOr(n, 1), "a struct needs a bare word as its name")
		p.file.Skipped = append(p.file.Skipped, n)
		return
	}
	fields, ok := p.fields(n.Items[2:], diag.MalformedStructForm, "a field")
	p.file.Structs = append(p.file.Structs, &Struct{Node{n}, nameAt(n, 1), fields, !ok})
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
