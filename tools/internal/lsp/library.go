package lsp

import (
	"os"
	"path/filepath"
	"strings"
	"sync"

	"slovo.local/std"
	"slovo.local/tools"
	"slovo.local/tools/internal/cache"
)

// The standard library is inside glagol, and an editor opens only files. So a copy is kept in the
// cache, in the layout of the library's own sources.
const libraryFolder = "/std/src/"

func cacheFolder() string {
	if folder, err := cache.Folder(); err == nil {
		return folder
	}
	return temporaryFolder()
}

var temporaryFolder = sync.OnceValue(func() string {
	folder, _ := os.MkdirTemp("", "slovo") // as in editorPath
	return folder
})

// checkerName returns the name under which the checker must know the file at path.
func checkerName(path string) string {
	slashed := filepath.ToSlash(path)
	if i := strings.LastIndex(slashed, libraryFolder); i >= 0 {
		if name := "std/" + slashed[i+len(libraryFolder):]; isStandard(name) {
			return name
		}
	}
	return path
}

func isStandard(name string) bool {
	_, ok := std.ModuleOf(name)
	return ok
}

// editorPath returns the path of a file that the checker has named. If that is a standard module, it
// first brings the copy up to date.
func editorPath(name string) string {
	module, standard := std.ModuleOf(name)
	if !standard {
		return name
	}
	_, text, _ := std.Source(module)
	path := filepath.Join(cacheFolder(), "library-"+tools.Version, filepath.FromSlash(libraryFolder+strings.TrimPrefix(name, "std/")))
	_ = cache.Publish(path, text) // if this fails, the editor says that it cannot open the file
	return path
}
