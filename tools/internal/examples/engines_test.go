package examples

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/interp"
	"slovo.local/tools/internal/load"
	"slovo.local/tools/internal/native"
	"slovo.local/vm"
)

const (
	repository = "../../../"
	folder     = repository + "examples/"
	callsC     = folder + "checksum/main.slo"
	jsonProbe  = "testdata/json_probe.slo"
)

// scratch holds the compiled runtimes, for as long as the tests run.
var scratch string

func TestMain(m *testing.M) {
	var err error
	if scratch, err = os.MkdirTemp("", "examples"); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	m.Run()
	for _, p := range executables {
		_ = p.Close() // only temporary files are at stake
	}
	_ = os.RemoveAll(scratch)
}

// sources returns every module of the examples, except those in edition v0.
func sources() (paths []string) {
	for _, pattern := range []string{"*.slo", "*/*.slo"} {
		found, _ := filepath.Glob(folder + pattern) // the patterns are well formed
		for _, path := range found {
			if dir := filepath.Base(filepath.Dir(path)); dir != "supported" && dir != "formatter" {
				paths = append(paths, path)
			}
		}
	}
	return paths
}

var executables []*native.Program

// loadAll returns each program by its path and engine. All share two runs of clang.
var loadAll = sync.OnceValues(func() (map[string]map[string]engine.Program, error) {
	paths := append(sources(), jsonProbe, folder+"roman.suay")
	programs := map[string]map[string]engine.Program{}
	var cores []*ir.Program
	for _, path := range paths {
		core, err := load.Program(path, nil)
		if err != nil {
			return nil, err
		}
		cores, programs[path] = append(cores, core), map[string]engine.Program{}
		if path == callsC {
			continue
		}
		code, err := vm.Compile(core)
		if err != nil {
			return nil, err
		}
		programs[path]["interp"], programs[path]["vm"] = interp.New(core), code
	}
	for name, sanitize := range map[string]bool{"native": false, "sanitized": true} {
		batch, err := native.LoadBatch(cores, native.Options{Sanitize: sanitize, CacheDir: scratch, Link: []string{folder + "checksum/crc32.c"}})
		if err != nil {
			return nil, err
		}
		executables = append(executables, batch...)
		for i, p := range batch {
			programs[paths[i]][name] = p
		}
	}
	return programs, nil
})

func onEveryEngine(t *testing.T, path string, test func(*testing.T, engine.Program)) {
	t.Helper()
	programs, err := loadAll()
	check(t, err)
	if len(programs[path]) == 0 {
		t.Fatalf("there is no program %s", path)
	}
	for name, p := range programs[path] {
		t.Run(name, func(t *testing.T) { test(t, p) })
	}
}

type result struct {
	Stdout, Stderr string
	Status         int
}

func run(t *testing.T, p engine.Program, stdin string, args ...string) result {
	t.Helper()
	var stdout, stderr strings.Builder
	outcome, err := p.Run(engine.Main, engine.Host{Stdin: strings.NewReader(stdin), Stdout: &stdout, Stderr: &stderr, Args: args})
	check(t, err)
	if outcome.Trap != nil {
		t.Fatalf("trap: %+v", outcome.Trap)
	}
	return result{stdout.String(), stderr.String(), int(outcome.Value)}
}

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	check(t, err)
	return string(data)
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
