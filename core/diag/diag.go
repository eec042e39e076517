// Package diag owns what the toolchain says about a program: the table of codes, the Diagnostic
// that every stage returns, and its three renderings (human, S-expression and JSON).
package diag

import (
	"cmp"
	"fmt"
	"slices"

	"slovo.local/core/source"
)

// A Diagnostic is one error in a program, found before or while it runs.
type Diagnostic struct {
	Code    Code
	Message string
	File    *source.File
	Span    source.Span
	// Expected, Found and Hint are empty where they do not apply.
	Expected, Found, Hint string
	Related               []Related
	// Guest is set if the program is in another language.
	Guest *Guest
}

// A Guest holds what another language decides for itself about an error.
type Guest struct {
	Phase    Phase
	From, To source.Position
	// Report is the lines that people are shown.
	Report string
}

// Phase returns how far the program got.
func (d *Diagnostic) Phase() Phase {
	if d.Guest != nil {
		return d.Guest.Phase
	}
	return d.Code.Phase()
}

// Range returns where the diagnostic's span starts and ends.
func (d *Diagnostic) Range() (from, to source.Position) {
	if d.Guest != nil {
		return d.Guest.From, d.Guest.To
	}
	return d.File.Position(d.Span.Start), d.File.Position(d.Span.End)
}

// A Related span shows another place that explains a diagnostic.
type Related struct {
	File    *source.File
	Span    source.Span
	Message string
}

// New returns a diagnostic whose message is formatted as by fmt.Sprintf.
func New(code Code, file *source.File, span source.Span, format string, args ...any) *Diagnostic {
	return &Diagnostic{Code: code, File: file, Span: span, Message: fmt.Sprintf(format, args...)}
}

// Want records what was expected and what was found; either may be empty.
func (d *Diagnostic) Want(expected, found string) *Diagnostic {
	d.Expected, d.Found = expected, found
	return d
}

// Hintf says what to do next.
func (d *Diagnostic) Hintf(format string, args ...any) *Diagnostic {
	d.Hint = fmt.Sprintf(format, args...)
	return d
}

// Also adds a related span in the diagnostic's own file.
func (d *Diagnostic) Also(span source.Span, message string) *Diagnostic {
	d.Related = append(d.Related, Related{d.File, span, message})
	return d
}

// String returns the diagnostic on one line.
func (d *Diagnostic) String() string {
	at, _ := d.Range()
	return fmt.Sprintf("%s:%d:%d: %s: %s", d.File.Name, at.Line, at.Column, d.Code, d.Message)
}

// A List collects diagnostics. As an error it means that the program, not the tool, is at fault.
type List []*Diagnostic

// Add appends a new diagnostic and returns it, so that the caller can add detail.
func (l *List) Add(code Code, file *source.File, span source.Span, format string, args ...any) *Diagnostic {
	d := New(code, file, span, format, args...)
	*l = append(*l, d)
	return d
}

// Err returns the list in source order, files in the order of their first diagnostic, or nil if
// it is empty.
func (l List) Err() error {
	if len(l) == 0 {
		return nil
	}
	rank := map[*source.File]int{}
	for _, d := range l {
		if _, seen := rank[d.File]; !seen {
			rank[d.File] = len(rank)
		}
	}
	slices.SortStableFunc(l, func(a, b *Diagnostic) int {
		return cmp.Or(cmp.Compare(rank[a.File], rank[b.File]), cmp.Compare(a.Span.Start, b.Span.Start))
	})
	return l
}

// Error returns the first diagnostic on one line, and how many follow it.
func (l List) Error() string {
	switch len(l) {
	case 0:
		return "no errors"
	case 1:
		return l[0].String()
	}
	return fmt.Sprintf("%s (and %d more)", l[0].String(), len(l)-1)
}
