package diag

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"slovo.local/core/source"
)

const (
	red   = "\x1b[1;31m"
	blue  = "\x1b[1;34m"
	bold  = "\x1b[1m"
	plain = "\x1b[0m"
)

// human writes a diagnostic as a headline, annotated source lines and a hint.
type human struct {
	out   *bytes.Buffer
	color bool
}

// A mark is a span to underline.
type mark struct {
	start, end source.Position
	label      string
	primary    bool
}

func newMark(file *source.File, span source.Span, label string, primary bool) mark {
	return mark{file.Position(span.Start), file.Position(span.End), label, primary}
}

func (h human) paint(style, text string) string {
	if !h.color || text == "" {
		return text
	}
	return style + text + plain
}

func (h human) diagnostic(d *Diagnostic) {
	if d.Guest != nil {
		for line := range strings.Lines(d.Guest.Report) {
			h.out.WriteString(visible(strings.TrimSuffix(line, "\n")) + "\n")
		}
		return
	}
	fmt.Fprintf(h.out, "%s%s\n", h.paint(red, "error["+string(d.Code)+"]"), h.paint(bold, ": "+visible(d.Message)))

	marks := []mark{newMark(d.File, d.Span, mismatch(d), true)}
	last := marks[0].end.Line
	var elsewhere []Related
	for _, r := range d.Related {
		m := newMark(r.File, r.Span, r.Message, false)
		last = max(last, m.end.Line)
		if r.File == d.File && d.File.Text != "" {
			marks = append(marks, m)
		} else {
			elsewhere = append(elsewhere, r)
		}
	}
	gutter := strings.Repeat(" ", len(strconv.Itoa(last)))
	h.snippet(gutter, "-->", d.File, marks)
	for _, r := range elsewhere {
		h.snippet(gutter, ":::", r.File, []mark{newMark(r.File, r.Span, r.Message, false)})
	}
	if d.Hint != "" {
		fmt.Fprintf(h.out, "%s %s %s %s\n", gutter, h.paint(blue, "="), h.paint(bold, "hint:"), visible(d.Hint))
	}
}

func mismatch(d *Diagnostic) string {
	var parts []string
	if d.Expected != "" {
		parts = append(parts, "expected "+d.Expected)
	}
	if d.Found != "" {
		parts = append(parts, "found "+d.Found)
	}
	return strings.Join(parts, ", ")
}

// snippet writes the position of the first mark, then the lines that the marks touch.
func (h human) snippet(gutter, arrow string, file *source.File, marks []mark) {
	first := marks[0]
	fmt.Fprintf(h.out, "%s%s %s:%d:%d\n", gutter, h.paint(blue, arrow), visible(file.Name), first.start.Line, first.start.Column)
	if file.Text == "" {
		if first.label != "" {
			fmt.Fprintf(h.out, "%s %s %s\n", gutter, h.paint(blue, "="), visible(first.label))
		}
		return
	}
	bar := h.paint(blue, gutter+" |")
	fmt.Fprintln(h.out, bar)

	shown, shownFrom := 0, 0
	for _, m := range splitLines(file, marks) {
		line, _ := file.Line(m.start.Line)
		w := window(line, m.start.Column-1, m.end.Column-1)
		if m.start.Line != shown || w.from != shownFrom {
			h.gap(gutter, file, shown, m.start.Line)
			h.line(gutter, m.start.Line, w.text)
			shown, shownFrom = m.start.Line, w.from
		}
		style, sign := blue, "-"
		if m.primary {
			style, sign = red, "^"
		}
		underline := strings.TrimRight(strings.Repeat(sign, max(w.width, 1))+" "+visible(m.label), " ")
		fmt.Fprintf(h.out, "%s %s%s\n", bar, strings.Repeat(" ", w.indent), h.paint(style, underline))
	}
}

// gap stands for the lines between two shown ones: a single line is cheaper to show than to skip.
func (h human) gap(gutter string, file *source.File, above, below int) {
	switch {
	case above == 0 || below-above < 2:
	case below-above == 2:
		line, _ := file.Line(above + 1)
		h.line(gutter, above+1, window(line, 0, 0).text)
	default:
		fmt.Fprintln(h.out, h.paint(blue, "..."))
	}
}

func (h human) line(gutter string, number int, text string) {
	margin := h.paint(blue, fmt.Sprintf("%*d |", len(gutter), number))
	fmt.Fprintln(h.out, strings.TrimRight(margin+" "+text, " "))
}

// splitLines returns one-line marks in source order. A span of several lines is underlined on its
// first line and on its last, which carries the label.
func splitLines(file *source.File, marks []mark) []mark {
	var split []mark
	for _, m := range marks {
		if m.end.Line > m.start.Line && m.end.Column == 1 { // it holds the line break, and nothing after it
			last, _ := file.Line(m.end.Line - 1)
			m.end = source.Position{Line: m.end.Line - 1, Column: len(last) + 1}
		}
		if m.end.Line > m.start.Line {
			first, _ := file.Line(m.start.Line)
			split = append(split, mark{m.start, source.Position{Line: m.start.Line, Column: codeEnd(first) + 1}, "", m.primary})
			last, _ := file.Line(m.end.Line)
			m.start = source.Position{Line: m.end.Line, Column: len(last) - len(strings.TrimLeft(last, " \t")) + 1}
		}
		split = append(split, m)
	}
	slices.SortStableFunc(split, func(a, b mark) int {
		return cmp.Or(cmp.Compare(a.start.Line, b.start.Line), cmp.Compare(a.start.Column, b.start.Column))
	})
	return split
}

// codeEnd returns the length of a line without the comment and the spaces that end it.
func codeEnd(line string) int {
	if i := strings.Index(line, " ;"); i >= 0 && strings.Count(line[:i], `"`)%2 == 0 {
		line = line[:i]
	}
	return len(strings.TrimRight(line, " \t"))
}
