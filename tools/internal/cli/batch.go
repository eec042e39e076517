package cli

import (
	"errors"
	"fmt"
	"path/filepath"

	"slovo.local/core/diag"
	"slovo.local/core/stage"
)

// A batch reports on the files of one command as their turn comes. It carries on after a bad one.
type batch struct {
	console *stage.Console
	files   []string
	worst   stage.Status
	// seen keeps an error in a module from being shown again for each file that imports it.
	seen map[string]bool
}

func newBatch(console *stage.Console, paths []string, furtherExtensions ...string) *batch {
	files, err := stage.SourceFiles(paths, furtherExtensions...)
	b := &batch{console: console, files: files, seen: map[string]bool{}}
	b.report(err)
	return b
}

func (b *batch) report(err error) {
	var list diag.List
	if !errors.As(err, &list) {
		b.worst = max(b.worst, b.console.Report(err))
		return
	}
	if list = b.unseen(list); len(list) > 0 {
		b.worst = max(b.worst, b.console.Report(list))
	}
}

func (b *batch) unseen(list diag.List) (fresh diag.List) {
	key := func(d *diag.Diagnostic) string {
		name, _ := filepath.Abs(d.File.Name) // without a current folder, spans and messages still tell errors apart
		return fmt.Sprint(name, d.Span, d.Code, d.Message)
	}
	for _, d := range list {
		if !b.seen[key(d)] {
			fresh = append(fresh, d)
		}
	}
	for _, d := range fresh {
		b.seen[key(d)] = true
	}
	return fresh
}

// note adds a line for people. The machine formats hold diagnostics and nothing else.
func (b *batch) note(format string, args ...any) {
	if b.console.Diagnostics.String() == string(diag.Human) {
		_, _ = fmt.Fprintf(b.console.Stderr, format+"\n", args...) // nowhere to report a failure
	}
}
