package syntax

import (
	"slovo.local/core/diag"
	"slovo.local/frontend/form"
)

// rawOperations gives the shape of each form that is reserved for unsafe code.
var rawOperations = map[string]struct {
	shape    string
	min, max int
	typed    bool // its first operand is a type
}{
	"alloc":           {"(alloc Type count)", 2, 2, true},
	"dealloc":         {"(dealloc pointer)", 1, 1, false},
	"load":            {"(load pointer)", 1, 1, false},
	"store":           {"(store pointer value)", 2, 2, false},
	"ptr_add":         {"(ptr_add pointer count)", 2, 2, false},
	"unchecked_index": {"(unchecked_index sequence position)", 2, 2, false},
	"reinterpret":     {"(reinterpret Type value)", 2, 2, true},
	"ffi_call":        {"(ffi_call name argument...)", 1, many, false},
}

func isRawOperation(head string) bool { return rawOperations[head].shape != "" }

func (p *parser) rawOperation(n *form.Node) Expr {
	e := &RawOperation{Node: Node{n}, Head: nameAt(n, 0)}
	rule, operands := rawOperations[n.Head()], n.Items[1:]
	switch {
	case !p.v1(): // v0 refuses it whatever it holds
	case len(operands) < rule.min || len(operands) > rule.max || n.Head() == "ffi_call" && (!isName(n, 1) || p.isBool(&operands[0])):
		e.Problem = diag.New(diag.MalformedForm, p.file.Source, n.Span, "`%s` has the wrong operands", n.Head()).Want(rule.shape, "")
	case rule.typed:
		e.Type, e.Args = p.typ(&operands[0]), p.exprs(operands[1:])
	default:
		e.Args = p.exprs(operands)
	}
	return e
}

func (p *parser) importC(n *form.Node) {
	const shape = "(import_c name ((arg Type)...) -> Result)"
	malformed := func(at *form.Node, problem string) *diag.Diagnostic {
		return p.fail(diag.MalformedImport, at.Span, "%s", problem).Want(shape, "")
	}
	if !isName(n, 1) {
		malformed(itemOr(n, 1), "`import_c` needs the name of a C function")
		p.skip(n)
		return
	}
	f := &Func{Header: Header{Node: Node{n}, Name: nameAt(n, 1), Broken: true}, Foreign: true}
	p.file.Funcs = append(p.file.Funcs, f)
	if len(n.Items) != 5 || n.Items[2].Kind != form.List || !n.Items[3].Is("->") {
		malformed(n, "`import_c` takes a name, the parameters and the result, and has no body").Hintf("write `-> unit` for `void`")
		return
	}
	var ok bool
	f.Params, ok = p.fields(n.Items[2].Items, "a parameter", malformed)
	f.Result, f.Broken = p.typ(&n.Items[4]), !ok
}
