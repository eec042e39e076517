// Package explain says at length what each diagnostic code means.
//
// The text is in topics/, one file for each part of the language. An entry has this layout:
//
//	== Code
//	What the code means, in lines of at most 80 characters.
//	-- example
//	A whole program that gives this code and no other.
//	-- fix
//	The same program, mended.
//
// In either program, a line "; In lib/name.slo:" starts a module that it can import. The programs of
// a code that starts with "E-" are Suay, where that line is "# In name.suay:".
// The test compiles and runs both programs of every entry, so an explanation cannot go stale.
package explain

import (
	"embed"
	"io/fs"
	"iter"
	"strings"

	"slovo.local/core/diag"
)

//go:embed topics/*.txt
var topics embed.FS

type entry struct {
	code                  diag.Code
	meaning, example, fix string
}

// Text returns what code means, with an example and its fix, as plain text that ends in a newline.
// It reports false if there is no such code.
func Text(code diag.Code) (string, bool) {
	for e := range entries() {
		if e.code == code {
			return e.text(), true
		}
	}
	return "", false
}

func entries() iter.Seq[entry] {
	return func(yield func(entry) bool) {
		// Neither call can fail on files that are embedded by the same pattern.
		names, _ := fs.Glob(topics, "topics/*.txt")
		for _, name := range names {
			data, _ := topics.ReadFile(name)
			for _, text := range strings.Split("\n"+string(data), "\n== ")[1:] {
				if !yield(parse(text)) {
					return
				}
			}
		}
	}
}

func parse(text string) entry {
	code, text, _ := strings.Cut(text, "\n")
	meaning, text, _ := strings.Cut(text, "\n-- example\n")
	example, fix, _ := strings.Cut(text, "\n-- fix\n")
	return entry{diag.Code(code), meaning, example, strings.TrimRight(fix, "\n")}
}

func (e entry) text() string {
	return strings.Join([]string{
		string(e.code), e.meaning,
		"Example:", indent(e.example),
		"Fix:", indent(e.fix),
	}, "\n\n") + "\n"
}

func indent(program string) string {
	var b strings.Builder
	for line := range strings.Lines(program) {
		if line != "\n" {
			b.WriteString("    ")
		}
		b.WriteString(line)
	}
	return b.String()
}
