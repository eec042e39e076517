package form

import (
	"math/bits"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A Number is a numeric literal taken apart.
type Number struct {
	Negative bool
	// Magnitude is an integer's absolute value, unless it is Huge: beyond 64 bits.
	Magnitude uint64
	Huge      bool
	// Digits is a float without its suffix and separators, as strconv.ParseFloat reads it.
	Digits string
	// Suffix names the literal's type, or is empty.
	Suffix string
	// Plain is set for an integer of decimal digits alone.
	Plain bool
}

// Number returns the parts of an Integer or Float node.
func (n *Node) Number() Number {
	number, _, _ := parseNumber(n.Text)
	return number
}

// Value returns the content of a String or Char node, with its escapes decoded.
func (n *Node) Value() string {
	text := n.Text[1 : len(n.Text)-1]
	if !strings.Contains(text, `\`) {
		return text
	}
	var value strings.Builder
	for {
		plain, escaped, found := strings.Cut(text, `\`)
		if value.WriteString(plain); !found {
			return value.String()
		}
		r, size, _ := parseEscape(escaped)
		value.WriteRune(r)
		text = escaped[size:]
	}
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// startsNumber tells a word that is meant as a number from a symbol such as `-` or `-x`.
func startsNumber(word string) bool {
	return isDigit(word[0]) || len(word) > 1 && strings.IndexByte("-+.", word[0]) >= 0 && isDigit(word[1])
}

// digits returns the length of the run of digits that text starts with. An underscore may stand
// between two of them.
func digits(text string, base int) int {
	n := 0
	for n < len(text) && (digitValue(text[n]) < base || text[n] == '_' && n > 0 && n+1 < len(text) && digitValue(text[n+1]) < base) {
		n++
	}
	return n
}

func digitValue(c byte) int {
	if lower := c | 0x20; 'a' <= lower && lower <= 'f' {
		return int(lower-'a') + 10
	}
	if isDigit(c) {
		return int(c - '0')
	}
	return 16
}

func parseNumber(word string) (n Number, kind Kind, ok bool) {
	rest, negative := strings.CutPrefix(word, "-")
	rest, hex := strings.CutPrefix(rest, "0x")
	base := 10
	if hex {
		base = 16
	}
	size := digits(rest, base)
	if size == 0 {
		return n, Integer, false
	}
	whole, rest := rest[:size], rest[size:]
	float := false
	if !hex {
		rest, float = cutFraction(rest)
	}
	n = Number{Negative: negative, Suffix: rest}
	switch rest {
	case "f32", "f64":
		float = true
	case "i8", "i16", "i32", "i64", "u8", "u16", "u32", "u64":
		if float {
			return n, Float, false
		}
	case "":
	default:
		return n, Integer, false
	}
	if float {
		n.Digits = strings.ReplaceAll(strings.TrimSuffix(word, rest), "_", "")
		return n, Float, true
	}
	n.Plain = !hex && rest == ""
	for i := range len(whole) {
		if whole[i] == '_' {
			n.Plain = false
			continue
		}
		high, low := bits.Mul64(n.Magnitude, uint64(base))
		sum, carry := bits.Add64(low, uint64(digitValue(whole[i])), 0)
		n.Magnitude, n.Huge = sum, n.Huge || high != 0 || carry != 0
	}
	return n, Integer, true
}

// cutFraction removes the fraction and exponent that text starts with, if it has either.
func cutFraction(text string) (rest string, found bool) {
	if after, ok := strings.CutPrefix(text, "."); ok && digits(after, 10) > 0 {
		text, found = after[digits(after, 10):], true
	}
	if len(text) > 1 && text[0]|0x20 == 'e' {
		after := text[1:]
		if after[0] == '-' || after[0] == '+' {
			after = after[1:]
		}
		if size := digits(after, 10); size > 0 {
			return after[size:], true
		}
	}
	return text, found
}

// parseEscape reads what follows a backslash. If that is no escape, size covers what to blame.
func parseEscape(text string) (r rune, size int, ok bool) {
	if text == "" || text[0] == '\n' || text[0] == '\r' {
		return 0, 0, false
	}
	if i := strings.IndexByte(`nrt0\"'`, text[0]); i >= 0 {
		return rune("\n\r\t\x00\\\"'"[i]), 1, true
	}
	if hex, braced := strings.CutPrefix(text, "u{"); braced {
		if n := digits(hex, 16); strings.HasPrefix(hex[n:], "}") {
			code, err := strconv.ParseUint(hex[:n], 16, 31)
			return rune(code), len("u{}") + n, err == nil && utf8.ValidRune(rune(code))
		}
	}
	_, size = utf8.DecodeRuneInString(text)
	return 0, size, false
}
