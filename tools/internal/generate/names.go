package generate

import (
	"slices"
	"strconv"
	"strings"
)

// The names are chosen to trouble a back end: symbols of C and LLVM, pairs that a careless mangling
// would merge, and words that only edition v1 reserves. No local can clash with a top-level name.
var (
	functionNames = strings.Fields(`f g step mix exit printf malloc free abort write memcpy main2 _start _main
		slo_main a-b? a_b? a-b a_b go! корень größe 数 len print push hash do for match return not`)
	structNames = strings.Fields(`Point Pair Box FILE Main Точка a-struct T`)
	localNames  = strings.Fields(`a b c i j k n x y acc sum x-y x_y ok? done! entry tmp label ptr null undef
		errno _x число é 値 each break type`)
	moduleNames = strings.Fields(`main main main demo libc my-module модуль`)
)

func (g *generator) fresh(pool []string, taken func(string) bool) string {
	stem := pick(g, pool...)
	name := stem
	for n := 3; taken(name); n++ {
		name = stem + strconv.Itoa(n)
	}
	return name
}

func (g *generator) topLevelName(pool []string) string {
	name := g.fresh(pool, func(name string) bool { return slices.Contains(g.names, name) })
	g.names = append(g.names, name)
	return name
}
