package source

import (
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestLinesAndPositions(t *testing.T) {
	for _, c := range []struct {
		text   string
		lines  []string
		offset uint32
		want   Position
	}{
		{"", nil, 0, Position{1, 1}},
		{"ab\ncd", []string{"ab", "cd"}, 2, Position{1, 3}},
		{"ab\ncd\n", []string{"ab", "cd", ""}, 6, Position{3, 1}},
		{"ab\r\ncd", []string{"ab", "cd"}, 5, Position{2, 2}},
		{"ab\rcd\r", []string{"ab", "cd", ""}, 3, Position{2, 1}},
		{"a\n\r\r\nb", []string{"a", "", "", "b"}, 5, Position{4, 1}},
		{"\tж!", []string{"\tж!"}, 3, Position{1, 4}},
		{ByteOrderMark + "ab", []string{"ab"}, 4, Position{1, 2}},
		{ByteOrderMark, []string{""}, 0, Position{1, 1}},
	} {
		f := NewFile("f", c.text)
		var lines []string
		for n := -1; n < 9; n++ {
			if line, ok := f.Line(n); ok {
				lines = append(lines, line)
			}
		}
		if diff := cmp.Diff(c.lines, lines) + cmp.Diff(c.want, f.Position(c.offset)); diff != "" {
			t.Errorf("%q (-want +got):\n%s", c.text, diff)
		}
	}
}

func TestPortableName(t *testing.T) {
	for name, want := range map[string]string{"/a/b/c.slo": "c.slo", "./a//b.slo": "a/b.slo", "../a.slo": "../a.slo", "<stdin>": "<stdin>"} {
		if got := PortableName(name); got != want {
			t.Errorf("PortableName(%q) = %q, want %q", name, got, want)
		}
	}
}
