package endtoend

import (
	"fmt"
	"strings"
	"testing"
)

// Native code checks none of these, so they cannot be conformance cases. ^ marks the form that traps.
func TestInvalidMemoryAccess(t *testing.T) {
	const (
		freed     = "this memory has been freed"
		unwritten = "this memory has never been written"
	)
	for _, c := range []struct{ forms, message string }{
		{"^(load p)", unwritten},
		{"(store p 1) ^(load (ptr_add p 1))", unwritten},
		{"(load ^(load (alloc (ptr u8) 1)))", unwritten},
		{"^(load (ptr_add p 2))", "element 2 is outside an allocation of 2"},
		{"^(store (ptr_add p -1) 0)", "element -1 is outside an allocation of 2"},
		{"(store p 1) ^(load (ptr_add p 0x100000000i64))", "element 4294967296 is outside an allocation of 2"},
		{"^(store (alloc u8 0) 0)", "element 0 is outside an allocation of 0"},
		{"(store p 1) (dealloc p) ^(load p)", freed},
		{"(dealloc p) (alloc i32 2) ^(store p 1)", freed},
		{"(dealloc p) ^(dealloc p)", freed},
		{"^(dealloc (ptr_add p 1))", "this pointer is not the one that `alloc` gave"},
		{"^(alloc u8 -3)", "cannot allocate -3 elements"},
		{"^(unchecked_index (vec i32 1) 1)", "unchecked index 1 is out of bounds for length 1"},
		{`^(unchecked_index "ab" -1)`, "unchecked index -1 is out of bounds for length 2"},
		{"(let a (array i32 1)) (var i 1) (+ (index a 0) ^(unchecked_index a i))", "unchecked index 1 is out of bounds for length 1"},
		{"(let a (array i32 1)) (var i 1) ^(unchecked_index a i)", "unchecked index 1 is out of bounds for length 1"},
		{"(let v (vec (tuple i32 i32))) (println (. ^(unchecked_index v 0) 1))", "unchecked index 0 is out of bounds for length 0"},
		{"(let v (vec (vec i32))) (println (index ^(unchecked_index v 0) 1))", "unchecked index 0 is out of bounds for length 0"},
	} {
		dir := folderWith(t, "(module main (edition v1)) (fn main () -> i32 (print 1) (unsafe (let p (alloc i32 2))\n"+
			strings.Replace(c.forms, "^", "", 1)+") 0)")
		want := fmt.Sprintf("error[InvalidMemoryAccess]: %s\n --> main.slo:2:%d\n", c.message, strings.Index(c.forms, "^")+1)
		for _, engine := range []string{"interp", "vm"} {
			got := run(t, dir, "glagol", "run", "main.slo", "--engine="+engine)
			if !strings.HasPrefix(got.Stderr, want) || got.Stdout != "1" || got.Status != 101 {
				t.Errorf("%s on %s gives %+v, want %s", c.forms, engine, got, want)
			}
		}
	}
}
