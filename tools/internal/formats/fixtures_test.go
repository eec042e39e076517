package formats

import (
	"bytes"
	"encoding/binary"
	"flag"
	"os"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/core/engine"
	"slovo.local/tools/internal/conformance"
	"slovo.local/tools/internal/engines"
)

var update = flag.Bool("update", false, "rewrite the stage file of each format's current fixture")

// versionOffset is where the envelope keeps the format version.
const versionOffset = 4

func TestTodaysToolchainWritesTheCurrentFixtures(t *testing.T) {
	for _, f := range formats {
		t.Run(f.folder, func(t *testing.T) {
			// From an absolute path, a stage file keeps only the source's base name.
			got := f.write(t, open(t, must(filepath.Abs(f.fixture(f.Version, ".slo")))(t)))
			path := f.fixture(f.Version, f.Extension)
			if *update {
				check(t, os.WriteFile(path, got, 0o666))
			}
			if !bytes.Equal(must(os.ReadFile(path))(t), got) {
				t.Errorf("the toolchain no longer writes %s; raise the format's version and add a fixture, "+
					"or, if version %d was never released, run this test with -update", path, f.Version)
			}
		})
	}
}

func TestEveryVersionDumpsAndRuns(t *testing.T) {
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	eachFixture(t, func(t *testing.T, f format, version uint16, data []byte) {
		in := open(t, f.fixture(version, f.Extension))
		if dump := must(in.Dump())(t); !bytes.Contains(dump, []byte("power")) {
			t.Errorf("the dump lacks the function power:\n%s", dump)
		}
		if got := binary.LittleEndian.Uint16(data[versionOffset:]); got != version {
			t.Errorf("the fixture has format %d", got)
		}
		want := string(must(os.ReadFile(f.fixture(version, ".out")))(t))
		compare := func(t *testing.T, p engine.Program) {
			if diff := cmp.Diff(want, must(conformance.Transcript(p))(t)); diff != "" {
				t.Errorf("-expected +actual:\n%s", diff)
			}
		}
		if f.folder == library.folder {
			in = importer(t, version, data)
		}
		if in.IsBytecode() {
			compare(t, must(in.Bytecode())(t))
			return
		}
		for _, e := range engines.All() {
			t.Run(e.Name, func(t *testing.T) {
				check(t, e.With(must(in.Program())(t), func(p engine.Program) error {
					compare(t, p)
					return nil
				}))
			})
		}
	})
}
