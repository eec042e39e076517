package formatter

import (
	"errors"
	"flag"
	"log"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"
)

// TestMain makes the properties repeatable. Flags still win: -rapid.seed=0 draws a fresh seed.
func TestMain(m *testing.M) {
	if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.checks", "500"), flag.Set("rapid.nofailfile", "true")); err != nil {
		log.Fatal(err)
	}
	m.Run()
}

func mustFormat(t *rapid.T, text string) string {
	formatted, err := Source("test.slo", []byte(text))
	if err != nil {
		t.Fatalf("%v in:\n%s", err, text)
	}
	return string(formatted)
}

func drawCommentShare(t *rapid.T) int { return rapid.SampledFrom([]int{5, 30, 70}).Draw(t, "percent") }

// lexeme splits text without the reader, on which the formatter's own check already relies.
var lexeme = regexp.MustCompile(`;[^\n]*|"[^"]*"|[()]|[^ \n();"]+`)

func TestFormattingKeepsTokensAndComments(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		wantTokens := drawProgram(t)
		text, wantComments := scatter(t, wantTokens, drawCommentShare(t))
		var tokens, comments []string
		for _, found := range lexeme.FindAllString(mustFormat(t, text), -1) {
			if found[0] == ';' {
				comments = append(comments, found)
			} else {
				tokens = append(tokens, found)
			}
		}
		if diff := cmp.Diff(wantTokens, tokens) + cmp.Diff(wantComments, comments); diff != "" {
			t.Fatalf("formatting %q (-want +got):\n%s", text, diff)
		}
	})
}

func TestFormattingIsIdempotent(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text, _ := scatter(t, drawProgram(t), drawCommentShare(t))
		once := mustFormat(t, text)
		if diff := cmp.Diff(once, mustFormat(t, once)); diff != "" {
			t.Fatalf("formatting %q (-once +twice):\n%s", text, diff)
		}
	})
}

func TestLayoutOfCodeDoesNotMatter(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tokens := drawProgram(t)
		text, _ := scatter(t, tokens, 0)
		if slices.Contains(tokens, "v1") {
			text = blankLines.ReplaceAllString(text, "\n") // v1 keeps them
		}
		if diff := cmp.Diff(mustFormat(t, strings.Join(tokens, " ")), mustFormat(t, text)); diff != "" {
			t.Fatalf("formatting %q (-on one line +scattered):\n%s", text, diff)
		}
	})
}

var blankLines = regexp.MustCompile(`[\r\n][\s\v]*[\r\n]`)

// untidy finds a bad first character, a CR, trailing white space, a tab in the indentation, two
// blank lines, a blank line inside a form, or anything but one newline at the end.
var untidy = regexp.MustCompile(`\A[^(;]|\r|[ \t]\n|\n *\t|\n\n[^(;]|\n\n\z|[^\n]\z`)

func TestWhiteSpaceIsTidy(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text, _ := scatter(t, drawProgram(t), drawCommentShare(t))
		formatted := mustFormat(t, text)
		if strings.Contains(formatted, "edition") {
			formatted = strings.ReplaceAll(formatted, "\n\n ", "\n ") // v1 keeps one between statements
		}
		if found := untidy.FindString(formatted); found != "" {
			t.Fatalf("%q in:\n%s", found, formatted)
		}
	})
}
