// Package docs reads the repository's Markdown pages for the tests that run their examples.
//
// The opening fence of a block says how it is tested. Any other fence is an error.
//
//	slo, suay           a program. Its tests must pass, and a main needs an `output` block after it
//	  trap=CODE         a program whose main ends in that trap
//	  error=CODE        a program with that error and no other
//	  file=NAME         a module that the later blocks of the page may import
//	slo signature       declarations without their bodies, as `glagol doc` writes them. They are only read
//	aos                 a program, with an `output` block. It takes file=NAME and status=N
//	sh                  commands, run by Bash in a folder that the page's blocks share, with a copy of examples/
//	  status=N          the last of them ends with that status
//	  checkout          they run in the checkout instead, with Go and an empty home folder
//	repl                a session at the prompt, after the command that starts it
//	output              all that the block before it prints. After `sh`, a line "..." stands for any lines
//	LANG input=NAME     a file in the page's folder, which a later `sh` block must name
//	LANG from=PATH      each paragraph is in that file, which CI runs, builds or compares
//	LANG ci=NAME        a step of scripts/test runs it, through scripts/lib/examples.sh
//	text diagram        no example
//
// A `slo` program without a module form is read as if it began with (module main (edition v1)).
//
// Package aos runs the `aos` blocks. Package endtoend, which has the binaries, runs `sh` and `repl`, and
// checks the flags that the pages name. The rest is here. checkout_test.go needs Go and every file
// of the repository, so it is left out of the Bazel target.
package docs
