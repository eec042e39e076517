package formatter

import (
	"strings"

	"slovo.local/core/source"
	"slovo.local/frontend/form"
)

// Only ASCII counts as white space in a comment, whose other bytes may be in any encoding.
const (
	blanks     = " \t\f\v"
	whiteSpace = blanks + "\r\n"
)

type comment struct {
	text string
	// at is an offset in the gap between tokens where the comment is to be printed.
	at uint32
	// trailing is set if code precedes the comment on its line, and apart if a blank line does.
	trailing, apart bool
}

func commentText(file *source.File, span source.Span) string {
	return strings.TrimRight(file.Text[span.Start:span.End], blanks)
}

// placeComments returns the comments of a tree, in order.
func placeComments(tree *form.Tree) []comment {
	text := tree.File.Text
	comments := make([]comment, len(tree.Comments))
	for i, span := range tree.Comments {
		c := comment{text: commentText(tree.File, span), at: span.Start}
		before := text[tree.File.Lines[0]:span.Start]
		if earlier := strings.TrimRight(before, whiteSpace); earlier != "" {
			breaks := lineBreaks(before[len(earlier):])
			c.trailing, c.apart = breaks == 0, breaks > 1
		}
		if n := closersAfter(text[span.End:]); c.trailing && n > 0 {
			c.at = span.End + uint32(n)
		}
		comments[i] = c
	}
	return comments
}

func lineBreaks(space string) int {
	return strings.Count(space, "\n") + strings.Count(space, "\r") - strings.Count(space, "\r\n")
}

// closersAfter returns the length of the run of closing parentheses that rest starts with. They
// belong on the line of the code that they close, ahead of its trailing comment. It returns 0 if
// they have a trailing comment too, since two comments on one line would read as one.
func closersAfter(rest string) int {
	run := len(rest) - len(strings.TrimLeft(rest, whiteSpace+")"))
	n := strings.LastIndexByte(rest[:run], ')') + 1
	if strings.HasPrefix(strings.TrimLeft(rest[n:], blanks), ";") {
		return 0
	}
	return n
}
