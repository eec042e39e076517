// Package aic embeds the parser, validator, printer and evaluator of AOS, which are written in Slovo.
//
// A text goes through lexer, parser, ids and validator to become a tree of nodes. The resolver looks
// up every kind, name and native target in it once, and the evaluator runs the code that results.
// docs/aos.md has a map of the modules.
package aic

import (
	"embed"
	"io/fs"
)

// Version is the version of this module.
const Version = "0.1.0"

// Hosted is the main module, which takes the command line `run|check|fmt [FILE] [-- ARGS]`. Unlike
// src/main.slo it also gives its result to an observer, so it must be allowed to import std.internal.guest.
const Hosted = "hosted.slo"

//go:embed hosted.slo src/*.slo
var sources embed.FS

// Sources returns the files of all the modules.
func Sources() fs.FS { return sources }
