package suay

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"slovo.local/core/diag"
	"slovo.local/core/source"
	"slovo.local/frontend/internal/encoding"
)

// Open decodes the bytes of a source file. Its error is a diag.List.
func Open(name string, data []byte) (*source.File, error) {
	file, problem := encoding.Decode(name, data)
	switch {
	case problem != nil && problem.Code == diag.InvalidEncoding:
		return nil, errorAt(diag.SuayEncoding, problem.File, problem.Span, "%s; %s", problem.Message, problem.Hint)
	case problem != nil:
		return nil, diag.List{problem}
	}
	for at, r := range file.Text {
		if _, size := utf8.DecodeRuneInString(file.Text[at:]); r == utf8.RuneError && size == 1 {
			span := source.Span{Start: uint32(at), End: uint32(at + 1)}
			return nil, errorAt(diag.SuayEncoding, file, span, "the byte 0x%02X is not UTF-8; save the file as UTF-8", file.Text[at])
		}
	}
	return file, nil
}

// Position returns the line and column of an offset as Suay counts them, in code points.
func Position(file *source.File, offset uint32) source.Position {
	at := file.Position(offset)
	line := file.Lines[at.Line-1]
	return source.Position{Line: at.Line, Column: 1 + utf8.RuneCountInString(file.Text[line:max(line, offset)])}
}

// errorAt returns an error laid out as the runtime lays out its own: see std's suay/errors.slo.
func errorAt(code diag.Code, file *source.File, span source.Span, format string, args ...any) error {
	d := diag.New(code, file, span, format, args...)
	at, kind := Position(file, span.Start), "lex"
	if code.Phase() == diag.Parse {
		kind = "syntax"
	}
	const reach = 100 // of a long line, on each side
	text, _ := file.Line(at.Line)
	line := []rune(text)
	from := max(0, at.Column-1-reach)
	line = line[min(from, len(line)):min(len(line), at.Column+reach)]
	d.Guest = &diag.Guest{Phase: code.Phase(), From: at, To: Position(file, span.End), Report: fmt.Sprintf("%s %s:%d:%d: %s error: %s\n%s\n%*s\n",
		code, file.Name, at.Line, at.Column, kind, d.Message, strings.ReplaceAll(string(line), "\t", " "), at.Column-from, "^")}
	return diag.List{d}
}
