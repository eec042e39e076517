package suay

import (
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"slovo.local/core/diag"
	"slovo.local/core/source"
)

// Lex returns the tokens of a file, comments too, and lastly End. Its error is a diag.List.
func Lex(file *source.File) ([]Token, error) {
	l := lexer{file: file, at: int(file.Lines[0])}
	for {
		l.at = len(file.Text) - len(strings.TrimLeft(file.Text[l.at:], " \t"))
		kind, length := l.next()
		if l.err != nil {
			return nil, l.err
		}
		l.add(kind, length)
		if kind == End {
			// A [ that became half of a map's opener was left behind empty.
			return slices.DeleteFunc(l.tokens, func(t Token) bool { return t.Text == "" && t.Kind != End }), nil
		}
	}
}

type lexer struct {
	file   *source.File
	at     int
	tokens []Token
	open   []int // the brackets that are not closed, as places in tokens
	last   int   // the place of the last token that is neither a newline nor a comment
	err    error
}

func (l *lexer) add(kind TokenKind, length int) {
	switch {
	case kind == OpenParen || kind == OpenList || kind == OpenBlock || kind == OpenMap:
		l.open = append(l.open, len(l.tokens))
	case kind.closes() && len(l.open) > 0:
		l.open = l.open[:len(l.open)-1]
	}
	if kind != Newline && kind != Comment {
		l.last = len(l.tokens)
	}
	l.tokens = append(l.tokens, Token{kind, l.span(length), l.file.Text[l.at : l.at+length]})
	l.at += length
}

func (l *lexer) span(length int) source.Span {
	return source.Span{Start: uint32(l.at), End: uint32(l.at + length)}
}

func (l *lexer) fail(code diag.Code, length int, format string, args ...any) {
	l.err = errorAt(code, l.file, l.span(length), format, args...)
}

// next settles what Scan cannot, because it depends on the tokens before.
func (l *lexer) next() (TokenKind, int) {
	rest := l.file.Text[l.at:]
	kind, length := Scan(rest)
	switch {
	case length == 0 && rest != "":
		l.stray(rest)
	case kind == TextLiteral:
		length = l.text(rest)
	case kind == CallMark && rest[0] == '@' && (len(l.tokens) == 0 || !l.tokens[len(l.tokens)-1].Kind.endsOperand()):
		l.fail(diag.SuayLex, 1, "`@` calls what stands before it on the same line, and nothing does")
	case kind == OpenMap && rest[0] == '[':
		return OpenList, 1 // until an entry's arrow or the closer shows that it is a map
	case kind == EntryArrow:
		l.fuseOpeners()
	case kind == CloseMap:
		if len(l.open) > 0 && l.open[len(l.open)-1] == l.last {
			l.fuseOpeners()
		}
		if rest[0] == ']' && (len(l.open) == 0 || l.tokens[l.open[len(l.open)-1]].Kind != OpenMap) {
			return CloseList, 1
		}
	}
	return kind, length
}

// fuseOpeners makes a map of the innermost open bracket, if it is the second of two touching [.
func (l *lexer) fuseOpeners() {
	if len(l.open) < 2 {
		return
	}
	outer, inner := &l.tokens[l.open[len(l.open)-2]], &l.tokens[l.open[len(l.open)-1]]
	if outer.Kind == OpenList && inner.Kind == OpenList && outer.Span.End == inner.Span.Start {
		*outer, inner.Text = Token{OpenMap, outer.Span.To(inner.Span), OpenMap.In(Alias)}, ""
		l.open = l.open[:len(l.open)-1]
	}
}

// lookAlikes holds what word processors and character pickers put in the place of a symbol.
var lookAlikes = map[rune]TokenKind{
	'\u2010': Minus, '\u2011': Minus, '\u2013': Minus, '\u2014': Minus,
	'\u0387': CallMark, '\u22c5': CallMark, '\u2219': CallMark, '\u30fb': CallMark,
	'\u2026': RestMark, '\u2192': EntryArrow, '\u2205': UnitLiteral, '\u25b6': ArmMark, '\u22b3': ArmMark,
	'\u300a': OpenBlock, '\u300b': CloseBlock, '\u301a': OpenMap, '\u301b': CloseMap,
}

func (l *lexer) stray(rest string) {
	r, size := utf8.DecodeRuneInString(rest)
	switch {
	case strings.ContainsRune("'‘’“”„", r):
		l.fail(diag.SuayLex, size, "unexpected character `%c`; a Text is written in straight double quotes", r)
	case r == ';':
		l.fail(diag.SuayLex, size, "unexpected character `;`; a new line separates expressions")
	case r == '\u00a0':
		l.fail(diag.SuayLex, size, "unexpected no-break space; write an ordinary space")
	case lookAlikes[r] != End:
		l.fail(diag.SuayLex, size, "unexpected character `%c` (%U); it only looks like %s", r, r, symbolName(lookAlikes[r]))
	case unicode.IsMark(r):
		l.fail(diag.SuayLex, size, "unexpected combining mark %U; a name takes only whole letters, as in Unicode's form NFC", r)
	case unicode.IsPrint(r):
		l.fail(diag.SuayLex, size, "unexpected character `%c`", r)
	default:
		l.fail(diag.SuayLex, size, "unexpected character %U", r)
	}
}

// text returns the length of the Text literal that starts rest.
func (l *lexer) text(rest string) int {
	for i := 1; i < len(rest) && rest[i] != '\n' && rest[i] != '\r'; i++ {
		switch {
		case rest[i] == '"':
			return i + 1
		case rest[i] == '\\' && i+1 < len(rest):
			if i++; !strings.ContainsRune(`nt"\`, rune(rest[i])) {
				l.fail(diag.SuayEscape, 1, `this Text has an unknown escape; there are only \n, \t, \" and \\`)
				return 0
			}
		}
	}
	l.fail(diag.SuayLex, 1, "this Text is not closed on its line")
	return 0
}

var symbols = sync.OnceValue(func() map[string]TokenKind {
	kinds := map[string]TokenKind{"==": Equal, "_": Underscore, "\r\n": Newline, "\r": Newline, "\n": Newline, `"`: TextLiteral}
	for kind := Comment; kind < tokenKinds; kind++ {
		for _, text := range spellings[kind] {
			kinds[text] = kind
		}
	}
	return kinds
})

// Scan returns the longest token that text starts with, whatever comes before it. The length is 0
// if there is none, and that of a Text covers only its opening quote.
func Scan(text string) (TokenKind, int) {
	if length := len(text) - len(strings.TrimLeftFunc(text, isDigit)); length > 0 {
		if fraction, dotted := strings.CutPrefix(text[length:], "."); dotted && startsWith(fraction, isDigit) {
			return DecLiteral, len(text) - len(strings.TrimLeftFunc(fraction, isDigit))
		}
		return IntLiteral, length
	}
	if startsWith(text, startsName) {
		word := text[:len(text)-len(strings.TrimLeftFunc(text, continuesName))]
		if kind, reserved := symbols()[word]; reserved {
			return kind, len(word)
		}
		return Identifier, len(word)
	}
	const longest = 3 // bytes
	for length := min(longest, len(text)); length > 0; length-- {
		symbol, after := text[:length], text[length:]
		switch kind, known := symbols()[symbol]; {
		case !known, symbol == "{|" && strings.HasPrefix(after, ">"):
		case kind == Comment:
			if end := strings.IndexAny(text, "\r\n"); end >= 0 {
				return Comment, end
			}
			return Comment, len(text)
		case symbol[0] != '#' || !startsWith(after, continuesName):
			return kind, length
		}
	}
	return End, 0
}

func startsWith(text string, is func(rune) bool) bool {
	r, size := utf8.DecodeRuneInString(text)
	return size > 0 && is(r)
}

func isDigit(r rune) bool       { return '0' <= r && r <= '9' }
func startsName(r rune) bool    { return r == '_' || r != 'ø' && unicode.IsLetter(r) }
func continuesName(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }
