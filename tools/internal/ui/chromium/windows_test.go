package chromium

import (
	"bufio"
	"bytes"
	"context"
	"encoding/base64"
	"errors"
	"fmt"
	"image"
	"image/draw"
	"image/png"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/testscript"

	"slovo.local/tools/internal/cli"
	"slovo.local/tools/internal/engines"
	"slovo.local/tools/internal/ui"
	"slovo.local/tools/internal/ui/input"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){
		"glagol": func() { os.Exit(cli.Main(os.Args[1:])) },
		"slo-ui": func() { os.Exit(ui.Main(os.Args[1:])) },
	})
}

func TestWindows(t *testing.T) {
	t.Setenv("BROWSER", "true")
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	b := startBrowser(t)
	t.Run("the to-do list", func(t *testing.T) { b.T = t; useTheList(t, b) })
	t.Run("a built program", func(t *testing.T) { b.T = t; useABuiltProgram(t, b) })
}

// show starts a program and opens its window. The result waits for its end, and gives its output.
func show(t *testing.T, b *tab, name string, args ...string) (finish func() string) {
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	t.Cleanup(cancel)
	var stdout strings.Builder
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Stdout = &stdout
	pipe, err := cmd.StderrPipe()
	check(t, errors.Join(err, cmd.Start()))
	stderr := bufio.NewReader(pipe)
	notice, err := stderr.ReadString('\n')
	url, found := strings.CutPrefix(strings.TrimSpace(notice), "the window is at ")
	if !found || !strings.HasPrefix(url, "http://127.0.0.1:") {
		t.Fatalf("the program said %q: %v", notice, err)
	}
	b.open(url)
	return func() string {
		rest, err := io.ReadAll(stderr)
		if err := errors.Join(err, cmd.Wait()); err != nil || len(rest) > 0 {
			t.Fatalf("%v: %s", err, rest)
		}
		return stdout.String()
	}
}

func frames(t *testing.T, dir string) (files [][]byte) {
	paths, err := filepath.Glob(filepath.Join(dir, "frame-*.png"))
	check(t, err)
	for _, path := range paths {
		data, err := os.ReadFile(path)
		check(t, err)
		files = append(files, data)
	}
	return files
}

func pixels(t *testing.T, file []byte) []byte {
	decoded, err := png.Decode(bytes.NewReader(file))
	check(t, err)
	rgba := image.NewRGBA(decoded.Bounds())
	draw.Draw(rgba, rgba.Rect, decoded, image.Point{}, draw.Src)
	return rgba.Pix
}

func useTheList(t *testing.T, b *tab) {
	const todo = "../../../../examples/todo.slo"
	live, recording, start := t.TempDir(), filepath.Join(t.TempDir(), "run.jsonl"), time.Now()
	finish := show(t, b, "glagol", "run", todo, "--ui-record", recording, "--ui-frames", live)
	b.press("x", "x", 0) // nothing has the focus yet
	b.click(100, 96)
	b.press("Ч", "Ч", shift)
	for _, r := range "ай, éx" {
		b.press(string(r), string(r), 0)
	}
	b.press("Backspace", "", 0)
	b.press("Enter", "\r", 0)
	b.compose("に", "日本😀")
	b.press("ArrowLeft", "", shift)
	b.compose("´", "ά")
	b.click(376, 96) // Add
	b.click(100, 96)
	b.call("Input.insertText", object{"text": "up\n"})
	b.press("Enter", "\r", 0)
	b.click(45, 150)  // ticks the first
	b.click(380, 220) // the corner pixel of the third's cross
	const inputs = 23

	b.await("a frame for each input", func() bool { return len(frames(t, live)) >= 1+inputs })
	last := pixels(t, frames(t, live)[inputs])
	b.await("the page to show the last frame", func() bool {
		_, encoded, _ := strings.Cut(b.evaluate(`document.querySelector("canvas").toDataURL()`).(string), ",")
		file, err := base64.StdEncoding.DecodeString(encoded)
		check(t, err)
		return bytes.Equal(pixels(t, file), last)
	})
	b.close()
	const want = "[x] Чай, é\n[ ] 日本ά\n"
	if got := finish(); got != want {
		t.Errorf("the list is %q, want %q", got, want)
	}
	if got := len(frames(t, live)); got != 1+inputs {
		t.Errorf("%d frames for %d inputs", got, inputs)
	}

	// A slow machine can only lower the rate, so this bound holds under any load.
	script, err := input.ReadScript(recording)
	check(t, err)
	idle, most := 0, int(time.Since(start)/(30*time.Millisecond))
	for event := script.Next(); event.Type != input.Closed; event = script.Next() {
		if event.Type == input.None {
			idle++
		}
	}
	if idle == 0 || idle > most {
		t.Errorf("%d idle polls, want from 1 to %d", idle, most)
	}
	if text, err := os.ReadFile(recording); err != nil || !bytes.HasSuffix(text, []byte(`{"type":"closed"}`+"\n")) {
		t.Errorf("the recording does not end in closed: %v\n%s", err, text)
	}

	for _, e := range engines.All() {
		replayed := t.TempDir()
		got, err := exec.Command("glagol", "run", todo, "--engine", e.Name, "--ui-events", recording, "--ui-frames", replayed).CombinedOutput()
		if err != nil || string(got) != want {
			t.Errorf("%s: %v: %s", e.Name, err, got)
		}
		if !cmp.Equal(frames(t, live), frames(t, replayed), cmp.Comparer(bytes.Equal)) {
			t.Errorf("%s replays other frames", e.Name)
		}
	}
}

// Here slo-ui is a child process, and the program ends before its page does.
func useABuiltProgram(t *testing.T, b *tab) {
	const title = `</title><script>document.title = 'ran'</script>`
	exe := filepath.Join(t.TempDir(), "main")
	check(t, os.WriteFile(exe+".slo", fmt.Appendf(nil, `(module main (edition v1)) (import std.ui (EventType))
		(fn main () -> i32
		  (let window (ui.create_window %q 31 21))
		  (var event (ui.poll_event window))
		  (while (= (. event type) (EventType.None)) (set event (ui.poll_event window)))
		  (println (. event x) " " (. event y))
		  0)`, title), 0o666))
	if out, err := exec.Command("glagol", "build", exe+".slo", "-o", exe).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	finish := show(t, b, exe)
	if got, scripts := b.evaluate("document.title"), b.evaluate("document.scripts.length"); got != title || scripts != 1.0 {
		t.Errorf("the page has the title %q and %v scripts", got, scripts)
	}
	b.click(-5, 3) // beside the window
	b.click(30, 0)
	if got := finish(); got != "30 0\n" {
		t.Errorf("the click was at %q", got)
	}
	b.await("the page to say that the window has closed", func() bool { return b.evaluate(`document.querySelector("p").hidden`) == false })
}
