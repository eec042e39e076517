package neovim

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"slovo.local/tools/internal/cli"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"glagol": func() { os.Exit(cli.Main(os.Args[1:])) }})
}

func TestADiagnosticAHoverAndADefinition(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{
		"main.slo":   "(module main (edition v1))\n(import shapes)\n\n(fn main () -> i32\n  0)\n",
		"shapes.slo": "(module shapes (edition v1) (export area))\n\n; That of a square.\n(fn area ((side i32)) -> i32\n  (* side side))\n",
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	here, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	nvim := exec.CommandContext(t.Context(), "nvim", "--headless", "-n", "-i", "NONE",
		"-u", filepath.Join(here, "../../../../editors/neovim.lua"), "-S", filepath.Join(here, "session.lua"))
	nvim.Dir, nvim.Stderr = dir, t.Output()
	nvim.Env = append(os.Environ(), "XDG_CONFIG_HOME="+dir, "XDG_DATA_HOME="+dir, "XDG_CACHE_HOME="+dir, "XDG_STATE_HOME="+dir)
	shown, err := nvim.Output()
	want := regexp.MustCompile("^diagnostic: missing: unknown variable `missing`\n" +
		`hover: .*\(fn area \(\(side i32\)\) -> i32\).* That of a square\.\n` +
		`definition: shapes\.slo:4:5\n$`)
	if err != nil || !want.Match(shown) {
		t.Errorf("Neovim (%v) shows:\n%s", err, shown)
	}
}
