package native

import (
	"crypto/sha256"
	"fmt"
	"path/filepath"

	"slovo.local/core/ir"
	"slovo.local/std"
	"slovo.local/tools/internal/cache"
)

// librarySources copies the standard modules of some programs into the cache, where a debugger can
// read them, and returns the folder of each by its file's name. It leaves out one that it cannot write.
func librarySources(programs []*ir.Program, o Options) map[string]string {
	root, err := cacheFolder(o)
	if err == nil {
		root, err = filepath.Abs(root)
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
			folder := filepath.Join(root, "sources", fmt.Sprintf("%.8x", sha256.Sum256(text)))
			if cache.Publish(filepath.Join(folder, filepath.FromSlash(file.Name)), text) == nil {
				folders[file.Name] = folder
			}
		}
	}
	return folders
}
