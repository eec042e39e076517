// Package guests compares the programs in bench/suay with CPython on the same algorithms.
package guests

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"slovo.local/bench/internal/measure"
)

// Each program reads its size from standard input. Tests use tiny.
var programs = []struct{ name, size, tiny string }{
	{"recursion", "35", "15"},
	{"cycle", "10000000", "1000"},
	{"map_fold", "8000", "3"},
}

// Suay prints the times of the VM, which include compiling the source, and of native code.
func Suay(s measure.Setup) error {
	python, err := measure.Python()
	if err != nil {
		return err
	}
	version, err := measure.Version(python, "--version")
	if err != nil {
		return err
	}
	table := measure.NewTable("Suay against "+version, "Program", "CPython, ms", "VM / CPython", "Native / CPython", "VM, MiB", "Native, MiB")
	for _, p := range programs {
		if !s.Wants(p.name) {
			continue
		}
		r, err := compare(s, python, p.name, p.size)
		if err != nil {
			return err
		}
		ratio := func(ours measure.Result) string { return measure.Ratio(ours.Wall.Seconds() / r[0].Wall.Seconds()) }
		table.Add(p.name, measure.Milliseconds(r[0].Wall), ratio(r[1]), ratio(r[2]), measure.Mebibytes(r[1].Peak), measure.Mebibytes(r[2].Peak))
	}
	return table.Print(s.Out)
}

// compare returns the results of CPython, the VM and native code, which must print the same.
func compare(s measure.Setup, python, name, size string) ([]measure.Result, error) {
	dir, exe, input := filepath.Join(s.Root, "bench", "suay", name), filepath.Join(s.Work, name), filepath.Join(s.Work, "size")
	source := filepath.Join(dir, "main.suay")
	if err := errors.Join(measure.Cmd(s.Glagol, "build", source, "-o", exe).Run(), os.WriteFile(input, []byte(size+"\n"), 0o666)); err != nil {
		return nil, err
	}
	results, err := measure.Interleave(s.Runs,
		measure.Command{Args: []string{python, filepath.Join(dir, "main.py")}, Stdin: input},
		measure.Command{Args: []string{s.Glagol, "run", source}, Stdin: input},
		measure.Command{Args: []string{exe}, Stdin: input})
	if err == nil && (results[1].Digest != results[0].Digest || results[2].Digest != results[0].Digest) {
		err = fmt.Errorf("%s does not print the same in Suay and in Python", name)
	}
	return results, err
}
