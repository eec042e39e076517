package diag

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// An excerpt is the part of a line that fits on a screen, with the place of a span in it.
type excerpt struct {
	text          string
	from          int // the byte of the line at which text starts
	indent, width int // in terminal cells
}

// window returns the excerpt of line around the bytes from start to end.
func window(line string, start, end int) excerpt {
	const longest, lead = 160, 60
	start = min(start, len(line))
	from, to, before, after := 0, len(line), "", ""
	if len(line) > longest && start > longest-lead {
		from, before = runeStart(line, start-lead), "..."
	}
	if to-from > longest {
		to, after = runeStart(line, from+longest), "..."
	}
	end = min(max(end, start), to)
	return excerpt{
		text:   before + visible(line[from:to]) + after,
		from:   from,
		indent: len(before) + cells(visible(line[from:start])),
		width:  cells(visible(line[start:end])),
	}
}

func runeStart(s string, i int) int {
	for n := 1; n < utf8.UTFMax && i > 0 && !utf8.RuneStart(s[i]); n++ {
		i--
	}
	return i
}

// visible makes text safe to show: no byte of a user's file can move the cursor or reorder a line.
func visible(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp) {
			return utf8.RuneError
		}
		return r
	}, strings.ReplaceAll(text, "\t", "    "))
}

// cells returns how many terminal columns text takes.
func cells(text string) int {
	n := 0
	for _, r := range text {
		switch kind := width.LookupRune(r).Kind(); {
		case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			n += 2
		default:
			n++
		}
	}
	return n
}
