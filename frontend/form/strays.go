package form

import (
	"fmt"
	"strings"
	"unicode"
)

// describeStray names a character that cannot stand in code, and says how it most likely got there.
func describeStray(r rune) (what, hint string) {
	const pasted = "; word processors and web pages put it in"
	switch {
	case strings.ContainsRune("“”„‟«»", r):
		return fmt.Sprintf("curly quote `%c`", r), "write a straight `\"`" + pasted
	case strings.ContainsRune("‘’‚‛", r):
		return fmt.Sprintf("curly quote `%c`", r), "write a straight `'`, or `\"` around a string" + pasted
	case r == '\u00a0' || r == '\u202f' || r == '\u2007':
		return fmt.Sprintf("no-break space (%U)", r), "write an ordinary space" + pasted
	case r == '\ufeff':
		return "byte-order mark in the middle of the file", "delete it; it is left over from joining two files"
	case unicode.IsSpace(r):
		return fmt.Sprintf("space character %U", r), "write an ordinary space or line break"
	case unicode.Is(unicode.Cf, r):
		return fmt.Sprintf("invisible character %U", r), "delete it"
	case unicode.Is(unicode.Pd, r) || r == '−':
		return fmt.Sprintf("typographic dash `%c`", r), "write a plain `-`" + pasted
	case r == '→':
		return "arrow `→`", "write `->`"
	case strings.ContainsRune("[]{}（）", r):
		return fmt.Sprintf("bracket `%c`", r), "Slovo groups with plain parentheses only"
	case r == '&' || r == '|':
		return fmt.Sprintf("character `%c`", r), "the operators are words: `and` and `or` for bools, `bit_and` and `bit_or` for integers"
	case r == ',':
		return "comma", "operands are separated by spaces alone"
	case r == '#':
		return "character `#`", "a comment starts with `;`"
	case r == '\'':
		return "quote `'`", "a string is written in double quotes, and a char as one character in single quotes"
	case r == ':':
		return "colon", "a type follows its name after a space, as in `(count i32)`"
	case !unicode.IsGraphic(r):
		return fmt.Sprintf("control character %U", r), "delete it"
	}
	return fmt.Sprintf("character `%c`", r), ""
}
