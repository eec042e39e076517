// Package project makes new projects, and finds the program in a project's folder.
//
// A project's name appears only inside a string literal. Modules and Bazel targets have fixed
// names, so any name that a folder can have will do.
package project

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"slovo.local/formatter"
	"slovo.local/frontend"
)

//go:embed templates
var templates embed.FS

// Entry returns the file that a folder stands for. If language is not empty, no other counts.
func Entry(dir string, language frontend.Language) (string, error) {
	names := []string{"src/main.suay", "main.suay", "src/main.slo", "main.slo"}
	names = slices.DeleteFunc(names, func(name string) bool { return language.Of(name) != frontend.Language("").Of(name) })
	for _, name := range names {
		if _, err := os.Stat(filepath.Join(dir, name)); err == nil {
			return filepath.Join(dir, name), nil
		}
	}
	wanted := "main.slo or main.suay"
	if language != "" {
		wanted = "main" + extension(language)
	}
	return "", fmt.Errorf("cannot read %s: is a directory, with no %s in it or in its src; name a file in it", dir, wanted)
}

func extension(language frontend.Language) string {
	if language == frontend.Suay {
		return ".suay"
	}
	return ".slo"
}

// Options says what kind of project to make.
type Options struct {
	Language frontend.Language
	// Rules, unless it is nil, adds the files that build the project with Bazel.
	Rules *Rules
	// Clang is the compiler for Bazel to use, by its name on PATH.
	Clang string
}

type file struct {
	name, template string
	text           []byte
}

const gitignore = ".gitignore"

func (o Options) files() []file {
	language := "slovo/"
	if o.Language == frontend.Suay {
		language = "suay/"
	}
	var files []file
	add := func(folder string, names ...string) {
		for _, name := range names {
			files = append(files, file{name: name, template: folder + strings.TrimPrefix(name, ".")})
		}
	}
	add(language, "main"+extension(o.Language), "greeting"+extension(o.Language))
	if o.Rules == nil {
		add("", gitignore)
		return files
	}
	add(language, "BUILD.bazel")
	add("bazel/", "MODULE.bazel", ".bazelrc", ".bazelversion", gitignore)
	return files
}

// Create makes a project in dir, which may exist, and returns the names of the files that it wrote.
// It writes all of them or none, and replaces nothing.
func Create(dir string, o Options) ([]string, error) {
	files, err := o.plan(dir)
	if err == nil {
		err = write(dir, files)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot make a project in %q: %w", dir, err)
	}
	var names []string
	for _, f := range files {
		names = append(names, f.name)
	}
	return names, nil
}

func (o Options) plan(dir string) ([]file, error) {
	absolute, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return nil, errors.New("it is a file")
	}
	if entry, err := Entry(dir, ""); err == nil {
		return nil, fmt.Errorf("%s exists", entry)
	}
	// Bazel would prefer a new BUILD.bazel to it.
	if build := filepath.Join(dir, "BUILD"); o.Rules != nil && isFile(build) {
		return nil, fmt.Errorf("%s exists", build)
	}
	if !isText(filepath.Base(absolute)) {
		return nil, errors.New("its name has a control character, or is not UTF-8")
	}
	holes := []string{"{{name}}", quote(filepath.Base(absolute)), "{{clang}}", o.Clang}
	if o.Rules != nil {
		rules, err := o.Rules.from(absolute)
		if err != nil {
			return nil, err
		}
		holes = append(holes, "{{override}}", rules.override())
	}
	var files []file
	for _, f := range o.files() {
		if _, err := os.Lstat(filepath.Join(dir, f.name)); err == nil {
			if f.name == gitignore {
				continue // a fresh clone often has one, and the project works with any
			}
			return nil, fmt.Errorf("%s exists", filepath.Join(dir, f.name))
		}
		f.text, err = render(f.template, holes)
		if err == nil && filepath.Ext(f.name) == ".slo" {
			f.text, err = formatter.Source(f.name, f.text) // a long name changes the layout
		}
		if err != nil {
			return nil, err
		}
		files = append(files, f)
	}
	return files, nil
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

// render fills a template from pairs of a hole and its text. It does without text/template, which
// looks methods up by name and so stops the linker from dropping any: that slows every start of glagol.
func render(name string, holes []string) ([]byte, error) {
	source, err := templates.ReadFile("templates/" + name + ".tmpl")
	return []byte(strings.NewReplacer(holes...).Replace(string(source))), err
}

func isText(s string) bool { return utf8.ValidString(s) && !strings.ContainsFunc(s, unicode.IsControl) }

// quote makes a string literal of what isText accepts. Slovo, Suay and Starlark all read it alike.
func quote(s string) string {
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(s) + `"`
}

// write removes what it has made if it cannot finish.
func write(dir string, files []file) (err error) {
	var made []string // innermost first
	for missing := filepath.Clean(dir); missing != filepath.Dir(missing); missing = filepath.Dir(missing) {
		if _, err := os.Lstat(missing); err == nil {
			break
		}
		made = append(made, missing)
	}
	defer func() {
		if err == nil {
			return
		}
		for _, path := range made {
			_ = os.Remove(path) // the first error is the one to report
		}
		if failed := (*fs.PathError)(nil); errors.As(err, &failed) {
			err = failed.Err
		}
	}()
	if err := os.MkdirAll(filepath.Clean(dir), 0o777); err != nil {
		return err
	}
	for _, f := range files {
		out, err := os.OpenFile(filepath.Join(dir, f.name), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		if err != nil {
			return err
		}
		made = slices.Insert(made, 0, out.Name())
		_, err = out.Write(f.text)
		if err = errors.Join(err, out.Close()); err != nil {
			return err
		}
	}
	return nil
}
