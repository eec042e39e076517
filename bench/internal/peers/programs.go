// Package peers holds the suites that compare Slovo with C and Lua on the programs in bench/programs.
//
// Each program is written in all three languages, with one algorithm and equal output, and takes its
// sizes as arguments, so that no compiler can work the answer out in advance.
package peers

// A program is a folder of bench/programs, with its arguments.
type program struct {
	name string
	// C takes about half a second for compiled, and Lua 5.4 for interpreted. Tests use tiny.
	compiled, interpreted, tiny string
}

var programs = []program{
	{"fib", "41", "35", "15"},
	{"nbody", "8000000", "350000", "100"},
	{"spectral_norm", "3000", "600", "20"},
	{"fannkuch", "10 2", "9 3", "6 2"},
	{"mandelbrot", "2000", "750", "30"},
	{"sieve", "2000000 100", "1000000 12", "1000 2"},
	{"matrix", "500 14", "250 3", "10 2"},
	{"binary_trees", "17", "15", "6"},
	{"sort", "4000000", "1000000", "500"},
	{"word_count", "20000 70", "10000 25", "100 2"},
	{"strings", "10000 3000", "10000 150", "100 2"},
	{"interpreter", "24000000", "1200000", "200"},
}
