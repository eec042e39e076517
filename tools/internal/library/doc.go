// Package library runs the standard library's own tests, which are written in Slovo, on every engine.
package library
