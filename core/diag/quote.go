package diag

import (
	"fmt"
	"strings"
	"unicode"
)

// Quote returns s as a Slovo string literal on one line. Bytes that are not UTF-8 become U+FFFD.
func Quote(s string) string {
	var b strings.Builder
	b.WriteByte('"')
	for _, r := range s {
		switch i := strings.IndexRune("\"\\\n\r\t\x00", r); {
		case i >= 0:
			b.WriteByte('\\')
			b.WriteByte(`"\nrt0`[i])
		case unicode.IsControl(r):
			fmt.Fprintf(&b, `\u{%X}`, r)
		default:
			b.WriteRune(r)
		}
	}
	b.WriteByte('"')
	return b.String()
}
