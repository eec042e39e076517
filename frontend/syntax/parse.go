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
	p := parser{file: &File{Source: tree.File}, declared: make(map[string]string, len(tree.Forms))}
	for i := range tree.Forms {
		n := &tree.Forms[i]
		if head := n.Head(); (head == "fn" || head == "struct") && isName(n, 1) && p.declared[n.Items[1].Text] != "fn" {
			p.declared[n.Items[1].Text] = head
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

type parser struct {
	file   *File
	module *form.Node
	// declared maps each top-level name to the head that declares it. That is how a constructor
	// is told from a call.
	declared map[string]string
	errs     diag.List
}

func (p *parser) fail(code diag.Code, span source.Span, format string, args ...any) *diag.Diagnostic {
	return p.errs.Add(code, p.file.Source, span, format, args...)
}

// malformed reports that the form at n is not of the shape that code stands for.
func (p *parser) malformed(code diag.Code, n *form.Node, format string, args ...any) *diag.Diagnostic {
	return p.fail(code, n.Span, format, args...).Want(Shape(code), "")
}

// Shape returns the shape of the form that a Malformed code is about.
func Shape(code diag.Code) string { return shapes[code] }

var shapes = map[diag.Code]string{
	diag.MalformedModuleForm:        "(module name)",
	diag.MalformedFunctionForm:      "(fn name ((arg Type) ...) -> ReturnType body...)",
	diag.MalformedTestForm:          `(test "name" body... final-expression)`,
	diag.MalformedStructForm:        "(struct Name (field i32)...)",
	diag.MalformedArrayType:         "(array i32 N)",
	diag.MalformedOptionType:        "(option i32)",
	diag.MalformedResultType:        "(result i32 i32)",
	diag.MalformedCall:              "(name operand...)",
	diag.MalformedLocalDeclaration:  "(let name type value)",
	diag.MalformedSetForm:           "(set name value)",
	diag.MalformedIfForm:            "(if condition then-expression else-expression)",
	diag.MalformedWhileForm:         "(while condition body...)",
	diag.MalformedUnsafeForm:        "(unsafe body-form... final-expression)",
	diag.MalformedStructConstructor: "(Name (field value)...)",
	diag.MalformedFieldAccess:       "(. value field)",
	diag.MalformedArrayConstructor:  "(array i32 value...)",
	diag.MalformedArrayIndex:        "(index array-expr index-expr)",
	diag.MalformedOptionConstructor: "(some i32 value) or (none i32)",
	diag.MalformedResultConstructor: "(ok i32 i32 value) or (err i32 i32 value)",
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
		p.moduleForm(n)
	case "fn":
		p.function(n)
	case "struct":
		p.structure(n)
	case "test":
		p.test(n)
	case "enum", "type", "import", "import_c":
		p.file.Skipped = append(p.file.Skipped, n)
	default:
		p.unknownTopLevel(n)
	}
}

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
	p.file.Skipped = append(p.file.Skipped, n)
	what := "this"
	if head != "" {
		what = "`" + form.Brief(head) + "`"
	}
	d := p.fail(diag.UnknownTopLevelForm, n.Span, "%s cannot stand at the top level of a file", what).
		Want("module, fn, struct or test", form.Brief(head))
	near := diag.Nearest(head, slices.Values([]string{"module", "fn", "struct", "test"}))
	switch {
	case slices.Contains([]string{"defun", "defn", "define", "def", "func", "function", "fun"}, head):
		d.Hintf("did you mean `fn`?")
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
	switch {
	case len(n.Items) == 2:
	case n.Items[2].Head() == "edition":
		p.malformed(diag.MalformedModuleForm, &n.Items[2], "this toolchain has only edition v0").
			Hintf("remove the edition; a file that names none is v0")
	default:
		p.malformed(diag.MalformedModuleForm, &n.Items[2], "unexpected operand in the module form").
			Hintf("close the module form after its name; declarations follow it")
	}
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
