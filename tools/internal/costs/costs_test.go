package costs

import (
	"fmt"
	"math"
	"testing"
)

const (
	aVec     = `(var xs (large))`
	aHolder  = `(var h (holder))`
	aTable   = `(var rows (vec Large (large) (large)))`
	aSlot    = `(var slot (Slot.Full (large)))`
	aCell    = `(let c (cell (large)))`
	anOption = `(var o (some (large)))`
)

// Each round makes or copies the stated number of large vecs. A copy is always written to, since
// the model lets an engine put it off until then.
var cases = []struct {
	name         string
	made, copied int
	setup, round string
}{
	{"push to a vec in a struct", 0, 0, aHolder + `(push (inout (. h items)) 0)`, `(push (inout (. h items)) 1)`},
	{"push to and pop a vec of vecs", 0, 0, aTable, `(pop (inout (index rows 1))) (push (inout (index rows 1)) 1)`},
	{"set in a vec of vecs", 0, 0, aTable, `(set (index (index rows 1) 7) (index (index rows 0) 7))`},
	{"set deep inside", 0, 0, `(var deep (tuple (array (vec Holder) (vec Holder (holder)))))`,
		`(set (index (. (index (index (. deep 0) 0) 0) items) 7) 2)`},
	{"pass between writes", 0, 0, aVec, `(assert (> (head xs) 0)) (bump (inout xs))`},
	{"pass a slice between writes", 0, 0, aVec, `(head_of_slice xs) (head_of_slice (slice xs 1 40_000)) (bump (inout xs))`},
	{"pass to a function value", 0, 0, aVec + `(let f head)`, `(f xs) (bump (inout xs))`},
	{"pass a field while another changes", 0, 0, `(var t (tuple (large) (large)))`, `(bump_by (inout (. t 0)) (. t 1))`},
	{"pass one of two", 0, 0, aVec + aTable, `(head (if (> (head xs) 3) xs (index rows (% (head xs) 2)))) (bump (inout xs))`},
	{"pass the end of a body", 0, 0, aVec, `(head (do (bump (inout xs)) xs))`},
	{"compare and hash", 0, 0, aVec, `(assert (= xs xs)) (hash xs) (bump (inout xs))`},
	{"iterate", 0, 0, aTable, `(each row rows (head row)) (bump (inout (index rows 0)))`},
	{"iterate a field while another changes", 0, 0, aHolder, `(each _ (. h items) (set (. h count) 1) (break))`},
	{"match an enum", 0, 0, aSlot, `(match slot ((Slot.Full xs) (head xs)) (_ 0))`},
	{"match nested patterns", 0, 0, aSlot + anOption, `(match (tuple slot o) ((tuple (Slot.Full a) (some b)) (+ (head a) (head b))) (_ 0))`},
	{"match, read, then overwrite", 1, 0, aSlot, `(match slot ((Slot.Full xs) (head xs) (set slot (Slot.Full (large)))) (_ (do)))`},
	{"match a tuple while another part changes", 0, 0, `(var t (tuple (large) 0))`, `(match t ((tuple xs _) (set (. t 1) 1) (head xs)))`},

	{"return a local", 2, 0, ``, `(var a (returned_early true)) (var b (returned_early false)) (bump (inout a)) (bump (inout b))`},
	{"hand on at the last use", 1, 0, ``, `(let a (large)) (let b a) (var h (Holder (items b) (count 0))) (bump (inout (. h items)))`},
	{"hand on in either branch", 1, 0, `(var rows (vec Large))`, `(let a (large)) (if (= (len rows) 1) (push (inout rows) a) (set rows (vec Large a)))`},
	{"capture at the last use", 1, 0, ``, `(let a (large)) ((lambda () -> i64 (head a)))`},
	{"rebuild a variable from itself", 0, 0, aVec + `(push (inout xs) 0)`, `(set xs (concat xs (vec i64 1)))`},
	{"pop and push back", 0, 0, aTable, `(match (pop (inout rows)) ((some row) (push (inout rows) row)) ((none) (do)))`},
	{"replace", 0, 0, aHolder, `(var xs (replace (inout (. h items)) (vec i64))) (bump (inout xs)) (set (. h items) xs)`},
	{"cell_swap", 0, 0, aCell, `(var xs (cell_swap c (vec i64))) (bump (inout xs)) (cell_set c xs)`},
	{"try", 2, 0, ``, `(tried true) (tried false)`},
	{"read what try gives", 0, 0, anOption + `(let size (lambda ((p (option Large))) -> (option i64) (some (+ (len (try p)) (head (try p))))))`, `(size o)`},
	{"read what a match gives", 0, 0, aSlot + aVec, `(len (match slot ((Slot.Full full) full) (_ xs))) (bump (inout xs))`},
	{"try at the last use", 2, 0, ``, `(tried_later true) (tried_later false)`},

	{"read in the branches of a par", 0, 0, aVec + aHolder, `(par (head xs) (par (head_of_slice xs) (head (. h items)))) (bump (inout xs))`},
	{"take the results of a par", 2, 0, ``, `(var both (par (large) (large))) (bump (inout (. both 0))) (bump (inout (. both 1)))`},
	{"par.map reads its items", 0, 0, aTable, `(std.par.map rows head) (bump (inout (index rows 0)))`},
	{"par.map hands on its results", 3, 0, ``,
		`(var rows (std.par.map (array i32 1 2 3) (lambda ((n i32)) -> Large (large)))) (for i 0 3 (bump (inout (index rows i))))`},

	{"copy a string", 0, 0, `(let s (long_text)) (var all (vec string))`, `(push (inout all) (same s))`},
	{"copy a function", 0, 0, aVec + `(let f (lambda () -> i64 (head xs)))`, `((same f))`},
	{"copy a cell", 0, 0, aCell, `(same c)`},
	{"copy a recursive enum", 0, 0, `(var chain (Chain.Link (large) (Chain.End)))`, `(set chain (Chain.Link (vec i64) (same chain)))`},
	{"copy an enum that recurs through a vec", 0, 0, `(let tree (Branching.Leaf (large)))`, `(same tree)`},

	{"store a local that is used again", 0, 1, aVec, `(var ys xs) (bump (inout ys))`},
	{"store a field", 0, 1, aHolder, `(var ys (. h items)) (bump (inout ys))`},
	{"store a binding", 0, 1, aSlot, `(match slot ((Slot.Full xs) (var ys xs) (bump (inout ys))) (_ (do)))`},
	{"give an outer variable from a branch", 0, 1, aVec, `(var both (par xs 0)) (bump (inout (. both 0)))`},
	{"return a parameter", 0, 1, aVec, `(var ys (same xs)) (bump (inout ys))`},
	{"try a parameter", 0, 1, anOption, `(match (relay o) ((some xs) (var ys xs) (bump (inout ys))) (_ (do)))`},
	{"capture a local that is used again", 0, 1, aVec, `(let f (lambda () -> i64 (head xs))) (bump (inout xs)) (f)`},
	{"cell_get", 0, 1, aCell, `(var xs (cell_get c)) (bump (inout xs))`},
	{"pass what the call changes", 0, 1, aVec, `(bump_by (inout xs) xs)`},
	{"store a binding whose origin has changed", 0, 1, anOption,
		`(match o ((some xs) (set o (none)) (var ys xs) (bump (inout ys)) (set o (some ys))) (_ (do)))`},
	{"iterate what the body changes", 0, 2, aTable, `(each row rows (bump (inout (index rows 0))) (head row))`},
}

const rounds = 8

func TestCostModel(t *testing.T) {
	const nothing, oneVec, pushes, firstCase = 0, 1, 2, 3
	bodies := []string{`true`, `(= (head (large)) 1)`, aHolder + `(for i 0 50_000 (push (inout (. h items)) 1)) true`}
	for _, c := range cases {
		for _, n := range []int{1, 1 + rounds} {
			bodies = append(bodies, fmt.Sprintf("%s (for _ 0 %d %s) true", c.setup, n, c.round))
		}
	}
	program := compile(t, bodies...)
	for name, newMeter := range meters {
		t.Run(name, func(t *testing.T) {
			run := newMeter(t, program)
			extra := func(t *testing.T, from, to int) float64 {
				return float64(run(t, to).allocated - run(t, from).allocated)
			}
			size := extra(t, nothing, oneVec)
			if size < 0.95*8*50_000 {
				t.Fatalf("the meter sees only %.0f bytes of a large vec", size)
			}
			if got := extra(t, oneVec, pushes) / size; got > 4 {
				t.Errorf("doubling a vec by pushes allocates %.2f times its size", got)
			}
			for i, c := range cases {
				t.Run(c.name, func(t *testing.T) {
					got := extra(t, firstCase+2*i, firstCase+2*i+1)/size/rounds - float64(c.made)
					if math.Abs(got-float64(c.copied)) > 0.05 {
						t.Errorf("a round makes %.2f copies, want %d", got, c.copied)
					}
				})
			}
		})
	}
}

func TestNativeCodeFreesAsItGoes(t *testing.T) {
	const strings, limit = 10_000_000, 10_000_000
	u := nativeMeter(t, compile(t, fmt.Sprintf(`
		(var total i64 0)
		(for i 0 %d (set total (+ total (len (concat "number " (to_string i))))))
		(= total 138_888_890)`, strings)))(t, 0)
	t.Logf("%d bytes allocated, at most %d resident", u.allocated, u.resident)
	if u.allocated < 10*strings {
		t.Errorf("only %d bytes were allocated, so the strings were not built", u.allocated)
	}
	if u.resident <= 0 || u.resident >= limit {
		t.Errorf("%d bytes were resident, want fewer than %d", u.resident, limit)
	}
}
