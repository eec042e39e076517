package doc

import (
	"regexp"
	"strings"
	"sync"
	"unicode"
)

var (
	backticks = pattern("`+")
	// A bare address would become a link, and swallow a backtick after it.
	markup = pattern("[\\\\`*<>&#|~$\\[\\]]|://|(?i:www)\\.")
	// An underscore inside a word is plain.
	emphasis   = pattern(`\b_+|_+\b`)
	blockStart = pattern(`^[0-9]+[.)]|^[-+=]`)
	lineEnds   = strings.NewReplacer("\r\n", "\n", "\r", "\n")
)

// pattern compiles on first use, so that other commands start no later for it.
func pattern(text string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(text) })
}

// printable replaces what is not UTF-8, and the characters that would command a terminal or reorder a line.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if r != '\n' && r != '\t' && (unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r)) {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// escape returns Markdown that reads as text, anywhere but at the start of a line.
func escape(text string) string {
	text = markup().ReplaceAllStringFunc(printable(text), func(found string) string {
		if found == "://" {
			return `\://`
		}
		return escapeLast(found)
	})
	return emphasis().ReplaceAllStringFunc(text, func(run string) string { return strings.Repeat(`\_`, len(run)) })
}

func escapeLast(text string) string { return text[:len(text)-1] + `\` + text[len(text)-1:] }

// prose returns text as one line of Markdown, in which only code between backticks keeps a meaning.
func prose(text string) string {
	text = printable(strings.Join(strings.Fields(text), " "))
	runs := backticks().FindAllStringIndex(text, -1)
	// As in Markdown, a run of backticks is closed by the next that is just as long.
	closer, next := make([]int, len(runs)), map[int]int{}
	for i := len(runs) - 1; i >= 0; i-- {
		length := runs[i][1] - runs[i][0]
		closer[i], next[length] = next[length], i
	}
	var out strings.Builder
	done := 0
	for i, run := range runs {
		if run[0] >= done && closer[i] > 0 {
			end := runs[closer[i]][1]
			out.WriteString(escape(text[done:run[0]]) + text[run[0]:end])
			done = end
		}
	}
	return blockStart().ReplaceAllStringFunc(out.String()+escape(text[done:]), escapeLast)
}

// fenced returns a code block whose fence is longer than any that the text could hold.
func fenced(info, text string) string {
	fence := "```"
	for _, run := range backticks().FindAllString(text, -1) {
		if len(run) >= len(fence) {
			fence = run + "`"
		}
	}
	return fence + info + "\n" + printable(lineEnds.Replace(text)) + "\n" + fence
}
