package native

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"

	"slovo.local/core/ir"
	"slovo.local/core/stage"
	"slovo.local/std"
)

// librarySources copies the standard modules of some programs into the cache, where a debugger can
// read them, and returns the folder of each by its file's name. It leaves out one that it cannot write.
func librarySources(programs []*ir.Program, o Options) map[string]string {
	cache, err := cacheFolder(o)
	if err == nil {
		cache, err = filepath.Abs(cache)
	}
	if err != nil {
		return nil
	}
	folders := map[string]string{}
	for _, p := range programs {
		for _, file := range p.Files {
			if !std.Holds(file.Name, file.Text) {
				continue
			}
			// The folder is named by the text, so that an older executable keeps its own lines.
			text := []byte(file.Text)
			folder := filepath.Join(cache, "sources", fmt.Sprintf("%.8x", sha256.Sum256(text)))
			path := filepath.Join(folder, filepath.FromSlash(file.Name))
			if old, err := os.ReadFile(path); err == nil && bytes.Equal(old, text) ||
				os.MkdirAll(filepath.Dir(path), 0o777) == nil && stage.WriteFile(path, text, 0o666) == nil {
				folders[file.Name] = folder
			}
		}
	}
	return folders
}
