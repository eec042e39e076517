package endtoend

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	runtimec "slovo.local/runtime_c"
	"slovo.local/tools/internal/docs"
)

func manual(t *testing.T) []docs.Page {
	t.Helper()
	pages, err := docs.Read(repository)
	if err != nil {
		t.Fatal(err)
	}
	return pages
}

// runsHere says whether a block is one of this package's. Package docs describes them.
func runsHere(b docs.Block) bool {
	return b.Language == "repl" || b.Language == "sh" && (b.Mark == "" || b.Mark == "status")
}

func TestTheManualsCommands(t *testing.T) {
	for _, page := range manual(t) {
		if !slices.ContainsFunc(page.Blocks, runsHere) {
			continue
		}
		t.Run(page.Path, func(t *testing.T) {
			t.Parallel()
			dir, bash := readersShell(t)
			for _, b := range page.Blocks {
				var err error
				switch {
				case b.Mark == "input":
					err = os.WriteFile(filepath.Join(dir, b.Value), []byte(b.Text), 0o666)
				case b.Language == "repl":
					err = replay(b.Text, bash())
				case runsHere(b):
					err = b.Run(bash())
				}
				if err != nil {
					t.Errorf("%s:%d: %v", page.Path, b.Line, err)
				}
			}
		})
	}
}

// readersShell makes a folder with the parts of a clone that the pages use. In its shells, a window closes at once.
func readersShell(t *testing.T) (dir string, bash func() *exec.Cmd) {
	dir, home := t.TempDir(), t.TempDir()
	noEvents := filepath.Join(home, "none.jsonl")
	if err := errors.Join(
		copyTree(filepath.Join(dir, "examples"), os.DirFS(filepath.Join(repository, "examples"))),
		copyTree(filepath.Join(dir, "runtime_c/c"), runtimec.Sources()),
		os.WriteFile(noEvents, nil, 0o666),
		os.WriteFile(filepath.Join(home, "clang"), []byte("#!/bin/sh\nexec \"$GLAGOL_CLANG\" \"$@\"\n"), 0o777),
	); err != nil {
		t.Fatal(err)
	}
	path := strings.Join([]string{home, stageBinaries(t), os.Getenv("PATH")}, string(filepath.ListSeparator))
	return dir, func() *exec.Cmd {
		cmd := command(t, dir, "bash")
		cmd.Env = append(cmd.Env, "PATH="+path, "HOME="+home, "XDG_STATE_HOME="+home, "SLOVO_UI_EVENTS="+noEvents, "DEBUGINFOD_URLS=")
		return cmd
	}
}

// copyTree reads through links, which under Bazel the files are.
func copyTree(dir string, from fs.FS) error {
	return fs.WalkDir(from, ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if entry.IsDir() {
			return os.MkdirAll(filepath.Join(dir, path), 0o777)
		}
		data, err := fs.ReadFile(from, path)
		return errors.Join(err, os.WriteFile(filepath.Join(dir, path), data, 0o666))
	})
}

var prompt = regexp.MustCompile(`^(slovo>|suay>| +\.\.\.) `)

// replay runs the command on a session's first line, types what follows each prompt, and expects the other lines.
func replay(session string, bash *exec.Cmd) error {
	start, rest, _ := strings.Cut(strings.TrimPrefix(session, "$ "), "\n")
	var typed, want strings.Builder
	for line := range strings.Lines(rest) {
		if shown := prompt.FindString(line); shown != "" {
			typed.WriteString(line[len(shown):])
		} else {
			want.WriteString(line)
		}
	}
	bash.Stdin = strings.NewReader(typed.String())
	return docs.Block{Text: start + "\n", Output: new(want.String())}.Run(bash)
}

var (
	longFlag     = regexp.MustCompile(`--[a-z][a-z_-]*`)
	listedInHelp = regexp.MustCompile(`(?m)^  ([a-z]+)  +[A-Z]`)
	stageName    = regexp.MustCompile(`^slo-[a-z]+$`)
)

// flagsOfCommands gives the long flags in the help of "glagol", of "glagol run" and the like, and of each stage.
func flagsOfCommands(t *testing.T) map[string][]string {
	stages := stageBinaries(t)
	flags := map[string][]string{}
	ask := func(name, program string, args ...string) string {
		got := run(t, stages, program, append(args, "--help")...)
		if got.Status != 0 {
			t.Fatalf("%s --help gave %+v", name, got)
		}
		flags[name] = append(longFlag.FindAllString(got.Stdout, -1), "--help")
		return got.Stdout
	}
	for _, match := range listedInHelp.FindAllStringSubmatch(ask("glagol", "glagol"), -1) {
		ask("glagol "+match[1], "glagol", match[1])
	}
	for name := range strings.FieldsSeq("slo-parse slo-check slo-fmt slo-interp slo-llvm slo-vm") {
		ask(name, filepath.Join(stages, name))
	}
	ask("slo-test", "slo-test")
	ask("slo-ui", "slo-ui")
	return flags
}

// unknownWord checks a piece of code that starts with one of our commands, with a command of glagol, or with a flag.
func unknownWord(span string, flags map[string][]string) error {
	for part := range strings.SplitSeq(span, " | ") {
		words := append(strings.Fields(part), "", "")
		var known []string
		switch first := words[0]; {
		case first == "glagol" && words[1] != "" && words[1][0] != '-':
			if known = flags["glagol "+words[1]]; known == nil {
				return fmt.Errorf("glagol has no command %s", words[1])
			}
		case first == "slo-golden": // it is not among the binaries of these tests
			continue
		case first == "glagol" || stageName.MatchString(first):
			if known = flags[first]; known == nil {
				return fmt.Errorf("there is no command %s", first)
			}
		case flags["glagol "+first] != nil:
			known = flags["glagol "+first]
		case strings.HasPrefix(first, "--"):
			known = slices.Concat(slices.Collect(maps.Values(flags))...)
		default:
			continue
		}
		for _, flag := range longFlag.FindAllString(part, -1) {
			// Bazel's flags have underscores, and none of ours does.
			if !slices.Contains(known, flag) && !strings.Contains(flag, "_") {
				return fmt.Errorf("there is no flag %s", flag)
			}
		}
	}
	return nil
}

func TestTheManualsFlags(t *testing.T) {
	t.Parallel()
	flags := flagsOfCommands(t)
	named := map[string]bool{}
	for _, page := range manual(t) {
		for _, span := range page.Spans() {
			if err := unknownWord(span, flags); err != nil {
				t.Errorf("%s: `%s`: %v", page.Path, span, err)
			}
			first, _, _ := strings.Cut(span, " ")
			for _, word := range append(longFlag.FindAllString(span, -1), first, "glagol "+first) {
				named[word] = true
			}
		}
	}
	for name, itsFlags := range flags {
		for _, word := range append(itsFlags, name) {
			if !named[word] {
				t.Errorf("no page names %s, of %s", word, name)
			}
		}
	}
	for span, want := range map[string]string{
		"glagol walk":                  "glagol has no command walk",
		"slo-parse f | slo-link":       "there is no command slo-link",
		"glagol check --engine=vm":     "there is no flag --engine",
		"fmt PATH [--check|--in-situ]": "there is no flag --in-situ",
		"--fast":                       "there is no flag --fast",
	} {
		if diff := cmp.Diff(want, fmt.Sprint(unknownWord(span, flags))); diff != "" {
			t.Errorf("%s (-want +got):\n%s", span, diff)
		}
	}
}
