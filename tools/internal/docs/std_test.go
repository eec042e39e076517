package docs

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/formatter"
	"slovo.local/std"
)

func TestTheLibraryIsFormatted(t *testing.T) {
	if len(std.Modules()) == 0 {
		t.Fatal("the library has no modules")
	}
	for _, name := range std.Modules() {
		file, text, _ := std.Source(name)
		formatted, err := formatter.Source(file, text)
		if diff := cmp.Diff(string(formatted), string(text)); err != nil || diff != "" {
			t.Errorf("%s: %v (-canonical +written):\n%s", file, err, diff)
		}
	}
}
