package stage

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"

	"slovo.local/core/diag"
	"slovo.local/core/engine"
	"slovo.local/core/source"
)

// A TestRun runs the tests of one or more programs and reports on the console's standard output.
// Call Run for each program, and then Finish.
//
// Only the runner's own lines start in the first column, so nothing that a test prints or is named
// can pass for a verdict or for the summary.
type TestRun struct {
	Console *Console
	// Filter selects the tests whose name contains it.
	Filter string
	// List prints the names of the selected tests instead of running them.
	List bool
	// Args are given to each test.
	Args []string
	// Shards, unless it is 0, splits the selected tests into that many turns, of which Shard is run.
	Shard, Shards int
	selected      int
	// Results holds the tests that have run, in order.
	Results []TestResult
}

// A Verdict is how a test ended, as the report spells it.
type Verdict string

// The verdicts.
const (
	Passed  Verdict = "pass"
	Failed  Verdict = "fail"  // it gave false
	Errored Verdict = "error" // it trapped, or did not come to an end
)

// A TestResult is one test that has run.
type TestResult struct {
	engine.Test
	Module  string
	File    *source.File
	Outcome engine.Outcome
	// Err is why the test has no outcome, if it has none.
	Err error
	// Output is the start of what the test printed.
	Output string
}

// Verdict returns how the test ended.
func (t *TestResult) Verdict() Verdict {
	switch {
	case t.Err != nil || t.Outcome.Trap != nil:
		return Errored
	case t.Outcome.Value == 0:
		return Failed
	}
	return Passed
}

// Detail says where and why the test did not pass, in whole lines. It is empty if the test passed.
func (t *TestResult) Detail() string {
	switch t.Verdict() {
	case Passed:
		return ""
	case Errored:
		if t.Err != nil {
			return t.Err.Error() + "\n"
		}
		return t.Outcome.Trap.Error() + "\n"
	}
	at := t.File.Position(t.Span.Start)
	detail := fmt.Sprintf("%s:%d:%d: this is false\n", t.File.Name, at.Line, at.Column)
	if operands := t.Outcome.Compared; len(operands) == 2 {
		detail += "left:  " + operands[0] + "\nright: " + operands[1] + "\n"
	}
	return detail
}

// Run runs or lists the selected tests of program in source order, each with fresh state and no
// input. A test that fails, traps or crashes is a result; an error means that the run cannot go on.
func (r *TestRun) Run(program engine.Program) error {
	outline := program.Outline()
	for i, test := range outline.Tests {
		if !strings.Contains(test.Name, r.Filter) {
			continue
		}
		if r.selected++; r.Shards > 0 && (r.selected-1)%r.Shards != r.Shard {
			continue
		}
		var err error
		if r.List {
			_, err = fmt.Fprintln(r.Console.Stdout, oneLine(test.Name))
		} else {
			err = r.runOne(program, engine.TestEntry(i), TestResult{Test: test, Module: outline.Module, File: outline.Files[0]})
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *TestRun) runOne(program engine.Program, entry engine.Entry, result TestResult) error {
	stdout := r.Console.Stdout
	headline := func(word string) string {
		return fmt.Sprintf("%-5s %s: %s\n", word, oneLine(result.File.Name), oneLine(result.Name))
	}
	// Output is passed on as it comes, so that a test that never ends still shows it.
	output := &indenter{w: stdout, heading: headline("run"), margin: "    | "}
	var kept excerpt
	result.Outcome, result.Err = program.Run(entry, engine.Host{Stdin: strings.NewReader(""), Stdout: io.MultiWriter(output, &kept), Args: r.Args, Stderr: r.Console.Stderr, Terminal: IsTerminal(stdout), Display: r.Console.testDisplay()})
	result.Output = string(kept)
	r.Results = append(r.Results, result)
	fatal := result.Err
	if errors.Is(fatal, engine.ErrCrashed) {
		fatal = nil
	}
	if err := errors.Join(fatal, output.endLine()); err != nil {
		return err
	}
	report := &indenter{w: stdout, heading: headline(string(result.Verdict())), margin: "      "}
	return report.indent([]byte(result.Detail()))
}

// Finish prints the summary, unless the tests were only listed. Its error is Failure if any test
// failed or trapped.
func (r *TestRun) Finish() error {
	if r.List {
		return nil
	}
	failed := 0
	for i := range r.Results {
		if r.Results[i].Verdict() != Passed {
			failed++
		}
	}
	if _, err := fmt.Fprintf(r.Console.Stdout, "%d passed, %d failed\n", len(r.Results)-failed, failed); err != nil {
		return err
	}
	if failed > 0 {
		return Failure
	}
	return nil
}

// An excerpt keeps the start of what is written to it.
type excerpt []byte

func (e *excerpt) Write(text []byte) (int, error) {
	const most = 64 << 10
	*e = append(*e, text[:min(len(text), most-len(*e))]...)
	return len(text), nil
}

func oneLine(name string) string {
	if strings.ContainsFunc(name, unicode.IsControl) {
		return diag.Quote(name)
	}
	return name
}

// An indenter writes a heading before its first text, and a margin before each line.
type indenter struct {
	w               io.Writer
	heading, margin string
	midLine         bool
}

func (in *indenter) Write(text []byte) (int, error) {
	if len(text) == 0 {
		return 0, nil
	}
	if err := in.indent(text); err != nil {
		return 0, err
	}
	return len(text), nil
}

func (in *indenter) indent(text []byte) error {
	out := []byte(in.heading)
	in.heading = ""
	for line := range bytes.Lines(text) {
		if !in.midLine {
			out = append(out, in.margin...)
		}
		out = append(out, line...)
		in.midLine = line[len(line)-1] != '\n'
	}
	_, err := in.w.Write(out)
	return err
}

func (in *indenter) endLine() error {
	if !in.midLine {
		return nil
	}
	return in.indent([]byte("\n"))
}
