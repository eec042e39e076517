package lsp

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tliron/glsp"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"slovo.local/core/source"
	"slovo.local/frontend/form"
	"slovo.local/frontend/suay"
	"slovo.local/frontend/syntax"
	"slovo.local/tools/internal/doc"
)

func (s *server) documentSymbols(_ *glsp.Context, p *protocol.DocumentSymbolParams) (any, error) {
	d, err := s.document(p.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	v, symbols := s.outline(d.path, []byte(d.text), d.isSuay)
	if c := s.client.TextDocument; c != nil && c.DocumentSymbol != nil && isSet(c.DocumentSymbol.HierarchicalDocumentSymbolSupport) {
		return symbols, nil
	}
	return flatten(v, symbols, nil), nil
}

// workspaceSymbols finds the names that hold the query, in any case.
func (w *workspace) workspaceSymbols(_ *glsp.Context, p *protocol.WorkspaceSymbolParams) (found []protocol.SymbolInformation, err error) {
	const most = 1000
	for _, path := range w.sources("") {
		text, err := w.readFile(path)
		if err != nil {
			continue
		}
		v, symbols := w.outline(path, text, isSuay(path))
		for _, s := range flatten(v, symbols, nil) {
			if strings.Contains(strings.ToLower(s.Name), strings.ToLower(p.Query)) {
				found = append(found, s)
			}
		}
		if len(found) >= most {
			return found[:most], nil
		}
	}
	return found, nil
}

func flatten(v view, symbols []protocol.DocumentSymbol, container *string) (flat []protocol.SymbolInformation) {
	for _, s := range symbols {
		flat = append(flat, protocol.SymbolInformation{Name: s.Name, Kind: s.Kind, Location: protocol.Location{URI: v.uri, Range: s.Range}, ContainerName: container})
		flat = append(flat, flatten(v, s.Children, &s.Name)...)
	}
	return flat
}

func (w *workspace) outline(path string, text []byte, isSuay bool) (view, []protocol.DocumentSymbol) {
	if isSuay {
		if file, err := suay.Open(path, text); err == nil {
			v := w.view(file)
			return v, v.suaySymbols()
		}
	} else if tree, _, _ := form.Recover(path, text); tree != nil {
		v := w.view(tree.File)
		return v, v.slovoSymbols(tree)
	}
	return view{}, nil
}

func (v view) symbol(kind protocol.SymbolKind, whole, name source.Span) protocol.DocumentSymbol {
	return protocol.DocumentSymbol{Name: v.Text[name.Start:name.End], Kind: kind, Range: v.rangeOf(whole), SelectionRange: v.rangeOf(name)}
}

func (v view) slovoSymbols(tree *form.Tree) (all []protocol.DocumentSymbol) {
	file, _ := syntax.Parse(tree) // what is malformed has diagnostics
	add := func(kind protocol.SymbolKind, whole, name syntax.Node) *protocol.DocumentSymbol {
		all = append(all, v.symbol(kind, whole.Span(), name.Span()))
		return &all[len(all)-1]
	}
	for _, f := range file.Funcs {
		add(protocol.SymbolKindFunction, f.Node, f.Name.Node).Detail = new(doc.Signature(f.Form))
	}
	for _, s := range file.Structs {
		symbol := add(protocol.SymbolKindStruct, s.Node, s.Name.Node)
		for _, f := range s.Fields {
			symbol.Children = append(symbol.Children, v.symbol(protocol.SymbolKindField, f.Span(), f.Name.Span()))
		}
	}
	for _, e := range file.Enums {
		symbol := add(protocol.SymbolKindEnum, e.Node, e.Name.Node)
		for _, variant := range e.Variants {
			symbol.Children = append(symbol.Children, v.symbol(protocol.SymbolKindEnumMember, variant.Name.Span(), variant.Name.Span()))
		}
	}
	for _, a := range file.Aliases {
		add(protocol.SymbolKindClass, a.Node, a.Name.Node)
	}
	for _, t := range file.Tests {
		add(protocol.SymbolKindMethod, t.Node, t.Name).Detail = new("test")
	}
	slices.SortFunc(all, func(a, b protocol.DocumentSymbol) int {
		return cmp.Or(cmp.Compare(a.Range.Start.Line, b.Range.Start.Line), cmp.Compare(a.Range.Start.Character, b.Range.Start.Character))
	})
	return all
}

// suaySymbols lists the top-level bindings. If the file does not parse, those are the ones that start a line.
func (v view) suaySymbols() (all []protocol.DocumentSymbol) {
	add := func(start, end uint32) {
		var kinds []suay.TokenKind
		for rest := v.Text[start:]; len(kinds) < 3; {
			kind, length := suay.Scan(rest)
			kinds, rest = append(kinds, kind), strings.TrimLeft(rest[length:], " \t")
		}
		if kinds[0] == suay.Identifier && kinds[1] == suay.BindArrow {
			_, length := suay.Scan(v.Text[start:])
			kind, name := protocol.SymbolKindVariable, source.Span{Start: start, End: start + uint32(length)}
			if kinds[2] == suay.LambdaMark {
				kind = protocol.SymbolKindFunction
			}
			all = append(all, v.symbol(kind, source.Span{Start: start, End: max(end, name.End)}, name))
		}
	}
	tree, err := suay.Parse(v.Name, []byte(v.Text))
	if err != nil {
		for _, start := range v.Lines {
			add(start, start)
		}
		return all
	}
	for _, e := range tree.Body {
		add(e.Span.Start, e.Span.End)
	}
	return all
}
