package fuzz

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"slovo.local/core/diag"
	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/frontend/form"
	"slovo.local/tools/internal/differ"
	"slovo.local/tools/internal/observe"
)

// A fault is planted in what goes into an engine or in what comes out of it.
type fault struct {
	input  func(*ir.Expr)
	output func(outcome *engine.Outcome, stdout *bytes.Buffer)
}

func (f fault) in(e differ.Engine) differ.Engine {
	load := e.Load
	e.Load = func(cores []*ir.Program) ([]engine.Program, error) {
		cores = slices.Clone(cores)
		for i := 0; f.input != nil && i < len(cores); i++ {
			changed, err := ir.Decode(ir.Encode(cores[i]))
			if err != nil {
				return nil, err
			}
			for _, fn := range changed.Funcs {
				fn.Body.Walk(func(e *ir.Expr) bool { f.input(e); return true })
			}
			cores[i] = changed
		}
		programs, err := load(cores)
		for i := 0; f.output != nil && i < len(programs); i++ {
			programs[i] = tampered{programs[i], f}
		}
		return programs, err
	}
	return e
}

type tampered struct {
	engine.Program
	fault
}

func (t tampered) Run(entry engine.Entry, host engine.Host) (engine.Outcome, error) {
	var held bytes.Buffer
	stdout := host.Stdout
	host.Stdout = &held
	outcome, err := t.Program.Run(entry, host)
	t.output(&outcome, &held)
	if _, copyErr := io.Copy(stdout, &held); err == nil {
		err = copyErr
	}
	return outcome, err
}

func swap(op ir.Op) fault {
	return fault{input: func(e *ir.Expr) {
		if e.Op == op {
			slices.Reverse(e.Args)
		}
	}}
}

func atTrap(change func(*engine.Trap, *bytes.Buffer)) fault {
	return fault{output: func(o *engine.Outcome, stdout *bytes.Buffer) {
		if o.Trap != nil {
			change(o.Trap, stdout)
		}
	}}
}

func TestPlantedFaultsAreFoundAndShrunk(t *testing.T) {
	// Lists and atoms. The smallest module with a main has 10.
	const maxNodes = 40
	const onVM, onNative = 1, 2
	all := engines(t)
	for name, c := range map[string]struct {
		engine int
		fault
		aspect observe.Aspect // if the fault can show in one only
	}{
		"swapped operands":                {onVM, swap(ir.Sub), ""},
		"swapped operands in native code": {onNative, swap(ir.Div), ""},
		"a changed constant": {onVM, fault{input: func(e *ir.Expr) {
			if e.Op == ir.Const && e.Imm == 1<<31-1 {
				e.Imm--
			}
		}}, ""},
		"less for less or equal": {onVM, fault{input: func(e *ir.Expr) {
			if e.Op == ir.Le {
				e.Op = ir.Lt
			}
		}}, ""},
		"a panic in the compiler": {onVM, fault{input: func(e *ir.Expr) {
			if e.Op == ir.Loop {
				panic("planted")
			}
		}}, observe.Crash},
		"a wrong trap position":     {onVM, atTrap(func(t *engine.Trap, _ *bytes.Buffer) { t.Span.Start++ }), observe.InPosition},
		"a wrong trap code":         {onVM, atTrap(func(t *engine.Trap, _ *bytes.Buffer) { t.Code = diag.Panic }), observe.InCode},
		"lost output before a trap": {onVM, atTrap(func(_ *engine.Trap, stdout *bytes.Buffer) { stdout.Reset() }), observe.InStdout},
		"a result cut to 8 bits":    {onVM, fault{output: func(o *engine.Outcome, _ *bytes.Buffer) { o.Value &= 0xff }}, observe.InValue},
		"swapped operands of a test": {
			onVM, fault{output: func(o *engine.Outcome, _ *bytes.Buffer) { slices.Reverse(o.Compared) }}, observe.InOperands,
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			n := 100
			if c.engine == onNative {
				n = 10
			}
			healthy := all[c.engine]
			campaign := generated(t, n, all[0], c.in(healthy))
			summary := run(t, campaign)
			if len(summary.Differences) == 0 {
				t.Fatalf("not found in %d programs", n)
			}
			dir := filepath.Join(campaign.Out, summary.Differences[0].Folder)
			original, shrunk := read(t, dir, "original.slo"), read(t, dir, "shrunk.slo")
			t.Logf("%d finds; from %d nodes to %d:\n%s%s", len(summary.Differences), nodes(t, original), nodes(t, shrunk), shrunk, read(t, dir, "shrunk.txt"))
			if size := nodes(t, shrunk); size > maxNodes {
				t.Errorf("the shrunk program has %d nodes, want at most %d", size, maxNodes)
			}
			kind := differences(t, campaign.Tester, original)[0]
			if kind.Engine != healthy.Name || c.aspect != "" && kind.Aspect != c.aspect {
				t.Errorf("found that %s", kind)
			}
			if !slices.Contains(differences(t, campaign.Tester, shrunk), kind) {
				t.Errorf("the shrunk program does not show that %s", kind)
			}
			if got := differences(t, differ.Tester{Engines: []differ.Engine{all[0], healthy}, Steps: Steps}, shrunk); len(got) > 0 {
				t.Errorf("without the fault, %s", got[0])
			}
		})
	}
}

func differences(t *testing.T, tester differ.Tester, program string) []differ.Difference {
	t.Helper()
	results, err := tester.CompareSources(t.Context(), []string{program})
	if err != nil {
		t.Fatal(err)
	}
	return results[0].Differences()
}

func read(t *testing.T, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func nodes(t *testing.T, program string) (n int) {
	t.Helper()
	tree, err := form.Read("", []byte(program))
	if err != nil {
		t.Fatal(err)
	}
	for queue := slices.Clone(tree.Forms); len(queue) > 0; n++ {
		queue = append(queue[1:], queue[0].Items...)
	}
	return n
}
