package syntax

import (
	"slices"
	"strings"

	"slovo.local/core/diag"
	"slovo.local/core/source"
	"slovo.local/frontend/form"
)

// Parse returns the syntax tree of a file, which is complete only if the list is empty.
func Parse(tree *form.Tree) (*File, diag.List) {
	declared := make(map[string]string, len(tree.Forms))
	p := parser{file: &File{Source: tree.File, declared: declared}}
	// The edition and the declared names decide how the other forms are read.
	for i := range tree.Forms {
		n := &tree.Forms[i]
		switch head := n.Head(); head {
		case "module":
			p.moduleForm(n)
		case "fn", "struct":
			if name := declaredName(n); name != "" && declared[name] != "fn" {
				declared[name] = head
			}
		}
	}
	for i := range tree.Forms {
		p.topLevel(&tree.Forms[i])
	}
	if p.module == nil {
		p.missingModule(tree)
	}
	return p.file, p.errs
}

// Decide reads an Undecided form of f, once the checker knows whether its head is a struct.
func (f *File) Decide(e *Undecided, isStruct bool) (Expr, diag.List) {
	p := parser{file: f}
	if isStruct {
		return p.construct(e.Form), p.errs
	}
	return p.call(e.Form), p.errs
}

// Statement reads a form that stands in the scope of f's declarations, but in none of them.
func (f *File) Statement(n *form.Node) (Expr, diag.List) {
	p := parser{file: f}
	e := p.expr(n)
	return e, p.errs
}

// Operands reads the operands of a malformed list of f as expressions, and reports nothing.
func (f *File) Operands(n *form.Node) []Expr {
	p := parser{file: f}
	if n.Head() == "" {
		return p.exprs(n.Items)
	}
	return p.exprs(n.Items[1:])
}

type parser struct {
	file   *File
	module *form.Node
	errs   diag.List
}

func (p *parser) fail(code diag.Code, span source.Span, format string, args ...any) *diag.Diagnostic {
	return p.errs.Add(code, p.file.Source, span, format, args...)
}

// malformed reports that the form at n is not of the shape that code stands for.
func (p *parser) malformed(code diag.Code, n *form.Node, format string, args ...any) *diag.Diagnostic {
	shape := Shape(code)
	if wider, ok := shapesOfV1[code]; ok && p.v1() {
		shape = wider
	}
	return p.fail(code, n.Span, format, args...).Want(shape, "")
}

// isName reports whether the list n has a symbol at index i.
func isName(n *form.Node, i int) bool { return i < len(n.Items) && n.Items[i].Kind == form.Symbol }

func nameAt(n *form.Node, i int) Name { return Name{Node{&n.Items[i]}} }

// itemOr returns item i of the list n, to blame it, or n itself if the item is missing.
func itemOr(n *form.Node, i int) *form.Node {
	if i < len(n.Items) {
		return &n.Items[i]
	}
	return n
}

func (p *parser) topLevel(n *form.Node) {
	switch head := n.Head(); head {
	case "module":
	case "fn":
		p.function(n)
	case "struct":
		p.structure(n)
	case "test":
		p.test(n)
	case "enum", "type", "import", "import_c":
		p.declarationOfV1(n)
	default:
		p.unknownTopLevel(n)
	}
}

func (p *parser) declarationOfV1(n *form.Node) {
	switch head := n.Head(); {
	case !p.v1():
		p.skip(n) // the checker says why
	case head == "import_c":
		p.importC(n)
	case head == "enum":
		p.enum(n)
	case head == "type":
		p.alias(n)
	default:
		p.importForm(n)
	}
}

func (p *parser) v1() bool { return p.file.Module.V1 }

func (p *parser) skip(n *form.Node) { p.file.Skipped = append(p.file.Skipped, n) }

func (p *parser) unknownTopLevel(n *form.Node) {
	head := n.Head()
	if n.Kind != form.List && len(p.errs) > 0 && len(p.file.Skipped) > 0 {
		// Loose words on one line are one mistake, such as a comment with another language's marker.
		last, position := p.errs[len(p.errs)-1], p.file.Source.Position
		if last.Code == diag.UnknownTopLevelForm && position(last.Span.Start).Line == position(n.Span.Start).Line {
			last.Span.End = n.Span.End
			return
		}
	}
	p.skip(n)
	heads := []string{"module", "fn", "struct", "test"}
	if p.v1() {
		heads = []string{"module", "import", "fn", "struct", "enum", "type", "test"}
	}
	what := "this"
	if head != "" {
		what = "`" + form.Brief(head) + "`"
	}
	d := p.fail(diag.UnknownTopLevelForm, n.Span, "%s cannot stand at the top level of a file", what).
		Want(strings.Join(heads[:len(heads)-1], ", ")+" or test", form.Brief(head))
	near := diag.Nearest(head, slices.Values(heads))
	switch {
	case slices.Contains([]string{"defun", "defn", "define", "def", "func", "function", "fun"}, head):
		d.Hintf("did you mean `fn`?")
	case head == "export" || head == "edition" || head == "max_call_depth":
		d.Hintf("it belongs inside the module form: `(module name (%s ...))`", head)
	case near != "":
		d.Hintf("did you mean `%s`?", near)
	case head == "let" || head == "var":
		d.Hintf("there are no global variables; use a function that returns the value")
	case strings.HasPrefix(n.Text, "//") || strings.HasPrefix(n.Text, "--") || strings.HasPrefix(n.Text, "/*"):
		d.Hintf("a comment starts with `;`")
	default:
		d.Hintf("code that runs belongs inside a function, such as `main`")
	}
}
