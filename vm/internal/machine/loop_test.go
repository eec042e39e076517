package machine

import (
	_ "embed"
	"testing"

	"slovo.local/vm/internal/weave"
)

var (
	//go:embed instructions.go
	instructionsSource string
	//go:embed combinations.txt
	combinationsSource string
	//go:embed run_gen.go
	generated string
)

func TestTheLoopIsFresh(t *testing.T) {
	want, err := weave.Loop(instructionsSource, combinationsSource)
	if err != nil {
		t.Fatal(err)
	}
	if generated != string(want) {
		t.Error("run_gen.go is stale: run `go generate ./vm/...`")
	}
}
