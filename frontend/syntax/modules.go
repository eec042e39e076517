package syntax

import (
	"slices"

	"slovo.local/core/diag"
	"slovo.local/core/engine"
	"slovo.local/core/source"
	"slovo.local/frontend/form"
)

func (p *parser) moduleForm(n *form.Node) {
	if p.module != nil {
		p.fail(diag.DuplicateModule, n.Span, "a file holds only one module").
			Also(p.module.Span, "the module is declared here").Hintf("remove this form, or move its module to a file of its own")
		return
	}
	p.module = n
	p.file.Module.Span = n.Span
	if !isName(n, 1) {
		p.malformed(diag.MalformedModuleForm, itemOr(n, 1), "a module needs a bare word as its name")
		return
	}
	p.file.Module.Name = n.Items[1].Text
	for i := 2; i < len(n.Items) && p.clause(&n.Items[i]); i++ {
	}
}

// clause reads one clause of the module form. It reports false for a form that is no clause at all.
func (p *parser) clause(n *form.Node) bool {
	m := &p.file.Module
	malformed := func(at *form.Node, shape, problem string) {
		p.fail(diag.MalformedModuleForm, at.Span, "%s", problem).Want(shape, "")
	}
	switch n.Head() {
	case "edition":
		// A file that names an edition badly most likely means v1, and is read so.
		if m.V1 = len(n.Items) != 2 || !n.Items[1].Is("v0"); m.V1 && (len(n.Items) != 2 || !n.Items[1].Is("v1")) {
			malformed(itemOr(n, 1), "(edition v1)", "the editions are v0 and v1")
		}
	case "export":
		for i := 1; i < len(n.Items); i++ {
			if isName(n, i) {
				m.Exports = append(m.Exports, nameAt(n, i))
			} else {
				malformed(&n.Items[i], "(export name...)", "an export is a bare name")
			}
		}
	case "max_call_depth":
		var depth form.Number
		if len(n.Items) == 2 && n.Items[1].Kind == form.Integer {
			depth = n.Items[1].Number()
		}
		if depth.Negative || depth.Huge || depth.Magnitude == 0 || depth.Magnitude > engine.MaxCallDepth {
			malformed(itemOr(n, 1), "(max_call_depth N)", "the call depth is an integer from 1 to 2147483647")
		} else {
			m.CallDepth = int(depth.Magnitude)
		}
	default:
		d := p.malformed(diag.MalformedModuleForm, n, "unexpected operand in the module form").
			Hintf("close the module form after its name; declarations follow it")
		if near := diag.Nearest(n.Head(), slices.Values([]string{"edition", "export", "max_call_depth"})); near != "" {
			d.Hintf("did you mean `%s`?", near)
			m.V1 = m.V1 || near == "edition"
		} else if n.Is("v1") {
			d.Hintf("write `(edition v1)`")
			m.V1 = true
		}
		return false
	}
	return true
}

func (p *parser) importForm(n *form.Node) {
	bad := func(at *form.Node, problem string) *diag.Diagnostic {
		p.skip(n)
		return p.malformed(diag.MalformedImport, at, "%s", problem)
	}
	if !isName(n, 1) && (len(n.Items) < 2 || n.Items[1].Kind != form.String) {
		bad(itemOr(n, 1), "`import` needs the name of a module, or a path in double quotes")
		return
	}
	if len(n.Items) > 3 || len(n.Items) == 3 && n.Items[2].Kind != form.List {
		bad(&n.Items[len(n.Items)-1], "the imported names go in one list").Hintf("write `(import %s (a b))`", form.Brief(n.Items[1].Text))
		return
	}
	imp := &Import{Node: Node{n}, Target: Node{&n.Items[1]}}
	if len(n.Items) == 3 {
		list := &n.Items[2]
		for i := range list.Items {
			if !isName(list, i) {
				bad(&list.Items[i], "an imported name is a bare word")
				return
			}
			imp.Names = append(imp.Names, nameAt(list, i))
		}
	}
	p.file.Imports = append(p.file.Imports, imp)
}

func (p *parser) missingModule(tree *form.Tree) {
	for _, n := range p.file.Skipped {
		if diag.Nearest(n.Head(), slices.Values([]string{"module"})) != "" {
			return // it is there, misspelled, and has been reported
		}
	}
	at := source.Span{Start: tree.File.Lines[0], End: tree.File.Lines[0]}
	if len(tree.Forms) > 0 {
		at = tree.Forms[0].Span
	}
	p.fail(diag.MissingModule, at, "the file has no module form").
		Want(Shape(diag.MalformedModuleForm), "").Hintf("start the file with `(module main)`")
}
