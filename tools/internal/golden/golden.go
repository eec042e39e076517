// Package golden runs suites of faulty programs and compares their diagnostics with golden files.
//
// A case is a file NAME.slo or NAME.suay, and NAME.golden beside it holds its diagnostics in all
// three renderings. Two independent records guard each case. The comments in the source say which code
// belongs on which line, and only a person edits them. The golden file pins every other detail,
// and an update rewrites it, but only for a case whose comments hold.
package golden

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/google/go-cmp/cmp"

	"slovo.local/core/diag"
	"slovo.local/core/source"
	"slovo.local/core/stage"
	"slovo.local/frontend/suay"
)

const (
	caseExt   = ".slo"
	goldenExt = ".golden"
)

// A Case is the path that a source file and its golden file share, without the extension.
type Case string

// Source returns the path of the case's program.
func (c Case) Source() string {
	if c.has(suay.Extension) {
		return string(c) + suay.Extension
	}
	return string(c) + caseExt
}

func (c Case) has(extension string) bool {
	_, err := os.Stat(string(c) + extension)
	return err == nil
}

// Golden returns the path of the case's golden file.
func (c Case) Golden() string { return string(c) + goldenExt }

// Run checks the case. With update it writes a golden file that is missing or differs, and
// reports whether it did.
func (c Case) Run(update bool) (updated bool, err error) {
	if c.has(caseExt) && c.has(suay.Extension) {
		return false, fmt.Errorf("a %s file has the same name, and would share the golden file; rename one", caseExt)
	}
	written, err := stage.ReadFile(c.Source(), source.MaxSize+1)
	if errors.Is(err, fs.ErrNotExist) {
		return false, fmt.Errorf("%s has no case; restore the case or delete the golden file", filepath.Base(c.Golden()))
	} else if err != nil {
		return false, err
	}
	data, err := Expand(written)
	if err != nil {
		return false, err
	}
	list, err := Diagnose(filepath.Base(c.Source()), data, c.readBeside)
	if err != nil {
		return false, err
	}
	if len(list) == 0 {
		return false, errors.New("the case gives no diagnostic")
	}
	if err := c.checkMarks(list); err != nil {
		return false, err
	}
	return c.compare(list, update)
}

// readBeside reads an imported module. Its name stays relative, and so the same on every machine.
func (c Case) readBeside(name string) ([]byte, error) {
	return stage.ReadFile(filepath.Join(filepath.Dir(string(c)), name), source.MaxSize+1)
}

// compare holds diagnostics against the golden file.
func (c Case) compare(list diag.List, update bool) (updated bool, err error) {
	got, err := render(list)
	if err != nil {
		return false, err
	}
	want, err := os.ReadFile(c.Golden())
	switch {
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return false, err
	case bytes.Equal(want, got):
		return false, nil
	case update:
		err := stage.WriteFile(c.Golden(), got, 0o666)
		return err == nil, err
	case err != nil:
		return false, errors.New("the case has no golden file; `slo-golden --update` writes it")
	}
	diff := cmp.Diff(strings.Split(string(want), "\n"), strings.Split(string(got), "\n"))
	return false, fmt.Errorf("the diagnostics differ (-golden +actual); `slo-golden --update` accepts them:\n%s", diff)
}

// render returns the content of a golden file.
func render(list diag.List) ([]byte, error) {
	var out bytes.Buffer
	for i, format := range []diag.Format{diag.Human, diag.Sexpr, diag.JSON} {
		if i > 0 {
			out.WriteByte('\n')
		}
		fmt.Fprintf(&out, "-- %s --\n", format)
		if err := (diag.Printer{Format: format}).Print(&out, list); err != nil {
			return nil, err
		}
	}
	return out.Bytes(), nil
}
