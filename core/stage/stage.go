// Package stage is the command-line behaviour that every binary shares: flags before or after file
// names, input from a file or a pipe, atomic output, --version, and the mapping from errors to exit
// statuses. With it, a stage's main only declares its flags and calls its library.
package stage

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"strings"

	"slovo.local/core/diag"
	"slovo.local/core/source"
	"slovo.local/core/stagefile"
)

// A Tool describes one stage binary.
type Tool struct {
	Name, Version string
	// Help is the usage line, what the tool does, and examples. The flags are listed after it.
	Help          string
	Reads, Writes []stagefile.Kind
	// Setup declares the tool's own flags and returns what to do once they are parsed.
	Setup func(flags *flag.FlagSet) func(*Call) error
}

// A Call is one run of a tool.
type Call struct {
	*Console
	// Operands are the words that are not flags, up to "--". Rest holds the words after it.
	Operands, Rest []string
	// Output is the value of -o, in a tool that declares it with OutputFlag.
	Output string
}

// Main runs the tool in this process and returns its exit status.
func (t Tool) Main(args []string) int { return int(t.Run(NewConsole(t.Name), args)) }

// Run runs the tool on a console.
func (t Tool) Run(console *Console, args []string) Status {
	return console.Run(func() error {
		flags := flag.NewFlagSet(t.Name, flag.ContinueOnError)
		flags.SetOutput(io.Discard)
		flags.Var(&console.Diagnostics, "diagnostics", "show errors as `human`, sexpr or json")
		flags.BoolFunc("json-diagnostics", "the same as --diagnostics=json", func(string) error {
			return console.Diagnostics.Set(string(diag.JSON))
		})
		version := flags.Bool("version", false, "print the version and the file formats")
		run := t.Setup(flags)

		call := &Call{Console: console}
		switch err := call.parse(flags, args); {
		case errors.Is(err, flag.ErrHelp):
			_, err = io.WriteString(console.Stdout, t.help(flags))
			return err
		case err != nil:
			return fmt.Errorf("%w (see `%s --help`)", err, t.Name)
		case *version:
			_, err = io.WriteString(console.Stdout, VersionText(t.Name, t.Version, t.Reads, t.Writes))
			return err
		}
		return run(call)
	})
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

func (t Tool) help(flags *flag.FlagSet) string {
	var b strings.Builder
	b.WriteString(strings.TrimSpace(t.Help) + "\n\nFlags:\n")
	flags.VisitAll(func(f *flag.Flag) {
		value, usage := flag.UnquoteUsage(f)
		fmt.Fprintf(&b, "  %-24s %s\n", "--"[:min(len(f.Name), 2)]+f.Name+" "+value, usage)
	})
	return b.String()
}

// VersionText returns what --version prints.
func VersionText(name, version string, reads, writes []stagefile.Kind) string {
	text := name + " " + version + "\n"
	for _, k := range reads {
		text += "reads " + k.String() + "\n"
	}
	for _, k := range writes {
		text += "writes " + k.String() + "\n"
	}
	return text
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
	defer func() { ExpectInput(len(data)) }()
	switch {
	case len(c.Operands) > 1:
		return "", nil, fmt.Errorf("expected one input file, got %d (see `%s --help`)", len(c.Operands), c.Name)
	case len(c.Operands) == 1 && c.Operands[0] != "-":
		if err := RefuseOverwrite(c.Output, c.Operands[0]); err != nil {
			return "", nil, err
		}
		data, err = ReadFile(c.Operands[0], limit)
		return c.Operands[0], data, err
	case len(c.Operands) == 0 && IsTerminal(c.Stdin):
		return "", nil, fmt.Errorf("no input: name a file or pipe one in (see `%s --help`)", c.Name)
	}
	data, err = io.ReadAll(io.LimitReader(c.Stdin, int64(limit)))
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
