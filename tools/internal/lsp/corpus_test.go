package lsp

import (
	"cmp"
	"errors"
	"io/fs"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"slovo.local/checker"
	"slovo.local/checker/index"
	"slovo.local/core/diag"
	"slovo.local/core/source"
	"slovo.local/frontend/form"
)

// eachProgram visits the Slovo files of the examples and the corpus that have no errors.
func eachProgram(t *testing.T, visit func(path string, text []byte)) {
	visited := 0
	for _, folder := range []string{"../../../examples", "../../../tests/conformance"} {
		err := filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
			if err != nil || filepath.Ext(path) != ".slo" {
				return err
			}
			text, err := os.ReadFile(path)
			if err == nil && checker.Diagnose(path, text, checker.Config{}) == nil {
				visit(path, text)
				visited++
			}
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	if visited < 50 {
		t.Errorf("only %d programs were visited", visited)
	}
}

// If the index missed a use of a name, renaming all that it found would leave that one undeclared.
func TestTheIndexHoldsEveryMention(t *testing.T) {
	eachProgram(t, func(path string, text []byte) {
		file := checker.Index(path, text, -1, checker.Config{})
		renamed, count := file.Tree.File.Text, 0
		for _, span := range slices.SortedFunc(maps.Keys(file.Mentions), func(a, b source.Span) int { return cmp.Compare(b.Start, a.Start) }) {
			s := file.Mentions[span]
			if s.Kind != index.Module && renamed[span.Start:span.End] != s.Name {
				t.Errorf("%s: %q is taken for %s", path, renamed[span.Start:span.End], s.Name)
			}
			if s.Tree == file.Tree && s.Kind != index.Module && s.Name != "_" && (s.Kind != index.Function || s.Tree.At(s.Span.Start)[0].Head() == "fn") {
				renamed, count = renamed[:span.End]+"_2"+renamed[span.End:], count+1
			}
		}
		if err := checker.Diagnose(path, []byte(renamed), checker.Config{}); err != nil {
			t.Errorf("after %d changes: %v", count, err)
		}
	})
}

func TestHalfWrittenProgramsUpsetNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	eachProgram(t, func(path string, text []byte) {
		for range 6 {
			from := random.IntN(len(text))
			to := min(len(text), from+random.IntN(1<<random.IntN(12)))
			typed := []string{"", "(", ")", "\"", "'", "x.", " x ", "(x", "1x"}[random.IntN(9)]
			draft := slices.Concat(text[:from], []byte(typed), text[to:])
			bug := guarded(func() {
				if err := checker.Diagnose(path, draft, checker.Config{}); err != nil && !errors.As(err, new(diag.List)) {
					panic(err)
				}
				if file := checker.Index(path, draft, len(strings.TrimRightFunc(string(draft[:from]), form.InName)), checker.Config{}); file != nil {
					view{File: file.Tree.File}.slovoSymbols(file.Tree)
					for _, s := range slices.AppendSeq(slices.Collect(maps.Values(file.Mentions)), maps.Values(file.Choices)) {
						describe(s)
					}
				}
			})
			if bug != nil {
				t.Errorf("%s with %q for bytes %d to %d: %v", path, typed, from, to, bug)
			}
		}
	})
}
