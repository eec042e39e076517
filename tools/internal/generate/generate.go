// Package generate makes seeded Slovo and Suay programs for differential testing.
//
// Generation is directed by type: asked for a value, the generator draws a production from that
// type's weighted table in grammar.go, and the production asks for its operands in turn. A new
// construct is a new row there, and the row's name is what a Case reports.
//
// Programs end by construction. A function calls only earlier ones, a loop owns its counter, a
// recursion counts an argument down, and budget.go charges each form for every time it may run.
// They print what they compute, and trap only where traps.go plants a fault.
//
// Edition v1 has a grammar of its own, in the files named v1_*.go. Its programs are about copies,
// moves and drops. One pass decides those for every engine, so agreement cannot show its mistakes,
// and the programs check themselves as well: see v1_checks.go.
//
// The result is a tree of forms, which mutate.go may damage and layout.go writes out. A mutant of
// v1 is compiled and never run, because nothing bounds its memory.
//
// Programs of Suay are made from templates, in the files named suay_*.go: see suay_templates.go.
// Some link modules, some reach a planted error, and their spellings and layouts vary.
package generate

import (
	"errors"
	"maps"
	"slices"
)

// An Edition names an edition of the language, or both. A pointer to it is a flag value.
type Edition string

// The editions. Of the programs of Both, every fifth is v0.
const (
	V0   Edition = "v0"
	V1   Edition = "v1"
	Both Edition = "both"
	// Par is v1, with `par` in every program.
	Par Edition = "par"
	// Suay is another language, which the flag does not name.
	Suay Edition = "suay"
)

// Set chooses an edition by its name.
func (e *Edition) Set(name string) error {
	if !slices.Contains([]Edition{V0, V1, Both, Par}, Edition(name)) {
		return errors.New("want v0, v1, both or par")
	}
	*e = Edition(name)
	return nil
}

// String returns the edition's name.
func (e *Edition) String() string { return string(*e) }

// Type describes the flag's value in help text.
func (*Edition) Type() string { return "EDITION" }

// A Case is one generated program.
type Case struct {
	Edition Edition
	Source  string
	// Imports holds the modules that it imports, by their paths from its folder.
	Imports map[string]string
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
	// trapping lets any expression trap.
	trapping bool
	// victim is the finished file, while it is mutated.
	victim *node
}

// Program returns program number index of a seed. Equal arguments give equal text everywhere.
func Program(seed uint64, index int, edition Edition) Case {
	if edition == Suay {
		return suayProgram(seed, index)
	}
	g := &generator{random: newRandom(seed, index), grammar: newGrammar(), used: map[string]bool{}}
	g.trapping = g.chance(trappingShare)
	var (
		c    Case
		file *node
	)
	if edition == V0 || edition == Both && index%5 == 0 {
		c.Edition, file = V0, g.file()
	} else {
		c.Edition = V1
		file, c.Imports = (&v1{generator: g, rules: newRules(), parallel: g.chance(parallelShare) || edition == Par}).program()
	}
	if c.Mutated = g.chance(mutatedShare); c.Mutated {
		g.mutate(file)
	}
	c.Source, c.Constructs = g.layOut(file), slices.Sorted(maps.Keys(g.used))
	return c
}

// Constructs lists, sorted, every construct that Program can make.
func Constructs(edition Edition) []string {
	if edition == Suay {
		return suayConstructs()
	}
	names := namesOf("", mutations())
	if edition == V0 || edition == Both {
		names = append(names, namesOf("", newGrammar().tables()...)...)
	}
	if edition != V0 {
		names = append(names, namesOf(v1Prefix, newRules().tables()...)...)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func namesOf[G any](prefix string, tables ...[]production[G]) (names []string) {
	for _, p := range slices.Concat(tables...) {
		names = append(names, prefix+p.name)
	}
	return names
}
