package load

import (
	"errors"
	"slices"

	"slovo.local/core/diag"
	"slovo.local/core/ir"
	"slovo.local/core/source"
	"slovo.local/frontend/form"
	"slovo.local/frontend/syntax"
	"slovo.local/std"
)

// Draft is Main for source that is being typed, and whose imports may be too. Files keep the names
// that they were read under.
func (l *Loader) Draft(name string, data []byte) (*ir.Module, error) {
	l.guessed = map[*source.File][]source.Span{}
	tree := l.parse(name, data, false)
	if tree == nil {
		return nil, l.errs.Err()
	}
	_, standard := std.ModuleOf(name)
	return l.start(tree, standard)
}

// parse reports the errors of reading a file. After one it returns nil, unless this is a draft.
func (l *Loader) parse(name string, data []byte, skim bool) *form.Tree {
	read := form.Read
	if skim {
		read = form.Skim
	} else if l.guessed != nil {
		return l.guess(name, data)
	}
	tree, err := read(name, data)
	errs, _ := errors.AsType[diag.List](err)
	l.errs = append(l.errs, errs...)
	return tree
}

func (l *Loader) guess(name string, data []byte) *form.Tree {
	tree, guessed, errs := form.Recover(name, data)
	if l.errs = append(l.errs, errs...); tree != nil {
		l.guessed[tree.File] = guessed
	}
	return tree
}

// unguessed drops the errors that may come from a wrong guess at what was meant.
func (l *Loader) unguessed(errs diag.List) diag.List {
	return slices.DeleteFunc(errs, func(d *diag.Diagnostic) bool {
		return slices.ContainsFunc(l.guessed[d.File], func(s source.Span) bool { return s.Start <= d.Span.Start && d.Span.End <= s.End })
	})
}

// traceTo relates an import of a draft to the errors that it has led to, which are those after the first few.
func (im importer) traceTo(imp *syntax.Import, first int) {
	if im.guessed == nil || im.from != im.main {
		return
	}
	at := imp.Target.Span()
	for _, d := range im.errs[first:] {
		if d.File != im.main && !slices.ContainsFunc(d.Related, func(r diag.Related) bool { return r.File == im.main && r.Span == at }) {
			d.Related = append(d.Related, diag.Related{File: im.main, Span: at, Message: "imported through this"})
		}
	}
}
