// Package frontend is the first stage: package form reads bytes into a lossless tree of forms, and
// package syntax recognises the language's constructs in that tree.
package frontend

// Version is the version of this module.
const Version = "0.1.0"
