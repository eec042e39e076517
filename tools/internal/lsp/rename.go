package lsp

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tliron/glsp"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"slovo.local/checker"
	"slovo.local/checker/index"
	"slovo.local/core/diag"
	"slovo.local/core/source"
	"slovo.local/frontend/form"
)

func (w *workspace) renamable(p protocol.TextDocumentPositionParams) (target, error) {
	t, err := w.target(p)
	switch s := t.symbol; {
	case err != nil:
	case s == nil:
		err = errors.New("there is no declared name here")
	case s.Kind == index.Module:
		err = errors.New("a module is named by its file; move that, and change its imports")
	case isStandard(s.Tree.File.Name):
		err = fmt.Errorf("`%s` belongs to the standard library", s.Name)
	case s.Kind == index.Function && s.Tree.At(s.Span.Start)[0].Head() == "import_c":
		err = fmt.Errorf("`%s` is the name of a C function", s.Name)
	}
	return t, err
}

func (w *workspace) prepareRename(_ *glsp.Context, p *protocol.PrepareRenameParams) (any, error) {
	t, err := w.renamable(p.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	return t.view.rangeOf(t.span), nil
}

func (w *workspace) rename(_ *glsp.Context, p *protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	t, err := w.renamable(p.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	if tree, err := form.Read("", []byte(p.NewName)); err != nil || len(tree.Forms) != 1 || !tree.Forms[0].Is(p.NewName) || strings.Contains(p.NewName, ".") {
		return nil, fmt.Errorf("%q is not a name without dots", form.Brief(p.NewName))
	}
	r := renaming{workspace: w, from: t.symbol.Name, to: p.NewName, declared: siteOf(t.symbol), usages: w.usages(t)}
	if err := r.verify(); err != nil {
		return nil, err
	}
	changes := map[string][]protocol.TextEdit{}
	for _, u := range r.usages {
		for _, span := range u.spans {
			changes[u.view.uri] = append(changes[u.view.uri], protocol.TextEdit{Range: u.view.rangeOf(span), NewText: p.NewName})
		}
	}
	return &protocol.WorkspaceEdit{Changes: changes}, nil
}

type renaming struct {
	*workspace
	from, to string
	declared site
	usages   []usage
}

// moved returns where an offset in the file of a usage will be.
func (r renaming) moved(u usage, offset uint32) uint32 {
	before, _ := slices.BinarySearchFunc(u.spans, offset, func(s source.Span, offset uint32) int { return int(s.Start) - int(offset) })
	return uint32(int(offset) + before*(len(r.to)-len(r.from)))
}

// hides reports whether an error in the usage's file may have kept a use from being found: the form is
// malformed, or its declaration spells the name where the checker could not tell what that means.
func (u usage) hides(e *diag.Diagnostic) bool {
	if e.Phase() != diag.Check {
		return true
	}
	return slices.ContainsFunc(u.doubtful, func(s source.Span) bool { return s.Start <= e.Span.Start && e.Span.Start < s.End })
}

// verify makes the change in memory, and has the checker look at it: no error may be new, and the new
// name must mean the symbol in just the places where the old one did. So it knows no rule about names.
func (r renaming) verify() error {
	texts, declared := map[string][]byte{}, r.declared
	for _, u := range r.usages {
		var text []byte
		done := uint32(0)
		for _, span := range u.spans {
			text, done = append(append(text, u.view.Text[done:span.Start]...), r.to...), span.End
		}
		if texts[identity(u.path)] = append(text, u.view.Text[done:]...); identity(u.path) == declared.file {
			declared.start = r.moved(u, declared.start)
		}
	}
	readRenamed := func(path string) ([]byte, error) {
		if text, changed := texts[identity(path)]; changed {
			return text, nil
		}
		return r.readFile(path)
	}
	for _, u := range r.usages {
		text, config := texts[identity(u.path)], r.config(u.path, readRenamed)
		before, _ := errors.AsType[diag.List](checker.Diagnose(u.path, []byte(u.view.Text), r.config(u.path, r.readFile)))
		after, _ := errors.AsType[diag.List](checker.Diagnose(u.path, text, config))
		known := map[diag.Code]int{}
		for _, e := range before {
			if known[e.Code]++; e.File.Name == u.path && u.hides(e) {
				return fmt.Errorf("an error may hide uses of `%s`; first mend %s", r.from, brief(e))
			}
		}
		for _, e := range after {
			if known[e.Code]--; known[e.Code] < 0 {
				return fmt.Errorf("renaming would cause an error: %s", brief(e))
			}
		}
		same := slices.EqualFunc(u.spans, mentions(checker.Index(u.path, text, -1, config), r.to, declared), func(old, renamed source.Span) bool {
			return r.moved(u, old.Start) == renamed.Start
		})
		if !same {
			return fmt.Errorf("`%s` already means something else in %s", r.to, filepath.Base(u.path))
		}
	}
	return nil
}
