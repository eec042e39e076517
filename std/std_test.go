package std_test

import (
	"slices"
	"strings"
	"testing"

	"slovo.local/std"
)

// What the modules do is tested on the engines, in tests/conformance.
func TestSource(t *testing.T) {
	file, text, ok := std.Source(std.Internal + "float")
	if !ok || file != "std/internal/float.slo" || !strings.Contains(string(text), "(module float") {
		t.Errorf("got %q, %d bytes, %v", file, len(text), ok)
	}
	for _, name := range []string{"internal.float", "std.internal/float", "std.internal", "std..internal.float", "std.missing"} {
		if _, _, ok := std.Source(name); ok {
			t.Errorf("found %s", name)
		}
	}
}

func TestExports(t *testing.T) {
	exports := std.Exports()
	for _, name := range std.Modules() {
		if public := !strings.HasPrefix(name, std.Internal); public != (len(exports[name]) > 0) {
			t.Errorf("%s exports %q", name, exports[name])
		}
	}
	if got := exports["std.env"]; !slices.Equal(got, []string{"args", "exit"}) {
		t.Errorf("std.env exports %q", got)
	}
}
