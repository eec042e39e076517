package guests

import (
	"cmp"
	"os"
	"testing"

	"slovo.local/bench/internal/measure"
)

func TestSuayPrintsWhatPythonDoes(t *testing.T) {
	s, err := measure.Prepare(measure.Setup{Root: "../../..", Work: t.TempDir(), Runs: 1, Clang: cmp.Or(os.Getenv("GLAGOL_CLANG"), "clang-19")})
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range programs {
		if _, err := compare(s, "python3", p.name, p.tiny); err != nil {
			t.Error(err)
		}
	}

	t.Run("a cycle runs in constant memory", func(t *testing.T) {
		few, err := compare(s, "python3", "cycle", "1")
		if err != nil {
			t.Fatal(err)
		}
		many, err := compare(s, "python3", "cycle", "10000000")
		if err != nil {
			t.Fatal(err)
		}
		for i, engine := range []string{"the VM", "native code"} {
			if more := many[1+i].Peak - few[1+i].Peak; more > 8<<20 {
				t.Errorf("on %s, ten million steps take %d bytes more than one", engine, more)
			}
		}
	})
}
