package endtoend

import (
	"bufio"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"
	"golang.org/x/term"
)

// atTerminal runs the prompt on a terminal. Each step is a text to wait for, and then keys to press.
func atTerminal(t *testing.T, state string, steps ...[2]string) {
	t.Helper()
	cmd := command(t, t.TempDir(), "glagol", "repl")
	cmd.Env = append(cmd.Env, "XDG_STATE_HOME="+state, "TERM=xterm", "NO_COLOR=1")
	terminal, err := pty.StartWithSize(cmd, &pty.Winsize{Rows: 24, Cols: 80})
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = terminal.Close() }()
	defer time.AfterFunc(2*time.Minute, func() { _ = cmd.Process.Kill() }).Stop()
	unread, chunk := "", make([]byte, 4096)
	for _, step := range steps {
		for !strings.Contains(unread, step[0]) {
			n, err := terminal.Read(chunk)
			if err != nil {
				t.Fatalf("waiting for %q after %q: %v", step[0], unread, err)
			}
			unread += string(chunk[:n])
		}
		_, unread, _ = strings.Cut(unread, step[0])
		if _, err := terminal.WriteString(step[1]); err != nil {
			t.Fatal(err)
		}
	}
	if err := cmd.Wait(); err != nil {
		t.Error(err)
	}
}

func TestThePromptOnATerminal(t *testing.T) {
	const up, left, home, ctrlC, ctrlD = "\x1b[A", "\x1b[D", "\x01", "\x03", "\x04"
	type step = [2]string
	prompt := func(keys string) step { return step{"slovo> ", keys} }
	shows := func(text string) step { return step{text, ""} }
	state := t.TempDir()
	// The editor takes over Ctrl-C just after it shows a prompt, so the echo of a key must come first.
	atTerminal(t, state,
		prompt("var n 20)"+home+"(\r"), shows("\n"),
		prompt("(+ n\r"), step{"... ", "\t22)\r"}, shows("42\r\n"),
		prompt("(dropped\r"), step{"... ", "z"}, step{"z", ctrlC}, shows("^C"),
		prompt("(do (println (* 6 111)) (while true (set n 0)))\r"), step{"666\r\n", ctrlC}, shows("interrupted"),
		prompt("(do (print (* 7 111)) (set n 0) (std.io.read_line (std.io.stdin)))\r"), step{"\r777", "z"}, step{"z", ctrlC}, shows("interrupted"),
		prompt("(std.io.read_line (std.io.stdin))\rtyped ahead\r"), shows("(some \"typed ahead\")"),
		prompt("(print (* n 5))\r"), shows("100\r\n"),
		prompt("(concat \"я\" \"😀\")\r"), shows("\"я😀\""),
		prompt(ctrlD))
	atTerminal(t, state, prompt(up+left+" \"!\"\r"), shows("\"я😀!\""), prompt(ctrlD))
	if info, err := os.Stat(filepath.Join(state, "slovo", "slovo_history")); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("the history is %v, %v", info, err)
	}
}

func TestThePromptRestoresTheTerminalWhenItIsTerminated(t *testing.T) {
	terminal, device, err := pty.Open()
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _, _ = terminal.Close(), device.Close() }()
	before, _ := term.GetState(int(device.Fd()))
	cmd := command(t, t.TempDir(), "glagol", "repl")
	cmd.Env = append(cmd.Env, "XDG_STATE_HOME="+t.TempDir(), "TERM=xterm")
	cmd.Stdin, cmd.Stdout = device, device
	if err := errors.Join(pty.Setsize(device, &pty.Winsize{Rows: 24, Cols: 80}), cmd.Start()); err != nil {
		t.Fatal(err)
	}
	_, err = bufio.NewReader(terminal).ReadString('>')
	editing, _ := term.GetState(int(device.Fd()))
	if err = errors.Join(err, cmd.Process.Signal(syscall.SIGTERM)); err != nil || cmd.Wait() == nil {
		t.Fatalf("it was not terminated: %v", err)
	}
	if after, _ := term.GetState(int(device.Fd())); reflect.DeepEqual(before, editing) || !reflect.DeepEqual(before, after) {
		t.Errorf("the terminal went from %v through %v to %v", before, editing, after)
	}
}

func TestThePromptLoadsFromAPipe(t *testing.T) {
	got := run(t, t.TempDir(), "bash", "-c", `echo '(+ n 1)' | glagol repl <(echo '(let n 41)')`)
	same(t, result{Stdout: "42\n"}, got)
}
