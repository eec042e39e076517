package ir_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/core/ir"
	. "slovo.local/core/ir/irtest"
	"slovo.local/core/stagefile"
)

func TestSampleIsComplete(t *testing.T) {
	p := Finished(t, Sample())
	var used [ir.OpCount]bool
	for _, f := range p.Funcs {
		f.Body.Walk(func(e *ir.Expr) bool {
			used[e.Op] = true
			return true
		})
	}
	if i := slices.Index(used[:], false); i >= 0 {
		t.Errorf("the sample has no %s", ir.Op(i))
	}
	for kind := range ir.KindEnum + 1 {
		if !slices.ContainsFunc(p.Types(), func(t *ir.Type) bool { return t.Kind == kind }) {
			t.Errorf("the sample has no type of kind %d", kind)
		}
	}
}

func TestRoundTrip(t *testing.T) {
	for _, p := range []*ir.Program{Sample(), Program(nil), Program(nil, Fn("t", At(9, True()))), Program(Fn("main", nested(ir.MaxDepth)))} {
		data := ir.Encode(Finished(t, p))
		back, err := ir.Decode(data)
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(string(ir.Dump(p)), string(ir.Dump(back))) + cmp.Diff(p.Outline, back.Outline); diff != "" {
			t.Errorf("(-before +after):\n%s", diff)
		}
		if !bytes.Equal(data, ir.Encode(back)) {
			t.Error("encoding the decoded program gives other bytes")
		}
	}
}

// The checksum stops accidents, so these files are sealed again after the damage.
func TestForgedFiles(t *testing.T) {
	payload, err := stagefile.Core.Open(ir.Encode(Finished(t, Sample())))
	if err != nil {
		t.Fatal(err)
	}
	for i, b := range payload {
		if _, err := ir.Decode(stagefile.Core.Seal(payload[:i])); err == nil {
			t.Fatalf("accepted the first %d bytes", i)
		}
		for _, forged := range []byte{0, b + 1, b - 1, 0xff} {
			payload[i] = forged
			p, err := ir.Decode(stagefile.Core.Seal(payload))
			if err == nil {
				_, err = ir.Decode(ir.Encode(p))
				if dump := ir.Dump(p); err != nil {
					t.Fatalf("with byte %d as %d the round trip fails: %v\n%s", i, forged, err, dump)
				}
			} else if strings.Contains(err.Error(), "\n") {
				t.Fatalf("with byte %d as %d the error is not one line: %q", i, forged, err)
			}
		}
		payload[i] = b
	}
}

func TestDump(t *testing.T) {
	option := Enum("Option", nil, []*ir.Type{ir.I32})
	o, n, p := Borrowed("o", option), Borrowed("n", ir.I32), Inout("the point", Struct("Point", ir.F32))
	f := Fn("f", Block(Set(Field(Get(p), 0), F32(0.1)), Match(Get(o), Case(1, At(7, Math(ir.Div, Get(n), I32(-2))), n), I32(0))), o, p)
	program := Program(nil, Fn("a \"test\"", Math(ir.Eq, Text("\n"), Text(""))))
	f.File, program.Funcs = program.Files[0], append(program.Funcs, f)
	want := `(program test (call-depth 250000))

(enum Option
  (A)
  (B i32))

(struct Point
  (a f32))

; test.slo:1
(fn "a \"test\""#0 () -> bool
  (eq:bool "\n" ""))

; test.slo:1
(fn f#1 ((o%0 Option) (inout "the point"%1 Point)) -> i32
  (block:i32
    (set (ref:f32 (field:f32 #0 "the point"%1)) 0.1:f32)
    (match:i32 o%0
      (case:i32 #1 (bind #0 borrowed n%2)
        (div:i32 n%2 -2:i32 @1:7))
      0:i32)))

(test "a \"test\"" "a \"test\""#0)
`
	if diff := cmp.Diff(want, string(ir.Dump(Finished(t, program)))); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestTypes(t *testing.T) {
	function := func(inout bool) *ir.Type {
		return types.Func([]ir.Param{{Type: types.Array(ir.U8, 2), Inout: inout}, {Type: types.Of(ir.KindCell, ir.F32)}}, ints)
	}
	if a, b := function(true), function(true); a != b || a == function(false) {
		t.Error("structural types must be the same exactly when their parts are")
	}
	if diff := cmp.Diff("(fn ((inout (array u8 2)) (cell f32)) -> (vec i64))", function(true).String()); diff != "" {
		t.Error(diff)
	}
	huge := ir.I8
	for range 100 {
		huge = types.Func([]ir.Param{{Type: huge}}, huge)
	}
	if n := len(huge.String()); n > 2000 {
		t.Errorf("a type's text has %d bytes", n)
	}

	point := Struct("Point", ir.I32, ir.I32)
	measured := []*ir.Type{point, types.Array(point, 3), Enum("E", []*ir.Type{ir.String}, []*ir.Type{point}), ints, Struct("Empty")}
	if err := ir.Measure(measured); err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, typ := range measured {
		got = append(got, fmt.Sprint(typ.Size, typ.Heap))
	}
	if diff := cmp.Diff([]string{"2 false", "6 false", "3 true", "1 true", "0 false"}, got); diff != "" {
		t.Error(diff)
	}
}

func TestRecursiveFunctions(t *testing.T) {
	leaf, even, odd := Fn("leaf", Unit()), Fn("even", Unit()), Fn("odd", Unit())
	even.Body, odd.Body = Call(odd), Block(Call(leaf), Call(even))
	main := Main(Call(even))
	Finished(t, Program(main))
	if diff := cmp.Diff([]bool{false, true, true, false}, []bool{main.Recursive, even.Recursive, odd.Recursive, leaf.Recursive}); diff != "" {
		t.Error(diff)
	}
}
