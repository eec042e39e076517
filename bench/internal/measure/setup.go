// Package measure is what the benchmark suites share: it runs commands in turns, takes their median
// times and peak memory, and prints Markdown tables.
//
// Only ratios within one run mean much. Commands that are compared therefore take turns, so that a
// machine that speeds up or slows down affects them all alike.
package measure

import (
	"io"
	"slices"
)

// A Setup is what a suite is given. Its paths are absolute.
type Setup struct {
	Root   string // the repository
	Work   string // an empty folder for the suite's files
	Glagol string
	Clang  string
	Runs   int      // timed runs of each command
	Only   []string // the benchmarks to run; all, if empty
	Peers  []string // the peers to run them on; all, if empty
	Out    io.Writer
}

// Wants reports whether a benchmark was chosen.
func (s Setup) Wants(name string) bool { return len(s.Only) == 0 || slices.Contains(s.Only, name) }

// WantsPeer reports whether a peer was chosen.
func (s Setup) WantsPeer(name string) bool {
	return len(s.Peers) == 0 || slices.Contains(s.Peers, name)
}
