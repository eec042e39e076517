package formatter

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/aymanbagabas/go-udiff"

	"slovo.local/core/source"
	"slovo.local/core/stage"
	"slovo.local/core/stagefile"
	"slovo.local/frontend"
	"slovo.local/frontend/form"
	"slovo.local/frontend/suay"
)

// Options say what Run does with the canonical text. By default it prints it. At most one of
// Check, Write and Output may be set.
type Options struct {
	// Check prints a unified diff for each file that is not canonical, and fails if there is one.
	Check bool
	// Write replaces each file that is not canonical.
	Write bool
	// Output names a file to hold the text of the only input.
	Output string
	// Syntax is the spelling that Suay source gets. Without one it stays as it is.
	Syntax Syntax
	// Language overrides the names of the files. With a Syntax, standard input is Suay by default.
	Language frontend.Language
}

// A Syntax names a spelling of Suay, or is empty. A pointer to one is a flag value.
type Syntax string

var spellings = map[Syntax]suay.Spelling{"unicode": suay.Unicode, "ascii": suay.ASCII, "alias": suay.Alias}

// Set chooses a spelling by its name.
func (s *Syntax) Set(name string) error {
	if _, known := spellings[Syntax(name)]; !known {
		return errors.New("want unicode, ascii or alias")
	}
	*s = Syntax(name)
	return nil
}

// Spelling returns the spelling that s names, if it is not empty.
func (s *Syntax) Spelling() suay.Spelling { return spellings[*s] }

// String returns the spelling's name.
func (s *Syntax) String() string { return string(*s) }

// Type describes the flag's value in help text.
func (*Syntax) Type() string { return "unicode|ascii|alias" }

// Run formats source files, .slt files, the sources in folders, and standard input for "-" or
// for no path at all. It reports a file's faults on the console and goes on to the next. The result
// is for Console.Run: nil, a usage error, or the worst stage.Status that a file came to.
func Run(console *stage.Console, paths []string, options Options) error {
	if len(paths) == 0 {
		if stage.IsTerminal(console.Stdin) {
			return errors.New("no input: name a file or folder, or pipe source in")
		}
		paths = []string{"-"}
	}
	if options.Output == "-" {
		options.Output = ""
	}
	files, searchErr := stage.SourceFiles(paths)
	if err := options.validate(files); err != nil {
		return err
	}
	worst := console.Report(searchErr)
	for _, path := range files {
		if worst = max(worst, console.Report(options.run(console, path))); worst == stage.PipeClosed {
			break
		}
	}
	if worst == stage.Success {
		return nil
	}
	return worst
}

func (o Options) validate(files []string) error {
	switch {
	case o.Check && o.Write:
		return errors.New("--check and --write cannot be used together")
	case o.Write && slices.Contains(files, "-"):
		return errors.New("--write needs a file or folder, not standard input")
	case o.Output != "" && (o.Check || o.Write):
		return errors.New("-o cannot be used with --check or --write")
	case o.Output != "" && len(files) > 1:
		return fmt.Errorf("-o takes one input file, got %d", len(files))
	case o.Output != "" && len(files) == 1:
		if err := stage.RefuseOverwrite(o.Output, files[0]); err != nil {
			return fmt.Errorf("%w; --write formats a file in place", err)
		}
	}
	return nil
}

func (o Options) run(console *stage.Console, path string) error {
	name, data, err := stage.ReadInput(path, console.Stdin)
	if err != nil {
		return err
	}
	isSuay := o.Language.Of(name) == frontend.Suay || path == "-" && o.Language == "" && o.Syntax != ""
	if _, isStageFile := stagefile.KindOf(data); isStageFile {
		tree, err := form.Decode(data)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		if o.Write {
			return fmt.Errorf("%s is a tree file, and --write replaces only source", name)
		}
		// The white space around a comment decides where it goes, and only the text has that.
		name, data, isSuay = tree.File.Name, []byte(tree.File.Text), tree.Lowered
	}
	text, err := o.canonical(name, data, isSuay)
	switch {
	case err != nil:
		return err
	case o.Output != "":
		return stage.WriteFile(o.Output, text, 0o666)
	case !o.Check && !o.Write:
		_, err = console.Stdout.Write(text)
		return err
	case bytes.Equal(data, text):
		return nil
	case o.Write:
		return replace(path, text)
	}
	if _, err := io.WriteString(console.Stdout, difference(name, string(data), string(text), isSuay)); err != nil {
		return err
	}
	return stage.Failure
}

func (o Options) canonical(name string, data []byte, isSuay bool) ([]byte, error) {
	switch {
	case !isSuay:
		return Source(name, data)
	case o.Syntax != "":
		return Respell(name, data, o.Syntax.Spelling())
	}
	_, err := suay.Parse(name, data)
	return data, err
}

// replace asks for the file's own permission first: an atomic write needs only the folder's.
func replace(path string, text []byte) error {
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	if !info.Mode().IsRegular() {
		return fmt.Errorf("cannot write %s: it is not a regular file", path)
	}
	if info.Mode().Perm()&0o222 == 0 || isDenied(path) {
		return fmt.Errorf("cannot write %s: it is read-only", path)
	}
	return stage.WriteFile(path, text, 0o666)
}

func isDenied(path string) bool {
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err == nil {
		err = f.Close()
	}
	return errors.Is(err, fs.ErrPermission)
}

// difference returns a unified diff, after a line for each change that a diff does not make visible.
func difference(name, old, canonical string, isSuay bool) string {
	if strings.HasPrefix(old, "\xff\xfe") || strings.HasPrefix(old, "\xfe\xff") {
		return name + ": is UTF-16; canonical source is UTF-8\n"
	}
	notes := ""
	if !isSuay && strings.HasPrefix(old, source.ByteOrderMark) {
		notes += name + ": starts with a byte-order mark; canonical source has none\n"
	}
	if !isSuay && strings.Contains(old, "\r") {
		notes += name + ": has CRLF or CR line ends; canonical source has LF\n"
	}
	return notes + udiff.Unified(name+".orig", name, old, canonical)
}
