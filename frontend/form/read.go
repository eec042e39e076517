package form

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"slovo.local/core/diag"
	"slovo.local/core/source"
	"slovo.local/frontend/internal/encoding"
)

// Read decodes and reads a source file. Its error is a diag.List of every fault in the tokens or,
// if there is none, in the parentheses.
func Read(name string, data []byte) (*Tree, error) { return readFile(name, data, false) }

func readFile(name string, data []byte, skimming bool) (*Tree, error) {
	file, problem := encoding.Decode(name, data)
	if problem != nil {
		return nil, diag.List{problem}
	}
	r := reader{file: file, skimming: skimming}
	if errs := r.piece(file.Lines[0], uint32(len(file.Text))); errs != nil {
		return nil, errs.Err()
	}
	return &Tree{File: file, Forms: r.items, Comments: r.comments}, nil
}

// The reader is a loop with a stack of its own, so no input can exhaust Go's.
type reader struct {
	file       *source.File
	text       string
	pos        int
	items      []Node // of every open list, outermost first
	open       []openList
	slab       []Node // unused nodes; lists are cut from it to keep allocations few
	slabSize   int
	comments   []source.Span
	errs       diag.List
	unbalanced diag.List

	skimming bool

	// For Recover.
	guessing     bool
	line, indent int  // of the last token
	end          int  // of the last token
	mayEnd       bool // the open top-level form has had a closing parenthesis
}

type openList struct {
	start  int // offset of the parenthesis
	first  int // index in items
	indent int // of its line, while guessing
}

func span(start, end int) source.Span { return source.Span{Start: uint32(start), End: uint32(end)} }

func (r *reader) fail(code diag.Code, start, end int, format string, args ...any) *diag.Diagnostic {
	return r.errs.Add(code, r.file, span(start, end), format, args...)
}

// piece reads a part of the file afresh, and returns its errors.
func (r *reader) piece(start, end uint32) diag.List {
	*r = reader{file: r.file, text: r.file.Text[:end], pos: int(start), slab: r.slab, skimming: r.skimming, guessing: r.guessing}
	r.slabSize = min(int(end-start)/5, 4096)
	r.read()
	for r.guessing && len(r.open) > 0 {
		r.finishList(r.end)
	}
	if len(r.errs) > 0 {
		return r.errs
	}
	return r.unbalanced
}

func (r *reader) read() {
	for r.pos < len(r.text) && len(r.errs) <= diag.MaxShown {
		if r.guessing && r.guess() || r.skimming && r.skipBody() {
			continue
		}
		start := r.pos
		switch r.text[start] {
		case ' ', '\t', '\n', '\r', '\f', '\v':
			r.pos++
			continue
		case '(':
			if len(r.open) == MaxDepth {
				r.fail(diag.NestingTooDeep, start, start+1, "forms nest more than %d levels deep", MaxDepth).
					Hintf("name the inner parts with `let`, or move them into functions")
				return
			}
			r.open = append(r.open, openList{start, len(r.items), r.indent})
			r.pos++
		case ')':
			r.close()
		case ';':
			r.pos = r.lineEnd()
			r.comments = append(r.comments, span(start, r.pos))
			continue
		case '"':
			r.quoted()
		case '\'':
			r.char()
		default:
			r.word()
		}
		if r.end = r.pos; r.guessing && len(r.errs) > 0 {
			r.errs = nil
			r.mend(start)
		}
	}
	if len(r.open) > 0 {
		r.unclosed()
	}
}

func (r *reader) lineEnd() int {
	if n := strings.IndexAny(r.text[r.pos:], "\r\n"); n >= 0 {
		return r.pos + n
	}
	return len(r.text)
}

func (r *reader) atom(kind Kind, start int) {
	r.items = append(r.items, Node{Kind: kind, Span: span(start, r.pos), Text: r.text[start:r.pos]})
}

func (r *reader) close() {
	r.pos++
	if len(r.open) == 0 {
		r.unexpectedClose()
		return
	}
	r.finishList(r.pos)
}

func (r *reader) finishList(end int) {
	list := r.open[len(r.open)-1]
	r.open = r.open[:len(r.open)-1]
	n := len(r.items) - list.first
	if n > len(r.slab) {
		r.slab = make([]Node, max(n, r.slabSize))
	}
	items := r.slab[:n:n]
	r.slab = r.slab[n:]
	copy(items, r.items[list.first:])
	r.items = append(r.items[:list.first], Node{Kind: List, Span: span(list.start, end), Items: items})
}

// InName reports whether a character can stand in a name, after its first.
func InName(c rune) bool {
	return unicode.In(c, unicode.L, unicode.Nd, unicode.Mn, unicode.Mc) || strings.ContainsRune(symbolSigns, c)
}

const symbolSigns = "_-?!+*/%<>=."

// symbolByte is InName for ASCII.
var symbolByte = func() (table [256]bool) {
	for c := range utf8.RuneSelf {
		table[c] = unicode.IsLetter(rune(c)) || isDigit(byte(c)) || strings.ContainsRune(symbolSigns, rune(c))
	}
	return table
}()

func (r *reader) word() {
	start := r.pos
	for r.pos < len(r.text) {
		if symbolByte[r.text[r.pos]] {
			r.pos++
			continue
		}
		if r.text[r.pos] < utf8.RuneSelf {
			break
		}
		c, size := utf8.DecodeRuneInString(r.text[r.pos:])
		if !unicode.IsLetter(c) && (r.pos == start || !InName(c)) {
			break
		}
		r.pos += size
	}
	word := r.text[start:r.pos]
	switch {
	case word == "":
		r.stray()
	case !startsNumber(word):
		r.atom(Symbol, start)
	default:
		_, kind, ok := parseNumber(word)
		if !ok {
			d := r.fail(diag.InvalidNumber, start, r.pos, "`%s` is not a number", Brief(word)).
				Hintf("numbers look like `42` and `-7`, and a name cannot start with a digit")
			if strings.HasPrefix(strings.TrimPrefix(word, "-"), ".") || strings.HasSuffix(word, ".") {
				d.Hintf("a point needs a digit on each side, as in `0.5` and `2.0`")
			}
		}
		r.atom(kind, start)
	}
}

// stray reports the character at the position, together with any more of the same.
func (r *reader) stray() {
	if r.invalidBytes() {
		return
	}
	start := r.pos
	c, size := utf8.DecodeRuneInString(r.text[start:])
	for strings.HasPrefix(r.text[r.pos:], r.text[start:start+size]) {
		r.pos += size
	}
	what, hint := describeStray(c)
	r.fail(diag.UnexpectedCharacter, start, r.pos, "unexpected %s", what).Hint = hint
	if closer := closingQuotes[c]; closer != "" {
		// What stands between the quotes is one mistake, not several.
		if n := strings.IndexAny(r.text[r.pos:r.lineEnd()], closer); n >= 0 {
			_, size := utf8.DecodeRuneInString(r.text[r.pos+n:])
			r.pos += n + size
		}
	} else if c == '#' {
		r.pos = r.lineEnd()
	}
}

var closingQuotes = map[rune]string{'“': `”“"`, '”': `”"`, '„': `“”"`, '«': "»", '‘': "’'", '’': "’'", '\'': "'"}

// invalidBytes reports and skips the bytes at the position that are not UTF-8, if there are any.
func (r *reader) invalidBytes() bool {
	start := r.pos
	for r.pos < len(r.text) {
		if c, size := utf8.DecodeRuneInString(r.text[r.pos:]); c != utf8.RuneError || size > 1 {
			break
		}
		r.pos++
	}
	if r.pos > start {
		r.fail(diag.InvalidEncoding, start, r.pos, "the byte 0x%02X is not UTF-8; the file may be in a legacy code page such as Windows-1252", r.text[start]).
			Hintf(encoding.Advice)
	}
	return r.pos > start
}

// character steps over one character or escape inside quotes.
func (r *reader) character() {
	start := r.pos
	if r.text[start] == '\\' {
		_, size, ok := parseEscape(r.text[start+1:])
		if r.pos += 1 + size; !ok && size > 0 {
			r.fail(diag.InvalidEscape, start, r.pos, "invalid escape `%s`", Brief(r.text[start:r.pos])).
				Hintf(`the escapes are \n \r \t \0 \\ \" \' and a Unicode scalar such as \u{1F600}`)
		}
	} else if !r.invalidBytes() {
		_, size := utf8.DecodeRuneInString(r.text[start:])
		r.pos += size
	}
}

func (r *reader) atLineEnd() bool {
	return r.pos == len(r.text) || r.text[r.pos] == '\n' || r.text[r.pos] == '\r'
}

func (r *reader) quoted() {
	start := r.pos
	for r.pos++; !r.atLineEnd(); r.character() {
		if len(r.errs) > diag.MaxShown {
			return
		}
		if r.text[r.pos] == '"' {
			r.pos++
			r.atom(String, start)
			return
		}
	}
	d := r.fail(diag.UnterminatedString, start, r.pos, "this string is not closed on its line")
	if strings.ContainsAny(r.text[start:r.pos], "”“") {
		d.Hintf("a curly quote does not close a string; write a straight `\"`")
	} else {
		d.Hintf("add the closing `\"`; a line break inside a string is written `\\n`")
	}
}

func (r *reader) char() {
	start, errs := r.pos, len(r.errs)
	if r.pos++; !r.atLineEnd() && r.text[r.pos] != '\'' {
		if r.character(); strings.HasPrefix(r.text[r.pos:], "'") {
			r.pos++
			r.atom(Char, start)
			return
		}
	}
	r.pos, r.errs = start, r.errs[:errs]
	r.stray()
}

// Brief shortens source text that is quoted in a message.
func Brief(text string) string {
	const longest = 60
	if len(text) <= longest {
		return text
	}
	return strings.ToValidUTF8(text[:longest-3], "") + "..."
}
