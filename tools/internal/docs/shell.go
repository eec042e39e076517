package docs

import (
	"cmp"
	"errors"
	"fmt"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
)

// Run gives the commands of an `sh` block to bash, a command without arguments, and compares how they
// end and what they write, on both streams, with the page.
func (b Block) Run(bash *exec.Cmd) error {
	// The trap sees that a status other than 0 is that of the last line.
	last := strings.Count(b.Text, "\n")
	script := fmt.Sprintf(`trap '((LINENO == %d)) || { echo "line $LINENO failed"; exit 125; }' ERR; `, last) + b.Text
	bash.Args = append(bash.Args, "-euo", "pipefail", "-c", script)
	printed, err := bash.CombinedOutput()
	if err != nil && !errors.As(err, new(*exec.ExitError)) {
		return err
	}
	if got, want := strconv.Itoa(bash.ProcessState.ExitCode()), cmp.Or(b.Value, "0"); got != want {
		return fmt.Errorf("the status is %s, want %s:\n%s", got, want, printed)
	}
	if b.Output != nil && !outputPattern(*b.Output).Match(printed) {
		return fmt.Errorf("the commands print something else:\n%s", printed)
	}
	return nil
}

func outputPattern(output string) *regexp.Regexp {
	var pattern strings.Builder
	for line := range strings.Lines(output) {
		if line == "...\n" {
			pattern.WriteString(`(?:.*\n)*`)
		} else {
			pattern.WriteString(regexp.QuoteMeta(line))
		}
	}
	return regexp.MustCompile(`\A` + pattern.String() + `\z`)
}
