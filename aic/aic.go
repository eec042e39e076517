// Package aic embeds the parser, validator, printer and evaluator of AOS, which are written in Slovo.
//
// A text goes through lexer, parser, ids and validator to become a tree of nodes. The resolver looks
// up every kind, name and native target in it once, and the evaluator runs the code that results.
// The modules are in src:
//
//	main, command, manifest, program  the command line, projects, the entry function and the result line
//	kinds                             the table of node kinds, which drives the validator and the resolver
//	evaluator, machine, operators, tasks, imports  evaluation and its state
//	natives, native, native_*         the table of targets, their signatures, and a module for each group
//	list, rope, errors, path          persistent lists, strings, Err nodes and paths
//
// `glagol test aic/src` runs their own tests, and tests/aos holds the corpus.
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
