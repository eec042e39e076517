package lsp

import (
	"fmt"
	"strings"

	"github.com/tliron/glsp"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"slovo.local/checker/index"
	"slovo.local/frontend/form"
	"slovo.local/tools/internal/doc"
)

func (w *workspace) hover(_ *glsp.Context, p *protocol.HoverParams) (*protocol.Hover, error) {
	t, err := w.target(p.TextDocumentPositionParams)
	if err != nil || t.index == nil {
		return nil, err
	}
	if t.symbol != nil {
		_, page := describe(t.symbol)
		return &protocol.Hover{Contents: markdown(page), Range: new(t.view.rangeOf(t.span))}, nil
	}
	path := t.index.Tree.At(t.offset)
	if len(path) == 0 {
		return nil, nil
	}
	atom := path[len(path)-1]
	if word, known := findWord(strings.TrimPrefix(atom.Text, "std.builtin.")); known && atom.Kind == form.Symbol {
		return &protocol.Hover{Contents: markdown(word.page()), Range: new(t.view.rangeOf(atom.Span))}, nil
	}
	return nil, nil
}

func markdown(page string) protocol.MarkupContent {
	return protocol.MarkupContent{Kind: protocol.MarkupKindMarkdown, Value: page}
}

// describe returns a symbol's declaration, and a page of that and its comment.
func describe(s *index.Symbol) (declaration, page string) {
	if s.Tree == nil {
		word, _ := findWord(s.Name)
		return word.shape, word.page()
	}
	path := s.Tree.At(s.Span.Start)
	if len(path) == 0 { // a module without its form
		return "", ""
	}
	commented := path[0]
	switch s.Kind {
	case index.Module:
		declaration, commented = "(module "+s.Name+")", &s.Tree.Forms[0]
	case index.Function:
		declaration = doc.Signature(commented)
	case index.Struct, index.Enum, index.Alias:
		declaration = excerpt(s.Tree, commented)
	case index.Field, index.Variant:
		declaration, commented = path[1].String(), path[1]
	case index.TypeParameter:
		return s.Name, doc.Brief(s.Name, nil, nil, "A type parameter of `"+path[1].Head()+"`.")
	default:
		commented = path[len(path)-2]
		declaration = fmt.Sprintf("(%s %s)", s.Name, s.Local.Type)
		if head := commented.Head(); head == "let" || head == "var" || head == "inout" {
			declaration = "(" + head + " " + declaration[1:]
		}
	}
	return declaration, doc.Brief(declaration, s.Tree, commented)
}

// excerpt returns the first lines of a form as they are written.
func excerpt(tree *form.Tree, n *form.Node) string {
	const most = 30
	lines := strings.SplitN(tree.File.Text[n.Span.Start:n.Span.End], "\n", most+1)
	if len(lines) > most {
		lines[most] = "  ; ..."
	}
	return strings.Join(lines, "\n")
}
