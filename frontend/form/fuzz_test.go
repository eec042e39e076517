package form

import (
	"errors"
	"io"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"slovo.local/core/diag"
	"slovo.local/core/source"
)

func FuzzRead(f *testing.F) {
	for _, seed := range []string{
		sample, "", "\ufeff(a\r\n b)\r", "\xff\xfe(\x00a\x00)\x00", "\xfe\xff\xd8\x3d", "(a\n  (b\n(c)", "(a)\n  b))",
		`"\u{1F600}\q`, "-0xff_ffu8 1_0.5e-3f32", "“a” 'bc' # d\n\u00a0\xe9", "; \x00\xff",
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		tree, err := Read("f.slo", data)
		if err != nil {
			checkFaults(t, err)
			return
		}
		checkLossless(t, tree)
		roundTrip(t, tree)
	})
}

func checkWithin(t *testing.T, inner, outer source.Span) {
	if inner.Start < outer.Start || inner.Start > inner.End || inner.End > outer.End {
		t.Fatalf("the span %v is not within %v", inner, outer)
	}
}

func checkFaults(t *testing.T, err error) {
	var list diag.List
	if !errors.As(err, &list) || len(list) == 0 {
		t.Fatalf("the error is %#v", err)
	}
	for _, d := range list {
		checkWithin(t, d.Span, span(0, len(d.File.Text)))
		for _, r := range d.Related {
			checkWithin(t, r.Span, span(0, len(r.File.Text)))
		}
	}
	for _, format := range []diag.Format{diag.Human, diag.Sexpr, diag.JSON} {
		if err := (diag.Printer{Format: format}).Print(io.Discard, list); err != nil {
			t.Fatal(err)
		}
	}
}

// checkLossless walks the tree and the text together: between one token and the next there may be
// only white space and the tree's comments.
func checkLossless(t *testing.T, tree *Tree) {
	text, comments := tree.File.Text, tree.Comments
	rest := strings.TrimPrefix(text, source.ByteOrderMark)
	offset := func() uint32 { return uint32(len(text) - len(rest)) }
	token := func(start uint32, want string) {
		for rest = strings.TrimLeft(rest, " \t\r\n\f\v"); strings.HasPrefix(rest, ";"); rest = strings.TrimLeft(rest, " \t\r\n\f\v") {
			from := offset()
			rest = rest[strings.IndexAny(rest+"\n", "\r\n"):]
			if len(comments) == 0 || comments[0] != (source.Span{Start: from, End: offset()}) {
				t.Fatalf("the comment at %d is not the next of %v", from, comments)
			}
			comments = comments[1:]
		}
		if offset() != start || !strings.HasPrefix(rest, want) {
			t.Fatalf("the tree has %q at %d, the text %q at %d", want, start, Brief(rest), offset())
		}
		rest = rest[len(want):]
	}
	var walk func([]Node)
	walk = func(nodes []Node) {
		for _, n := range nodes {
			if n.Kind == List {
				token(n.Span.Start, "(")
				walk(n.Items)
				token(n.Span.End-1, ")")
				continue
			}
			if token(n.Span.Start, n.Text); offset() != n.Span.End {
				t.Fatalf("%q ends at %d, not at %d", n.Text, offset(), n.Span.End)
			}
			checkLiteral(t, &n)
		}
	}
	walk(tree.Forms)
	if token(uint32(len(text)), ""); len(comments) > 0 {
		t.Fatalf("the comments %v are not in the text", comments)
	}
}

func checkLiteral(t *testing.T, n *Node) {
	switch n.Kind {
	case Float:
		if _, err := strconv.ParseFloat(n.Number().Digits, 64); errors.Is(err, strconv.ErrSyntax) {
			t.Fatalf("%s: %v", n.Text, err)
		}
	case String, Char:
		if value := n.Value(); !utf8.ValidString(value) || n.Kind == Char && utf8.RuneCountInString(value) != 1 {
			t.Fatalf("%s has the value %q", n.Text, value)
		}
	}
}
