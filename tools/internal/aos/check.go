package aos

import (
	"bytes"
	"io"
	"unicode/utf8"

	"slovo.local/core/diag"
	"slovo.local/core/engine"
	"slovo.local/core/source"
)

// Check parses and validates a text with a loaded Evaluator. It returns the first error as a
// diag.List, which shows the place that the result line of `aic check` has no room for.
func Check(evaluator engine.Program, name string, text []byte) error {
	outcome, err := evaluator.Run(engine.Main, engine.Host{
		Args: CommandLine("check", "-", nil), Stdin: bytes.NewReader(text), Stdout: io.Discard, Observed: true,
	})
	trap := outcome.Trap
	switch {
	case err != nil || trap == nil:
		return err
	case trap.Guest == nil:
		return trap
	}
	rest := text[trap.Span.Start:]
	_, size := utf8.DecodeRune(rest)
	var list diag.List
	d := list.Add(trap.Code, source.NewFile(name, string(text)), source.Span{Start: trap.Span.Start, End: trap.Span.Start + uint32(size)}, "%s", trap.Message)
	if trap.Code == "PAR012" && size == 1 && (rest[0] == 0 || rest[0] >= utf8.RuneSelf) {
		d.Hintf("the file is not UTF-8; save it as UTF-8")
	}
	return list
}
