package stage

import (
	"errors"
	"io"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/core/engine"
	"slovo.local/core/source"
)

var testFile = source.NewFile("t.slo", "\n  xy")

// A scripted program plays one script for each entry.
type scripted []script

type script struct {
	name    string
	writes  []string
	outcome engine.Outcome
	err     error
}

func (p scripted) Outline() *engine.Outline {
	o := &engine.Outline{Module: "t", Files: []*source.File{testFile}}
	for _, s := range p[1:] {
		o.Tests = append(o.Tests, engine.Test{Name: s.name, Span: source.Span{Start: 3, End: 4}})
	}
	return o
}

func (p scripted) Run(entry engine.Entry, host engine.Host) (engine.Outcome, error) {
	for _, text := range p[entry].writes {
		if _, err := io.WriteString(host.Stdout, text); err != nil {
			return engine.Outcome{}, err
		}
	}
	return p[entry].outcome, p[entry].err
}

func TestTestRun(t *testing.T) {
	pass := engine.Outcome{Value: 1}
	programs := []scripted{{
		{},
		{name: "traps", outcome: engine.Outcome{Trap: engine.ProgramPanic.At(testFile, source.Span{Start: 4, End: 5}, "two\nlines")}},
		{name: "good and loud", writes: []string{"9 passed, 0 failed\nno ", "", "newline"}, outcome: pass},
	}, {
		{},
		{name: "compares", outcome: engine.Outcome{Compared: []string{"1", "2"}}},
		{name: "good\nname", outcome: pass},
	}}
	const (
		traps    = "error t.slo: traps\n      t.slo:2:4: Panic: two\n      lines\n"
		loud     = "run   t.slo: good and loud\n    | 9 passed, 0 failed\n    | no newline\npass  t.slo: good and loud\n"
		compares = "fail  t.slo: compares\n      t.slo:2:3: this is false\n      left:  1\n      right: 2\n"
		named    = `pass  t.slo: "good\nname"` + "\n"
	)
	for _, c := range []struct {
		run      TestRun
		want     ending
		verdicts []Verdict
	}{
		{TestRun{}, ending{1, traps + loud + compares + named + "2 passed, 2 failed\n", ""}, []Verdict{Errored, Passed, Failed, Passed}},
		{TestRun{Filter: "good"}, ending{0, loud + named + "2 passed, 0 failed\n", ""}, []Verdict{Passed, Passed}},
		{TestRun{Filter: "absent"}, ending{0, "0 passed, 0 failed\n", ""}, nil},
		{TestRun{Filter: "r", List: true}, ending{0, "traps\ncompares\n", ""}, nil},
	} {
		got := onConsole(func(console *Console) Status {
			c.run.Console = console
			for _, p := range programs {
				must(t, c.run.Run(p))
			}
			return console.Report(c.run.Finish())
		})
		var verdicts []Verdict
		for _, result := range c.run.Results {
			verdicts = append(verdicts, result.Verdict())
		}
		if diff := cmp.Diff(c.want, got) + cmp.Diff(c.verdicts, verdicts); diff != "" {
			t.Errorf("filter %q (-want +got):\n%s", c.run.Filter, diff)
		}
	}
}

func TestEngineErrorStopsTheTests(t *testing.T) {
	bug := engine.Bugf("oops")
	run := TestRun{Console: &Console{Stdout: io.Discard}}
	if err := run.Run(scripted{{}, {name: "first", err: bug}, {name: "second"}}); !errors.Is(err, bug) || len(run.Results) != 1 || run.Results[0].Verdict() != Errored {
		t.Errorf("got %v and %v", err, run.Results)
	}
}
