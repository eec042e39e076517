package fuzz

import (
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"slovo.local/tools/internal/generate"
	"slovo.local/tools/internal/observe"
)

// A Summary holds the figures of a campaign.
type Summary struct {
	Seeds    []uint64 `json:"seeds"`
	PerSeed  int      `json:"programs_per_seed"`
	Engines  []string `json:"engines"`
	Programs int      `json:"programs"`
	Mutated  int      `json:"mutated"`
	// Editions counts the programs of each.
	Editions counts `json:"editions"`
	// Ran counts the programs that ran on every engine, and Runs their mains and tests.
	Ran      int     `json:"ran"`
	RanShare float64 `json:"ran_share"`
	Runs     int     `json:"runs"`
	// RanPar counts those of them that executed a `par`.
	RanPar int `json:"ran_par"`
	// Terminations counts programs, by how the first run ended on the reference.
	Terminations counts `json:"terminations"`
	// Codes counts rejected programs, and runs that trapped.
	Codes counts `json:"codes"`
	// Constructs counts the unmutated programs that ran and hold each construct, and the mutants
	// of each kind.
	Constructs counts `json:"constructs"`
	// Opcodes counts the instructions that the VM executed.
	Opcodes     counts    `json:"opcodes"`
	Differences []Finding `json:"differences"`
}

type counts map[string]uint64

// nothingToRun is the class of a valid program with neither main nor tests, or a valid mutant of v1.
const nothingToRun = "nothing to run"

func newSummary(c Campaign) *Summary {
	s := &Summary{PerSeed: c.N, Editions: counts{}, Terminations: counts{}, Codes: counts{}, Constructs: counts{}, Opcodes: counts{}, Differences: []Finding{}}
	for _, e := range c.Tester.Engines {
		s.Engines = append(s.Engines, e.Name)
	}
	for _, class := range []observe.Termination{observe.OK, observe.Lex, observe.Parse, observe.Check, observe.Runtime, observe.Internal, observe.Unfinished} {
		s.Terminations[string(class)] = 0
	}
	for _, name := range c.Constructs {
		s.Constructs[name] = 0
	}
	return s
}

func (s *Summary) count(t trial) {
	if t.index == 0 {
		s.Seeds = append(s.Seeds, t.seed)
	}
	s.Programs++
	s.Editions[string(t.Edition)]++
	if t.Mutated {
		s.Mutated++
	}
	switch r := t.result; {
	case r.Rejected != nil:
		s.Terminations[string(r.Rejected.Termination)]++
		s.countCode(*r.Rejected)
	case r.Unfinished:
		s.Terminations[string(observe.Unfinished)]++
	case !r.Ran():
		s.Terminations[nothingToRun]++
	default:
		s.countRan(t)
	}
	for _, name := range t.Constructs {
		if exercises(t.Case, name) && (t.Mutated || t.result.Ran()) {
			s.Constructs[name]++
		}
	}
	s.RanShare = float64(s.Ran) / float64(s.Programs)
}

func (s *Summary) countRan(t trial) {
	s.Ran++
	if t.result.Opcodes["join"] > 0 {
		s.RanPar++
	}
	s.Runs += len(t.result.Runs)
	s.Terminations[string(t.result.Runs[0].Seen[0].Termination)]++
	for _, run := range t.result.Runs {
		s.countCode(run.Seen[0].Observation)
	}
	for name, n := range t.result.Opcodes {
		s.Opcodes[name] += n
	}
}

// exercises reports whether a program counts for one of its constructs, supposing that it runs
// unless it is mutated. A mutation may have removed any other construct.
func exercises(c generate.Case, construct string) bool {
	return !c.Mutated || strings.HasPrefix(construct, "mutate/")
}

func (s *Summary) countCode(o observe.Observation) {
	if o.Code != "" {
		s.Codes[string(o.Code)]++
	}
}

func (s *Summary) shrunk() (n int) {
	for _, f := range s.Differences {
		if f.Shrunk {
			n++
		}
	}
	return n
}

// Brief returns the headline figures and the findings, for people.
func (s *Summary) Brief() string {
	var text strings.Builder
	row := func(label, format string, args ...any) {
		fmt.Fprintf(&text, "%-13s%s\n", label, fmt.Sprintf(format, args...))
	}
	if last := len(s.Seeds) - 1; last > 0 {
		row("seeds", "%d to %d, %d programs each", s.Seeds[0], s.Seeds[last], s.PerSeed)
	} else {
		row("seed", "%d", s.Seeds[0])
	}
	row("engines", "%s", strings.Join(s.Engines, ", "))
	row("programs", "%d, of which %d mutated", s.Programs, s.Mutated)
	row("editions", "%s", s.Editions.line())
	row("ran", "%d (%.1f%%), with %d runs of main or a test on each engine", s.Ran, 100*s.RanShare, s.Runs)
	if s.RanPar > 0 {
		row("par", "%d of those executed one, and ran repeatedly on one thread and on several", s.RanPar)
	}
	row("termination", "%s", s.Terminations.line())
	row("constructs", "%d of %d covered", s.Constructs.covered(), len(s.Constructs))
	row("opcodes", "%d of %d executed", s.Opcodes.covered(), len(s.Opcodes))
	row("differences", "%d", len(s.Differences))
	for _, f := range s.Differences {
		fmt.Fprintf(&text, "  %s: %s\n", f.Folder, f.Problem)
	}
	return text.String()
}

func (s *Summary) write(dir string) error {
	text := s.Brief() + s.Codes.table("Rejections and traps, by code") +
		s.Constructs.table("Programs, by construct") + s.Opcodes.table("Instructions executed, by opcode")
	return errors.Join(writeText(filepath.Join(dir, "summary.txt"), text), writeJSON(filepath.Join(dir, "summary.json"), s))
}

func (c counts) names() []string { return slices.Sorted(maps.Keys(c)) }

func (c counts) covered() (n int) {
	for _, count := range c {
		if count > 0 {
			n++
		}
	}
	return n
}

func (c counts) line() string {
	var items []string
	for _, name := range c.names() {
		items = append(items, fmt.Sprintf("%s %d", name, c[name]))
	}
	return strings.Join(items, ", ")
}

func (c counts) table(title string) string {
	var text strings.Builder
	fmt.Fprintf(&text, "\n%s\n", title)
	for _, name := range c.names() {
		fmt.Fprintf(&text, "%13d  %s\n", c[name], name)
	}
	return text.String()
}
