package form

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"

	"slovo.local/core/diag"
	"slovo.local/core/source"
)

func read(t *testing.T, text string) *Tree {
	t.Helper()
	tree, err := Read("f.slo", []byte(text))
	if err != nil {
		t.Fatalf("%q: %v", Brief(text), err)
	}
	return tree
}

func faults(t *testing.T, text string) (list diag.List) {
	t.Helper()
	if _, err := Read("f.slo", []byte(text)); !errors.As(err, &list) {
		t.Fatalf("%q: got %v, want diagnostics", Brief(text), err)
	}
	return list
}

func selected(f *source.File, s source.Span) string { return f.Text[s.Start:s.End] }

func inUTF16(text string, order binary.AppendByteOrder) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

func TestAtoms(t *testing.T) {
	for kind, atoms := range map[Kind][]string{
		Symbol:  {"x", "-", "->", "-x", "<=", "!=", ".", "a.b", "empty?", "print_i32", "слово2", "e\u0301"},
		Integer: {"0", "-7", "007", "0xfF", "1_000", "42u8", "0x1f32"},
		Float:   {"3.14", "-1e-9", "1E+3", "0.5f32", "1f64"},
		String:  {`""`, `"a;(b"`, `"\""`, `"\\"`, "\"ж\t\""},
		Char:    {`'a'`, `'ж'`, `'\''`, `'"'`, `')'`, `'\u{1F600}'`},
	} {
		for _, atom := range atoms {
			want := []Node{{Kind: List, Span: span(0, len(atom)+2), Items: []Node{{Kind: kind, Span: span(1, len(atom)+1), Text: atom}}}}
			if diff := cmp.Diff(want, read(t, "("+atom+")").Forms); diff != "" {
				t.Errorf("%s (-want +got):\n%s", atom, diff)
			}
		}
	}
}

func TestLiterals(t *testing.T) {
	for text, want := range map[string]Number{
		"42":                    {Magnitude: 42, Plain: true},
		"-2147483648":           {Negative: true, Magnitude: 1 << 31, Plain: true},
		"1_000":                 {Magnitude: 1000},
		"-0xffi16":              {Negative: true, Magnitude: 255, Suffix: "i16"},
		"18446744073709551615":  {Magnitude: math.MaxUint64, Plain: true},
		"18446744073709551616":  {Huge: true, Plain: true},
		"0x1_0000000000000000":  {Huge: true},
		"184467440737095516160": {Huge: true, Plain: true},
		"-1_0.2_5e-1_0f32":      {Negative: true, Digits: "-10.25e-10", Suffix: "f32"},
	} {
		if diff := cmp.Diff(want, read(t, text).Forms[0].Number()); diff != "" {
			t.Errorf("%s (-want +got):\n%s", text, diff)
		}
	}
	for text, want := range map[string]string{`"ж"`: "ж", `"a\n\r\t\0\\\"\'b"`: "a\n\r\t\x00\\\"'b", `"\\n"`: `\n`, `'\u{1F600}'`: "😀", `"\u{0}\u{e9}"`: "\x00é"} {
		if got := read(t, text).Forms[0].Value(); got != want {
			t.Errorf("%s has the value %q, want %q", text, got, want)
		}
	}
}

func TestFaultsInTokens(t *testing.T) {
	for _, c := range []struct {
		text     string
		code     diag.Code
		at, says string
	}{
		{"(f \"ab\r\n c)", diag.UnterminatedString, `"ab`, "not closed"},
		{`"ab\`, diag.UnterminatedString, `"ab\`, "not closed"},
		{`"ab”`, diag.UnterminatedString, `"ab”`, "curly quote"},
		{`"a\qb"`, diag.InvalidEscape, `\q`, "the escapes are"},
		{`'\ж'`, diag.InvalidEscape, `\ж`, ""},
		{`"\u{D800}"`, diag.InvalidEscape, `\u{D800}`, ""},
		{`"\u{110000}"`, diag.InvalidEscape, `\u{110000}`, ""},
		{`"\u{}"`, diag.InvalidEscape, `\u{}`, ""},
		{`"\u{41"`, diag.InvalidEscape, `\u`, ""},
		{"(f “a, b”)", diag.UnexpectedCharacter, "“", "curly quote"},
		{"(f 'a, b')", diag.UnexpectedCharacter, "'", "double quotes"},
		{"a\u00a0\u00a0b", diag.UnexpectedCharacter, "\u00a0\u00a0", "no-break space"},
		{"a\u200bb", diag.UnexpectedCharacter, "\u200b", "invisible"},
		{"a \ufeff", diag.UnexpectedCharacter, "\ufeff", "byte-order mark"},
		{"(– 1 2)", diag.UnexpectedCharacter, "–", "dash"},
		{"(f a, b)", diag.UnexpectedCharacter, ",", "spaces"},
		{"# it's (a note", diag.UnexpectedCharacter, "#", "comment"},
		{"(abc \x00", diag.UnexpectedCharacter, "\x00", "control character"},
		{"(caf\xe9)", diag.InvalidEncoding, "\xe9", "code page"},
		{"\"\xf1\xeb\"", diag.InvalidEncoding, "\xf1\xeb", "code page"},
		{inUTF16("(a)", binary.LittleEndian), diag.InvalidEncoding, "", "without a byte-order mark"},
		{inUTF16("; a\n(a)", binary.BigEndian), diag.InvalidEncoding, "", "without a byte-order mark"},
		{inUTF16("\ufeff(a)", binary.BigEndian) + "x", diag.InvalidEncoding, "", "breaks off"},
		{"\xff\xfe\x00\xd8a\x00", diag.InvalidEncoding, "", "breaks off"},
		{"\xff\xfe\x00\x00", diag.InvalidEncoding, "", "UTF-32"},
		{"\x89SLC", diag.InvalidEncoding, "", "stage file"},
	} {
		list := faults(t, c.text)
		if d := list[0]; len(list) != 1 || d.Code != c.code || selected(d.File, d.Span) != c.at || !strings.Contains(d.Message+d.Hint, c.says) {
			t.Errorf("%q: got %v at %q, hint %q", c.text, list, selected(d.File, d.Span), d.Hint)
		}
	}
	for _, word := range strings.Fields("1x 1. .5 +1 1e 1e+ 1__0 1_ 0x 0xg 0x1.5 1.5i32 1.2.3 1u7 1-") {
		if list := faults(t, word); len(list) != 1 || list[0].Code != diag.InvalidNumber || list[0].Span != span(0, len(word)) {
			t.Errorf("%s: got %v", word, list)
		}
	}
}

func TestWaysToSaveAFile(t *testing.T) {
	const clean = "; 😀\n(a\n  \"ж\") ; end"
	want := []string{`(a "ж")`, "; 😀", "; end", `"ж" at {3 3}`}
	for name, text := range map[string]string{
		"LF":       clean,
		"CRLF":     strings.ReplaceAll(clean, "\n", "\r\n") + "\r\n",
		"CR":       strings.ReplaceAll(clean, "\n", "\r"),
		"mark":     source.ByteOrderMark + clean,
		"UTF-16LE": inUTF16("\ufeff"+clean, binary.LittleEndian),
		"UTF-16BE": inUTF16("\ufeff"+clean, binary.BigEndian),
	} {
		tree := read(t, text)
		got := []string{tree.Forms[0].String()}
		for _, comment := range tree.Comments {
			got = append(got, selected(tree.File, comment))
		}
		last := tree.Forms[0].Items[1].Span
		got = append(got, fmt.Sprint(selected(tree.File, last), " at ", tree.File.Position(last.Start)))
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
		if !strings.HasPrefix(name, "UTF-16") && tree.File.Text != text {
			t.Errorf("%s: spans do not refer to the bytes on disk", name)
		}
	}
	const anyBytes = ";\x00\xff\"(“"
	if tree := read(t, anyBytes+"\nx"); selected(tree.File, tree.Comments[0]) != anyBytes {
		t.Error("a comment may hold any bytes")
	}
}

func TestUnbalancedParentheses(t *testing.T) {
	for text, want := range map[string]string{
		"(a)))":                         "UnexpectedClose {1 4}: remove it",
		"(fn f\n  (a))\n  (b))":         "UnexpectedClose {3 6}: remove the `)` that ends the form too early; see {2 6}",
		"(":                             "UnclosedForm {1 1}: add a `)`",
		"(a (b c":                       "UnclosedForm {1 1}: add some `)`; see {1 7}",
		"(fn f\n  (a)\n\n(fn g\n  (b))": "UnclosedForm {1 1}: add a `)`; see {2 5}",
		"(fn f\n  (a (b)\n  (c))":       "UnclosedForm {1 1}: add a `)`; see {2 8}",
		"(fn f\n\t(a (b)\n\t(c))":       "UnclosedForm {1 1}: add a `)`; see {2 7}",
	} {
		var got string
		for _, d := range faults(t, text) {
			got += fmt.Sprint(d.Code, " ", d.File.Position(d.Span.Start), ": ", d.Hint)
			for _, r := range d.Related {
				got += fmt.Sprint("; see ", r.File.Position(r.Span.Start))
			}
		}
		if got != want {
			t.Errorf("%q:\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestLimits(t *testing.T) {
	const million = 1_000_000
	for _, c := range []struct {
		text  string
		code  diag.Code
		start uint32
		count int
	}{
		{strings.Repeat("(", million), diag.NestingTooDeep, MaxDepth, 1},
		{strings.Repeat(")", million), diag.UnexpectedClose, 0, 1},
		{strings.Repeat(") ", million), diag.UnexpectedClose, 0, diag.MaxShown + 1},
		{strings.Repeat(", ", million), diag.UnexpectedCharacter, 0, diag.MaxShown + 1},
		{`"` + strings.Repeat(`\q`, million) + `"`, diag.InvalidEscape, 1, diag.MaxShown + 1},
	} {
		if list := faults(t, c.text); list[0].Code != c.code || list[0].Span.Start != c.start || len(list) != c.count {
			t.Errorf("%s: got %v", Brief(c.text), list)
		}
	}
	var list diag.List
	if _, err := Read("f.slo", make([]byte, source.MaxSize+1)); !errors.As(err, &list) || list[0].Code != diag.SourceTooLarge {
		t.Errorf("a file beyond the limit gave %v", err)
	}
}
