package conformance

import (
	"bytes"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"slovo.local/core/diag"
	"slovo.local/core/engine"
)

// stepLimit ends a case that a faulty engine would run for ever.
const stepLimit = 100_000_000

// Transcript runs main, if there is one, and then each test. For each run it gives the output and
// a line that says how the run ended. tests/README.md lists those lines.
func Transcript(p engine.Program) (string, error) {
	var out bytes.Buffer
	outline := p.Outline()
	for entry := range engine.Entry(1 + len(outline.Tests)) {
		if entry == engine.Main && outline.Start != engine.Runnable {
			continue
		}
		outcome, err := p.Run(entry, engine.Host{Stdin: strings.NewReader(""), Stdout: &out, Steps: stepLimit, Observed: true})
		if err != nil {
			return "", err
		}
		if out.Len() > 0 && !bytes.HasSuffix(out.Bytes(), []byte("\n")) {
			out.WriteString("\n=> no newline\n")
		}
		out.WriteString("=> ")
		if entry != engine.Main {
			fmt.Fprintf(&out, "test %q: ", outline.Tests[entry-1].Name)
		}
		out.WriteString(ending(outline, entry, outcome) + "\n")
	}
	if out.Len() == 0 {
		return "", errors.New("the program has neither a main nor a test")
	}
	return out.String(), nil
}

func ending(outline *engine.Outline, entry engine.Entry, outcome engine.Outcome) string {
	switch {
	case outcome.Trap != nil:
		return "trap " + string(outcome.Trap.Code) + place(outline, outcome.Trap)
	case outcome.Result != nil && outcome.Result.Opaque:
		return "opaque result"
	case outcome.Result != nil:
		return "result " + outcome.Result.Text
	case entry == engine.Main:
		return fmt.Sprintf("exit %d", outcome.Value)
	case outcome.Value == 1:
		return "pass"
	case len(outcome.Compared) == 2:
		return fmt.Sprintf("fail, left %s, right %s", outcome.Compared[0], outcome.Compared[1])
	}
	return "fail"
}

func place(outline *engine.Outline, trap *engine.Trap) string {
	if trap.Code == diag.StackExhausted || trap.Code == diag.OutOfMemory {
		return "" // which form meets the limit is not specified
	}
	file := ""
	at, _ := trap.Diagnostic().Range()
	if trap.File.Name != outline.Files[0].Name {
		file = filepath.Base(trap.File.Name) + ":"
	}
	return fmt.Sprintf(" at %s%d:%d", file, at.Line, at.Column)
}
