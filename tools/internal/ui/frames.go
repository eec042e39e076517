package ui

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"image"
	"os"
	"path/filepath"
	"regexp"
	"slices"

	"slovo.local/core/stage"
	"slovo.local/tools/internal/ui/paint"
)

// A folder of frames holds one run's. Each file says that this host wrote it, so that a later run
// can remove it and nothing else.

// pngHeader is the length of a PNG's signature and first chunk, which the mark follows.
const pngHeader = 33

func mark() []byte { return pngChunk("tEXt", "Software\x00slo-ui") }

func pngChunk(kind, data string) []byte {
	chunk := append(binary.BigEndian.AppendUint32(nil, uint32(len(data))), kind+data...)
	return binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(chunk[4:]))
}

func writeFrame(dir string, number int, frame *image.RGBA) error {
	return stage.WriteFile(filepath.Join(dir, fmt.Sprintf("frame-%06d.png", number)), slices.Insert(paint.PNG(frame), pngHeader, mark()...), 0o666)
}

// clearFrames makes a folder, or removes an earlier run's frames from it. If anything else has a
// frame's name, and so would be replaced or pass for one, it fails and removes nothing.
func clearFrames(dir string) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return fmt.Errorf("cannot make the folder for the frames: %w", err)
	}
	entries, err := os.ReadDir(dir)
	if err != nil {
		return fmt.Errorf("cannot read the folder for the frames: %w", err)
	}
	frameName := regexp.MustCompile(`^frame-[0-9]{6,}\.png$`)
	entries = slices.DeleteFunc(entries, func(e os.DirEntry) bool { return !frameName.MatchString(e.Name()) })
	for _, entry := range entries {
		if path := filepath.Join(dir, entry.Name()); !entry.Type().IsRegular() || !isMarked(path) {
			return fmt.Errorf("%s has a frame's name, but no earlier run wrote it; move it, or choose another folder for the frames", path)
		}
	}
	for _, entry := range entries {
		if err := os.Remove(filepath.Join(dir, entry.Name())); err != nil {
			return fmt.Errorf("cannot clear the folder for the frames: %w", err)
		}
	}
	return nil
}

func isMarked(path string) bool {
	start, err := stage.ReadFile(path, pngHeader+len(mark()))
	return err == nil && len(start) > pngHeader && bytes.HasPrefix(start[pngHeader:], mark())
}
