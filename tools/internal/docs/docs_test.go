package docs

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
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

const repository = "../../.."

func pages(t *testing.T) []Page {
	t.Helper()
	all, err := Read(repository)
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func wantFault(t *testing.T, example string, got error, want string) {
	t.Helper()
	if got == nil || !strings.Contains(got.Error(), want) {
		t.Errorf("%q gives %v, want %q", example, got, want)
	}
}

func TestExamples(t *testing.T) {
	for _, page := range pages(t) {
		if err := faults(page); err != nil {
			t.Error(err)
		}
	}
}

func TestAWrongExampleFails(t *testing.T) {
	const prints = "```slo\n(fn main () -> i32 (print 1) 0)\n```\n"
	for text, want := range map[string]string{
		prints:                       "needs an output block",
		prints + "```output\n2\n```": "prints something else",
		"```suay\nsay @ 1\n```\n```output\n2\n```": "prints something else",
		"```output\n1\n```":                        "follows no example",
		"```slo\n(fn f () -> i32 0)":               "never closed",
		"```slo signature\n(fn f\n```":             "UnclosedForm",
		"```\n```":                                 "unknown mark",
		"```c\n```":                                "unknown mark",
		"```starlark\n```":                         "unknown mark",
		"```starlark from=\n```":                   "unknown mark",
		"```sh checkout=1\n```":                    "unknown mark",
		"~~~\n~~~":                                 "with backticks",
		"```sh ci=x\n```\n```output\n```":          "follows no example",
		"```json input=a.jsonl\n```":               "no later command",
		"```slo sketch\n```":                       "unknown mark",
		"```slo\n(f)\n```":                         "UnknownTopLevelForm",
		"```slo file=a.slo\n(f)\n```":              "UnknownTopLevelForm",
		"```slo error=NotData\n```":                "want only NotData",
		"```slo trap=Panic\n```":                   "has no main",
		"```slo\n(test \"t\" false)\n```":          "does not pass",
		"```slo\n(fn main () -> i32 (/ 1 0))\n```\n```output\n```": `traps with "DivisionByZero"`,
	} {
		page, err := parse("page.md", text)
		if err == nil {
			err = faults(page)
		}
		wantFault(t, text, err, want)
	}
}

func faults(page Page) error {
	var errs []error
	files := map[string]string{}
	for i, b := range page.Blocks {
		var err error
		switch {
		case b.Mark == "input":
			if !slices.ContainsFunc(page.Blocks[i:], func(later Block) bool {
				return later.Language == "sh" && (later.Mark == "" || later.Mark == "status") && strings.Contains(later.Text, b.Value)
			}) {
				err = fmt.Errorf("no later command names %s", b.Value)
			}
		case b.Language == "slo" || b.Language == "suay":
			err = judge(b, files)
		}
		if err != nil {
			errs = append(errs, fmt.Errorf("%s:%d: %w", page.Path, b.Line, err))
		}
	}
	return errors.Join(errs...)
}

var moduleForm = regexp.MustCompile(`(?m)^\(module\b`)

// judge runs a program, which may import the files of the blocks before it.
func judge(b Block, files map[string]string) error {
	name, text, output := "main."+b.Language, b.Text, b.Output
	if b.Language == "slo" && !moduleForm.MatchString(text) {
		text = "(module main (edition v1)) " + text
	}
	var trap string
	switch b.Mark {
	case "file":
		name, files[b.Value] = b.Value, text
		if b.Language == "suay" {
			output = new("") // a Suay module is a program too
		}
	case "signature":
		_, err := form.Read(name, []byte(text))
		return err
	case "trap":
		trap = b.Value
	}
	programs, err := compile(name, text, files)
	if b.Mark == "error" {
		list, _ := errors.AsType[diag.List](err)
		if len(list) != 1 || string(list[0].Code) != b.Value {
			return errors.Join(fmt.Errorf("want only %s", b.Value), err)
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
