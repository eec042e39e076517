// Package frontend measures how long the toolchain makes one wait: checking against clang, starting
// against Python, and every stage on programs that are very large in one direction.
package frontend

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"slovo.local/bench/internal/measure"
)

// Run runs the benchmarks check, million and start.
func Run(s measure.Setup) error {
	table := measure.NewTable("The front end", "command", "against", "ms", "ms against", "ratio", "CPU ratio", "MiB", "memory ratio")
	for _, b := range []struct {
		name, command, against string
		runs                   int
		prepare                func(measure.Setup) (ours, theirs measure.Command, err error)
	}{
		{"check", "glagol check, 100,000 lines", "clang -fsyntax-only", s.Runs, checkAgainstClang},
		{"million", "glagol check, 1,000,000 lines", "100,000 lines", s.Runs, checkAMillion},
		{"start", "glagol run hello.slo", "python3 -c pass", 10 * s.Runs, startAgainstPython},
	} {
		if !s.Wants(b.name) {
			continue
		}
		ours, theirs, err := b.prepare(s)
		if err != nil {
			return err
		}
		r, err := measure.Interleave(b.runs, ours, theirs)
		if err != nil {
			return err
		}
		table.Add(b.command, b.against, measure.Milliseconds(r[0].Wall), measure.Milliseconds(r[1].Wall),
			ratio(r[0].Wall, r[1].Wall), ratio(r[0].CPU, r[1].CPU), measure.Mebibytes(r[0].Peak), ratio(r[0].Peak, r[1].Peak))
	}
	return table.Print(s.Out)
}

func ratio[N ~int64](a, b N) string { return measure.Ratio(float64(a) / float64(b)) }

// writeTwins returns the names of the two files.
func writeTwins(s measure.Setup, lines int) (slovo, c string, err error) {
	t, name := generate(lines), filepath.Join(s.Work, fmt.Sprint("lines", lines))
	slovo, c = name+".slo", name+".c"
	return slovo, c, errors.Join(os.WriteFile(slovo, []byte(t.slovo), 0o666), os.WriteFile(c, []byte(t.c), 0o666))
}

// verifyTwins checks, at a small size, that the Slovo is formatted and that both programs print the same.
func verifyTwins(s measure.Setup) error {
	slovo, c, err := writeTwins(s, 2000)
	if err != nil {
		return err
	}
	executable := filepath.Join(s.Work, "twin")
	if err := errors.Join(measure.Cmd(s.Glagol, "fmt", "--check", slovo).Run(), measure.Cmd(s.Clang, "-fwrapv", c, "-o", executable).Run()); err != nil {
		return err
	}
	ours, ourErr := measure.Cmd(s.Glagol, "run", slovo).Output()
	theirs, theirErr := measure.Cmd(executable).Output()
	if err := errors.Join(ourErr, theirErr); err != nil || ours == theirs {
		return err
	}
	return fmt.Errorf("the generated Slovo prints %q, but the C prints %q", ours, theirs)
}

func checkAgainstClang(s measure.Setup) (ours, theirs measure.Command, err error) {
	slovo, c, err := writeTwins(s, 100_000)
	return measure.Cmd(s.Glagol, "check", slovo), measure.Cmd(s.Clang, "-fsyntax-only", c), errors.Join(err, verifyTwins(s))
}

func checkAMillion(s measure.Setup) (ours, theirs measure.Command, err error) {
	large, _, largeErr := writeTwins(s, 1_000_000)
	small, _, smallErr := writeTwins(s, 100_000)
	return measure.Cmd(s.Glagol, "check", large), measure.Cmd(s.Glagol, "check", small), errors.Join(largeErr, smallErr)
}

const hello = v1 + `(import std.map)
(import std.string)

(fn main () -> i32
  (println "Hello, world!")
  0)
`

func startAgainstPython(s measure.Setup) (ours, theirs measure.Command, err error) {
	name := filepath.Join(s.Work, "hello.slo")
	python, err := measure.Python()
	return measure.Cmd(s.Glagol, "run", name), measure.Cmd(python, "-c", "pass"), errors.Join(err, os.WriteFile(name, []byte(hello), 0o666))
}
