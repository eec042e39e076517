package golden

import (
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"slovo.local/core/diag"
	"slovo.local/core/source"
)

// A mark is a comment's claim that a diagnostic with this code starts on this line.
type mark struct {
	file string
	line int
	code diag.Code
}

var markPattern = regexp.MustCompile(`; error( above)?: (\w+(?:, \w+)*)`)

// readMarks searches the text rather than its comments, because many cases cannot be read as forms.
func readMarks(name string, written []byte) []mark {
	// Without its zero bytes, the ASCII in a UTF-16 file is plain ASCII.
	file := source.NewFile("", strings.ReplaceAll(string(written), "\x00", ""))
	var marks []mark
	for n := 1; n <= len(file.Lines); n++ {
		text, _ := file.Line(n)
		for _, match := range markPattern.FindAllStringSubmatch(text, -1) {
			line := n
			if match[1] != "" {
				line--
			}
			for code := range strings.SplitSeq(match[2], ", ") {
				marks = append(marks, mark{name, line, diag.Code(code)})
			}
		}
	}
	return marks
}

// checkMarks requires one mark for each diagnostic and one diagnostic for each mark.
// A diagnostic in an imported module is marked there.
func (c Case) checkMarks(list diag.List) error {
	names := []string{filepath.Base(c.Source())}
	for _, d := range list {
		names = append(names, d.File.Name)
	}
	slices.Sort(names)
	var marks []mark
	for _, name := range slices.Compact(names) {
		written, err := c.readBeside(name)
		if err != nil {
			return err
		}
		marks = append(marks, readMarks(name, written)...)
	}
	var errs []error
	for _, d := range list {
		line := d.File.Position(d.Span.Start).Line
		if i := slices.Index(marks, mark{d.File.Name, line, d.Code}); i >= 0 {
			marks = slices.Delete(marks, i, i+1)
		} else {
			errs = append(errs, fmt.Errorf("line %d: no `; error: %s` marks this diagnostic: %s", line, d.Code, d.Message))
		}
	}
	for _, m := range marks {
		errs = append(errs, fmt.Errorf("line %d: %s is marked but not reported", m.line, m.code))
	}
	return errors.Join(errs...)
}
