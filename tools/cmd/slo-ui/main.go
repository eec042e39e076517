// Command slo-ui is the UI host that a native program, or a stage binary, starts as its child.
package main

import (
	"os"

	"slovo.local/tools/internal/ui"
)

func main() { os.Exit(ui.Main(os.Args[1:])) }
