package conformance

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/checker"
	"slovo.local/core/diag"
	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/formatter"
	"slovo.local/frontend"
	"slovo.local/frontend/suay"
	"slovo.local/interp"
	"slovo.local/tools/internal/golden"
	"slovo.local/tools/internal/native"
	"slovo.local/vm"
)

func compileSuay(t *testing.T, name string, data []byte, readFile func(string) ([]byte, error)) *ir.Program {
	t.Helper()
	return must(checker.Compile(must(frontend.Read(name, data, frontend.Suay, readFile))(t), checker.Config{}))(t)
}

func TestSuayMeansTheSameInEverySpelling(t *testing.T) {
	paths := must(filepath.Glob(corpus + "/suay/*.suay"))(t)
	if len(paths) == 0 {
		t.Fatal("no cases")
	}
	for _, path := range paths {
		want := string(must(os.ReadFile(strings.TrimSuffix(path, suay.Extension) + expectedExt))(t))
		for _, to := range []suay.Spelling{suay.Unicode, suay.ASCII, suay.Alias} {
			text := must(formatter.Respell(path, must(os.ReadFile(path))(t), to))(t)
			got := must(Transcript(must(vm.Compile(compileSuay(t, path, text, nil)))(t)))(t)
			if diff := cmp.Diff(want, got); diff != "" {
				t.Errorf("%s in spelling %d (-expected +actual):\n%s", path, to, diff)
			}
		}
	}
}

// The golden runner uses only the interpreter. To spare clang, its Suay cases are here the modules
// of one program, which links the one that its input names.
func TestSuayErrorsAreAlikeOnEveryEngine(t *testing.T) {
	const folder = "../../../tests/diagnostics/suay"
	read := func(name string) ([]byte, error) {
		written, err := os.ReadFile(filepath.Join(folder, name))
		if err != nil {
			return nil, err
		}
		return golden.Expand(written)
	}
	var names []string
	program := `link · (hear · "") · "none"` + "\n"
	for _, path := range must(filepath.Glob(folder + "/*.suay"))(t) {
		name := filepath.Base(path)
		if _, err := suay.Parse(name, must(read(name))(t)); err == nil {
			names, program = append(names, name), program+fmt.Sprintf("link · %q\n", name)
		} else if !errors.As(err, new(diag.List)) {
			t.Fatal(err)
		}
	}
	if len(names) == 0 {
		t.Fatal("no cases")
	}
	core := compileSuay(t, "all.suay", []byte(program), read)
	built := must(native.LoadBatch([]*ir.Program{core}, native.Options{CacheDir: t.TempDir()}))(t)[0]
	defer func() { _ = built.Close() }() // only temporary files are at stake
	report := func(p engine.Program, name string) *diag.Guest {
		outcome := must(p.Run(engine.Main, engine.Host{Stdin: strings.NewReader(name), Stdout: io.Discard}))(t)
		if outcome.Trap == nil || outcome.Trap.Guest == nil || outcome.Trap.File.Name == "all.suay" {
			t.Fatalf("%s does not fail by itself: %+v", name, outcome.Trap)
		}
		return outcome.Trap.Guest
	}
	reference, others := interp.New(core), map[string]engine.Program{"vm": must(vm.Compile(core))(t), "native": built}
	for _, name := range names {
		want := report(reference, name)
		for engineName, p := range others {
			if diff := cmp.Diff(want, report(p, name)); diff != "" {
				t.Errorf("%s (-interp +%s):\n%s", name, engineName, diff)
			}
		}
	}
}
