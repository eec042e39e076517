package stage

import (
	"errors"
	"flag"
	"fmt"
	"strings"
	"syscall"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/core/diag"
	"slovo.local/core/engine"
	"slovo.local/core/source"
	"slovo.local/core/stagefile"
)

type ending struct {
	Status         Status
	Stdout, Stderr string
}

func onConsole(run func(*Console) Status) ending {
	var stdout, stderr strings.Builder
	status := run(&Console{Name: "tool", Stdin: strings.NewReader("piped"), Stdout: &stdout, Stderr: &stderr})
	return ending{status, stdout.String(), stderr.String()}
}

var echo = Tool{
	Name: "tool", Version: "1.2.3", Help: "Usage: tool", Reads: []stagefile.Kind{stagefile.Tree}, Writes: []stagefile.Kind{stagefile.Core},
	Setup: func(flags *flag.FlagSet) func(*Call) error {
		OutputFlag(flags)
		return func(c *Call) error {
			name, data, err := c.ReadSource()
			if err != nil {
				return err
			}
			return c.Write(fmt.Appendf(nil, "%s %s %s %q", name, data, c.Diagnostics.String(), c.Rest))
		}
	},
}

func TestCommandLine(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, WriteFile("in", []byte("filed"), 0o666))
	for args, want := range map[string]ending{
		"":                                   {0, "<stdin> piped human []", ""},
		"- -o -":                             {0, "<stdin> piped human []", ""},
		"in --diagnostics=sexpr -- --help x": {0, `in filed sexpr ["--help" "x"]`, ""},
		"--json-diagnostics in":              {0, "in filed json []", ""},
		"in -o out":                          {},
		"--version":                          {0, fmt.Sprintf("tool 1.2.3\nreads tree (.slt) format %d\nwrites typed core (.slc) format %d\n", stagefile.Tree.Version, stagefile.Core.Version), ""},
		"in -o ./in":                         {2, "", "tool: refusing to write over the input file in\n"},
		"in in":                              {2, "", "tool: expected one input file, got 2 (see `tool --help`)\n"},
		"missing":                            {2, "", "tool: cannot read missing: no such file or directory\n"},
		".":                                  {2, "", "tool: cannot read .: is a directory\n"},
		"-o no/out":                          {2, "", "tool: cannot write no/out: no such file or directory\n"},
		"--what":                             {2, "", "tool: flag provided but not defined: -what (see `tool --help`)\n"},
		"--diagnostics=xml":                  {2, "", "tool: invalid value \"xml\" for flag -diagnostics: want human, sexpr or json (see `tool --help`)\n"},
	} {
		if diff := cmp.Diff(want, onConsole(func(c *Console) Status { return echo.Run(c, strings.Fields(args)) })); diff != "" {
			t.Errorf("tool %s (-want +got):\n%s", args, diff)
		}
	}
	wantContent(t, "out", "in filed human []")
	help := onConsole(func(c *Console) Status { return echo.Run(c, []string{"in", "--help"}) })
	if help.Status != Success || !strings.HasPrefix(help.Stdout, "Usage: tool\n") || !strings.Contains(help.Stdout, "\n  -o FILE ") {
		t.Errorf("--help gave %+v", help)
	}
}

func TestReport(t *testing.T) {
	file := source.NewFile("a.slo", "")
	for _, c := range []struct {
		err    error
		status Status
		stderr string
	}{
		{nil, 0, ""},
		{Status(7), 7, ""},
		{diag.List{diag.New(diag.UnknownType, file, source.Span{}, "m")}, 1, "error[UnknownType]: m"},
		{fmt.Errorf("wrapped: %w", engine.DivideByZero.At(file, source.Span{})), 101, "error[DivisionByZero]: division by zero"},
		{engine.Bugf("oops"), 70, "tool: internal error: oops"},
		{fmt.Errorf("write: %w", syscall.EPIPE), 141, ""},
		{errors.New("other"), 2, "tool: other"},
	} {
		got := onConsole(func(console *Console) Status { return console.Report(c.err) })
		got.Stderr, _, _ = strings.Cut(got.Stderr, "\n")
		if diff := cmp.Diff(ending{c.status, "", c.stderr}, got); diff != "" {
			t.Errorf("%v (-want +got):\n%s", c.err, diff)
		}
	}
}

func TestPanicIsAShortReport(t *testing.T) {
	got := onConsole(func(c *Console) Status { return c.Run(func() error { panic("oops") }) })
	if got.Status != Bug || !strings.HasPrefix(got.Stderr, "tool: internal error: oops (in slovo.local/core/stage.TestPanic") || strings.Count(got.Stderr, "\n") != 2 {
		t.Errorf("got %+v", got)
	}
}

func TestRunMain(t *testing.T) {
	for _, c := range []struct {
		main script
		want Status
	}{
		{script{outcome: engine.Outcome{Value: 258}}, 2},
		{script{outcome: engine.Outcome{Value: -1}}, 255},
		{script{outcome: engine.Outcome{Trap: engine.NoMemory.At(testFile, source.Span{})}}, Trapped},
		{script{err: syscall.EPIPE}, PipeClosed},
	} {
		if got := onConsole(func(console *Console) Status { return console.Report(console.RunMain(scripted{c.main}, nil)) }); got.Status != c.want {
			t.Errorf("%+v: got %+v, want status %d", c.main, got, c.want)
		}
	}
}
