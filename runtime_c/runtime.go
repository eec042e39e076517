// Package runtimec embeds the C runtime that native programs are linked with.
//
// The runtime is C11 on libc and pthreads alone. It gives a program its stack, memory, strings and
// output, and reports how the program ended. It knows nothing of Slovo's types: llvmgen generates
// whatever depends on one. c/slovo.h is the whole interface between the two.
package runtimec

import (
	"embed"
	"io/fs"
)

// Version is the version of this module.
const Version = "0.1.0"

//go:embed c/*.c c/*.h
var embedded embed.FS

// Sources returns the .c and .h files. The .c files can be compiled apart or as one unit.
func Sources() fs.FS {
	sources, err := fs.Sub(embedded, "c")
	if err != nil {
		panic(err) // only an invalid path can fail
	}
	return sources
}
