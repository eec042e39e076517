package stage

import (
	"errors"
	"flag"
	"fmt"
	"io"

	"slovo.local/core/source"
)

// A Call is one run of a tool.
type Call struct {
	*Console
	// Operands are the words that are not flags, up to "--". Rest holds the words after it.
	Operands, Rest []string
	// Output is the value of -o, in a tool that declares it with OutputFlag.
	Output string
}

// OutputFlag declares -o, which Call.Write and Call.WriteText obey.
func OutputFlag(flags *flag.FlagSet) {
	flags.String("o", "", "write to `FILE` instead of standard output")
}

func (c *Call) parse(flags *flag.FlagSet, args []string) error {
	for i, arg := range args {
		if arg == "--" {
			args, c.Rest = args[:i], args[i+1:]
			break
		}
	}
	for len(args) > 0 {
		if err := flags.Parse(args); err != nil {
			return err
		}
		if args = flags.Args(); len(args) > 0 {
			c.Operands, args = append(c.Operands, args[0]), args[1:]
		}
	}
	if o := flags.Lookup("o"); o != nil {
		c.Output = o.Value.String()
	}
	return nil
}

// StdinName is the name of a file that was read from standard input.
const StdinName = "<stdin>"

// ReadSource returns the name and bytes of the source file that the call names, or of standard
// input. It stops one byte past source.MaxSize, which is enough for the reader to refuse the file.
func (c *Call) ReadSource() (name string, data []byte, err error) { return c.read(source.MaxSize + 1) }

// ReadStage decodes the stage file that the call names, or standard input.
func ReadStage[T any](c *Call, decode func([]byte) (T, error)) (result T, err error) {
	name, data, err := c.read(MaxStageSize + 1)
	if err != nil {
		return result, err
	}
	if len(data) > MaxStageSize {
		return result, fmt.Errorf("%s: too large for a stage file", name)
	}
	if result, err = decode(data); err != nil {
		return result, fmt.Errorf("%s: %w", name, err)
	}
	return result, nil
}

func (c *Call) read(limit int) (name string, data []byte, err error) {
	read := func(r io.Reader, likelySize int64) ([]byte, error) { return readInput(r, likelySize, int64(limit)) }
	switch {
	case len(c.Operands) > 1:
		return "", nil, fmt.Errorf("expected one input file, got %d (see `%s --help`)", len(c.Operands), c.Name)
	case len(c.Operands) == 1 && c.Operands[0] != "-":
		if err := RefuseOverwrite(c.Output, c.Operands[0]); err != nil {
			return "", nil, err
		}
		data, err = readOpened(c.Operands[0], read)
		return c.Operands[0], data, err
	case len(c.Operands) == 0 && IsTerminal(c.Stdin):
		return "", nil, fmt.Errorf("no input: name a file or pipe one in (see `%s --help`)", c.Name)
	}
	data, err = read(c.Stdin, 0)
	return StdinName, data, err
}

// Write sends a stage file to -o, or to standard output unless that is a terminal.
func (c *Call) Write(data []byte) error {
	if c.toStdout() && IsTerminal(c.Stdout) {
		return errors.New("refusing to write a binary file to a terminal; use -o FILE, a pipe, or --dump")
	}
	return c.WriteText(data)
}

// WriteText sends text to -o or to standard output.
func (c *Call) WriteText(text []byte) error {
	if c.toStdout() {
		_, err := c.Stdout.Write(text)
		return err
	}
	return WriteFile(c.Output, text, 0o666)
}

func (c *Call) toStdout() bool { return c.Output == "" || c.Output == "-" }
