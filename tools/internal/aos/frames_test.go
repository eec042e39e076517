package aos_test

import (
	"bytes"
	"fmt"
	"image/png"
	"os"
	"path/filepath"
	"testing"

	"slovo.local/core/engine"
	"slovo.local/tools/internal/ui"
)

// framesFolder is in a trial's working folder.
const framesFolder = "frames"

// headless returns a display that gives the events and writes its frames to framesFolder.
func headless(t *testing.T, events string) func() (engine.Display, error) {
	t.Helper()
	options := ui.Options{Events: filepath.Join(t.TempDir(), "events.jsonl"), Frames: framesFolder}
	if err := os.WriteFile(options.Events, []byte(events), 0o666); err != nil {
		t.Fatal(err)
	}
	return func() (engine.Display, error) { return ui.Headless(options), nil }
}

// presented returns the files in framesFolder, in order.
func presented(t *testing.T) (frames [][]byte) {
	t.Helper()
	paths, _ := filepath.Glob(filepath.Join(framesFolder, "*.png")) // the pattern is well formed
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		frames = append(frames, data)
	}
	return frames
}

// sample returns the wanted pixels with the colours that they really have.
func sample(t *testing.T, frames [][]byte, wanted []string) (found []string) {
	t.Helper()
	for _, pixel := range wanted {
		var number, x, y int
		if _, err := fmt.Sscanf(pixel, "%d %d,%d", &number, &x, &y); err != nil || number < 1 || number > len(frames) {
			t.Fatalf("%q is no pixel of the %d frames (%v)", pixel, len(frames), err)
		}
		frame, err := png.Decode(bytes.NewReader(frames[number-1]))
		if err != nil {
			t.Fatal(err)
		}
		r, g, b, _ := frame.At(x, y).RGBA()
		found = append(found, fmt.Sprintf("%d %d,%d #%02x%02x%02x", number, x, y, r>>8, g>>8, b>>8))
	}
	return found
}
