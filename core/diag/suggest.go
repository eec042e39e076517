package diag

import (
	"iter"
	"strings"
	"unicode/utf8"
)

// Nearest returns the candidate that name most likely misspells, or "" if none is close. Ties go
// to the first in alphabetical order, so the order of candidates does not matter.
func Nearest(name string, candidates iter.Seq[string]) string {
	const longest = 64 // keeps the quadratic distance cheap
	if len(name) > longest {
		return ""
	}
	word := fold(name)
	best, limit := "", len(word)/3
	for c := range candidates {
		if c == name || len(c) > longest || max(len(c)-len(name), len(name)-len(c)) > utf8.UTFMax*limit {
			continue
		}
		d := distance(word, fold(c))
		if d < limit || d == limit && (best == "" || c < best) {
			best, limit = c, d
		}
	}
	return best
}

// fold hides the differences that cost nothing: case, and a hyphen for an underscore.
func fold(s string) []rune { return []rune(strings.ReplaceAll(strings.ToLower(s), "-", "_")) }

// distance counts the insertions, deletions, replacements and swaps of neighbours from a to b.
func distance(a, b []rune) int {
	before, above, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range above {
		above[j] = j
	}
	for i := range a {
		row[0] = i + 1
		for j := range b {
			replace := above[j]
			if a[i] != b[j] {
				replace++
			}
			row[j+1] = min(replace, above[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], before[j-1]+1)
			}
		}
		before, above, row = above, row, before
	}
	return above[len(b)]
}
