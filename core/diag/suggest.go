package diag

import (
	"iter"
	"slices"
	"unicode"
	"unicode/utf8"
)

// longest bounds the names that are compared, which keeps the quadratic distance cheap.
const longest = 64

// Nearest returns the candidate that name most likely misspells, or "" if none is close. Ties go
// to the first in alphabetical order, so the order of candidates does not matter.
func Nearest(name string, candidates iter.Seq[string]) string {
	if len(name) > longest {
		return ""
	}
	word, other := fold(nil, name), []rune(nil)
	best, limit := "", len(word)/3
	for c := range candidates {
		if c == name || len(c) > longest || max(len(c)-len(name), len(name)-len(c)) > utf8.UTFMax*limit {
			continue
		}
		other = fold(other[:0], c)
		d := distance(word, other, limit)
		if d < limit || d == limit && (best == "" || c < best) {
			best, limit = c, d
		}
	}
	return best
}

// fold hides the differences that cost nothing: case, and a hyphen for an underscore.
func fold(folded []rune, s string) []rune {
	for _, r := range s {
		if r == '-' {
			r = '_'
		}
		folded = append(folded, unicode.ToLower(r))
	}
	return folded
}

// distance counts the insertions, deletions, replacements and swaps of neighbours from a to b. It
// stops counting once that is sure to be more than limit.
func distance(a, b []rune, limit int) int {
	var rows [3][longest + 1]uint8
	before, above, row := rows[0][:len(b)+1], rows[1][:len(b)+1], rows[2][:len(b)+1]
	for j := range above {
		above[j] = uint8(j)
	}
	for i := range a {
		row[0] = uint8(i + 1)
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
		if int(slices.Min(row)) > limit {
			return limit + 1
		}
		before, above, row = above, row, before
	}
	return int(above[len(b)])
}
