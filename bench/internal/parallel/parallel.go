// Package parallel measures how much faster the programs in bench/parallel are on two threads than on one.
package parallel

import (
	"fmt"
	"path/filepath"
	"slices"

	"slovo.local/bench/internal/measure"
)

// Each size takes about a second on one thread.
var programs = []struct{ name, native, vm string }{
	{"branches", "43", "38"},
	{"map", "2200", "1000"},
}

// Run prints the speed-up of native code and of the VM.
func Run(s measure.Setup) error {
	table := measure.NewTable("`par`", "Program", "Engine", "One thread, ms", "Two threads, ms", "Speed-up")
	for _, p := range programs {
		if !s.Wants(p.name) {
			continue
		}
		native, vm, err := prepare(s, p.name)
		if err != nil {
			return err
		}
		for i, command := range [][]string{append(native, p.native), append(vm, p.vm)} {
			engine := []string{"native", "vm"}[i]
			if !s.WantsPeer(engine) {
				continue
			}
			one, two, err := compare(s.Runs, command)
			if err != nil {
				return err
			}
			table.Add(p.name, engine, measure.Milliseconds(one.Wall), measure.Milliseconds(two.Wall), measure.Ratio(one.Wall.Seconds()/two.Wall.Seconds()))
		}
	}
	return table.Print(s.Out)
}

// prepare returns the commands that a program's size follows.
func prepare(s measure.Setup, name string) (native, vm []string, err error) {
	source, exe := filepath.Join(s.Root, "bench", "parallel", name+".slo"), filepath.Join(s.Work, name)
	return []string{exe}, []string{s.Glagol, "run", source, "--"}, measure.Cmd(s.Glagol, "build", source, "-o", exe).Run()
}

func compare(runs int, command []string) (one, two measure.Result, err error) {
	on := func(threads string) measure.Command {
		return measure.Cmd(slices.Concat([]string{"env", "SLOVO_THREADS=" + threads}, command)...)
	}
	results, err := measure.Interleave(runs, on("1"), on("2"))
	if err != nil {
		return one, two, err
	}
	if results[0].Digest != results[1].Digest {
		err = fmt.Errorf("%s prints something else on two threads", on("1"))
	}
	return results[0], results[1], err
}
