package golden

import (
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"slovo.local/core/diag"
	"slovo.local/core/source"
)

// A mark is a comment's claim that a diagnostic with this code starts on this line and, unless
// that is 0, at this column.
type mark struct {
	file         string
	line, column int
	code         diag.Code
}

var markPattern = regexp.MustCompile(`(?:;|#|//|⍝) error( above| below)?: (\w[\w-]*(?:, \w[\w-]*)*)(?: at (\d{1,9}))?`)

// readMarks searches the text rather than its comments, because many cases cannot be read as forms.
func readMarks(name string, written []byte) []mark {
	// Without its zero bytes, the ASCII in a UTF-16 file is plain ASCII.
	file := source.NewFile("", strings.ReplaceAll(string(written), "\x00", ""))
	var marks []mark
	for n := 1; n <= len(file.Lines); n++ {
		text, _ := file.Line(n)
		for _, match := range markPattern.FindAllStringSubmatch(text, -1) {
			line := n + map[string]int{" above": -1, " below": 1}[match[1]]
			column, _ := strconv.Atoi(match[3]) // 0 if there is none
			for code := range strings.SplitSeq(match[2], ", ") {
				marks = append(marks, mark{name, line, column, diag.Code(code)})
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
		at, _ := d.Range()
		i := slices.IndexFunc(marks, func(m mark) bool { return m.file == d.File.Name && m.line == at.Line && m.code == d.Code })
		if i < 0 {
			opener := ";"
			if d.Guest != nil {
				opener = "#"
			}
			errs = append(errs, fmt.Errorf("line %d: no `%s error: %s` marks this diagnostic: %s", at.Line, opener, d.Code, d.Message))
			continue
		}
		if column := marks[i].column; column != 0 && column != at.Column {
			errs = append(errs, fmt.Errorf("line %d: %s is marked at column %d but reported at %d", at.Line, d.Code, column, at.Column))
		}
		marks = slices.Delete(marks, i, i+1)
	}
	for _, m := range marks {
		errs = append(errs, fmt.Errorf("line %d: %s is marked but not reported", m.line, m.code))
	}
	return errors.Join(errs...)
}
