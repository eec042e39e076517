package lsp

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"slovo.local/core/stage"
	"slovo.local/std"
	"slovo.local/tools"
)

// The standard library is inside glagol, and an editor opens only files. So a copy is kept in the
// cache, in the layout of the library's own sources.
const libraryFolder = "/std/src/"

func cacheFolder() string {
	if user, err := os.UserCacheDir(); err == nil {
		return filepath.Join(user, "slovo")
	}
	return temporaryFolder()
}

var temporaryFolder = sync.OnceValue(func() string {
	folder, _ := os.MkdirTemp("", "slovo") // as in editorPath
	return folder
})

func moduleName(file string) string {
	return strings.ReplaceAll(strings.TrimSuffix(file, ".slo"), "/", ".")
}

// checkerName returns the name under which the checker must know the file at path.
func checkerName(path string) string {
	slashed := filepath.ToSlash(path)
	if i := strings.LastIndex(slashed, libraryFolder); i >= 0 {
		if name, _, ok := std.Source("std." + moduleName(slashed[i+len(libraryFolder):])); ok {
			return name
		}
	}
	return path
}

func isStandard(name string) bool {
	_, _, ok := std.Source(moduleName(name))
	return ok && strings.HasPrefix(name, "std/")
}

// editorPath returns the path of a file that the checker has named. If that is a standard module, it
// first brings the copy up to date.
func editorPath(name string) string {
	if !isStandard(name) {
		return name
	}
	_, text, _ := std.Source(moduleName(name))
	path := filepath.Join(cacheFolder(), "library-"+tools.Version, filepath.FromSlash(libraryFolder+strings.TrimPrefix(name, "std/")))
	if old, err := os.ReadFile(path); err != nil || !bytes.Equal(old, text) {
		// If this fails, the editor says that it cannot open the file.
		_ = errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.RemoveAll(path), stage.WriteFile(path, text, 0o444))
	}
	return path
}
