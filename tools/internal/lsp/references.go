package lsp

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/tliron/glsp"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"slovo.local/checker"
	"slovo.local/checker/index"
	"slovo.local/core/source"
	"slovo.local/frontend/form"
)

// A usage is where one file mentions a symbol.
type usage struct {
	path  string
	view  view
	spans []source.Span
	// doubtful holds the declarations that spell the symbol's name where it has no known meaning.
	doubtful []source.Span
}

func newUsage(path string, v view, file *index.File, s *index.Symbol) usage {
	u := usage{path: path, view: v, spans: mentions(file, s.Name, siteOf(s))}
	for i := range file.Tree.Forms {
		n := &file.Tree.Forms[i]
		if (!isLocal(s) || n.Span.Start <= s.Span.Start && s.Span.End <= n.Span.End) && spellsUnresolved(file, n, s.Name) {
			u.doubtful = append(u.doubtful, n.Span)
		}
	}
	return u
}

func isLocal(s *index.Symbol) bool { return s.Local != nil || s.Kind == index.TypeParameter }

func spellsUnresolved(file *index.File, n *form.Node, name string) bool {
	if n.Kind == form.Symbol {
		start := n.Span.Start
		for part := range strings.SplitSeq(n.Text, ".") {
			if part == name && file.Mentions[source.Span{Start: start, End: start + uint32(len(part))}] == nil {
				return true
			}
			start += uint32(len(part)) + 1
		}
	}
	return slices.ContainsFunc(n.Items, func(item form.Node) bool { return spellsUnresolved(file, &item, name) })
}

// A site is where a symbol is declared. Each index has symbols of its own, so only this tells that two are one.
type site struct {
	file  string
	start uint32
}

func siteOf(s *index.Symbol) site { return site{identity(s.Tree.File.Name), s.Span.Start} }

// mentions returns the places in a file of the symbol with that name and site, in order.
func mentions(file *index.File, name string, declared site) (spans []source.Span) {
	for span, s := range file.Mentions {
		if s.Name == name && s.Span.Start == declared.start && siteOf(s) == declared {
			spans = append(spans, span)
		}
	}
	slices.SortFunc(spans, func(a, b source.Span) int { return cmp.Compare(a.Start, b.Start) })
	return spans
}

// usages looks for the target's symbol in every file that could mention it.
func (w *workspace) usages(t target) []usage {
	name, declared := t.symbol.Name, siteOf(t.symbol)
	all := []usage{newUsage(t.path, t.view, t.index, t.symbol)}
	if isLocal(t.symbol) {
		return all
	}
	seen := map[string]bool{identity(t.path): true}
	for _, path := range append(w.sources(t.path), editorPath(t.symbol.Tree.File.Name)) {
		id := identity(path)
		if seen[id] || isSuay(path) {
			continue
		}
		seen[id] = true
		text, err := w.readFile(path)
		// An import need not spell a module's name, and UTF-16 spells none as we do.
		if err != nil || t.symbol.Kind != index.Module && !bytes.Contains(text, []byte(name)) && bytes.IndexByte(text, 0) < 0 {
			continue
		}
		importsIt := false
		file := checker.Index(checkerName(path), text, -1, w.config(path, func(imported string) ([]byte, error) {
			importsIt = importsIt || identity(imported) == declared.file
			return w.readFile(imported)
		}))
		if file == nil {
			continue
		}
		if u := newUsage(path, w.view(source.NewFile(path, file.Tree.File.Text)), file, t.symbol); len(u.spans) > 0 || importsIt && len(u.doubtful) > 0 {
			all = append(all, u)
		}
	}
	return all
}

func (w *workspace) references(_ *glsp.Context, p *protocol.ReferenceParams) (found []protocol.Location, err error) {
	t, err := w.target(p.TextDocumentPositionParams)
	if t.symbol == nil {
		return nil, err
	}
	declaration := w.declaration(t).location(t.symbol.Span)
	for _, u := range w.usages(t) {
		for _, span := range u.spans {
			if at := u.view.location(span); at != declaration || p.Context.IncludeDeclaration {
				found = append(found, at)
			}
		}
	}
	return found, nil
}

func (w *workspace) highlight(_ *glsp.Context, p *protocol.DocumentHighlightParams) (found []protocol.DocumentHighlight, err error) {
	t, err := w.target(p.TextDocumentPositionParams)
	if t.symbol == nil {
		return nil, err
	}
	for _, span := range mentions(t.index, t.symbol.Name, siteOf(t.symbol)) {
		found = append(found, protocol.DocumentHighlight{Range: t.view.rangeOf(span)})
	}
	return found, nil
}
