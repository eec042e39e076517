package stage

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// IsSource reports whether a file's name is that of source, in Slovo or in Suay.
func IsSource(name string) bool { return filepath.Ext(name) == ".slo" || filepath.Ext(name) == ".suay" }

// SourceFiles returns the files that the paths of a command line stand for, each once. A folder
// stands for the source files below it, in sorted order. Any other path, even "-" or a missing one,
// stands for itself, so that its fault is reported when its turn comes.
//
// The error names each folder that cannot be read or holds no source. The files are valid even
// then: report it and carry on.
//
// Files with the further extensions count as source too.
func SourceFiles(paths []string, further ...string) ([]string, error) {
	var (
		files []string
		errs  []error
		seen  = map[string]bool{}
	)
	for _, path := range paths {
		found := []string{path}
		if info, err := os.Stat(path); path != "-" && err == nil && info.IsDir() {
			if found, err = search(path, further); err == nil && len(found) == 0 {
				err = fmt.Errorf("no .slo or .suay files in %s", path)
			}
			errs = append(errs, err)
		}
		for _, file := range found {
			if key := filepath.Clean(file); !seen[key] {
				seen[key] = true
				files = append(files, file)
			}
		}
	}
	return files, errors.Join(errs...)
}

// search skips hidden names and follows no link to a folder, which keeps it out of cycles and out
// of Bazel's bazel-* output trees.
func search(folder string, further []string) (files []string, err error) {
	entries, err := os.ReadDir(folder)
	errs := []error{fileError("read", folder, err)}
	for _, entry := range entries {
		switch path := filepath.Join(folder, entry.Name()); {
		case strings.HasPrefix(entry.Name(), "."):
		case entry.IsDir():
			below, err := search(path, further)
			files, errs = append(files, below...), append(errs, err)
		case (IsSource(path) || slices.Contains(further, filepath.Ext(path))) && !isSpecial(path, entry):
			files = append(files, path)
		}
	}
	return files, errors.Join(errs...)
}

// isSpecial reports whether an entry is, or links to, something other than a regular file.
func isSpecial(path string, entry fs.DirEntry) bool {
	if entry.Type().IsRegular() {
		return false
	}
	info, err := os.Stat(path)
	return err == nil && !info.Mode().IsRegular()
}
