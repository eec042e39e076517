package stagefile

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/core/source"
)

func TestLayout(t *testing.T) {
	if got := checksum([]byte("123456789")); got != 0xe3069283 { // the check value of CRC-32C
		t.Errorf("checksum = %#x", got)
	}
	data := Core.Seal([]byte("hi"))
	if diff := cmp.Diff("\x89SLC\x01\x00\x02\x00\x00\x00\x00\x00\x00\x00hi", string(data[:len(data)-checksumSize])); diff != "" {
		t.Error(diff)
	}
}

func TestOpenExplainsWhatIsWrong(t *testing.T) {
	good := Core.Seal([]byte("payload"))
	newer, flipped := Core, slices.Clone(good)
	newer.Version++
	flipped[headerSize]++
	for want, data := range map[string][]byte{
		"the input is empty": nil,
		"not a typed core file (.slc); slo-check makes one": []byte("(module main)"),
		"this is a tree file (.slt), not a typed core file": Tree.Seal(nil),
		"newer than this toolchain's":                       newer.Seal(nil),
		"truncated":                                         good[:len(good)-1],
		"header does not describe it":                       append(slices.Clone(good), 0),
		"checksum does not match":                           flipped,
	} {
		if _, err := Core.Open(data); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAnyDamageIsNoticed(t *testing.T) {
	good := Bytecode.Seal([]byte("payload"))
	for i := range good {
		if _, err := Bytecode.Open(good[:i]); err == nil {
			t.Errorf("accepted the first %d bytes", i)
		}
		for bit := range 8 {
			bad := slices.Clone(good)
			bad[i] ^= 1 << bit
			if _, err := Bytecode.Open(bad); err == nil {
				t.Errorf("accepted a flip of bit %d in byte %d", bit, i)
			}
		}
	}
}

func TestPayloadRoundTrip(t *testing.T) {
	var w Writer
	w.Uint(math.MaxUint64)
	w.Int(4)
	w.Bool(true)
	w.Bool(false)
	w.Text("\x00\xff")
	w.Span(source.Span{Start: 300, End: 301})
	w.File(source.NewFile("/somewhere/a.slo", "a\nbc\n"))
	want := []any{uint64(math.MaxUint64), 4, true, false, "\x00\xff", source.Span{Start: 300, End: 301}, &source.File{Name: "a.slo", Lines: []uint32{0, 2, 5}}}
	var got []any
	err := Tree.Read(Tree.Seal(w.Bytes()), func(r *Reader) { got = []any{r.Uint(), r.Index(5), r.Bool(), r.Bool(), r.Text(), r.Span(), r.File()} })
	if diff := cmp.Diff(want, got); diff != "" || err != nil {
		t.Errorf("%v (-want +got):\n%s", err, diff)
	}
}

func TestForgedPayloads(t *testing.T) {
	for _, c := range []struct {
		payload string
		read    func(*Reader)
		want    string
	}{
		{"\x80", func(r *Reader) { r.Uint() }, "a number is cut short or too long"},
		{strings.Repeat("\xff", 11), func(r *Reader) { r.Uint() }, "a number is cut short or too long"},
		{"\x00", func(r *Reader) { r.Index(0) }, "the number 0 is out of range"},
		{"\x02", func(r *Reader) { r.Bool() }, "the number 2 is out of range"},
		{"\x03ab", func(r *Reader) { r.Text() }, "a list of 3 items is longer than the file"},
		{"\xfe\xff\xff\xff\x07\x05", func(r *Reader) { r.Span() }, "the number 5 is out of range"},
		{"\x01a\x00", func(r *Reader) { r.File() }, `the file "a" has no lines`},
		{"ab", func(*Reader) {}, "2 bytes follow its end"},
	} {
		if err := Tree.Read(Tree.Seal([]byte(c.payload)), c.read); fmt.Sprint(err) != "the tree file is invalid: "+c.want {
			t.Errorf("%q: got %v, want %q", c.payload, err, c.want)
		}
	}
}

func TestDecoderPanicIsNotBlamedOnTheFile(t *testing.T) {
	defer func() {
		if cause := recover(); cause != "bug" {
			t.Errorf("recovered %v", cause)
		}
	}()
	t.Error(Tree.Read(Tree.Seal(nil), func(*Reader) { panic("bug") }))
}
