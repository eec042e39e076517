// Package formats has no code of its own. Its tests hold each kind of stage file to its
// promises: old files still run, equal input gives equal bytes, a damaged file gets one clear line,
// and a forged file that passes verification cannot crash what consumes it.
package formats
