// Package generate makes seeded Slovo programs for differential testing.
//
// Generation is directed by type: asked for a value, the generator draws a production from that
// type's weighted table in grammar.go, and the production asks for its operands in turn. A new
// construct is a new row there, and the row's name is what a Case reports.
//
// Programs end by construction. A function calls only earlier ones, a loop owns its counter, a
// recursion counts an argument down, and budget.go charges each form for every time it may run.
// They print what they compute, and trap only where traps.go plants a fault.
//
// The result is a tree of forms, which mutate.go may damage and layout.go writes out.
package generate

import (
	"maps"
	"slices"
)

// Options select what is generated. The zero value is the default: edition v0.
type Options struct{}

// A Case is one generated program.
type Case struct {
	Source string
	// Constructs lists, sorted, those of [Constructs] that the program was made with.
	Constructs []string
	// Mutated says that the program was damaged on purpose. It is probably invalid, and if it is
	// valid it may never end.
	Mutated bool
}

// The shares of programs, in percent.
const (
	mutatedShare  = 10
	trappingShare = 13
)

type generator struct {
	random
	grammar *grammar
	used    map[string]bool

	module
	scope  scope
	budget budget
	// trapping lets any expression divide by zero.
	trapping bool
	// victim is the finished file, while it is mutated.
	victim *node
}

// Program returns program number index of a seed. Equal arguments give equal text everywhere.
func Program(seed uint64, index int, o Options) Case {
	g := &generator{random: newRandom(seed, index), grammar: newGrammar(o), used: map[string]bool{}}
	g.trapping = g.chance(trappingShare)
	file := g.file()
	mutated := g.chance(mutatedShare)
	if mutated {
		g.mutate(file)
	}
	return Case{Source: g.layOut(file), Constructs: slices.Sorted(maps.Keys(g.used)), Mutated: mutated}
}

// Constructs lists, sorted, every construct that Program can make.
func Constructs(o Options) []string {
	var names []string
	for _, t := range newGrammar(o).tables() {
		for _, p := range t {
			names = append(names, p.name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}
