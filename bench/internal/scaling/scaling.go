// Package scaling is the suite that times the examples at one and at ten times the input, natively
// and on the VM. It fails if the time grows much faster than the input.
package scaling

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"

	"slovo.local/bench/internal/measure"
)

const (
	factor     = 10
	worstRatio = 12
)

// A trial is an example on one engine, with the records of its smaller input.
type trial struct {
	example, engine string
	input           func(records int) []byte
	records         int
}

var trials = []trial{
	{"json_format", "native", json, 40_000},
	{"json_format", "vm", json, 10_000},
	{"wc", "native", text, 200_000},
	{"wc", "vm", text, 50_000},
	{"word_frequency", "native", text, 30_000},
	{"word_frequency", "vm", text, 5_000},
}

// Run runs the suite.
func Run(s measure.Setup) error {
	table := measure.NewTable("Ten times the input: CPU time in ms", "Program", "1× MiB", "1×", "10×", "Ratio")
	var misses error
	for _, t := range trials {
		if !s.Wants(t.example) || !s.WantsPeer(t.engine) {
			continue
		}
		results, size, err := t.run(s)
		if err != nil {
			return err
		}
		name, ratio := t.example+", "+t.engine, results[1].CPU.Seconds()/results[0].CPU.Seconds()
		table.Add(name, measure.Mebibytes(size), measure.Milliseconds(results[0].CPU), measure.Milliseconds(results[1].CPU), measure.Ratio(ratio))
		if ratio > worstRatio {
			misses = errors.Join(misses, fmt.Errorf("%s: the ratio is above %d", name, worstRatio))
		}
	}
	return errors.Join(table.Print(s.Out), misses)
}

// run returns the results on both inputs, and the size of the smaller. The example is compiled
// first, as that fixed cost would flatter the ratio.
func (t trial) run(s measure.Setup) ([]measure.Result, int64, error) {
	program, small, large := filepath.Join(s.Work, "program"), filepath.Join(s.Work, "small"), filepath.Join(s.Work, "large")
	args, emit := []string{program}, "exe"
	if t.engine == "vm" {
		args, emit = []string{s.Glagol, "run", program}, "bytecode"
	}
	input := t.input(t.records)
	err := errors.Join(
		measure.Cmd(s.Glagol, "build", "--emit="+emit, filepath.Join(s.Root, "examples", t.example+".slo"), "-o", program).Run(),
		os.WriteFile(small, input, 0o666),
		os.WriteFile(large, t.input(factor*t.records), 0o666))
	if err != nil {
		return nil, 0, err
	}
	results, err := measure.Interleave(s.Runs, measure.Command{Args: args, Stdin: small}, measure.Command{Args: args, Stdin: large})
	return results, int64(len(input)), err
}

// json returns one array of records of equal length.
func json(records int) []byte {
	out := []byte("[")
	for i := range records {
		out = fmt.Appendf(out, `{"id":%d,"name":"ёж\n%07d","at":[-1.5e3,0.25],"tags":{"new":true,"old":[null,"a"]}},`, i+1e7, i)
	}
	return append(out[:len(out)-1], "]\n"...)
}

// text returns lines of words, drawn unevenly from a fixed vocabulary.
func text(lines int) []byte {
	var out []byte
	random := rand.New(rand.NewPCG(1, 1))
	for range lines {
		for i := range 10 {
			stem := "Words"
			if i%3 == 0 {
				stem = "ёж"
			}
			out = fmt.Appendf(out, "%s%04d ", stem, int(random.Float64()*random.Float64()*5000))
		}
		out = append(out, "ends.\n"...)
	}
	return out
}
