package lsp

import (
	"github.com/tliron/glsp"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"slovo.local/checker/index"
	"slovo.local/core/source"
)

// A target is what a request points at.
type target struct {
	*document
	view   view
	offset uint32
	// symbol is nil if no name with a declaration is there, and otherwise span is that name's.
	symbol *index.Symbol
	span   source.Span
}

// target takes a position just after a name as being on it, unless another name starts there.
func (w *workspace) target(p protocol.TextDocumentPositionParams) (target, error) {
	d, err := w.document(p.TextDocument.URI)
	if err != nil {
		return target{}, err
	}
	t := target{document: d, view: d.view()}
	if t.offset = uint32(t.view.offset(p.Position)); d.index == nil && !d.isSuay {
		d.index = w.indexOf(d.path, []byte(d.text), -1)
	}
	if d.index != nil {
		for span, symbol := range d.index.Mentions {
			if span.Start <= t.offset && t.offset <= span.End && span.Start >= t.span.Start {
				t.symbol, t.span = symbol, span
			}
		}
	}
	return t, nil
}

// declaration returns the file that declares the target's symbol.
func (w *workspace) declaration(t target) view {
	if t.symbol.Tree == t.index.Tree {
		return t.view
	}
	return w.view(t.symbol.Tree.File)
}

func (w *workspace) definition(_ *glsp.Context, p *protocol.DefinitionParams) (any, error) {
	t, err := w.target(p.TextDocumentPositionParams)
	if t.symbol == nil {
		return nil, err
	}
	return w.declaration(t).location(t.symbol.Span), nil
}
