// Command glagol runs, builds, tests, checks and formats Slovo programs.
package main

import (
	"os"

	"slovo.local/tools/internal/cli"
)

func main() { os.Exit(cli.Main(os.Args[1:])) }
