package form

import (
	"slices"
	"strings"

	"slovo.local/core/diag"
	"slovo.local/core/source"
	"slovo.local/frontend/internal/encoding"
)

// Recover is Read for a file that is being typed. Beside Read's error it gives a tree, unless the
// text cannot be decoded, and the spans in which that tree is a guess.
//
// The file is cut before each line that starts a declaration, so one mistake spoils only its own
// piece. There the indentation decides where lists end, and a faulty literal becomes a sound one.
func Recover(name string, data []byte) (tree *Tree, guessed []source.Span, errs diag.List) {
	file, problem := encoding.Decode(name, data)
	if problem != nil {
		return nil, nil, diag.List{problem}
	}
	r := reader{file: file}
	if errs = r.piece(file.Lines[0], uint32(len(file.Text))); errs == nil {
		return &Tree{File: file, Forms: r.items, Comments: r.comments}, nil, nil
	}
	tree = &Tree{File: file}
	for _, piece := range pieces(file) {
		if r.guessing = false; r.piece(piece.Start, piece.End) != nil {
			r.guessing, guessed = true, append(guessed, piece)
			_ = r.piece(piece.Start, piece.End) // a guess fails only for nesting too deep, and then stops there
		}
		tree.Forms, tree.Comments = append(tree.Forms, r.items...), append(tree.Comments, r.comments...)
	}
	return tree, guessed, errs
}

// IsDeclaration reports whether a form with this head belongs at the top level of a file, in some edition.
func IsDeclaration(head string) bool {
	return slices.Contains([]string{"module", "import", "import_c", "fn", "struct", "enum", "type", "test"}, head)
}

func pieces(file *source.File) []source.Span {
	all := []source.Span{{Start: file.Lines[0]}}
	for _, start := range file.Lines[1:] {
		rest, opens := strings.CutPrefix(file.Text[start:], "(")
		if end := strings.IndexAny(rest, " \t\r\n"); opens && end > 0 && IsDeclaration(rest[:end]) {
			all[len(all)-1].End = start
			all = append(all, source.Span{Start: start})
		}
	}
	all[len(all)-1].End = uint32(len(file.Text))
	return all
}

// guess closes the lists that the token at the position is too far left to be in, and reports
// whether it has dealt with that token.
func (r *reader) guess() bool {
	switch r.text[r.pos] {
	case ' ', '\t', '\n', '\r', '\f', '\v', ';':
		return false
	case ')':
		// This one may be too many, so it ends a top-level form only if the indentation agrees.
		if len(r.open) <= 1 {
			r.pos++
			r.end, r.mayEnd = r.pos, len(r.open) == 1
			return true
		}
		return false
	}
	if line := r.file.Position(uint32(r.pos)); line.Line != r.line {
		r.line, r.indent = line.Line, line.Column
		for (len(r.open) > 1 || r.mayEnd) && r.open[len(r.open)-1].indent >= r.indent {
			r.finishList(r.end)
			r.mayEnd = r.mayEnd && len(r.open) > 0
		}
	}
	return false
}

// soundLiterals stand in for faulty ones, whose values nobody could take.
var soundLiterals = map[Kind]string{Integer: "0", String: `""`, Char: "'?'"}

// mend leaves a sound literal for the token from start to the position, if that was meant as one.
func (r *reader) mend(start int) {
	if last := len(r.items) - 1; last >= 0 && r.items[last].Span.Start == uint32(start) {
		r.items = r.items[:last]
	}
	kind := Integer
	switch c := r.text[start]; {
	case c == '"':
		kind = String
	case c == '\'':
		kind = Char
	case !startsNumber(r.text[start:r.pos]):
		return
	}
	r.items = append(r.items, Node{Kind: kind, Span: span(start, r.pos), Text: soundLiterals[kind]})
}
