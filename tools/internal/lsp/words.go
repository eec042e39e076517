package lsp

import (
	_ "embed"
	"slices"
	"strings"
	"sync"

	"slovo.local/tools/internal/doc"
)

// A word is a form, a builtin or a type of the language itself, which has no declaration to show.
type word struct {
	name, shape, about string
	declares           bool // at the top level of a file
}

// Each line of wordList is a shape, two spaces and a sentence. Declarations come before the empty line.
//
//go:embed words.txt
var wordList string

var words = sync.OnceValue(func() (all []word) {
	declares := true
	for line := range strings.Lines(wordList) {
		shape, about, found := strings.Cut(strings.TrimSpace(line), "  ")
		if declares = declares && found; found {
			all = append(all, word{strings.Trim(strings.Fields(shape)[0], "()"), shape, strings.TrimSpace(about), declares})
		}
	}
	return all
})

var wordsOfV0 = []string{
	"module", "fn", "struct", "test", "let", "var", "set", "if", "while", ".", "array", "index", "some", "none", "ok", "err", "unsafe",
	"+", "-", "*", "/", "=", "<", "<=", ">", ">=", "print_i32", "option", "result", "i32",
}

func findWord(name string) (word, bool) {
	if i := slices.IndexFunc(words(), func(w word) bool { return w.name == name }); i >= 0 {
		return words()[i], true
	}
	return word{}, false
}

func (w word) page() string { return doc.Brief(w.shape, nil, nil, w.about) }
