package docs

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/checker"
	"slovo.local/core/diag"
	"slovo.local/core/engine"
	"slovo.local/frontend"
	"slovo.local/frontend/form"
	"slovo.local/interp"
	"slovo.local/tools/internal/conformance"
	"slovo.local/vm"
)

func TestExamples(t *testing.T) {
	const repository = "../../.."
	pages, err := filepath.Glob(filepath.Join(repository, "docs/*.md"))
	if err != nil || len(pages) == 0 {
		t.Fatalf("no pages: %v", err)
	}
	for _, page := range append(pages, filepath.Join(repository, "README.md")) {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		for _, err := range faults(string(text)) {
			t.Errorf("%s:%v", strings.TrimPrefix(page, repository+"/"), err)
		}
	}
}

func TestAWrongExampleFails(t *testing.T) {
	const prints = "```slo\n(fn main () -> i32 (print 1) 0)\n```\n"
	for page, want := range map[string]string{
		prints:                       "needs an output block",
		prints + "```output\n2\n```": "prints something else",
		"```suay\nsay @ 1\n```\n```output\n2\n```":                 "prints something else",
		"```output\n1\n```":                                        "follows no example",
		"```slo\n(fn f () -> i32 0)":                               "never closed",
		"```slo signature\n(fn f\n```":                             "UnclosedForm",
		"```slo sketch\n```":                                       "unknown mark",
		"```slo\n(f)\n```":                                         "UnknownTopLevelForm",
		"```slo file=a.slo\n(f)\n```":                              "UnknownTopLevelForm",
		"```slo error=NotData\n```":                                "want only NotData",
		"```slo trap=Panic\n```":                                   "has no main",
		"```slo\n(test \"t\" false)\n```":                          "does not pass",
		"```slo\n(fn main () -> i32 (/ 1 0))\n```\n```output\n```": `traps with "DivisionByZero"`,
	} {
		if got := errors.Join(faults(page)...); got == nil || !strings.Contains(got.Error(), want) {
			t.Errorf("%q gives %v, want %q", page, got, want)
		}
	}
}

// A block is a fenced block of a page.
type block struct {
	line           int
	language, mark string
	text           string
}

func (b block) isExample() bool { return b.language == "slo" || b.language == "suay" }

func blocks(page string) (all []block, err error) {
	var open *block
	for i, line := range strings.Split(page, "\n") {
		info, fence := strings.CutPrefix(strings.TrimSpace(line), "```")
		switch {
		case fence && open == nil:
			open = &block{line: i + 1}
			open.language, open.mark, _ = strings.Cut(info, " ")
		case fence:
			all, open = append(all, *open), nil
		case open != nil:
			open.text += line + "\n"
		}
	}
	if open != nil {
		return nil, fmt.Errorf("%d: this block is never closed", open.line)
	}
	return all, nil
}

func faults(page string) (errs []error) {
	all, err := blocks(page)
	if err != nil {
		return []error{err}
	}
	files := map[string]string{}
	for i, b := range all {
		var err error
		switch {
		case b.language == "output" && (i == 0 || !all[i-1].isExample()):
			err = errors.New("this output follows no example")
		case b.isExample() && i+1 < len(all) && all[i+1].language == "output":
			err = judge(b, &all[i+1].text, files)
		case b.isExample():
			err = judge(b, nil, files)
		}
		if err != nil {
			errs = append(errs, fmt.Errorf("%d: %w", b.line, err))
		}
	}
	return errs
}

var moduleForm = regexp.MustCompile(`(?m)^\(module\b`)

// judge runs an example. Its output is nil if no such block follows it.
func judge(b block, output *string, files map[string]string) error {
	name, text := "main."+b.language, b.text
	if b.language == "slo" && !moduleForm.MatchString(text) {
		text = "(module main (edition v1)) " + text
	}
	var trap string
	mark, value, _ := strings.Cut(b.mark, "=")
	switch {
	case mark == "file":
		name, files[value] = value, text
		if b.language == "suay" && output == nil {
			output = new("") // a Suay module is a program too
		}
	case mark == "signature":
		_, err := form.Read(name, []byte(text))
		return err
	case mark == "trap":
		trap = value
	case mark != "" && mark != "error":
		return fmt.Errorf("unknown mark %q", b.mark)
	}
	programs, err := compile(name, text, files)
	if mark == "error" {
		list, _ := errors.AsType[diag.List](err)
		if len(list) != 1 || string(list[0].Code) != value || output != nil {
			return errors.Join(fmt.Errorf("want only %s, and no output block", value), err)
		}
		return nil
	}
	if err != nil {
		return err
	}
	for _, engineName := range slices.Sorted(maps.Keys(programs)) {
		if err := run(programs[engineName], output, trap); err != nil {
			return fmt.Errorf("on %s: %w", engineName, err)
		}
	}
	return nil
}

func compile(name, text string, files map[string]string) (map[string]engine.Program, error) {
	readFile := func(name string) ([]byte, error) {
		if text, ok := files[filepath.ToSlash(name)]; ok {
			return []byte(text), nil
		}
		return nil, fs.ErrNotExist
	}
	tree, err := frontend.Read(name, []byte(text), "", readFile)
	if err != nil {
		return nil, err
	}
	program, err := checker.Compile(tree, checker.Config{ReadFile: readFile})
	if err != nil {
		return nil, err
	}
	code, err := vm.Compile(program)
	return map[string]engine.Program{"the interpreter": interp.New(program), "the VM": code}, err
}

var passes = regexp.MustCompile(`(?m)^=> test .*: pass$`)

func run(p engine.Program, output *string, trap string) error {
	if tests := len(p.Outline().Tests); tests > 0 {
		if transcript, err := conformance.Transcript(p); err != nil {
			return err
		} else if len(passes.FindAllString(transcript, -1)) != tests {
			return fmt.Errorf("a test does not pass:\n%s", transcript)
		}
	}
	switch hasMain := p.Outline().Has(engine.Main); {
	case !hasMain && (output != nil || trap != ""):
		return errors.New("the example has no main")
	case !hasMain:
		return nil
	case output == nil && trap == "":
		return errors.New("an example with a main needs an output block")
	case output == nil:
		output = new("")
	}
	var printed strings.Builder
	outcome, err := p.Run(engine.Main, engine.Host{Stdin: strings.NewReader(""), Stdout: &printed})
	if err != nil {
		return err
	}
	var trapped string
	if outcome.Trap != nil {
		trapped = string(outcome.Trap.Diagnostic().Code)
	}
	if trapped != trap {
		return fmt.Errorf("main traps with %q, want %q", trapped, trap)
	}
	if diff := cmp.Diff(*output, printed.String()); diff != "" {
		return fmt.Errorf("main prints something else (-page +actual):\n%s", diff)
	}
	return nil
}
