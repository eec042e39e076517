// Package source maps byte offsets to the files, lines and columns that people read.
//
// Offsets are the canonical location everywhere in the toolchain. A File keeps its line table apart
// from its text, so a stage that never saw the text can still report positions.
package source

import (
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// MaxSize is the size in bytes of the largest source file.
const MaxSize = 256 << 20

// ByteOrderMark may open a UTF-8 file. It counts in offsets but not in columns.
const ByteOrderMark = "\xef\xbb\xbf"

// A Span is a zero-based, half-open range of bytes in a file.
type Span struct{ Start, End uint32 }

// To returns the span from the start of s to the end of last.
func (s Span) To(last Span) Span { return Span{s.Start, last.End} }

// A Position is a one-based line and a one-based byte column.
type Position struct{ Line, Column int }

// A File is a named source file.
type File struct {
	Name string
	// Text is the UTF-8 content. It is empty in a file that came from typed core or bytecode.
	Text string
	// Lines holds the offset at which each line starts, in increasing order. It is never empty.
	Lines []uint32
}

// NewFile indexes text, in which LF, CRLF and a lone CR each end a line.
func NewFile(name, text string) *File {
	lines := make([]uint32, 1, strings.Count(text, "\n")+1)
	if strings.HasPrefix(text, ByteOrderMark) {
		lines[0] = uint32(len(ByteOrderMark))
	}
	for i := range len(text) {
		if c := text[i]; c == '\n' || c == '\r' && !strings.HasPrefix(text[i+1:], "\n") {
			lines = append(lines, uint32(i+1))
		}
	}
	return &File{Name: name, Text: text, Lines: lines}
}

// Position returns the line and column of offset.
func (f *File) Position(offset uint32) Position {
	offset = max(offset, f.Lines[0])
	line, exact := slices.BinarySearch(f.Lines, offset)
	if !exact {
		line--
	}
	return Position{Line: line + 1, Column: int(offset-f.Lines[line]) + 1}
}

// Line returns the text of a one-based line without its terminator. It reports false if the file
// has no text or no such line.
func (f *File) Line(n int) (string, bool) {
	if f.Text == "" || n < 1 || n > len(f.Lines) {
		return "", false
	}
	end := len(f.Text)
	if n < len(f.Lines) {
		end = int(f.Lines[n])
	}
	return strings.TrimRight(f.Text[f.Lines[n-1]:end], "\r\n"), true
}

// PortableName returns the name under which a stage file records the source at name. A relative
// path is kept, with forward slashes. An absolute one is cut to its last element, so that the
// output does not depend on where the checkout is.
func PortableName(name string) string {
	if filepath.IsAbs(name) {
		return filepath.Base(name)
	}
	return path.Clean(filepath.ToSlash(name))
}
