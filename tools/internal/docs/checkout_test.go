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

func TestExcerpts(t *testing.T) {
	for _, page := range pages(t) {
		for _, b := range page.Blocks {
			if err := excerpt(b); err != nil {
				t.Errorf("%s:%d: %v", page.Path, b.Line, err)
			}
		}
	}
	for _, mark := range []string{"from", "like"} {
		b := Block{Mark: mark, Value: "MODULE.bazel", Text: "module(title = \"slovo\")\n"}
		wantFault(t, b.Text, excerpt(b), "does not have")
	}
}

var (
	layout  = regexp.MustCompile(`,?\s*\)|\s`)
	literal = regexp.MustCompile(`"[^"]*"`)
)

func excerpt(b Block) error {
	var errs []error
	switch b.Mark {
	case "from":
		for paragraph := range strings.SplitSeq(b.Text, "\n\n") {
			errs = append(errs, holds(b.Value, paragraph))
		}
	case "like":
		text, err := read(b.Value)
		calls := literal.ReplaceAllString(regexp.QuoteMeta(layout.ReplaceAllString(b.Text, "")), `".*"`)
		if errs = append(errs, err); !regexp.MustCompile(calls).MatchString(layout.ReplaceAllString(text, "")) {
			errs = append(errs, fmt.Errorf("%s does not have these calls", b.Value))
		}
	}
	return errors.Join(errs...)
}

// The commands that are not run are those of `unrun` blocks, and those of Go and of scripts/ in the prose.
func TestCommandsThatAreNotRun(t *testing.T) {
	for _, page := range pages(t) {
		var commands []string
		for _, span := range page.Spans() {
			if strings.HasPrefix(span, "scripts/") || strings.HasPrefix(span, "go ") && strings.Contains(span, " ./") {
				commands = append(commands, span)
			}
		}
		for _, b := range page.Blocks {
			if b.Mark == "unrun" {
				commands = append(commands, b.Text)
			}
		}
		for _, text := range commands {
			if err := plausible(text); err != nil {
				t.Errorf("%s: %v", page.Path, err)
			}
		}
	}
	for text, want := range map[string]string{
		"make":                                      "cannot check",
		"scripts/absent":                            "no such file",
		"scripts/test spelling":                     "spelling",
		"scripts/bazel run //tests:absent":          "absent",
		"go test ./absent/...":                      "no such file",
		"go test ./tools/internal/fuzz -run Absent": "Absent",
		"go test ./tools/internal/fuzz -absent 1":   "absent",
		"cd editors/vscode\nnpm run absent":         "absent",
	} {
		wantFault(t, text, plausible(text), want)
	}
}

// plausible checks that what some commands name exists.
func plausible(commands string) error {
	var errs []error
	dir := "."
	for line := range strings.Lines(commands) {
		line, _, _ = strings.Cut(line, " #")
		words := strings.Fields(line)
		last := words[len(words)-1]
		var err error
		switch program := words[0]; {
		case program == "cd":
			dir, err = last, exists(last)
		case program == "npm" && last == "ci":
			err = exists(path.Join(dir, "package-lock.json"))
		case program == "npm":
			err = holds(path.Join(dir, "package.json"), `"`+last+`":`)
		case program == "code":
			err = holds(path.Join(dir, "package.json"), "--out "+last)
		case program == "go":
			err = plausibleGo(words[2:])
		case strings.HasPrefix(program, "scripts/"):
			err = plausibleScript(program, words[1:])
		default:
			err = errors.New("cannot check this command")
		}
		if err != nil {
			errs = append(errs, fmt.Errorf("%s: %w", strings.TrimSpace(line), err))
		}
	}
	return errors.Join(errs...)
}

func plausibleGo(args []string) error {
	var errs []error
	var tests string
	for i, arg := range args {
		switch {
		case strings.HasPrefix(arg, "./"):
			tests = path.Join(arg, "*_test.go")
			errs = append(errs, exists(strings.TrimSuffix(arg, "/...")))
		case arg == "-run" || arg == "-fuzz":
			errs = append(errs, hasTest(tests, args[i+1]))
		case arg[0] == '-' && !slices.Contains([]string{"-v", "-race", "-timeout", "-fuzztime", "-fuzzminimizetime"}, arg):
			errs = append(errs, holds(tests, `("`+arg[1:]+`", `))
		}
	}
	return errors.Join(errs...)
}

func hasTest(files, name string) error {
	if name == "'^$'" {
		return nil
	}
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
	for i, arg := range args {
		switch {
		case script == "scripts/test":
			errs = append(errs, holds("scripts/lib/test_steps.sh", "\nstep_"+arg+"()"))
		case script == "scripts/release" && i > 0:
			errs = append(errs, holds(script, arg))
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
	for target, want := range map[string]string{"absent.md": "no such file", "#absent": "no heading", "vm.md#glagol": "no heading"} {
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
