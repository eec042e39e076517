// Package docs has no code of its own. Its test runs every `slo` and `suay` block of README.md and docs/*.md.
//
// What follows `slo` on the opening fence says what a block is:
//
//	slo              a program. Its tests must pass, and a main needs an `output` block after it
//	slo trap=CODE    a program whose main ends in that trap
//	slo error=CODE   a program with that error and no other
//	slo file=NAME    a module that the later blocks of the page may import
//	slo signature    declarations without their bodies, as `glagol doc` writes them. They are only read
//
// A block without a module form is read as if it began with (module main (edition v1)).
//
// A `suay` block takes the marks trap, error and file in the same way.
package docs
