package form

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"slovo.local/core/source"
	"slovo.local/core/stagefile"
)

const sample = "; top\n(f 1 2.5 ; in\n  \"s\\n\" 'c' ())\n; end"

func roundTrip(t *testing.T, tree *Tree) {
	t.Helper()
	data := Encode(tree)
	back, err := Decode(data)
	if err != nil {
		t.Fatal(err)
	}
	if !bytes.Equal(Dump(tree), Dump(back)) || !bytes.Equal(data, Encode(back)) || tree.File.Text != back.File.Text {
		t.Fatalf("(-before +after):\n%s", cmp.Diff(tree, back, cmpopts.EquateEmpty()))
	}
}

func TestRoundTrip(t *testing.T) {
	for _, text := range []string{"", sample, source.ByteOrderMark + ";\xff\r\nx", strings.Repeat("(", MaxDepth) + strings.Repeat(")", MaxDepth)} {
		roundTrip(t, read(t, text))
	}
	// A front end for another syntax makes atoms up, and uses one twice.
	lowered := read(t, "name")
	lowered.Forms = append(lowered.Forms, lowered.Forms[0], Node{Kind: String, Span: span(0, 1), Text: `"made"`})
	roundTrip(t, lowered)
}

func TestForgedTrees(t *testing.T) {
	for _, c := range []struct {
		want  string
		forge func(*Tree)
	}{
		{"a span lies outside the source", func(t *Tree) { t.Forms[0].Span.End = 999 }},
		{"comments overlap or are out of order", func(t *Tree) { slices.Reverse(t.Comments) }},
		{`"f" is not a valid string`, func(t *Tree) { t.Forms[0].Items[0].Kind = String }},
		{`"" is not a valid symbol`, func(t *Tree) { t.Forms[0].Items[0].Text = "" }},
		{`"a (b" is not a valid symbol`, func(t *Tree) { t.Forms[0].Items[0].Text = "a (b" }},
		{`"1x" is not a valid integer`, func(t *Tree) { t.Forms[0].Items[1].Text = "1x" }},
		{"forms nest more than 1000 levels deep", func(t *Tree) {
			for range MaxDepth - 1 {
				t.Forms = []Node{{Kind: List, Items: t.Forms}}
			}
		}},
	} {
		tree := read(t, sample)
		c.forge(tree)
		if _, err := Decode(Encode(tree)); fmt.Sprint(err) != "the tree file is invalid: "+c.want {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func TestDamagedPayloads(t *testing.T) {
	payload, err := stagefile.Tree.Open(Encode(read(t, sample)))
	if err != nil {
		t.Fatal(err)
	}
	for i, b := range payload {
		if _, err := Decode(stagefile.Tree.Seal(payload[:i])); err == nil {
			t.Fatalf("accepted the first %d bytes", i)
		}
		for forged := range 256 {
			payload[i] = byte(forged)
			if tree, err := Decode(stagefile.Tree.Seal(payload)); err == nil {
				tree.File.Name = "f.slo" // a forged name need not be portable
				roundTrip(t, tree)
			}
		}
		payload[i] = b
	}
}

func TestDump(t *testing.T) {
	want := `file "f.slo"
  comment "; top" @1:1 [0,5)
  list @2:1 [6,35)
    symbol f @2:2 [7,8)
    integer 1 @2:4 [9,10)
    float 2.5 @2:6 [11,14)
    comment "; in" @2:10 [15,19)
    string "s\n" @3:3 [22,27)
    char 'c' @3:9 [28,31)
    list @3:13 [32,34)
  comment "; end" @4:1 [36,41)
`
	if diff := cmp.Diff(want, string(Dump(read(t, sample)))); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}
