package measure

import (
	"fmt"
	"io"
	"math"
	"strings"
	"time"
	"unicode/utf8"
)

// A Table is a Markdown table under a heading. Its first column is names, and the others figures.
type Table struct {
	title string
	rows  [][]string
}

// NewTable returns a table with no rows yet.
func NewTable(title string, columns ...string) *Table {
	return &Table{title, [][]string{columns}}
}

// Add adds a row, which has a cell for each column.
func (t *Table) Add(cells ...string) { t.rows = append(t.rows, cells) }

// Print writes the table with its columns lined up, or nothing if it has no rows.
func (t *Table) Print(w io.Writer) error {
	if len(t.rows) == 1 {
		return nil
	}
	widths := make([]int, len(t.rows[0]))
	for _, row := range t.rows {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell), len("--:"))
		}
	}
	text := fmt.Appendf(nil, "### %s\n\n", t.title)
	for n, row := range t.rows {
		text = fmt.Appendf(text, "| %-*s |", widths[0], row[0])
		for i, cell := range row[1:] {
			text = fmt.Appendf(text, " %*s |", widths[i+1], cell)
		}
		if n == 0 {
			text = fmt.Appendf(text, "\n| %s |", strings.Repeat("-", widths[0]))
			for _, width := range widths[1:] {
				text = fmt.Appendf(text, " %s: |", strings.Repeat("-", width-1))
			}
		}
		text = append(text, '\n')
	}
	_, err := w.Write(append(text, '\n'))
	return err
}

// Milliseconds spells a time without its unit. A short one gets a decimal.
func Milliseconds(d time.Duration) string {
	if d < 100*time.Millisecond {
		return fmt.Sprintf("%.1f", d.Seconds()*1e3)
	}
	return fmt.Sprintf("%.0f", d.Seconds()*1e3)
}

// Mebibytes spells a size without its unit.
func Mebibytes(bytes int64) string { return fmt.Sprintf("%.1f", float64(bytes)/(1<<20)) }

// Ratio spells a ratio.
func Ratio(r float64) string { return fmt.Sprintf("%.2f", r) }

// GeometricMean returns that of one or more ratios.
func GeometricMean(ratios []float64) float64 {
	sum := 0.0
	for _, r := range ratios {
		sum += math.Log(r)
	}
	return math.Exp(sum / float64(len(ratios)))
}
