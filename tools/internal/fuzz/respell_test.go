package fuzz

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/core/source"
	"slovo.local/formatter"
	"slovo.local/frontend/suay"
	"slovo.local/tools/internal/differ"
	"slovo.local/tools/internal/generate"
)

// meaning returns the tokens of a text, with every symbol and comment marker in one spelling.
func meaning(text []byte) (all []string, err error) {
	tokens, err := suay.Lex(source.NewFile(differ.SuayName, string(text)))
	for _, token := range tokens {
		switch symbol := token.Kind.In(suay.Unicode); {
		case token.Kind == suay.Comment && strings.HasPrefix(token.Text, "//"):
			token.Text = symbol + token.Text[2:]
		case token.Kind == suay.Comment:
			token.Text = symbol + string([]rune(token.Text)[1:])
		case symbol != "":
			token.Text = symbol
		}
		all = append(all, token.Text)
	}
	return all, err
}

// checkRespelling takes a program to each spelling, and from there to each again.
func checkRespelling(t *testing.T, index int, program generate.Case) {
	t.Helper()
	if program.Mutated {
		return // it is invalid
	}
	want, err := meaning([]byte(program.Source))
	if err != nil {
		t.Fatalf("program %d: %v", index, err)
	}
	respell := func(text []byte, to suay.Spelling) []byte {
		text, err := formatter.Respell(differ.SuayName, text, to)
		if err != nil {
			t.Fatalf("program %d, to spelling %d: %v", index, to, err)
		}
		if got, err := meaning(text); err != nil || !slices.Equal(want, got) {
			t.Fatalf("program %d, to spelling %d: %v (-want +got)\n%s", index, to, err, cmp.Diff(want, got))
		}
		return text
	}
	spellings := []suay.Spelling{suay.Unicode, suay.ASCII, suay.Alias}
	for _, there := range spellings {
		text := respell([]byte(program.Source), there)
		for _, back := range spellings {
			respell(text, back)
		}
	}
}
