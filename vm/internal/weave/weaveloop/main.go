// Command weaveloop writes run_gen.go in the machine's folder, where `go generate` runs it.
package main

import (
	"errors"
	"log"
	"os"

	"slovo.local/vm/internal/weave"
)

func main() {
	instructions, err1 := os.ReadFile("instructions.go")
	list, err2 := os.ReadFile("combinations.txt")
	if err := errors.Join(err1, err2); err != nil {
		log.Fatal(err)
	}
	loop, err := weave.Loop(string(instructions), string(list))
	if err == nil {
		err = os.WriteFile("run_gen.go", loop, 0o644)
	}
	if err != nil {
		log.Fatal(err)
	}
}
