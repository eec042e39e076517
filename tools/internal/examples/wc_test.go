package examples

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/core/engine"
	"slovo.local/tools/internal/load"
	"slovo.local/tools/internal/native"
)

// coreutils runs the machine's GNU wc in the locale that the example imitates.
func coreutils(t *testing.T, stdin string, args ...string) result {
	t.Helper()
	cmd := exec.Command("wc", args...)
	cmd.Env, cmd.Stdin = []string{"LC_ALL=C.UTF-8"}, strings.NewReader(stdin)
	stdout, err := cmd.Output()
	if exit := new(exec.ExitError); !errors.As(err, &exit) {
		check(t, err)
	}
	return result{Stdout: string(stdout), Status: cmd.ProcessState.ExitCode()}
}

func TestWcAgreesWithCoreutils(t *testing.T) {
	if !strings.Contains(coreutils(t, "", "--version").Stdout, "GNU") || coreutils(t, "я", "-m").Stdout != "1\n" {
		t.Fatal("this test needs GNU wc and the locale C.UTF-8")
	}
	pages, err := filepath.Glob(repository + "docs/*.md")
	if err != nil || len(pages) == 0 {
		t.Fatalf("no pages: %v", err)
	}
	manual, readme := repository+"docs/language.md", repository+"README.md"
	empty := filepath.Join(t.TempDir(), "empty")
	check(t, os.WriteFile(empty, nil, 0o666))
	for name, c := range map[string]struct {
		stdin string
		args  []string
	}{
		"every page":          {"", append([]string{"-lwmc"}, pages...)},
		"one file":            {"", []string{readme}},
		"one count":           {"", []string{"-m", manual}},
		"one count, two":      {"", []string{readme, "--lines", empty}},
		"empty":               {"", []string{empty}},
		"pipe":                {read(t, readme), nil},
		"pipe, one count":     {read(t, readme), []string{"-w"}},
		"pipe among files":    {"a b", []string{"-c", "-l", "-", readme}},
		"missing file":        {"", []string{"missing", readme}},
		"folder":              {"", []string{"testdata", readme}},
		"spaces":              {"\ufeffa\u00a0b\u2003c\u3000d\u200be\vf\fg\r\nh\xffi", []string{"-lwmc"}},
		"char across a block": {strings.Repeat("a", 65535) + "😀 я", []string{"-wmc"}},
		"exactly one block":   {strings.Repeat("a", 65533) + "€", []string{"-wmc"}},
	} {
		t.Run(name, func(t *testing.T) {
			want := coreutils(t, c.stdin, c.args...)
			onEveryEngine(t, folder+"wc.slo", func(t *testing.T, p engine.Program) {
				got := run(t, p, c.stdin, c.args...)
				got.Stderr = "" // the wording is Slovo's own
				if diff := cmp.Diff(want, got); diff != "" {
					t.Errorf("-coreutils +ours:\n%s", diff)
				}
			})
		})
	}
}

func TestNativeWcStreams100MBInUnder20(t *testing.T) {
	core, err := load.Program(folder+"wc.slo", nil)
	check(t, err)
	exe := filepath.Join(t.TempDir(), "wc")
	check(t, native.Build(core, exe, native.Options{CacheDir: scratch, Link: []string{"testdata/peak_resident.c"}}))

	// There is no newline, so reading by line would not pass.
	megabyte := strings.Repeat("word ёж ", 100_000)
	var parts []io.Reader
	for range 100 {
		parts = append(parts, strings.NewReader(megabyte))
	}
	var stdout, stderr strings.Builder
	cmd := exec.Command(exe)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = io.MultiReader(parts...), &stdout, &stderr
	check(t, cmd.Run())
	if diff := cmp.Diff([]string{"0", "20000000", "100000000"}, strings.Fields(stdout.String())); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
	var peak int64
	_, err = fmt.Sscan(stderr.String(), &peak)
	check(t, err)
	t.Logf("at most %d bytes were resident", peak)
	if peak <= 0 || peak >= 20e6 {
		t.Error("want some, and under 20 MB")
	}
}
