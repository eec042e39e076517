// Package encoding turns the bytes of a source file, in any language, into UTF-8 text.
package encoding

import (
	"bytes"
	"encoding/binary"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"slovo.local/core/diag"
	"slovo.local/core/source"
)

// Advice is the hint for a file in another encoding.
const Advice = "save the file as UTF-8"

// Decode turns a file's bytes into text. Bytes that are not UTF-8 are left for the reader to
// judge, because a comment may hold them.
func Decode(name string, data []byte) (*source.File, *diag.Diagnostic) {
	refuse := func(code diag.Code, format string, args ...any) *diag.Diagnostic {
		return diag.New(code, source.NewFile(name, ""), source.Span{}, format, args...)
	}
	switch {
	case len(data) > source.MaxSize:
		return nil, refuse(diag.SourceTooLarge, "the file is larger than %d MiB", source.MaxSize>>20).
			Hintf("split it into several files")
	case bytes.HasPrefix(data, []byte("\xff\xfe\x00\x00")), bytes.HasPrefix(data, []byte("\x00\x00\xfe\xff")):
		return nil, refuse(diag.InvalidEncoding, "the file is in UTF-32").Hintf(Advice)
	case bytes.HasPrefix(data, []byte("\xff\xfe")):
		return decodeUTF16(name, data[2:], binary.LittleEndian)
	case bytes.HasPrefix(data, []byte("\xfe\xff")):
		return decodeUTF16(name, data[2:], binary.BigEndian)
	case isBareUTF16(data):
		return nil, refuse(diag.InvalidEncoding, "the file looks like UTF-16 without a byte-order mark").Hintf(Advice)
	case bytes.HasPrefix(data, []byte("\x89SL")):
		return nil, refuse(diag.InvalidEncoding, "this is a stage file, not source text").
			Hintf("`glagol dump` shows what it holds")
	}
	return source.NewFile(name, string(data)), nil
}

// isBareUTF16 guesses from the first character, which in source is ASCII, and from the share of
// zero bytes, which tells a UTF-8 comment that happens to hold one.
func isBareUTF16(data []byte) bool {
	if len(data) < 4 || (data[0] == 0) == (data[1] == 0) {
		return false
	}
	return data[0] != ';' || bytes.Contains(data, []byte("\n\x00(\x00"))
}

func decodeUTF16(name string, data []byte, order binary.ByteOrder) (*source.File, *diag.Diagnostic) {
	var text strings.Builder
	for len(data) >= 2 {
		r, size := rune(order.Uint16(data)), 2
		if utf16.IsSurrogate(r) {
			if len(data) < 4 {
				break
			}
			if r, size = utf16.DecodeRune(r, rune(order.Uint16(data[2:]))), 4; r == utf8.RuneError {
				break
			}
		}
		text.WriteRune(r)
		data = data[size:]
	}
	file := source.NewFile(name, text.String())
	if end := uint32(text.Len()); len(data) > 0 {
		return nil, diag.New(diag.InvalidEncoding, file, source.Span{Start: end, End: end},
			"the file's UTF-16 breaks off in the middle of a character").Hintf(Advice)
	}
	return file, nil
}
