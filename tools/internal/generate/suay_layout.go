package generate

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"slovo.local/core/source"
	"slovo.local/frontend/suay"
)

func suayTokens(text string) []suay.Token {
	tokens, err := suay.Lex(source.NewFile("template", text))
	if err != nil {
		panic(fmt.Sprintf("a template is faulty: %v\n%s", err, text))
	}
	return tokens[:len(tokens)-1]
}

// suayMutations are put at the end of a line, and make any program invalid.
var suayMutations = []suayRule{
	{"mutate/stray-character", 1, "{'|:|\u00a0|¿|٣|← @}"},
	{"mutate/unclosed-text", 1, `"é`},
	{"mutate/escape", 1, `"a\q"`},
	{"mutate/encoding", 1, ""},
	{"mutate/bracket", 1, "{(|)|[|⟪|⟫|⟧}"},
	{"mutate/token", 1, "{⇒ ⇒|+ ×|↯ ↩|+ −−1|+ _}"},
	{"mutate/empty-block", 1, "+ ⟪ ⟫"},
	{"mutate/list-rest", 1, "+ ⌁([⋯1]) 1"},
}

func (g *suayGenerator) mutate(tokens []suay.Token) []suay.Token {
	places := []int{len(tokens)}
	for i, t := range tokens {
		if t.Kind == suay.Newline {
			places = append(places, i)
		}
	}
	m := pick(g, suayMutations...)
	text := m.template
	switch g.used[m.name] = true; {
	case text == "":
		text = "\xff"
	case text[0] == '{':
		choices, _ := alternatives([]rune(text[1:]))
		text = pick(g, choices...)
	}
	return slices.Insert(tokens, pick(g, places...), suay.Token{Kind: suay.End, Text: " " + text + " "})
}

// suayLayouts list the spellings that each draws from, by their numbers.
var suayLayouts = []suayRule{
	{"spelling/unicode", 1, "0"}, {"spelling/ascii", 1, "1"}, {"spelling/alias", 1, "2"}, {"spelling/mixed", 1, "{0|1|2}"},
}

// spell writes tokens out, with comments, and with more or less space between them.
func (g *suayGenerator) spell(tokens []suay.Token) string {
	layout := pick(g, suayLayouts...)
	g.used[layout.name] = true
	spelling := func() suay.Spelling { return suay.Spelling(g.fill(layout.template)[0] - '0') }
	touching, commented, newline := pick(g, 0, 0, 50, 100), pick(g, 0, 20), pick(g, "\n", "\n", "\n", "\n", "\r\n", "\r")
	var out strings.Builder
	last, depth := "", 0
	for i, t := range tokens {
		text := t.Text
		if symbol := t.Kind.In(spelling()); symbol != "" {
			text = symbol
		}
		switch t.Kind {
		case suay.Newline:
			if g.chance(commented) {
				out.WriteString(pick(g, "", " ") + suay.Comment.In(spelling()) + pick(g, "", " note", "todo", ` ⟪ "é`, "[[ ->", " #t"))
			}
			out.WriteString(newline + strings.Repeat("  ", depth))
			last = ""
			continue
		case suay.OpenBlock:
			depth++
		case suay.CloseBlock:
			depth--
		}
		// Two list openers may touch, unless a closer then makes them an empty map.
		emptyList := i+1 < len(tokens) && tokens[i+1].Kind == suay.CloseList
		if last != "" && (fuses(last, text) || last == "[" && emptyList || tokens[i-1].Span.End != t.Span.Start && !g.chance(touching)) {
			out.WriteString(pick(g, " ", " ", " ", " ", " ", " ", " ", "\t"))
		}
		out.WriteString(text)
		last = text
	}
	return out.String()
}

// fuses reports whether two tokens might read as others if they touched.
func fuses(a, b string) bool {
	end, _ := utf8.DecodeLastRuneInString(a)
	start, _ := utf8.DecodeRuneInString(b)
	inWord := func(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }
	if inWord(end) && inWord(start) || unicode.IsDigit(end) && start == '.' {
		return true
	}
	return slices.Contains(strings.Fields("{[ ::= <- <~ << <= >> >= -> => == != ++ // .."), a+string(start))
}
