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
