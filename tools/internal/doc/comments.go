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

// commentAbove returns the comments that fill the lines directly above a node that starts its line.
func commentAbove(tree *form.Tree, n *form.Node) (lines []string) {
	startsLine := func(s source.Span) bool {
		return strings.TrimSpace(tree.File.Text[tree.File.Lines[line(tree, s.Start)-1]:s.Start]) == ""
	}
	comments := commentsBefore(tree, n)
	first := len(comments)
	for below := n.Span; first > 0 && startsLine(below); first-- {
		above := comments[first-1]
		if line(tree, above.Start) != line(tree, below.Start)-1 || !startsLine(above) {
			break
		}
		below = above
	}
	for _, c := range comments[first:] {
		lines = append(lines, commentText(tree, c))
	}
	return lines
}
