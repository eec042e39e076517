package conformance

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"slovo.local/core/ir/irtest"
	"slovo.local/interp"
)

// folderOf returns a new folder of files, each of which holds its own name.
func folderOf(t *testing.T, names string) string {
	t.Helper()
	dir, files := t.TempDir(), fstest.MapFS{}
	for name := range strings.FieldsSeq(names) {
		files[name] = &fstest.MapFile{Data: []byte(name)}
	}
	if err := os.CopyFS(dir, files); err != nil {
		t.Fatal(err)
	}
	return dir
}

func TestLibrariesAreNotCases(t *testing.T) {
	dir := folderOf(t, "topic/a.slo topic/a.out topic/lib/b.slo lib/deep/c.slo")
	want := []Case{{"topic/a", filepath.Join(dir, "topic/a.slo"), "topic/a.out"}}
	if diff := cmp.Diff(want, must(Find(dir))(t)); diff != "" {
		t.Error(diff)
	}
}

func TestAnIncompleteCorpusIsAnError(t *testing.T) {
	for files, want := range map[string]string{
		"a.slo a.out b.slo":  "b.slo has no expectation",
		"a.slo a.out b.out":  "b.out has no program",
		"a.slo a.out b.sloo": "b.sloo is neither",
		"lib/a.slo":          "has no cases",
	} {
		if _, err := Find(folderOf(t, files)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", files, err, want)
		}
	}
}

func TestTranscriptShowsAMissingNewline(t *testing.T) {
	p := irtest.Finished(t, irtest.Program(irtest.Main(irtest.Print(irtest.Text("open")))))
	if diff := cmp.Diff("open \n=> no newline\n=> exit 0\n", must(Transcript(interp.New(p)))(t)); diff != "" {
		t.Error(diff)
	}
}
