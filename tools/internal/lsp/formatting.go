package lsp

import (
	"errors"
	"strings"

	"github.com/tliron/glsp"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"slovo.local/core/diag"
	"slovo.local/core/source"
	"slovo.local/formatter"
)

// format leaves a malformed file as it is, without an error: editors ask on every save.
func (w *workspace) format(_ *glsp.Context, p *protocol.DocumentFormattingParams) ([]protocol.TextEdit, error) {
	d, err := w.document(p.TextDocument.URI)
	if err != nil || d.isSuay {
		return nil, err
	}
	formatted, err := formatter.Source(d.path, []byte(d.text))
	if _, malformed := errors.AsType[diag.List](err); malformed {
		return nil, nil
	} else if err != nil || string(formatted) == d.text {
		return nil, err
	}
	// The lines that stay at each end are left out, which keeps the cursor and marks there in place.
	old, fresh := strings.SplitAfter(d.text, "\n"), strings.SplitAfter(string(formatted), "\n")
	changed := source.Span{End: uint32(len(d.text))}
	for len(old) > 0 && len(fresh) > 0 && old[0] == fresh[0] {
		changed.Start, old, fresh = changed.Start+uint32(len(old[0])), old[1:], fresh[1:]
	}
	for len(old) > 0 && len(fresh) > 0 && old[len(old)-1] == fresh[len(fresh)-1] {
		changed.End, old, fresh = changed.End-uint32(len(old[len(old)-1])), old[:len(old)-1], fresh[:len(fresh)-1]
	}
	return []protocol.TextEdit{{Range: d.view().rangeOf(changed), NewText: strings.Join(fresh, "")}}, nil
}
