package golden

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"slovo.local/core/stage"
)

// libraryFolder holds modules that cases import. Nothing under it is a case.
const libraryFolder = "lib"

// Find returns, in order, the cases that paths name or hold. A golden file stands for its case
// too, so that one left behind is noticed. Relative paths start from dir.
func Find(dir string, paths []string) ([]Case, error) {
	var cases []Case
	for _, path := range paths {
		if !filepath.IsAbs(path) {
			path = filepath.Join(dir, path)
		}
		found, err := find(path)
		if cause, ok := errors.AsType[*fs.PathError](err); ok {
			err = cause.Err
		}
		if err != nil {
			return nil, fmt.Errorf("cannot read %s: %w", path, err)
		}
		cases = append(cases, found...)
	}
	slices.Sort(cases)
	return slices.Compact(cases), nil
}

func find(path string) (cases []Case, err error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if !info.IsDir() {
		c, ok := caseOf(path)
		if !ok {
			return nil, fmt.Errorf("not a folder, a source file or a %s file", goldenExt)
		}
		// A build rule names every file of a suite, its libraries among them.
		if filepath.Base(filepath.Dir(path)) == libraryFolder {
			return nil, nil
		}
		return []Case{c}, nil
	}
	err = fs.WalkDir(os.DirFS(path), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if entry.IsDir() && name != "." && entry.Name() == libraryFolder {
			return fs.SkipDir
		}
		if c, ok := caseOf(filepath.Join(path, name)); ok && !entry.IsDir() {
			cases = append(cases, c)
		}
		return nil
	})
	return cases, err
}

func caseOf(path string) (c Case, ok bool) {
	ext := filepath.Ext(path)
	return Case(strings.TrimSuffix(path, ext)), stage.IsSource(path) || ext == goldenExt
}

// RunSuite runs cases and writes to w each failure, each update and a count. Its error is
// stage.Failure if a case fails or there is none.
func RunSuite(w io.Writer, cases []Case, update bool) error {
	var report strings.Builder
	failed := 0
	for _, c := range cases {
		if updated, err := c.Run(update); err != nil {
			failed++
			fmt.Fprintf(&report, "FAIL %s\n  %s\n", c.Source(), strings.ReplaceAll(strings.TrimSpace(err.Error()), "\n", "\n  "))
		} else if updated {
			fmt.Fprintf(&report, "updated %s\n", c.Golden())
		}
	}
	if len(cases) == 0 {
		report.WriteString("FAIL the suite has no cases\n")
	}
	fmt.Fprintf(&report, "%d passed, %d failed\n", len(cases)-failed, failed)
	if _, err := io.WriteString(w, report.String()); err != nil {
		return err
	}
	if failed > 0 || len(cases) == 0 {
		return stage.Failure
	}
	return nil
}
