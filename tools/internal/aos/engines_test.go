package aos_test

import (
	"bytes"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/core/engine"
	"slovo.local/interp"
	"slovo.local/tools/internal/aos"
	"slovo.local/tools/internal/native"
	"slovo.local/vm"
)

const repository = "../../.."

var sanitize = flag.Bool("sanitize", false, "run native code under the sanitizers")

// evaluators holds aic on each engine. All tests share one run of clang.
var evaluators map[string]engine.Program

func TestMain(m *testing.M) {
	flag.Parse()
	if err := runTests(m); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func runTests(m *testing.M) error {
	core, err := aos.Evaluator()
	if err != nil {
		return err
	}
	code, err := vm.Compile(core)
	if err != nil {
		return err
	}
	cache, err := os.MkdirTemp("", "aos")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(cache) }()
	exe, err := native.Load(core, native.Options{CacheDir: cache, Sanitize: *sanitize})
	if err != nil {
		return err
	}
	evaluators = map[string]engine.Program{"interp": interp.New(core), "vm": code, "native": exe}
	m.Run()
	return exe.Close()
}

// An ending is what a user sees of a run.
type ending struct {
	Stdout string
	Status int
	// Pixels are samples of the frames, each written "FRAME X,Y #rrggbb".
	Pixels []string
}

// A trial is one command line of aic, in a folder that holds the files.
type trial struct {
	name  string
	args  []string
	stdin string
	files map[string]string
	// events are JSON lines. Without any text here, there is no display.
	events string
	want   ending
}

// runOnAll also sees that the engines present the same frames, byte for byte.
func (c trial) runOnAll(t *testing.T) {
	var first string
	var wanted [][]byte
	for name := range evaluators {
		t.Run(c.name+"/"+name, func(t *testing.T) {
			if frames := c.run(t, name); first == "" {
				first, wanted = name, frames
			} else if !slices.EqualFunc(wanted, frames, bytes.Equal) {
				t.Errorf("the frames differ from those on %s", first)
			}
		})
	}
}

// run returns the PNG of each frame.
func (c trial) run(t *testing.T, engineName string) [][]byte {
	t.Helper()
	work := filepath.Join(t.TempDir(), "work")
	if err := os.Mkdir(work, 0o777); err != nil {
		t.Fatal(err)
	}
	t.Chdir(work)
	for name, text := range c.files {
		if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	var stdout strings.Builder
	host := engine.Host{Args: c.args, Stdin: strings.NewReader(c.stdin), Stdout: &stdout}
	if c.events != "" {
		host.Display = headless(t, c.events)
	}
	outcome, err := evaluators[engineName].Run(engine.Main, host)
	if err != nil || outcome.Trap != nil {
		t.Fatalf("aic itself failed: %v, %v", err, outcome.Trap)
	}
	frames := presented(t)
	got := ending{Stdout: stdout.String(), Status: int(outcome.Value), Pixels: sample(t, frames, c.want.Pixels)}
	if diff := cmp.Diff(c.want, got); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
	return frames
}

// piped returns the trial that runs a program from standard input and prints one line.
func piped(name, source, line string, status int) trial {
	return trial{name: name, args: []string{"run"}, stdin: source, want: ending{Stdout: line + "\n", Status: status}}
}

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(repository, path))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}
