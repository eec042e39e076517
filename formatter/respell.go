package formatter

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"unicode"

	"slovo.local/core/diag"
	"slovo.local/core/engine"
	"slovo.local/core/source"
	"slovo.local/frontend/suay"
)

// Respell returns a Suay file with its symbols and comment markers in one spelling. All else is
// copied, line ends and a byte-order mark too, but a space parts two tokens that would now fuse, and
// UTF-16 becomes UTF-8. If the file does not parse, the error is a diag.List.
func Respell(name string, data []byte, to suay.Spelling) ([]byte, error) {
	tree, err := suay.Parse(name, data)
	if err != nil {
		return nil, err
	}
	tokens, err := suay.Lex(tree.File)
	if err != nil {
		return nil, err
	}
	var (
		out      bytes.Buffer
		previous suay.Token // as it was written out
		changed  bool       // whether that differs from how it was read
	)
	for _, token := range tokens {
		gap, original := tree.File.Text[previous.Span.End:token.Span.Start], token.Text
		token.Text = spell(token, to)
		if gap == "" && (changed || token.Text != original) && fuse(previous, token) {
			gap = " "
		}
		out.WriteString(gap)
		out.WriteString(token.Text)
		previous, changed = token, token.Text != original
	}
	// It may have grown too large, or look like UTF-16 now that a NUL in a comment is its second byte.
	_, err = suay.Open(name, out.Bytes())
	if list, unreadable := errors.AsType[diag.List](err); unreadable {
		return nil, diag.List{diag.New(list[0].Code, tree.File, source.Span{}, "once respelled, %s", list[0].Message)}
	}
	if err := verifyTokens(name, tokens, out.String()); err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}

// spell leaves a token alone if the spelling already has it.
func spell(token suay.Token, to suay.Spelling) string {
	symbol := token.Kind.In(to)
	switch {
	case symbol == "", token.Text == "==":
		return token.Text
	case token.Kind != suay.Comment:
		return symbol
	case to == suay.Alias && token.Text[0] == '#':
		return token.Text
	}
	text := afterMarker(token.Text)
	if kind, _ := suay.Scan(symbol + text); kind != suay.Comment { // #t, #f or #u
		symbol = suay.Comment.In(suay.Alias)
	}
	return symbol + text
}

func afterMarker(comment string) string {
	for _, spelling := range []suay.Spelling{suay.Unicode, suay.ASCII} {
		if text, found := strings.CutPrefix(comment, suay.Comment.In(spelling)); found {
			return text
		}
	}
	return strings.TrimPrefix(comment, suay.Comment.In(suay.Alias))
}

// fuse reports whether two tokens need a space between them.
func fuse(left, right suay.Token) bool {
	switch left.Kind {
	case suay.End, suay.Newline, suay.Comment, suay.TextLiteral:
		return false
	case suay.OpenList, suay.CloseList: // the lexer parts [[, ]] and ]} by itself
		return false
	case suay.IntLiteral, suay.DecLiteral:
		isKeyword := right.Kind.In(suay.ASCII) == right.Text && strings.ContainsFunc(right.Text, unicode.IsLetter)
		return isKeyword || right.Text == "."
	}
	_, length := suay.Scan(left.Text + right.Text)
	return length != len(left.Text)
}

// verifyTokens is verify for Suay.
func verifyTokens(name string, tokens []suay.Token, text string) error {
	again, err := suay.Lex(source.NewFile(name, text))
	if err != nil {
		return engine.Bugf("respelling would make %s unreadable: %v", name, err)
	}
	if !slices.EqualFunc(tokens, again, sameToken) {
		return engine.Bugf("respelling would change the tokens or comments of %s", name)
	}
	return nil
}

func sameToken(a, b suay.Token) bool {
	switch {
	case a.Kind != b.Kind:
		return false
	case a.Kind == suay.Comment:
		return afterMarker(a.Text) == afterMarker(b.Text)
	}
	return a.Kind.In(suay.Unicode) != "" || a.Text == b.Text
}
