package conformance

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/checker"
	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/frontend/form"
	"slovo.local/interp"
	"slovo.local/tools/internal/load"
	"slovo.local/tools/internal/native"
	"slovo.local/vm"
)

const corpus = "../../../tests/conformance"

// The interpreter takes each program straight from the checker, and the other engines take it
// through every stage file, so that a fault in a codec shows as a difference.
func TestCorpus(t *testing.T) {
	cases := must(Find(corpus))(t)
	each := func(t *testing.T, program func(t *testing.T, i int) engine.Program) {
		for i, c := range cases {
			t.Run(c.Name, func(t *testing.T) {
				got := must(Transcript(program(t, i)))(t)
				if diff := cmp.Diff(strings.Split(c.Expected, "\n"), strings.Split(got, "\n")); diff != "" {
					t.Errorf("%s (-expected +actual):\n%s", c.Path, diff)
				}
			})
		}
	}
	t.Run("interp", func(t *testing.T) {
		each(t, func(t *testing.T, i int) engine.Program {
			return interp.New(must(load.Program(cases[i].Path, nil))(t))
		})
	})
	t.Run("vm", func(t *testing.T) {
		each(t, func(t *testing.T, i int) engine.Program {
			compiled := must(vm.Compile(throughStageFiles(t, cases[i])))(t)
			return must(vm.Decode(compiled.Encode()))(t)
		})
	})
	for name, sanitize := range map[string]bool{"native": false, "sanitized": true} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			var cores []*ir.Program
			for _, c := range cases {
				cores = append(cores, throughStageFiles(t, c))
			}
			batch := must(native.LoadBatch(cores, native.Options{Sanitize: sanitize, CacheDir: t.TempDir()}))(t)
			each(t, func(_ *testing.T, i int) engine.Program { return batch[i] })
			for _, p := range batch {
				if err := p.Close(); err != nil {
					t.Error(err)
				}
			}
		})
	}
}

func throughStageFiles(t *testing.T, c Case) *ir.Program {
	t.Helper()
	tree := must(must(load.Read(c.Path, nil))(t).Tree())(t)
	tree = must(form.Decode(form.Encode(tree)))(t)
	core := must(checker.Compile(tree, checker.Config{}))(t)
	return must(ir.Decode(ir.Encode(core)))(t)
}

func must[T any](value T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}
