// Package endtoend holds only tests. They use the commands as a person does: as processes, through
// their arguments, streams, files and exit statuses.
//
// The scripts in testdata/ cover the command lines. The Go files hold the engines to each other on
// the examples, on faults that compilers are known for, and on the ways that a file can be saved.
package endtoend
