package repl

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"slovo.local/core/diag"
	"slovo.local/core/engine"
	"slovo.local/core/source"
	"slovo.local/frontend/form"
	"slovo.local/frontend/syntax"
)

// slovo takes entries of Slovo. They are all in one file, which grows, so that an error can point
// into any of them.
type slovo struct {
	*evaluator
	out          io.Writer
	file         *source.File
	loaded       []loadedFile
	declarations []form.Node
	// waiting holds the declarations that use a name which has not been declared yet.
	waiting    []form.Node
	callDepth  int // the greatest that a module form has asked for
	testFailed bool
}

func (*slovo) help() string {
	return `Enter statements, imports, declarations and tests of edition v1. A name may be declared again.
:type FORM    show the type of a form, without running it
:forget NAME  drop a variable, a declaration or an import
`
}

func (*slovo) unfinished(text string) bool {
	_, err := form.Read(name, []byte(text))
	errs, _ := errors.AsType[diag.List](err)
	return len(errs) == 1 && errs[0].Code == diag.UnclosedForm
}

// read adds the text of an entry or a file to the session's file, and returns its forms.
func (s *slovo) read(path string, data []byte) ([]form.Node, error) {
	tree, err := form.Read(path, data)
	if err != nil {
		return nil, err
	}
	before := ""
	if s.file != nil {
		before = s.file.Text
	}
	s.file = source.NewFile(name, before+strings.TrimSuffix(tree.File.Text, "\n")+"\n")
	if path != name {
		s.loaded = append(s.loaded, loadedFile{tree.File, uint32(len(before))})
	}
	shift(tree.Forms, uint32(len(before)))
	return tree.Forms, nil
}

func shift(forms []form.Node, by uint32) {
	for i := range forms {
		forms[i].Span = source.Span{Start: forms[i].Span.Start + by, End: forms[i].Span.End + by}
		shift(forms[i].Items, by)
	}
}

// written returns the forms of a text that nobody typed, as if they stood at a span.
func written(at source.Span, text string) []form.Node {
	tree, _ := form.Read(name, []byte(text)) // the text is ours
	var place func([]form.Node)
	place = func(forms []form.Node) {
		for i := range forms {
			forms[i].Span = at
			place(forms[i].Items)
		}
	}
	place(tree.Forms)
	return tree.Forms
}

func (s *slovo) tree(declarations []form.Node) *form.Tree {
	module := fmt.Sprintf("(module repl (edition v1) (max_call_depth %d))", max(s.callDepth, engine.DefaultCallDepth))
	return &form.Tree{File: s.file, Forms: append(written(source.Span{}, module), declarations...)}
}

func (s *slovo) enter(text string) error {
	forms, err := s.read(name, []byte(text))
	if err != nil {
		return err
	}
	return s.relocate(s.take(forms, s.declareOrWait))
}

// take has all the declarations declared first, so that they may refer to each other, and then runs the rest in order.
func (s *slovo) take(forms []form.Node, declare func([]form.Node) error) (err error) {
	var added, statements []form.Node
	callDepth := s.callDepth
	for _, n := range forms {
		switch head := n.Head(); {
		case head == "module":
			callDepth = max(callDepth, s.depthIn(n))
		case head == "test" && len(n.Items) > 2 && n.Items[1].Kind == form.String:
			statements = append(statements, n)
		case form.IsDeclaration(head):
			added = append(added, n)
		default:
			statements = append(statements, n)
		}
	}
	if len(added) > 0 {
		if err := declare(added); err != nil {
			return err
		}
	}
	s.callDepth = callDepth
	for i := 0; i < len(statements) && err == nil; i++ {
		if statements[i].Head() == "test" {
			err = s.explainUnknown(s.runTest(statements[i]))
		} else {
			err = s.explainUnknown(s.run(s.tree(s.declarations), &statements[i]))
		}
	}
	return err
}

// depthIn returns the call depth that a module form asks for, or 0.
func (s *slovo) depthIn(module form.Node) int {
	file, _ := syntax.Parse(&form.Tree{File: s.file, Forms: []form.Node{module}}) // a faulty clause sets no depth
	return file.Module.CallDepth
}

// runTest prints a test's verdict. The statement tells of a failure by a trap at the test's own form.
func (s *slovo) runTest(test form.Node) error {
	statement := written(test.Span, `(if ((lambda () -> bool))
		(std.builtin.println "pass  " name)
		(do (std.builtin.println "fail  " name) (std.builtin.panic "")))`)[0]
	body, passed, failed := &statement.Items[1].Items[0], &statement.Items[2], &statement.Items[3].Items[1]
	body.Items, passed.Items[2], failed.Items[2] = append(body.Items, test.Items[2:]...), test.Items[1], test.Items[1]
	err := s.run(s.tree(s.declarations), &statement)
	if trap, trapped := errors.AsType[*engine.Trap](err); trapped && trap.File.Name == name && trap.Span == test.Span && trap.Diagnostic().Code == diag.Panic {
		s.testFailed = true
		return nil
	}
	return err
}

func (s *slovo) command(word, rest string) (bool, error) {
	switch word {
	case ":type":
		return true, s.relocate(s.showType(rest))
	case ":forget":
		return true, s.relocate(s.drop(strings.TrimSpace(rest)))
	}
	return false, nil
}

func (s *slovo) showType(text string) error {
	forms, err := s.read(name, []byte(strings.TrimLeft(text, " \t")))
	if err != nil {
		return err
	}
	if len(forms) != 1 {
		return mistake{errors.New(":type takes one form")}
	}
	compiled, err := s.compile(s.tree(s.declarations), &forms[0])
	if err == nil {
		_, err = fmt.Fprintln(s.out, compiled.Type)
	}
	return err
}

func (s *slovo) drop(name string) error {
	if name == "" {
		return mistake{errors.New(":forget takes a name")}
	}
	if s.forget(name) || s.stopWaiting(name) {
		return nil
	}
	kept := slices.DeleteFunc(slices.Clone(s.declarations), func(n form.Node) bool { return declaredName(n) == name })
	if len(kept) == len(s.declarations) {
		return mistake{fmt.Errorf("nothing is named %q", name)}
	}
	return s.adopt(kept)
}
