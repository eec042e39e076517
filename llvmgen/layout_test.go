package llvmgen

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/core/ir"
	"slovo.local/core/ir/irtest"
	"slovo.local/llvmgen/internal/llvm"
)

func TestLayouts(t *testing.T) {
	var types ir.Types
	type of = []*ir.Type
	ints := types.Of(ir.KindVec, ir.I32)
	tree := irtest.Enum("Tree", nil, nil)
	tree.Boxed, tree.Variants[1].Payload = true, of{irtest.Struct("Pair", tree, tree)}

	g := &generator{module: llvm.NewModule(""), layouts: map[*ir.Type]*layout{}}
	for typ, want := range map[*ir.Type][3]int64{ // size, alignment, registers in a call
		ir.Unit:                 {0, 1, 0},
		ir.Bool:                 {1, 1, 1},
		ints:                    {24, 8, 3},
		tree:                    {8, 8, 1},
		types.Array(ir.I16, 4):  {8, 2, 4},
		types.Array(ir.I16, 5):  {10, 2, 0},
		types.Array(ir.Unit, 9): {0, 1, 0},
		types.Array(ints, 0):    {0, 1, 0},

		irtest.Struct("Padded", ir.U8, ir.F64, ir.Unit, ir.I16): {24, 8, 3},
		irtest.Enum("Plain", nil, nil):                          {1, 1, 1},
		irtest.Enum("Option", nil, of{ints}):                    {32, 8, 4},
		irtest.Enum("Alike", of{ir.I32}, of{ir.U32, ir.F32}):    {12, 4, 3},
		irtest.Enum("Unlike", of{ir.I32}, of{ir.F32}):           {8, 4, 0},
	} {
		l := g.layout(typ)
		if diff := cmp.Diff(want, [3]int64{l.size, l.align, int64(len(l.pieces))}); diff != "" {
			t.Errorf("%s (-want +got):\n%s", typ, diff)
		}
	}
	if size := g.variants(g.layout(tree)).variants[1].size; size != 24 {
		t.Errorf("a tree's node takes %d bytes, want a count and two references", size)
	}
}
