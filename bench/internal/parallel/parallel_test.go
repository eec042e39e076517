package parallel

import (
	"cmp"
	"os"
	"testing"

	"slovo.local/bench/internal/measure"
)

func TestTheProgramsAreRight(t *testing.T) {
	s, err := measure.Prepare(measure.Setup{Root: "../../..", Work: t.TempDir(), Clang: cmp.Or(os.Getenv("GLAGOL_CLANG"), "clang-19")})
	if err != nil {
		t.Fatal(err)
	}
	// Of a grid of 2 by 2, two points lie in the set, and the others leave after 2 and 4 steps.
	for _, c := range []struct{ name, size, want string }{{"branches", "20", "6765\n"}, {"map", "2", "406\n"}} {
		native, vm, err := prepare(s, c.name)
		if err != nil {
			t.Fatal(err)
		}
		for _, command := range [][]string{native, vm} {
			if got, err := measure.Cmd(append(command, c.size)...).Output(); err != nil || got != c.want {
				t.Errorf("%s: got %q, %v; want %q", command, got, err, c.want)
			}
		}
	}
}
