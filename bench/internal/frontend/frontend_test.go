package frontend

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestTwinsAreAsLongAsAsked(t *testing.T) {
	const lines = 10_000
	twins := generate(lines)
	for language, text := range map[string]string{"Slovo": twins.slovo, "C": twins.c} {
		if got := strings.Count(text, "\n"); got < lines || got > lines*103/100 {
			t.Errorf("the %s has %d lines, want %d and at most 3%% more", language, got, lines)
		}
	}
}

func TestShapeRepeatsItsParts(t *testing.T) {
	if diff := cmp.Diff("(a 0>1 1>2) 2 x x", shape{text: "(a« #>@») #« x»"}.source(2)); diff != "" {
		t.Error(diff)
	}
}
