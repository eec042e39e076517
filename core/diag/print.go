package diag

import (
	"bytes"
	"errors"
	"fmt"
	"io"
)

// MaxShown is how many diagnostics one run prints.
const MaxShown = 100

// A Format is a rendering of diagnostics. It is a flag value; the zero Format is Human.
type Format string

// The formats that --diagnostics takes.
const (
	Human Format = "human"
	Sexpr Format = "sexpr"
	JSON  Format = "json"
)

// String returns the name of the format.
func (f *Format) String() string {
	if *f == "" {
		return string(Human)
	}
	return string(*f)
}

// Set chooses the format by name.
func (f *Format) Set(name string) error {
	switch Format(name) {
	case Human, Sexpr, JSON:
		*f = Format(name)
		return nil
	}
	return errors.New("want human, sexpr or json")
}

// Type describes the flag's value in help text.
func (*Format) Type() string { return "human|sexpr|json" }

// A Printer renders diagnostics.
type Printer struct {
	Format Format
	// Color turns on terminal colours in the human format.
	Color bool
}

// Print writes the first MaxShown diagnostics of list to w.
func (p Printer) Print(w io.Writer, list List) error {
	var out bytes.Buffer
	shown := list[:min(len(list), MaxShown)]
	switch p.Format {
	case Sexpr:
		for _, d := range shown {
			writeSexpr(&out, d)
		}
	case JSON:
		for _, d := range shown {
			if err := writeJSON(&out, d); err != nil {
				return err
			}
		}
	default:
		for i, d := range shown {
			if i > 0 {
				out.WriteByte('\n')
			}
			human{&out, p.Color}.diagnostic(d)
		}
		if len(shown) < len(list) {
			fmt.Fprintf(&out, "\nonly the first %d errors are shown\n", MaxShown)
		}
	}
	_, err := w.Write(out.Bytes())
	return err
}
