package form

import (
	"bytes"
	"fmt"

	"slovo.local/core/diag"
	"slovo.local/core/source"
	"slovo.local/core/stagefile"
)

// Encode returns the .slt file of a tree: the file's name and text, the comments, and the forms in
// prefix order. The text is there so that the checker can quote it in diagnostics.
func Encode(t *Tree) []byte {
	w := encoder{text: t.File.Text}
	w.Text(source.PortableName(t.File.Name))
	w.Text(t.File.Text)
	w.Bool(t.Lowered)
	w.Int(len(t.Comments))
	for _, c := range t.Comments {
		w.Span(c)
	}
	w.nodes(t.Forms)
	return stagefile.Tree.Seal(w.Bytes())
}

type encoder struct {
	stagefile.Writer
	text  string
	spent int // as in decoder
}

func (w *encoder) nodes(nodes []Node) {
	w.Int(len(nodes))
	for i := range nodes {
		n := &nodes[i]
		w.Int(int(n.Kind))
		w.Span(n.Span)
		if n.Kind == List {
			w.nodes(n.Items)
			continue
		}
		// An atom that a front end made up or repeated is spelled out; any other is the text of its span.
		made := n.Text != w.text[n.Span.Start:n.Span.End] || w.spent+len(n.Text) > len(w.text)
		if w.Bool(made); made {
			w.Text(n.Text)
		} else {
			w.spent += len(n.Text)
		}
	}
}

// Decode reads and verifies a .slt file.
func Decode(data []byte) (*Tree, error) {
	t := &Tree{}
	err := stagefile.Tree.Read(data, func(r *stagefile.Reader) {
		t.File = source.NewFile(r.Text(), r.Text())
		d := decoder{Reader: r, file: t.File, deepest: MaxDepth}
		if t.Lowered = r.Bool(); t.Lowered {
			d.deepest = MaxLoweredDepth
		}
		for i := range r.Count() {
			comment := d.span()
			if i > 0 && comment.Start < t.Comments[i-1].End {
				r.Fail("comments overlap or are out of order")
			}
			t.Comments = append(t.Comments, comment)
		}
		t.Forms = d.nodes(0)
	})
	if err != nil {
		return nil, err
	}
	return t, nil
}

type decoder struct {
	*stagefile.Reader
	file    *source.File
	deepest int
	spent   int // bytes of text that atoms have claimed, which bounds the work of checking them
}

func (d *decoder) span() source.Span {
	s := d.Span()
	if int(s.End) > len(d.file.Text) {
		d.Fail("a span lies outside the source")
	}
	return s
}

func (d *decoder) nodes(depth int) []Node {
	if depth > d.deepest {
		d.Fail("forms nest more than %d levels deep", d.deepest)
	}
	count := d.Count()
	nodes := make([]Node, 0, min(count, 8))
	for range count {
		n := Node{Kind: Kind(d.Index(int(kindCount))), Span: d.span()}
		if n.Kind == List {
			n.Items = d.nodes(depth + 1)
		} else {
			d.atom(&n)
		}
		nodes = append(nodes, n)
	}
	return nodes
}

// atom reads an atom's text and checks that the reader would make the same node of it.
func (d *decoder) atom(n *Node) {
	if d.Bool() {
		n.Text = d.Text()
	} else if n.Text = d.file.Text[n.Span.Start:n.Span.End]; d.spent+len(n.Text) > len(d.file.Text) {
		d.Fail("atoms overlap")
	} else {
		d.spent += len(n.Text)
	}
	var one [1]Node
	r := reader{file: d.file, text: n.Text, items: one[:0]}
	if n.Text != "" && n.Text[0] != '(' {
		r.read()
	}
	if len(r.errs) > 0 || len(r.items) != 1 || r.items[0].Kind != n.Kind || r.items[0].Text != n.Text {
		d.Fail("%s is not a valid %s", diag.Quote(Brief(n.Text)), kindNames[n.Kind])
	}
}

var kindNames = [kindCount]string{"list", "symbol", "integer", "float", "string", "char"}

// Dump returns the tree as text: a node or comment on each line, with its position and byte span.
func Dump(t *Tree) []byte {
	d := dumper{file: t.File, comments: t.Comments}
	fmt.Fprintf(&d.out, "file %s\n", diag.Quote(t.File.Name))
	d.nodes(t.Forms, 1, uint32(len(t.File.Text)))
	return d.out.Bytes()
}

type dumper struct {
	out      bytes.Buffer
	file     *source.File
	comments []source.Span
}

func (d *dumper) nodes(nodes []Node, depth int, end uint32) {
	for i := range nodes {
		n := &nodes[i]
		d.commentsBefore(n.Span.Start, depth)
		if n.Kind == List {
			d.line(depth, "list", n.Span)
			d.nodes(n.Items, depth+1, n.Span.End)
		} else {
			d.line(depth, kindNames[n.Kind]+" "+n.Text, n.Span)
		}
	}
	d.commentsBefore(end, depth)
}

func (d *dumper) commentsBefore(offset uint32, depth int) {
	for ; len(d.comments) > 0 && d.comments[0].Start < offset; d.comments = d.comments[1:] {
		c := d.comments[0]
		d.line(depth, "comment "+diag.Quote(d.file.Text[c.Start:c.End]), c)
	}
}

func (d *dumper) line(depth int, text string, s source.Span) {
	at := d.file.Position(s.Start)
	fmt.Fprintf(&d.out, "%*s%s @%d:%d [%d,%d)\n", 2*depth, "", text, at.Line, at.Column, s.Start, s.End)
}
