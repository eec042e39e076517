package differ

import (
	"fmt"
	"slices"
	"strings"

	"slovo.local/core/engine"
	"slovo.local/tools/internal/observe"
)

// A Result holds every observation of one program.
type Result struct {
	// Rejected is set if the front end refused the program, or failed on it.
	Rejected *observe.Observation `json:"rejected,omitempty"`
	// CallsC says that the program was not run, since only native code could run it.
	CallsC bool `json:"calls_c,omitempty"`
	// Unfinished says that the reference met a limit in the last run, so no other engine was tried.
	Unfinished bool  `json:"unfinished,omitempty"`
	Runs       []Run `json:"runs,omitempty"`
	// Opcodes counts the instructions that the VM executed.
	Opcodes map[string]uint64 `json:"-"`

	parallel bool // the program has a `par`
}

// A Run is main or a test, as each engine saw it. The reference comes first.
type Run struct {
	Name   string     `json:"entry"`
	Seen   []Sighting `json:"observations"`
	entry  engine.Entry
	limits limits // for the engines after the reference
}

// A Sighting is one engine's observation.
type Sighting struct {
	Engine string `json:"engine"`
	// Threads is how many the run had, if the program has `par` and this run of it differs.
	Threads int `json:"threads,omitempty"`
	observe.Observation
}

// Ran reports whether the program has something to run, and ran on all engines.
func (r *Result) Ran() bool { return len(r.Runs) > 0 && !r.Unfinished }

// A Verdict is what a comparison came to.
type Verdict int

// The verdicts.
const (
	Agree Verdict = iota
	Differ
	Unfinished
	NotRun
)

// Judge returns the verdict and, unless that is Agree, why.
func (r *Result) Judge() (Verdict, string) {
	switch explanation := r.Explain(); {
	case explanation != "":
		return Differ, "the engines differ\n  " + strings.ReplaceAll(strings.TrimSpace(explanation), "\n", "\n  ")
	case r.Unfinished:
		last := r.Runs[len(r.Runs)-1]
		return Unfinished, fmt.Sprintf("unfinished: %s: %s", last.Name, last.Seen[0].Message)
	case r.Rejected != nil:
		return NotRun, fmt.Sprintf("not run: %s at %d:%d", r.Rejected.Code, r.Rejected.Line, r.Rejected.Column)
	case r.CallsC:
		return NotRun, "not run: it calls C, so it runs only natively"
	case !r.Ran():
		return NotRun, "not run: it has no main to run and no tests"
	}
	return Agree, ""
}

// A Difference is the kind of a disagreement: which engine leaves the reference, and in what.
type Difference struct {
	Engine string
	Aspect observe.Aspect
}

const frontEnd = "front end"

// String describes the difference in a few words.
func (d Difference) String() string {
	if d.Aspect == observe.Crash {
		return d.Engine + " has an internal error"
	}
	return fmt.Sprintf("%s differs in %s", d.Engine, d.Aspect)
}

// Differences lists each kind of difference once, by engine, so the cheapest to show comes first.
func (r *Result) Differences() (found []Difference) {
	if r.Rejected != nil && r.Rejected.Termination == observe.Internal {
		return []Difference{{frontEnd, observe.Crash}}
	}
	engines := 0
	for _, run := range r.Runs {
		engines = max(engines, len(run.Seen))
	}
	for i := range engines {
		for _, run := range r.Runs {
			if d, differs := run.difference(i); differs && !slices.Contains(found, d) {
				found = append(found, d)
			}
		}
	}
	return found
}

// difference compares engine i with the reference, which differs from itself only by crashing.
func (run Run) difference(i int) (Difference, bool) {
	if i >= len(run.Seen) || i > 0 && run.Seen[0].Termination == observe.Internal && run.Seen[i].Termination != observe.Internal {
		return Difference{}, false
	}
	aspect := observe.Compare(run.Seen[0].Observation, run.Seen[i].Observation)
	return Difference{run.Seen[i].Engine, aspect}, aspect != observe.Same
}

// Explain shows each run that has a difference, with every engine's end and the first line of
// output on which they part. It is empty if there is none.
func (r *Result) Explain() string {
	if r.Rejected != nil && len(r.Differences()) > 0 {
		return fmt.Sprintf("%s\n  %s\n", r.Differences()[0], r.Rejected)
	}
	var text strings.Builder
	for _, run := range r.Runs {
		var kinds []string
		for i := range run.Seen {
			if d, differs := run.difference(i); differs {
				kinds = append(kinds, d.String())
			}
		}
		if len(kinds) == 0 {
			continue
		}
		fmt.Fprintf(&text, "%s: %s\n", run.Name, strings.Join(kinds, "; "))
		parting, parted := run.parting()
		for _, seen := range run.Seen {
			const margin = "\n          "
			fmt.Fprintf(&text, "  %-7s %s", seen.Engine, strings.ReplaceAll(seen.String(), "\n", margin))
			if seen.Threads > 0 {
				fmt.Fprintf(&text, "%swith SLOVO_THREADS=%d", margin, seen.Threads)
			}
			if parted {
				text.WriteString(margin + outputAt(seen.Stdout, parting))
			}
			text.WriteByte('\n')
		}
	}
	return text.String()
}

// parting returns how many bytes of output all engines share, and whether any has more.
func (run Run) parting() (shared int, parted bool) {
	reference := run.Seen[0].Stdout
	shared = len(reference)
	for _, seen := range run.Seen[1:] {
		n := 0
		for n < min(shared, len(seen.Stdout)) && seen.Stdout[n] == reference[n] {
			n++
		}
		shared, parted = n, parted || seen.Stdout != reference
	}
	return shared, parted
}

// outputAt quotes the line around an offset, or the part of a long line that is near it.
func outputAt(stdout string, offset int) string {
	const reach = 40
	line := strings.Count(stdout[:offset], "\n") + 1
	start := max(strings.LastIndexByte(stdout[:offset], '\n')+1, offset-reach)
	end := min(len(stdout), offset+reach)
	if n := strings.IndexByte(stdout[offset:end], '\n'); n >= 0 {
		end = offset + n + 1
	}
	if start == end {
		return fmt.Sprintf("stdout line %d: none", line)
	}
	return fmt.Sprintf("stdout line %d: %q", line, stdout[start:end])
}
