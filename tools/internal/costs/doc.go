// Package costs holds the tests that keep every engine to the language's cost model.
//
// They count bytes allocated, never seconds. The interpreter and the VM are measured by Go's own
// allocator, and native code by a counter that only these tests build into the C runtime. Engines
// lay values out differently, so a cost is stated in copies of one large vec.
package costs
