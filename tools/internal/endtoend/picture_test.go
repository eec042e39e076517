package endtoend

import (
	"bytes"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// The pixels are compared, since another version of Go may compress them differently.
func TestTheManualsPictureIsTheExamplesLastFrame(t *testing.T) {
	dir := t.TempDir()
	got := run(t, repository, "glagol", "run", "examples/todo.slo", "--ui-events", "examples/todo.events.jsonl", "--ui-frames", dir)
	frames, _ := filepath.Glob(filepath.Join(dir, "*.png"))
	if got.Status != 0 || len(frames) == 0 {
		t.Fatalf("%+v, with %d frames", got, len(frames))
	}
	decode := func(path string) image.Image {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		picture, err := png.Decode(bytes.NewReader(data))
		if err != nil {
			t.Fatal(err)
		}
		return picture
	}
	if !cmp.Equal(decode(frames[len(frames)-1]), decode(filepath.Join(repository, "docs/todo.png")), cmp.Comparer(bytes.Equal)) {
		t.Error("docs/todo.png is stale: replace it with the last frame of examples/todo.events.jsonl")
	}
}
