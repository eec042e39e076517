// Command slo-test runs the tests of a typed core file, for the Bazel rule slo_test.
package main

import (
	"os"

	"slovo.local/tools/internal/slotest"
)

func main() { os.Exit(slotest.Main(os.Args[1:])) }
