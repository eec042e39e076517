package peers

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	gocmp "github.com/google/go-cmp/cmp"

	"slovo.local/bench/internal/measure"
)

func TestEveryPeerPrintsTheSame(t *testing.T) {
	s, err := measure.Prepare(measure.Setup{Root: "../../..", Work: t.TempDir(), Clang: cmp.Or(os.Getenv("GLAGOL_CLANG"), "clang-19")})
	if err != nil {
		t.Fatal(err)
	}
	if err := measure.Cmd(s.Glagol, "fmt", "--check", "../../programs").Run(); err != nil {
		t.Error(err)
	}
	all := []peer{c, native, vm, {name: "interp", prepare: glagolRun("interp")}, lua, luaJIT, gopherLua}
	for _, p := range programs {
		t.Run(p.name, func(t *testing.T) {
			commands, err := prepare(s, p, p.tiny, all)
			if err != nil {
				t.Fatal(err)
			}
			want, err := commands[0].Output()
			if err != nil || want == "" {
				t.Fatalf("C prints %q, %v", want, err)
			}
			for _, command := range commands[1:] {
				if got, err := command.Output(); err != nil || got != want {
					t.Errorf("%s prints %q, %v; C prints %q", command, got, err, want)
				}
			}
		})
	}
}

func TestEveryProgramIsListed(t *testing.T) {
	found, err := filepath.Glob("../../programs/*/main.slo")
	if err != nil {
		t.Fatal(err)
	}
	var listed []string
	for _, p := range programs {
		listed = append(listed, filepath.Join("../../programs", p.name, "main.slo"))
	}
	slices.Sort(listed)
	if diff := gocmp.Diff(found, listed); diff != "" {
		t.Error(diff)
	}
}

func TestDifferentOutputIsAnError(t *testing.T) {
	s := measure.Setup{Runs: 1, Only: []string{"fib"}}
	err := compare(s, "", func(p program) string { return p.tiny },
		peer{name: "one", prepare: script("echo", "1")}, peer{name: "two", prepare: script("echo", "2")})
	if err == nil || err.Error() != "fib prints one thing on one and another on two" {
		t.Errorf("got %v", err)
	}
}

func TestRatios(t *testing.T) {
	rows := []row{{"a", []measure.Result{{Wall: 1}, {Wall: 2}}}, {"b", []measure.Result{{Wall: 8}, {Wall: 1}}}}
	var got strings.Builder
	err := tabulate("T", []peer{native, c}, rows, func(r measure.Result) (string, float64) {
		return r.Wall.String(), float64(r.Wall / time.Nanosecond)
	}).Print(&got)
	if err != nil {
		t.Fatal(err)
	}
	const want = `### T

| Program        | Native |   C | Native / C |
| -------------- | -----: | --: | ---------: |
| a              |    1ns | 2ns |       0.50 |
| b              |    8ns | 1ns |       8.00 |
| Geometric mean |        |     |       2.00 |
| Worst          |        |     |       8.00 |

`
	if diff := gocmp.Diff(want, got.String()); diff != "" {
		t.Error(diff)
	}
}
