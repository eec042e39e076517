package frontend

import (
	"strconv"
	"strings"
)

const (
	v0 = "(module main)\n\n"
	v1 = "(module main (edition v1))\n\n"
)

// A shape is a program that is large in one direction only.
type shape struct {
	name string
	size int
	// text is the program. A part between « and » is written size times, with # counting from 0
	// and @ one ahead of it. Elsewhere, # is the size.
	text string
	// wrong is set if the checker must refuse it.
	wrong bool
}

func (s shape) source(size int) string {
	var out strings.Builder
	for rest := s.text; rest != ""; {
		var once, repeated string
		once, rest, _ = strings.Cut(rest, "«")
		repeated, rest, _ = strings.Cut(rest, "»")
		out.WriteString(strings.ReplaceAll(once, "#", strconv.Itoa(size)))
		for i := range size {
			out.WriteString(strings.ReplaceAll(strings.ReplaceAll(repeated, "#", strconv.Itoa(i)), "@", strconv.Itoa(i+1)))
		}
	}
	return out.String()
}

const (
	statements = 100_000
	variants   = 10_000

	plainEnum   = "(enum E« V#\n»)\n"
	payloadEnum = "(enum E« (V# i32 string)\n»)\n"
	wideStruct  = "(struct S« (f# string)\n»)\n"
	// derived uses all that the linker writes for the type of x and y.
	derived = "(println (= x y) (< x y) (= (hash x) (hash y)) x)\n"
)

// entry returns a main with a variable n.
func entry(body string) string {
	return "(fn main () -> i32\n(var n i32 0)\n" + body + "(print_i32 n)\n0)\n"
}

// fallible returns a function with a variable n that may end early, and a main that calls it.
func fallible(body string) string {
	return "(fn step ((n i32)) -> (option i32) (if (< n 0) (none) (some (+ n 1))))\n" +
		"(fn work () -> (option i32)\n(var n 0)\n" + body + "(some n))\n" + entry("(println (work))\n")
}

var shapes = []shape{
	{name: "sets", size: statements, text: v1 + entry("«(set n (+ (* n 3) #))\n»")},
	{name: "ifs", size: statements, text: v1 + entry("«(if (< n #) (set n (+ n 2)) (set n (- n 1)))\n»")},
	{name: "loops", size: statements, text: v1 + entry("«(for i 0 3 (if (= i n) (break)) (set n (+ n i)))\n»")},
	{name: "breaks", size: statements, text: v1 + entry("(while true\n«(set n (+ n 1)) (if (= n #) (break))\n»(break))\n")},
	{name: "live-locals", size: statements, text: v1 + entry("«(let x# (+ n #))\n»«(set n (+ n x#))\n»")},
	{name: "prints", size: statements, text: v1 + entry("«(println \"line # \" n)\n»")},
	{name: "lambdas", size: statements, text: v1 + entry("«(set n ((lambda () -> i32 (+ n #))))\n»")},
	{name: "captures", size: statements, text: v1 + entry("«(let x# #)\n»(set n ((lambda () -> i32 (var m 0)\n«(set m (+ m x#))\n»m)))\n")},
	{name: "owned-returns", size: statements, text: v1 + fallible("«(let s# (to_string n)) (if (< (len s#) 1) (return (none)))\n»")},
	{name: "owned-try", size: statements, text: v1 + fallible("(var all (vec (vec i32)))\n«(let v# (vec i32 n)) (set n (try (step n)))\n»«(push (inout all) v#)\n»")},
	{name: "owned-branches", size: statements, text: v1 + entry("(var all (vec string))\n«(let s# (to_string #))\n»«(if (= n 0) (push (inout all) s#))\n»")},
	{name: "owned-loops", size: statements, text: v1 + entry("«(var v# (vec i32 #)) (each x v# (set n (+ n x)))\n»")},
	{name: "views", size: statements, text: v1 + entry("(var o (some \"a\"))\n«(match o ((some s) (set o (some \"b\")) (set n (+ n (cast i32 (len s))))) ((none) (do)))\n»")},
	{name: "many-views", size: statements, text: v1 + entry("(var s \"a\")\n(println«\ns»)\n")},
	{name: "elements", size: statements, text: v1 + entry("(var v (vec i32))\n«(push (inout v) n) (set n (+ (index v #) 1))\n»")},
	{name: "arguments", size: statements, text: v1 + "(fn f («(p# i32)\n») -> i32 p0)\n" + entry("(set n (f«\n(+ n #)»))\n")},
	{name: "changing-arguments", size: statements, text: v1 + "(fn next ((inout n i32)) -> string (set n (+ n 1)) \"\")\n" +
		entry("(var s \"a\")\n(set n (cast i32 (len (concat« s (next (inout n))\n»))))\n")},
	{name: "changing-fields", size: statements, text: v1 + "(fn next ((inout n i32)) -> string (set n (+ n 1)) \"\")\n" +
		entry("(var t (tuple \"a\" 0))\n(set n (cast i32 (len (concat« (. t 0) (next (inout (. t 1)))\n»))))\n")},
	{name: "generic-calls", size: statements, text: v1 + "(import std.map)\n" + entry("(var m (map.Map i32 string) (map.new))\n«(map.insert (inout m) # \"\")\n»")},
	{name: "tuple", size: variants, text: v1 + entry("(let t (tuple«\n#»))\n(match t ((tuple«\nx#») (set n x1)))\n")},
	{name: "array", size: statements, text: v1 + entry("(let a (array i32«\n#»))\n(each x a (set n (+ n x)))\n")},
	{name: "strings", size: statements, text: v1 + entry("(let a (vec string«\n(to_string #)»))\n(println (len a))\n")},
	{name: "conjunction", size: statements, text: v1 + entry("(println (and«\n(<= n #)»))\n")},
	{name: "literal-sum", size: statements, text: v1 + entry("(println«\n(+ # 1)»)\n")},
	{name: "literal-match", size: statements, text: v1 + entry("(set n (match (+ n #)«\n(# @)» (_ 0)))\n")},
	{name: "functions", size: statements, text: v1 + "«(fn f# ((n i32)) -> i32 (f@ (+ n 1)))\n»(fn f# ((n i32)) -> i32 n)\n" + entry("(set n (f0 n))\n")},
	{name: "tests", size: statements, text: v1 + "«(test \"t#\" (= # #))\n»" + entry("")},
	{name: "v0-statements", size: statements, text: v0 + entry("«(let x# i32 (if (< n #) # n)) (while (< n #) (set n (+ x# 1)))\n»")},
	{name: "unknown-names", size: statements, wrong: true, text: v1 + entry("«(let local# (+ n locl#))\n»")},
	{name: "unknown-functions", size: statements, wrong: true, text: v1 + "«(fn func# () -> i32 (fnc#))\n»"},
	{name: "mismatches", size: statements, wrong: true, text: v1 + entry("«(set n \"#\")\n»")},

	{name: "enum-match", size: variants, text: v1 + plainEnum + "(fn f ((e E)) -> i32 (match e«\n((E.V#) #)»))\n" + entry("«(set n (+ n (f (E.V#))))\n»")},
	{name: "enum-payloads", size: variants, text: v1 + payloadEnum + "(fn f ((e E)) -> string (match e«\n((E.V# _ s) s)»))\n" + entry("«(print (f (E.V# # \"\")))\n»")},
	{name: "enum-nested", size: variants, text: v1 + payloadEnum + "(fn f ((e (option E))) -> i32 (match e«\n((some (E.V# 0 _)) 0) ((some (E.V# k _)) k)» ((none) 0)))\n" + entry("(set n (f (some (E.V0 1 \"\"))))\n")},
	{name: "enum-pairs", size: variants, text: v1 + plainEnum + "(fn f ((a E) (b E)) -> i32 (match (tuple a b)«\n((tuple (E.V#) (E.V#)) #)» (_ 0)))\n" + entry("(set n (f (E.V1) (E.V1)))\n")},
	{name: "enum-many-matches", size: variants, text: v1 + payloadEnum + entry("(let e (E.V0 1 \"\"))\n«(match e ((E.V# k _) (set n (+ n k))) (_ (do)))\n»")},
	{name: "enum-derived", size: variants, text: v1 + payloadEnum + entry("(let x (E.V0 1 \"a\"))\n(let y (E.V1 2 \"b\"))\n"+derived)},
	{name: "enum-recursive", size: variants, text: v1 + "(enum (E T) Leaf« (V# T (E T))\n»)\n" + entry("(var x (E i32) (E.Leaf))\n(let y x)\n«(set x (E.V# # x))\n»"+derived)},
	{name: "enum-missing-arm", size: variants, wrong: true, text: v1 + "(enum E Last« V#\n»)\n(fn f ((e E)) -> i32 (match e«\n((E.V#) #)»))\n"},
	{name: "enum-misspelt", size: variants, wrong: true, text: v1 + plainEnum + "(fn f ((e E)) -> i32 (match e«\n((E.W#) 0) ((V#) 1)»))\n"},
	{name: "fields", size: variants, text: v1 + wideStruct + entry("(var x (S«\n(f# \"#\")»))\n(let y x)\n«(set (. x f#) (. y f0))\n»"+derived)},
	{name: "inout-fields", size: variants, text: v1 + wideStruct + "(fn f («(inout p# string)\n») -> unit (do))\n" + entry("(var x (S«\n(f# \"\")»))\n(f«\n(inout (. x f#))»)\n")},
	{name: "types", size: variants, text: v1 + "«(struct S# (next (option S@)))\n»(struct S#)\n" + entry("(let x (S0 (next (none))))\n(let y x)\n"+derived)},
}
