package doc

import (
	"sort"
	"strings"

	"slovo.local/core/source"
	"slovo.local/frontend/form"
)

func text(tree *form.Tree, s source.Span) string { return tree.File.Text[s.Start:s.End] }

func line(tree *form.Tree, offset uint32) int { return tree.File.Position(offset).Line }

func commentText(tree *form.Tree, s source.Span) string {
	return strings.TrimRight(strings.TrimPrefix(strings.TrimLeft(text(tree, s), ";"), " "), " \t")
}

func commentsBefore(tree *form.Tree, n *form.Node) []source.Span {
	return tree.Comments[:sort.Search(len(tree.Comments), func(i int) bool { return tree.Comments[i].Start > n.Span.Start })]
}

// topComment returns all the comments before the module form. Empty lines between them part paragraphs.
func topComment(tree *form.Tree) (lines []string) {
	comments := commentsBefore(tree, &tree.Forms[0])
	for i, c := range comments {
		if i > 0 && line(tree, c.Start) > line(tree, comments[i-1].Start)+1 {
			lines = append(lines, "")
		}
		lines = append(lines, commentText(tree, c))
	}
	return lines
}

// commentAbove returns the comments that fill the lines directly above a declaration. One that
// shares a line with the form before belongs to that form.
func commentAbove(tree *form.Tree, n *form.Node) (lines []string) {
	before := tree.Forms[sort.Search(len(tree.Forms), func(i int) bool { return tree.Forms[i].Span.Start >= n.Span.Start })-1]
	taken := line(tree, before.Span.End-1)
	comments := commentsBefore(tree, n)
	first := len(comments)
	for want := line(tree, n.Span.Start) - 1; first > 0 && want > taken && line(tree, comments[first-1].Start) == want; want-- {
		first--
	}
	for _, c := range comments[first:] {
		lines = append(lines, commentText(tree, c))
	}
	return lines
}
