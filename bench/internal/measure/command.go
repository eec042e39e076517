package measure

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A Command is a program to run. It must exit with status 0.
type Command struct {
	Args  []string // the program first
	Dir   string   // the working directory; ours, if empty
	Stdin string   // a file to read; nothing, if empty
}

// Cmd returns the command with these arguments.
func Cmd(args ...string) Command { return Command{Args: args} }

func (c Command) String() string { return strings.Join(c.Args, " ") }

// Output runs the command once, and returns its standard output.
func (c Command) Output() (string, error) {
	var out bytes.Buffer
	_, _, err := c.run(&out)
	return out.String(), err
}

// Run runs the command once, for what it does.
func (c Command) Run() error {
	_, _, err := c.run(nil)
	return err
}

func (c Command) run(stdout io.Writer) (wall, cpu time.Duration, err error) {
	var stderr bytes.Buffer
	cmd := exec.Command(c.Args[0], c.Args[1:]...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = c.Dir, stdout, &stderr
	if c.Stdin != "" {
		in, err := os.Open(c.Stdin)
		if err != nil {
			return 0, 0, err
		}
		defer func() { _ = in.Close() }() // it was only read
		cmd.Stdin = in
	}
	start := time.Now()
	if err := cmd.Run(); err != nil {
		return 0, 0, fmt.Errorf("%s: %w\n%s", c, err, stderr.Bytes())
	}
	return time.Since(start), cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime(), nil
}

// A Result describes the runs of one command.
type Result struct {
	Wall time.Duration // the median
	CPU  time.Duration // the median of user plus system time, on all threads
	Peak int64         // the most resident bytes, in the command or any one child of it
	// Digest is that of the standard output.
	Digest [sha256.Size]byte
}

// Interleave runs each command once for its output and memory, which also warms the caches, and then
// times them all in turns, with their output discarded.
func Interleave(runs int, commands ...Command) ([]Result, error) {
	if runs < 1 {
		return nil, errors.New("a median needs at least one run")
	}
	results := make([]Result, len(commands))
	for i, c := range commands {
		var err error
		if results[i], err = c.inspect(); err != nil {
			return nil, err
		}
	}
	walls, cpus := make([][]time.Duration, len(commands)), make([][]time.Duration, len(commands))
	for range runs {
		for i, c := range commands {
			wall, cpu, err := c.run(nil)
			if err != nil {
				return nil, err
			}
			walls[i], cpus[i] = append(walls[i], wall), append(cpus[i], cpu)
		}
	}
	for i := range results {
		results[i].Wall, results[i].CPU = Median(walls[i]), Median(cpus[i])
	}
	return results, nil
}

// inspect finds the peak memory and the digest. Linux starts a child's peak at that of the process
// that spawned it, so the command is spawned by GNU time, which is smaller than anything we measure.
func (c Command) inspect() (r Result, err error) {
	report, err := os.CreateTemp("", "peak")
	if err != nil {
		return r, err
	}
	defer func() { err = errors.Join(err, report.Close(), os.Remove(report.Name())) }()
	c.Args = append([]string{"time", "--format=%M", "--output=" + report.Name()}, c.Args...)
	digest := sha256.New()
	if _, _, err := c.run(digest); err != nil {
		return r, err
	}
	text, err := io.ReadAll(report)
	if err != nil {
		return r, err
	}
	kibibytes, err := strconv.ParseInt(string(bytes.TrimSpace(text)), 10, 64)
	return Result{Peak: kibibytes << 10, Digest: [sha256.Size]byte(digest.Sum(nil))}, err
}

// Median returns that of one or more times.
func Median(times []time.Duration) time.Duration {
	sorted := slices.Sorted(slices.Values(times))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}
