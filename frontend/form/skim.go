package form

import (
	"strings"

	"slovo.local/core/diag"
	"slovo.local/core/source"
)

// Skim is Read for a library that is known to be sound, and of which a program uses little. The body
// of each top-level function is left unread: in its place stands one symbol with the span for ReadSpan.
func Skim(name string, data []byte) (*Tree, error) { return readFile(name, data, true) }

// ReadSpan reads the forms in a part of a file.
func ReadSpan(file *source.File, part source.Span) ([]Node, diag.List) {
	r := reader{file: file}
	errs := r.piece(part.Start, part.End)
	return r.items, errs
}

// skipBody reports whether the position was at the end of (fn name params -> Result.
func (r *reader) skipBody() bool {
	const beforeBody = 5
	if len(r.open) != 1 || len(r.items) != r.open[0].first+beforeBody || !r.items[r.open[0].first].Is("fn") {
		return false
	}
	start := r.pos
	for depth := 0; ; {
		n := strings.IndexAny(r.text[r.pos:], `();"'`)
		if n < 0 {
			r.pos = len(r.text)
			break
		}
		if r.pos += n; r.text[r.pos] == ')' && depth == 0 {
			break
		}
		depth += r.skipToken()
	}
	r.items = append(r.items, Node{Kind: Symbol, Span: span(start, r.pos), Text: "unread"})
	return true
}

// skipToken steps over a parenthesis, a comment or a quoted literal, and returns the change in depth.
func (r *reader) skipToken() int {
	switch c := r.text[r.pos]; c {
	case '(':
		r.pos++
		return 1
	case ')':
		r.pos++
		return -1
	case ';':
		r.pos = r.lineEnd()
	default:
		for r.pos++; !r.atLineEnd() && r.text[r.pos] != c; {
			r.character()
		}
		r.pos = min(r.pos+1, len(r.text))
	}
	return 0
}
