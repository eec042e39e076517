package engine

import (
	"bufio"
	"strings"
)

// Output is a program's buffered standard output.
type Output struct {
	buffer *bufio.Writer
	byLine bool
}

// NewOutput returns the buffer in front of the host's standard output.
func NewOutput(host Host) *Output {
	return &Output{buffer: bufio.NewWriterSize(host.Stdout, 16<<10), byLine: host.Terminal}
}

// Print writes text. After an error the engine must stop the program and return that error.
func (o *Output) Print(text string) error {
	if _, err := o.buffer.WriteString(text); err != nil {
		return err
	}
	if o.byLine && strings.Contains(text, "\n") {
		return o.Flush()
	}
	return nil
}

// Flush hands the host what is buffered.
func (o *Output) Flush() error { return o.buffer.Flush() }
