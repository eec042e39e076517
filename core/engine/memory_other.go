//go:build !linux && !darwin

package engine

// systemMemory guesses a modest machine, on a system that we do not know how to ask.
func systemMemory() int64 { return 4 << 30 }
