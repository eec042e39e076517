package docs

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func read(name string) (string, error) {
	text, err := os.ReadFile(filepath.Join(repository, name))
	return string(text), err
}

func exists(name string) error {
	_, err := os.Stat(filepath.Join(repository, name))
	return err
}

// holds requires that one of the files that a pattern names has a text.
func holds(pattern, text string) error {
	names, err := filepath.Glob(filepath.Join(repository, pattern))
	for _, name := range names {
		if data, err := os.ReadFile(name); err != nil || strings.Contains(string(data), text) {
			return err
		}
	}
	return errors.Join(fmt.Errorf("%s does not have %q", pattern, text), err)
}

func TestCommandsInTheCheckout(t *testing.T) {
	// Go keeps its caches and settings, though the home folder is new.
	goFolders := []string{"GOCACHE", "GOMODCACHE", "GOPATH", "GOENV"}
	values, err := exec.CommandContext(t.Context(), "go", append([]string{"env"}, goFolders...)...).Output()
	if err != nil {
		t.Fatal(err)
	}
	home := t.TempDir()
	env := append(os.Environ(), "HOME="+home, "GOBIN="+home, "GOWORK=", "XDG_CONFIG_HOME=")
	for i, name := range goFolders {
		env = append(env, name+"="+strings.Split(string(values), "\n")[i])
	}
	// Otherwise Go leaves a process that still writes to the home folder while it is removed.
	quiet := exec.CommandContext(t.Context(), "go", "telemetry", "off")
	quiet.Env = env
	if out, err := quiet.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	for _, page := range pages(t) {
		for _, b := range page.Blocks {
			if b.Mark != "checkout" {
				continue
			}
			bash := exec.CommandContext(t.Context(), "bash")
			bash.Dir, bash.Env = repository, env
			if err := b.Run(bash); err != nil {
				t.Errorf("%s:%d: %v", page.Path, b.Line, err)
			}
		}
	}
}

func TestExamplesThatCIRuns(t *testing.T) {
	for _, page := range pages(t) {
		for _, b := range page.Blocks {
			if err := reachesCI(page.Path, b); err != nil {
				t.Errorf("%s:%d: %v", page.Path, b.Line, err)
			}
		}
	}
	for _, b := range []Block{
		{Mark: "from", Value: "MODULE.bazel", Text: "module(title = \"slovo\")\n"},
		{Mark: "from", Value: "README.md", Text: "# Slovo\n"},
		{Mark: "ci", Value: "forgeries"}, // as tests/README.md has
	} {
		wantFault(t, b.Value, reachesCI("README.md", b), "does not")
	}
}

func reachesCI(page string, b Block) error {
	var errs []error
	switch b.Mark {
	case "from":
		if path.Ext(b.Value) == ".md" {
			return errors.New("a page does not run an example")
		}
		for paragraph := range strings.SplitSeq(b.Text, "\n\n") {
			errs = append(errs, holds(b.Value, paragraph))
		}
	case "ci":
		steps, err := read("scripts/lib/test_steps.sh")
		call := regexp.MustCompile(`example ("\$repo"/)?` + regexp.QuoteMeta(page+" "+b.Value) + `[\s)]`)
		if errs = append(errs, err); !call.MatchString(steps) {
			errs = append(errs, fmt.Errorf("scripts/test does not run %s", b.Value))
		}
	}
	return errors.Join(errs...)
}

// The prose names commands of Go and of scripts/ that take minutes, such as the benchmarks.
func TestCommandsInTheProse(t *testing.T) {
	for _, page := range pages(t) {
		for _, span := range page.Spans() {
			if err := plausible(span); err != nil {
				t.Errorf("%s: %s: %v", page.Path, span, err)
			}
		}
	}
	for text, want := range map[string]string{
		"scripts/absent":                            "no such file",
		"scripts/test spelling":                     "spelling",
		"scripts/bazel run //tests:absent":          "absent",
		"go test ./absent/...":                      "no such file",
		"go test ./tools/internal/fuzz -run Absent": "Absent",
		"go test ./tools/internal/fuzz -absent 1":   "absent",
	} {
		wantFault(t, text, plausible(text), want)
	}
}

// plausible checks that what such a command names exists.
func plausible(span string) error {
	switch words := strings.Fields(span); {
	case strings.HasPrefix(span, "scripts/"):
		return plausibleScript(words[0], words[1:])
	case strings.HasPrefix(span, "go ") && strings.Contains(span, " ./"):
		return plausibleGo(words[2:])
	}
	return nil
}

func plausibleGo(args []string) error {
	var errs []error
	var tests string
	for i, arg := range args {
		switch {
		case strings.HasPrefix(arg, "./"):
			tests = path.Join(arg, "*_test.go")
			errs = append(errs, exists(strings.TrimSuffix(arg, "/...")))
		case arg == "-run":
			errs = append(errs, hasTest(tests, args[i+1]))
		case arg[0] == '-':
			errs = append(errs, holds(tests, `("`+arg[1:]+`", `))
		}
	}
	return errors.Join(errs...)
}

func hasTest(files, name string) error {
	names, err := filepath.Glob(filepath.Join(repository, files))
	declaration := regexp.MustCompile(`(?m)^func \w*` + name + `\w*\(\w \*testing\.`)
	for _, file := range names {
		if text, err := os.ReadFile(file); err != nil || declaration.Match(text) {
			return err
		}
	}
	return errors.Join(fmt.Errorf("no test matches %s", name), err)
}

// plausibleScript reads the scripts and does not ask them, since some install packages before they give help.
func plausibleScript(script string, args []string) error {
	errs := []error{exists(script)}
	for _, arg := range args {
		switch {
		case script == "scripts/test":
			errs = append(errs, holds("scripts/lib/test_steps.sh", "\nstep_"+arg+"()"))
		case script == "scripts/bench" && arg != "--help" && strings.Trim(arg, "0123456789") != "":
			errs = append(errs, holds("bench/*/*/*.go", `"`+strings.TrimLeft(arg, "-")+`"`))
		case script == "scripts/bazel" && strings.Contains(arg, ":"):
			folder, target, _ := strings.Cut(arg[2:], ":")
			errs = append(errs, holds(path.Join(folder, "BUILD.bazel"), `name = "`+strings.TrimSuffix(target, ".update")+`"`))
		}
	}
	return errors.Join(errs...)
}

var (
	link        = regexp.MustCompile(`\]\(([^)\s]+)\)`)
	heading     = regexp.MustCompile(`(?m)^#+ (.*)$`)
	punctuation = regexp.MustCompile(`[^\pL\pN _-]`)
	sourcePath  = regexp.MustCompile(`^[a-z_]+(/[\w.-]+)+/?$`)
)

// follow finds the target of a link on a page, with anchors as GitHub makes them.
func follow(all []Page, from, target string) error {
	file, anchor, _ := strings.Cut(target, "#")
	if file != "" {
		from = path.Join(path.Dir(from), file)
	}
	if anchor == "" {
		return exists(from)
	}
	if i := slices.IndexFunc(all, func(p Page) bool { return p.Path == from }); i >= 0 {
		for _, match := range heading.FindAllStringSubmatch(all[i].Prose, -1) {
			if strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(match[1]), ""), " ", "-") == anchor {
				return nil
			}
		}
	}
	return fmt.Errorf("%s has no heading #%s", from, anchor)
}

func TestLinksAndPaths(t *testing.T) {
	all := pages(t)
	for _, page := range all {
		for _, match := range link.FindAllStringSubmatch(codeSpan.ReplaceAllString(page.Prose, "code"), -1) {
			if err := follow(all, page.Path, match[1]); err != nil && !strings.Contains(match[1], "://") {
				t.Errorf("%s: %v", page.Path, err)
			}
		}
		for _, span := range page.Spans() {
			if top, _, _ := strings.Cut(span, "/"); sourcePath.MatchString(span) && exists(top) == nil && exists(span) != nil {
				t.Errorf("%s: there is no %s", page.Path, span)
			}
		}
		if path.Dir(page.Path) == "docs" {
			if err := holds("README.md", "| ["+page.Path+"]"); err != nil {
				t.Error(err)
			}
		}
	}
	for target, want := range map[string]string{"absent.md": "no such file", "#absent": "no heading", "ui.md#glagol": "no heading"} {
		wantFault(t, target, follow(all, "docs/cli.md", target), want)
	}
}

// The README's figures are in bold, each on a line that links to its section of the docs.
func TestHeadlineFigures(t *testing.T) {
	readme, err := read("README.md")
	rows := regexp.MustCompile(`(?m)^.*\]\((docs/\w+\.md)#([\w-]+)\).*\*\*.*$`).FindAllStringSubmatch(readme, -1)
	if err != nil || len(rows) == 0 {
		t.Fatalf("no figures: %v", err)
	}
	for _, row := range rows {
		text, err := read(row[1])
		if err != nil {
			t.Fatal(err)
		}
		section := regexp.MustCompile(`(?ims)^#+ ` + strings.ReplaceAll(row[2], "-", " ") + `$.*?(^#|\z)`).FindString(text)
		for _, figure := range regexp.MustCompile(`\*\*([\d.,]+)\*\*`).FindAllStringSubmatch(row[0], -1) {
			if !regexp.MustCompile(`[ *]` + regexp.QuoteMeta(figure[1]) + `[ *]`).MatchString(section) {
				t.Errorf("%s#%s does not give the README's %s", row[1], row[2], figure[1])
			}
		}
	}
}
