// Package conformance reads the corpus of programs that every engine must run alike.
//
// A case is a program NAME.slo or NAME.suay, and NAME.out beside it holds the transcript that it
// must give. A person writes that file from the language's rules. Nothing here can rewrite it, so
// engines that share a mistake still fail.
package conformance

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"slovo.local/frontend/suay"
)

const (
	sourceExt   = ".slo"
	expectedExt = ".out"
	// libraryFolder holds modules that cases import. Nothing under it is a case.
	libraryFolder = "lib"
)

// A Case is a program and the transcript that it must give.
type Case struct {
	Name     string // TOPIC/NAME
	Path     string // of the program
	Expected string
}

// Find returns the cases under dir, in order. It is an error if there is none, or if a file is not
// one half of a complete case.
func Find(dir string) ([]Case, error) {
	var cases []Case
	var faults []error
	root := os.DirFS(dir)
	err := fs.WalkDir(root, ".", func(file string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		name := strings.TrimSuffix(file, path.Ext(file))
		switch {
		case entry.IsDir() && entry.Name() == libraryFolder:
			return fs.SkipDir
		case entry.IsDir() || strings.HasPrefix(entry.Name(), "."):
		case file == name+sourceExt || file == name+suay.Extension:
			expected, err := fs.ReadFile(root, name+expectedExt)
			if err != nil {
				faults = append(faults, fmt.Errorf("%s has no expectation: %w", file, err))
			}
			cases = append(cases, Case{name, filepath.Join(dir, file), string(expected)})
		case file == name+expectedExt:
			_, noSuay := fs.Stat(root, name+suay.Extension)
			if _, err := fs.Stat(root, name+sourceExt); err != nil && noSuay != nil {
				faults = append(faults, fmt.Errorf("%s has no program: %w", file, err))
			}
		default:
			faults = append(faults, fmt.Errorf("%s is neither a program nor an expectation", file))
		}
		return nil
	})
	if err = errors.Join(append(faults, err)...); err != nil {
		return nil, fmt.Errorf("in %s: %w", dir, err)
	}
	if len(cases) == 0 {
		return nil, fmt.Errorf("%s has no cases", dir)
	}
	return cases, nil
}
