//go:build !linux

package stage

func preferHugePages(int) {}
