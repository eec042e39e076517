package formats

import (
	"encoding/binary"
	"flag"
	"math"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"testing"

	"slovo.local/core/ir"
	"slovo.local/frontend/form"
)

var (
	mutants = flag.Int("mutants", 3000, "how many mutants to make of each format")
	seed    = flag.Uint64("seed", 1, "the seed of the mutations")
)

// Few byte mutations pass a verifier. These keep a file's structure, so that many reach its users.
func TestMutants(t *testing.T) {
	for _, c := range []struct {
		format
		// mutate returns a changed copy of a valid file, or nil if it could not be encoded.
		mutate func(*testing.T, *rand.Rand, []byte) []byte
		use    use
	}{{tree, mutateTree, useTree}, {core, mutateCore, useCore}, {bytecode, bytecode.mutateNumbers, useBytecode}, {library, mutateLibrary, useLibrary}} {
		t.Run(c.folder, func(t *testing.T) {
			files := seeds(t, c.format)
			random := rand.New(rand.NewPCG(*seed, 0))
			var made, accepted int
			defer func() {
				if cause := recover(); cause != nil {
					t.Errorf("%v\n%s", cause, debug.Stack())
				}
				t.Logf("seed %d: %d mutants made, %d accepted", *seed, made, accepted)
			}()
			for made < *mutants {
				// The last seed has the most operations, so it begins half of the lines of descent.
				data := pick(random, [][]byte{pick(random, files), files[len(files)-1]})
				for range 20 {
					made++
					if mutant := c.mutate(t, random, data); mutant != nil && !slices.Equal(mutant, data) && c.use(t, mutant) {
						accepted, data = accepted+1, mutant
					}
				}
			}
			if accepted < made/10 {
				t.Error("too few mutants pass the verifier to test what lies behind it")
			}
		})
	}
}

func pick[T any](random *rand.Rand, from []T) T { return from[random.IntN(len(from))] }

var boundaries = []uint64{0, 1, 2, 16, 17, 64, 255, 256, 65535, math.MaxInt32, math.MaxInt32 + 1, math.MaxUint32, math.MaxInt64, math.MaxUint64}

func mutateTree(t *testing.T, random *rand.Rand, data []byte) []byte {
	decoded := must(form.Decode(data))(t)
	nodes := allNodes(decoded.Forms)
	if len(nodes) == 0 {
		return nil
	}
	// The donor comes from a second copy, so that the tree cannot come to contain itself.
	n, donor := pick(random, nodes), *pick(random, allNodes(must(form.Decode(data))(t).Forms))
	i, j := random.IntN(max(len(n.Items), 1)), random.IntN(max(len(n.Items), 1))
	switch choice := random.IntN(6); {
	case choice == 0:
		n.Span = donor.Span
	case choice == 1 || len(n.Items) == 0:
		*n = donor
	case choice == 2:
		n.Items = slices.Delete(n.Items, i, i+1)
	case choice == 3:
		n.Items = slices.Insert(n.Items, i+1, donor)
	case choice == 4:
		n.Items[i], n.Items[j] = n.Items[j], n.Items[i]
	default:
		*n = n.Items[i]
	}
	return form.Encode(decoded)
}

func allNodes(forms []form.Node) (nodes []*form.Node) {
	for i := range forms {
		nodes = append(append(nodes, &forms[i]), allNodes(forms[i].Items)...)
	}
	return nodes
}

func mutateCore(t *testing.T, random *rand.Rand, data []byte) []byte {
	p := must(ir.Decode(data))(t)
	mutateExpression(random, expressions(p.Funcs))
	if p.Finish() != nil {
		return nil
	}
	return ir.Encode(p)
}

func expressions(funcs []*ir.Func) (exprs []*ir.Expr) {
	for _, f := range funcs {
		f.Body.Walk(func(e *ir.Expr) bool {
			exprs = append(exprs, e)
			return true
		})
	}
	return exprs
}

func mutateExpression(random *rand.Rand, exprs []*ir.Expr) {
	e := pick(random, exprs)
	donor := pick(random, slices.DeleteFunc(slices.Clone(exprs), func(d *ir.Expr) bool { return d.Type != e.Type }))
	i, j := random.IntN(max(len(e.Args), 1)), random.IntN(max(len(e.Args), 1))
	switch choice := random.IntN(5); {
	case choice == 0 && e.Op == ir.Const:
		e.Imm = pick(random, boundaries)
	case choice == 0 && e.Op == ir.Move:
		e.Op = ir.Get
	case choice == 0 && e.Op == ir.Get:
		e.Op = ir.Move
	case choice == 0 && e.Op.Declares():
		e.Local.Mode = pick(random, []ir.Mode{ir.Owned, ir.Borrowed})
	case choice == 0 && ir.Add <= e.Op && e.Op <= ir.Ge:
		e.Op = ir.Add + ir.Op(random.IntN(int(ir.Ge-ir.Add)+1))
	case choice == 1:
		// Put any statement, even one that leaves, in the middle of an expression.
		statement, result := clone(pick(random, exprs), map[*ir.Local]*ir.Local{}), *e
		*e = ir.Expr{Op: ir.Block, Type: e.Type, Span: e.Span, Args: []*ir.Expr{statement, &result}}
	case choice == 2 && len(e.Args) > 1:
		e.Args[i], e.Args[j] = e.Args[j], e.Args[i]
	case choice == 3 && len(e.Args) > 1:
		e.Args = slices.Delete(e.Args, i, i+1)
	default:
		*e = *clone(donor, map[*ir.Local]*ir.Local{})
	}
}

// clone copies e, with new locals in place of those that it declares.
func clone(e *ir.Expr, renamed map[*ir.Local]*ir.Local) *ir.Expr {
	c := *e
	if e.Op.Declares() {
		renamed[e.Local] = new(*e.Local)
	}
	if local := renamed[e.Local]; local != nil {
		c.Local = local
	}
	c.Args = nil
	for _, arg := range e.Args {
		c.Args = append(c.Args, clone(arg, renamed))
	}
	return &c
}

// mutateNumbers changes one varint of a payload: an opcode, an operand, a frame's size.
// All else stays in its place, even if the number changes its length.
func (f format) mutateNumbers(t *testing.T, random *rand.Rand, data []byte) []byte {
	payload := must(f.Open(data))(t)
	starts := []int{0}
	for i, b := range payload[:len(payload)-1] {
		if b < 0x80 {
			starts = append(starts, i+1)
		}
	}
	start := pick(random, starts)
	old, size := binary.Uvarint(payload[start:])
	if size <= 0 {
		return nil
	}
	other, _ := binary.Uvarint(payload[pick(random, starts):])
	changed := pick(random, []uint64{old + 1, old - 1, old ^ 1<<random.IntN(24), other, random.Uint64N(256), pick(random, boundaries)})
	return f.Seal(slices.Concat(payload[:start], binary.AppendUvarint(nil, changed), payload[start+size:]))
}
