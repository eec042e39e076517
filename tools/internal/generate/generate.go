// Package generate makes seeded Slovo programs for differential testing.
package generate

import (
	"fmt"
	"math/rand/v2"
)

// Options select what is generated. The zero value is the default: edition v0.
type Options struct{}

// A Case is one generated program.
type Case struct {
	Source string
	// Constructs lists, sorted, those of [Constructs] that the program was made with.
	Constructs []string
	// Mutated says that the program was damaged on purpose, and is probably invalid.
	Mutated bool
}

// Program returns program number index of a seed. Equal arguments give equal text everywhere.
func Program(seed uint64, index int, _ Options) Case {
	n := int32(rand.NewPCG(seed, uint64(index)).Uint64())
	return Case{Source: fmt.Sprintf("(module main)\n(fn main () -> i32\n  (print_i32 %d)\n  0)\n", n), Constructs: []string{"print_i32"}}
}

// Constructs lists, sorted, every construct that Program can make.
func Constructs(Options) []string { return []string{"print_i32"} }
