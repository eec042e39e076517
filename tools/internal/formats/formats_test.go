package formats

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"slovo.local/checker"
	"slovo.local/core/ir"
	"slovo.local/core/stagefile"
	"slovo.local/frontend/form"
	"slovo.local/tools/internal/load"
	"slovo.local/vm"
)

// A format is a kind of stage file, with the code that writes and reads it.
type format struct {
	stagefile.Kind
	folder string // of its fixtures
	// write makes the file from source or from any earlier stage.
	write func(testing.TB, *load.Input) []byte
	read  func([]byte) error
}

var (
	tree = format{stagefile.Tree, "tree", func(t testing.TB, in *load.Input) []byte {
		return form.Encode(must(in.Tree())(t))
	}, onlyError(form.Decode)}
	core = format{stagefile.Core, "core", func(t testing.TB, in *load.Input) []byte {
		return ir.Encode(must(in.Program())(t))
	}, onlyError(ir.Decode)}
	bytecode = format{stagefile.Bytecode, "bytecode", func(t testing.TB, in *load.Input) []byte {
		return must(vm.Compile(must(in.Program())(t)))(t).Encode()
	}, onlyError(vm.Decode)}
	library = format{stagefile.Core, "library", func(t testing.TB, in *load.Input) []byte {
		return must(checker.Library(must(in.Tree())(t), in.Config))(t)
	}, onlyError(func(data []byte) (*ir.Module, error) { return new(ir.Universe).DecodeLibrary(data) })}

	// Each stage of the pipeline can be made from the one before. A library stands aside.
	pipeline = []format{tree, core, bytecode}
	formats  = []format{tree, core, bytecode, library}
)

func onlyError[T any](decode func([]byte) (T, error)) func([]byte) error {
	return func(data []byte) error {
		_, err := decode(data)
		return err
	}
}

// fixture returns the path of one file of a version's fixture.
func (f format) fixture(version uint16, extension string) string {
	return filepath.Join("../../../tests/formats", f.folder, fmt.Sprintf("v%d%s", version, extension))
}

// eachFixture visits every version of every format, so a version without a fixture fails.
func eachFixture(t *testing.T, visit func(t *testing.T, f format, version uint16, data []byte)) {
	for _, f := range formats {
		for version := uint16(1); version <= f.Version; version++ {
			t.Run(fmt.Sprintf("%s/v%d", f.folder, version), func(t *testing.T) {
				data, err := os.ReadFile(f.fixture(version, f.Extension))
				if err != nil {
					t.Fatalf("each version needs a fixture, and tests/README.md says how to add one: %v", err)
				}
				visit(t, f, version, data)
			})
		}
	}
}

func open(t testing.TB, path string) *load.Input {
	t.Helper()
	return must(load.Read(path, nil))(t)
}

func must[T any](value T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
