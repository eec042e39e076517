// Package inputs reads the files that a Suay program links.
package inputs

import (
	"io/fs"
	"path/filepath"
	"strings"

	"slovo.local/core/stage"
)

// Declared holds the files that a build system has declared. The zero value is the whole file system.
type Declared struct {
	// Modules, unless it is empty, holds the only files that may be read.
	Modules []string
	// Roots are folders of generated files, which are laid over the current folder.
	Roots []string
}

// Name returns the name by which a program knows the file at path.
func (in Declared) Name(path string) string {
	for _, root := range in.Roots {
		if name, under := strings.CutPrefix(filepath.Clean(path), filepath.Clean(root)+string(filepath.Separator)); under {
			return name
		}
	}
	return path
}

// ReadFile reads the file that a program knows by name.
func (in Declared) ReadFile(name string) ([]byte, error) {
	for _, path := range in.Modules {
		if filepath.Clean(in.Name(path)) == filepath.Clean(name) {
			return stage.ReadSource(path)
		}
	}
	if len(in.Modules) > 0 {
		return nil, fs.ErrNotExist
	}
	data, err := stage.ReadSource(name)
	for _, root := range in.Roots {
		if err != nil {
			data, err = stage.ReadSource(filepath.Join(root, name))
		}
	}
	return data, err
}
