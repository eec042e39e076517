package measure

import (
	"bytes"
	"crypto/sha256"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
)

func TestPeakIsTheCommandsOwn(t *testing.T) {
	const mebibyte = 1 << 20
	ours := bytes.Repeat([]byte{1}, 100*mebibyte)
	results, err := Interleave(1, Cmd("true"), Cmd("dd", "if=/dev/zero", "of=/dev/null", "bs=40M", "count=1"))
	runtime.KeepAlive(ours)
	if err != nil {
		t.Fatal(err)
	}
	for i, allocated := range []int64{0, 40 * mebibyte} {
		if peak := results[i].Peak; peak <= allocated || peak > allocated+5*mebibyte {
			t.Errorf("a command that allocates %d bytes has the peak %d", allocated, peak)
		}
	}
}

func TestCommandsTakeTurns(t *testing.T) {
	dir := t.TempDir()
	logs := func(word string) Command {
		return Command{Args: []string{"sh", "-c", `printf "$0" | tee -a log`, word}, Dir: dir}
	}
	results, err := Interleave(2, logs("a"), logs("b"))
	if err != nil {
		t.Fatal(err)
	}
	if log, err := os.ReadFile(filepath.Join(dir, "log")); string(log) != "ababab" {
		t.Errorf("ran %q, %v", log, err)
	}
	if results[1].Digest != sha256.Sum256([]byte("b")) {
		t.Error("the digest is not that of the output")
	}
}

func TestFailureShowsWhatWasSaid(t *testing.T) {
	if _, err := Interleave(1, Cmd("sh", "-c", "echo $((6 * 7)) >&2; exit 3")); err == nil || !strings.Contains(err.Error(), "\n42") {
		t.Errorf("got %v", err)
	}
}

func TestAverages(t *testing.T) {
	if odd, even := Median([]time.Duration{9, 1, 2}), Median([]time.Duration{9, 4, 1, 2}); odd != 2 || even != 3 {
		t.Errorf("the medians are %d and %d", odd, even)
	}
	if got := Ratio(GeometricMean([]float64{0.5, 8})); got != "2.00" {
		t.Errorf("the geometric mean is %s", got)
	}
}

func TestTable(t *testing.T) {
	table := NewTable("Times", "name", "ms")
	table.Add("ёж", "1234")
	var got strings.Builder
	if err := table.Print(&got); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff("### Times\n\n| name |   ms |\n| ---- | ---: |\n| ёж   | 1234 |\n\n", got.String()); diff != "" {
		t.Error(diff)
	}
}
