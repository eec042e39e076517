// Bench runs the benchmark suites and prints their tables. scripts/bench prepares the machine and calls it.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"

	"slovo.local/bench/internal/frontend"
	"slovo.local/bench/internal/guests"
	"slovo.local/bench/internal/measure"
	"slovo.local/bench/internal/parallel"
	"slovo.local/bench/internal/peers"
	"slovo.local/bench/internal/scaling"
)

var suites = []measure.Suite{
	{Name: "native", About: "native code against C; peers: native, c", Run: peers.Native},
	{Name: "vm", About: "the VM against Lua; peers: vm, lua, luajit, gopher-lua", Run: peers.VM},
	{Name: "suay", About: "Suay programs against CPython", Run: guests.Suay},
	{Name: "par", About: "two threads against one; peers: native, vm", Run: parallel.Run},
	{Name: "scaling", About: "the examples at ten times the input; peers: native, vm", Run: scaling.Run},
	{Name: "frontend", About: "checking against clang, and starting against Python", Run: frontend.Run},
	{Name: "editing", About: "the language server against clangd", Run: frontend.Editing},
	{Name: "cliffs", About: "every stage on very large functions and types; slow", Run: frontend.Cliffs},
}

func main() {
	setup := measure.Setup{Out: os.Stdout}
	flag.StringVar(&setup.Root, "root", ".", "the repository's `folder`")
	flag.StringVar(&setup.Clang, "clang", "clang", "the C `compiler`, which glagol uses too")
	flag.IntVar(&setup.Runs, "runs", 5, "the `number` of timed runs of each command")
	flag.Func("only", "run only the benchmarks with these `names`, separated by commas", addTo(&setup.Only))
	flag.Func("peers", "run only the peers with these `names`, separated by commas", addTo(&setup.Peers))
	flag.Usage = usage

	var chosen []measure.Suite
	for flag.Parse(); flag.NArg() > 0; {
		i := slices.IndexFunc(suites, func(s measure.Suite) bool { return s.Name == flag.Arg(0) })
		if i < 0 {
			misuse(fmt.Errorf("there is no suite %q", flag.Arg(0)))
		}
		chosen = append(chosen, suites[i])
		_ = flag.CommandLine.Parse(flag.Args()[1:]) // it exits on an error
	}
	if setup.Runs < 1 {
		misuse(errors.New("--runs must be at least 1"))
	}
	if chosen == nil {
		chosen = suites
	}
	if err := measure.RunSuites(setup, chosen); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func addTo(list *[]string) func(string) error {
	return func(names string) error {
		*list = append(*list, strings.Split(names, ",")...)
		return nil
	}
}

func usage() {
	fmt.Fprint(os.Stderr, "usage: scripts/bench [SUITE...] [FLAG...]\n\nsuites (all, by default):\n")
	for _, s := range suites {
		fmt.Fprintf(os.Stderr, "  %-10s %s\n", s.Name, s.About)
	}
	fmt.Fprint(os.Stderr, "\nflags:\n")
	flag.PrintDefaults()
}

func misuse(err error) {
	fmt.Fprintln(os.Stderr, "bench:", err)
	usage()
	os.Exit(2)
}
