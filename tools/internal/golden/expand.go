package golden

import (
	"bytes"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"slovo.local/core/source"
)

var directivePattern = regexp.MustCompile(`^\{\{("(?:[^"\\]|\\.)*")(?: \* ([0-9]+))?\}\}`)

// maxExpansion leaves room to pass the limit on source files, and stops a slip from filling memory.
const maxExpansion = 2 * source.MaxSize

// Expand carries out the directives by which a small text file stands for a huge or ill-encoded
// one. {{"text"}} becomes the bytes of a Go string literal, and {{"text" * N}} becomes N copies.
func Expand(written []byte) ([]byte, error) {
	var data []byte
	for {
		start := bytes.Index(written, []byte(`{{"`))
		if start < 0 {
			return append(data, written...), nil
		}
		data, written = append(data, written[:start]...), written[start:]
		match := directivePattern.FindSubmatch(written)
		if match == nil {
			line, _, _ := bytes.Cut(written, []byte("\n"))
			return nil, fmt.Errorf(`%.40s: a directive is {{"text"}} or {{"text" * N}}`, line)
		}
		text, err := strconv.Unquote(string(match[1]))
		count := 1
		if err == nil && match[2] != nil {
			count, err = strconv.Atoi(string(match[2]))
		}
		switch {
		case err != nil:
			return nil, fmt.Errorf("%s: %w", match[0], err)
		case strings.ContainsAny(text, "\r\n"):
			return nil, fmt.Errorf("%s: a line break in a directive would move the marks below it", match[0])
		case count > (maxExpansion-len(data))/max(len(text), 1):
			return nil, fmt.Errorf("%s: the case would be larger than %d MiB", match[0], maxExpansion>>20)
		}
		data, written = append(data, bytes.Repeat([]byte(text), count)...), written[len(match[0]):]
	}
}
