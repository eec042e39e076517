package diag

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"
	"unicode"

	"slovo.local/core/source"
)

// location is a span as tools want it.
type location struct {
	File  string    `json:"file"`
	Bytes [2]uint32 `json:"bytes"`
	Range [4]int    `json:"range"`
}

func locate(file *source.File, span source.Span) location {
	return (&Diagnostic{File: file, Span: span}).location()
}

func (d *Diagnostic) location() location {
	start, end := d.Range()
	return location{d.File.Name, [2]uint32{d.Span.Start, d.Span.End}, [4]int{start.Line, start.Column, end.Line, end.Column}}
}

func writeJSON(out *bytes.Buffer, d *Diagnostic) error {
	type related struct {
		Message string `json:"message"`
		location
	}
	object := struct {
		Code    Code   `json:"code"`
		Message string `json:"message"`
		location
		Expected string    `json:"expected,omitempty"`
		Found    string    `json:"found,omitempty"`
		Hint     string    `json:"hint,omitempty"`
		Related  []related `json:"related,omitempty"`
	}{d.Code, d.Message, d.location(), d.Expected, d.Found, d.Hint, nil}
	for _, r := range d.Related {
		object.Related = append(object.Related, related{r.Message, locate(r.File, r.Span)})
	}
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(object)
}

func writeSexpr(out *bytes.Buffer, d *Diagnostic) {
	fmt.Fprintf(out, "(error\n  (code %s)", d.Code)
	if d.Expected != "" {
		fmt.Fprintf(out, "\n  (expected %s)", symbolOrString(d.Expected))
	}
	if d.Found != "" {
		fmt.Fprintf(out, "\n  (found %s)", symbolOrString(d.Found))
	}
	fmt.Fprintf(out, "\n  (message %s)", Quote(d.Message))
	d.location().writeSexpr(out, "\n  ")
	if d.Hint != "" {
		fmt.Fprintf(out, "\n  (hint %s)", Quote(d.Hint))
	}
	for _, r := range d.Related {
		fmt.Fprintf(out, "\n  (related\n    (message %s)", Quote(r.Message))
		locate(r.File, r.Span).writeSexpr(out, "\n    ")
		out.WriteByte(')')
	}
	out.WriteString(")\n")
}

func (l location) writeSexpr(out *bytes.Buffer, newline string) {
	fmt.Fprintf(out, "%s(span %s", newline, Quote(l.File))
	fmt.Fprintf(out, "%s  (bytes %d %d)", newline, l.Bytes[0], l.Bytes[1])
	fmt.Fprintf(out, "%s  (range %d %d %d %d))", newline, l.Range[0], l.Range[1], l.Range[2], l.Range[3])
}

// symbolOrString leaves a single word bare and quotes anything else, so a field is always one atom.
func symbolOrString(s string) string {
	if strings.ContainsFunc(s, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' && r != '-'
	}) {
		return Quote(s)
	}
	return s
}
