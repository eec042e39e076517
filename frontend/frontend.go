// Package frontend is the first stage: package form reads bytes into a lossless tree of forms, and
// package syntax recognises Slovo's constructs in that tree. Package suay reads SuayLang, which
// suay/lower turns into the same kind of tree.
package frontend

import (
	"errors"
	"path/filepath"
	"strings"

	"slovo.local/frontend/form"
	"slovo.local/frontend/internal/inputs"
	"slovo.local/frontend/suay"
	"slovo.local/frontend/suay/lower"
)

// Version is the version of this module.
const Version = "0.1.0"

// A Language is one that source may be in. The zero value leaves it to the file's name. A pointer
// to one is a flag value.
type Language string

// The languages.
const (
	Slovo Language = "slovo"
	Suay  Language = "suay"
)

// Of returns the language of a file.
func (l Language) Of(name string) Language {
	switch {
	case l != "":
		return l
	case strings.EqualFold(filepath.Ext(name), suay.Extension):
		return Suay
	}
	return Slovo
}

// Set chooses a language by its name.
func (l *Language) Set(name string) error {
	if Language(name) != Slovo && Language(name) != Suay {
		return errors.New("want slovo or suay")
	}
	*l = Language(name)
	return nil
}

// String returns the language's name.
func (l *Language) String() string { return string(*l) }

// Type describes the flag's value in help text.
func (*Language) Type() string { return "slovo|suay" }

// Read returns the tree of a source file. That of a Suay file holds the modules that it links too,
// which come from readFile or, if that is nil, from the file system. Any error is a diag.List.
func Read(name string, data []byte, language Language, readFile func(string) ([]byte, error)) (*form.Tree, error) {
	if language.Of(name) == Slovo {
		return form.Read(name, data)
	}
	tree, err := suay.Parse(name, data)
	if err != nil {
		return nil, err
	}
	if readFile == nil {
		readFile = inputs.Declared{}.ReadFile
	}
	return lower.Program(tree, readFile)
}
