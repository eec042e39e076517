package form

import (
	"slovo.local/core/diag"
	"slovo.local/core/source"
)

// The count of parentheses says that one is missing or extra; the indentation says where.

func (r *reader) column(offset uint32) int { return r.file.Position(offset).Column }

func (r *reader) unexpectedClose() {
	at := span(r.pos-1, r.pos)
	if n := len(r.unbalanced); n > diag.MaxShown {
		return
	} else if n > 0 && r.unbalanced[n-1].Span.End == at.Start {
		r.unbalanced[n-1].Span.End = at.End
		return
	}
	d := r.unbalanced.Add(diag.UnexpectedClose, r.file, at, "this `)` closes nothing").Hintf("remove it")
	// Indented forms at the top level were meant to be inside the last form that is not indented.
	const reach = 1000
	for i := len(r.items) - 1; i >= max(0, len(r.items)-reach); i-- {
		if n := &r.items[i]; n.Kind == List && r.column(n.Span.Start) == 1 {
			if i < len(r.items)-1 {
				d.Also(source.Span{Start: n.Span.End - 1, End: n.Span.End}, "the top-level form already ends here").
					Hintf("remove the `)` that ends the form too early")
			}
			break
		}
	}
}

// unclosed reports the outermost open form. Lists that are open inside it are usually the same mistake.
func (r *reader) unclosed() {
	outer := r.open[0]
	missing := "a `)`"
	if len(r.open) > 1 {
		missing = "some `)`"
	}
	d := r.unbalanced.Add(diag.UnclosedForm, r.file, span(outer.start, outer.start+1), "this `(` is never closed")
	rest := r.items
	for i, list := range r.open {
		end := len(r.items)
		if i+1 < len(r.open) {
			end = r.open[i+1].first
		}
		rest = r.items[list.first:end]
		if before := r.outdented(uint32(list.start), rest); before != nil {
			d.Also(source.Span{Start: before.Span.End - 1, End: before.Span.End}, "the indentation suggests that a `)` is missing after this").
				Hintf("add %s", missing)
			return
		}
	}
	if len(rest) > 0 {
		last := rest[len(rest)-1].Span
		d.Also(source.Span{Start: last.End - 1, End: last.End}, "the file ends after this")
	}
	d.Hintf("add %s", missing)
}

// outdented finds the first item that starts a line no deeper than its list's parenthesis, and
// returns the item before it.
func (r *reader) outdented(open uint32, items []Node) *Node {
	line := r.file.Position(open).Line
	text, _ := r.file.Line(line)
	indent := 1
	for indent <= min(len(text), 200) && (text[indent-1] == ' ' || text[indent-1] == '\t') {
		indent++
	}
	for i := range items {
		n := &items[i]
		at := r.file.Position(n.Span.Start)
		if i > 0 && at.Line > line && at.Column <= indent {
			return &items[i-1]
		}
		if n.Kind == List {
			if before := r.outdented(n.Span.Start, n.Items); before != nil {
				return before
			}
		}
	}
	return nil
}
