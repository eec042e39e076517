package lsp

import (
	"net/url"
	"path/filepath"
	"unicode/utf16"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"slovo.local/core/source"
)

// pathOf returns the path that a URI names. One that names no file, such as an editor's new buffer,
// stands for itself.
func pathOf(uri string) string {
	if u, err := url.Parse(uri); err == nil && u.Scheme == "file" {
		return filepath.Clean(filepath.FromSlash(u.Path))
	}
	return uri
}

// A view is a text as the editor counts in it: by lines from 0, and by UTF-16 code units.
type view struct {
	*source.File
	uri string
	// open is set if the editor sent the text, and so counts any byte-order mark. When it reads a file, it drops that.
	open bool
}

func (d *document) view() view { return view{source.NewFile(d.path, d.text), d.uri, true} }

// view returns that of a file which the checker has read, with the URI as the editor spells it.
func (w *workspace) view(file *source.File) view {
	path := editorPath(file.Name)
	if d := w.documents[identity(path)]; d != nil {
		return view{file, d.uri, true}
	}
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	return view{File: file, uri: (&url.URL{Scheme: "file", Path: filepath.ToSlash(path)}).String()}
}

func (v view) lineStart(line int) int {
	if line == 0 && v.open {
		return 0
	}
	return int(v.Lines[line])
}

// offset takes a position beyond the end of its line, or of the text, as that end.
func (v view) offset(p protocol.Position) int {
	if int(p.Line) >= len(v.Lines) {
		return len(v.Text)
	}
	start, units := v.lineStart(int(p.Line)), 0
	for i, r := range v.Text[start:] {
		if units >= int(p.Character) || r == '\n' || r == '\r' {
			return start + i
		}
		units += utf16.RuneLen(r)
	}
	return len(v.Text)
}

func (v view) position(offset uint32) protocol.Position {
	line, units := v.Position(offset).Line-1, 0
	// A file that came from a library has lines but no text.
	end := min(int(offset), len(v.Text))
	for _, r := range v.Text[min(v.lineStart(line), end):end] {
		units += utf16.RuneLen(r)
	}
	return protocol.Position{Line: uint32(line), Character: uint32(units)}
}

func (v view) rangeOf(s source.Span) protocol.Range {
	return protocol.Range{Start: v.position(s.Start), End: v.position(s.End)}
}

func (v view) location(s source.Span) protocol.Location {
	return protocol.Location{URI: v.uri, Range: v.rangeOf(s)}
}
