package formatter

import (
	"slices"

	"slovo.local/core/engine"
	"slovo.local/core/source"
	"slovo.local/frontend/form"
)

// verify checks that text has the forms and comments of tree, so that a fault in the printer costs
// a bug report and never someone's file.
func verify(tree *form.Tree, text []byte) error {
	name := tree.File.Name
	again, err := form.Read(name, text)
	if err != nil {
		return engine.Bugf("formatting would make %s unreadable: %v", name, err)
	}
	if !sameForms(tree.Forms, again.Forms) {
		return engine.Bugf("formatting would change the forms of %s", name)
	}
	sameComment := func(a, b source.Span) bool { return commentText(tree.File, a) == commentText(again.File, b) }
	if !slices.EqualFunc(tree.Comments, again.Comments, sameComment) {
		return engine.Bugf("formatting would change the comments of %s", name)
	}
	return nil
}

func sameForms(a, b []form.Node) bool {
	return slices.EqualFunc(a, b, func(a, b form.Node) bool {
		return a.Kind == b.Kind && a.Text == b.Text && sameForms(a.Items, b.Items)
	})
}
