// Package stack gives the main goroutine, when it is imported, the stack that a small compilation needs.
//
// Left alone, Go doubles the stack several times, and for each frame that it moves it pages in tables
// from the executable. This package imports nothing, so that it runs early, when there are few frames.
package stack

func init() { grow(0) }

// grow has a large frame, which it touches only if index is not 0.
//
//go:noinline
func grow(index int) byte {
	if index == 0 {
		return 0
	}
	var frame [48 << 10]byte
	frame[index] = 1
	return frame[len(frame)-index]
}
