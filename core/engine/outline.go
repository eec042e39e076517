package engine

import (
	"path/filepath"

	"slovo.local/core/diag"
	"slovo.local/core/source"
	"slovo.local/core/stagefile"
)

// An Outline is what a host needs to know about a program, whichever engine runs it. Every stage
// after the checker carries it unchanged.
type Outline struct {
	Module string
	// Files are the program's sources. The first holds the main module and the tests.
	Files     []*source.File
	CallDepth int
	// Start says whether the program can be run, and StartSpan locates main or, if there is none,
	// the module form.
	Start     Start
	StartSpan source.Span
	Tests     []Test
}

// Start describes a program's function main.
type Start uint8

// A program that cannot start can still be checked and tested.
const (
	Runnable Start = iota
	MainMissing
	MainMistyped
)

// A Test is one top-level test, with the span of the form that decides it.
type Test struct {
	Name string
	Span source.Span
}

// Has reports whether the program can start at entry.
func (o *Outline) Has(entry Entry) bool {
	return entry == Main && o.Start == Runnable || entry > Main && int(entry) <= len(o.Tests)
}

// RequireMain returns the MissingMain diagnostic if the program cannot be run.
func (o *Outline) RequireMain() error {
	const signature = "(fn main () -> i32 ...)"
	var errs diag.List
	switch o.Start {
	case MainMissing:
		d := errs.Add(diag.MissingMain, o.Files[0], o.StartSpan, "module `%s` has no function `main` to run", o.Module)
		if len(o.Tests) > 0 {
			d.Hintf("add `%s`, or run the module's tests with `glagol test`", signature)
		} else {
			d.Hintf("add `%s`; its result is the exit status", signature)
		}
	case MainMistyped:
		errs.Add(diag.MissingMain, o.Files[0], o.StartSpan, "this `main` cannot start a program").
			Want(signature, "").Hintf("`main` takes no parameters, and its i32 result is the exit status")
	}
	return errs.Err()
}

// Encode writes the outline into a stage file.
func (o *Outline) Encode(w *stagefile.Writer) {
	w.Text(o.Module)
	w.Int(len(o.Files))
	for _, f := range o.Files {
		w.File(o.portable(f))
	}
	w.Int(o.CallDepth)
	w.Int(int(o.Start))
	w.Span(o.StartSpan)
	w.Int(len(o.Tests))
	for _, t := range o.Tests {
		w.Text(t.Name)
		w.Span(t.Span)
	}
}

// portable names an imported file from the main one's folder, if that was given as an absolute path.
func (o *Outline) portable(f *source.File) *source.File {
	if main := o.Files[0].Name; filepath.IsAbs(main) {
		if name, err := filepath.Rel(filepath.Dir(main), f.Name); err == nil {
			return &source.File{Name: name, Lines: f.Lines}
		}
	}
	return f
}

// DecodeOutline reads what Encode wrote.
func DecodeOutline(r *stagefile.Reader) Outline {
	o := Outline{Module: r.Text(), Files: make([]*source.File, r.Count())}
	if len(o.Files) == 0 {
		r.Fail("it names no source file")
	}
	for i := range o.Files {
		o.Files[i] = r.File()
	}
	o.CallDepth = r.Index(MaxCallDepth + 1)
	o.Start, o.StartSpan = Start(r.Index(int(MainMistyped)+1)), r.Span()
	for range r.Count() {
		o.Tests = append(o.Tests, Test{r.Text(), r.Span()})
	}
	return o
}
