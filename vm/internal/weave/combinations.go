package weave

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// A combination is one line of the list.
type combination struct {
	line  string
	parts []part
}

// A part is an instruction of a run, and what is known about it.
type part struct {
	name  string
	slots int    // its Z, or 0 for any
	fed   string // the operand that is the register which the part before has just set, if any
}

var partSyntax = regexp.MustCompile(`^(\w+)(?::([1-9]))?(?:\.([ABC]))?$`)

func readCombinations(list string, bodies map[string]string) ([]combination, error) {
	var all []combination
	for line := range strings.Lines(list) {
		line, _, _ = strings.Cut(line, "#")
		c := combination{line: strings.TrimSpace(line)}
		previous := ""
		for _, word := range strings.Fields(line) {
			match := partSyntax.FindStringSubmatch(word)
			if match == nil || bodies["bc."+match[1]] == "" {
				return nil, fmt.Errorf("%s: %s is no instruction of the loop", c.line, word)
			}
			p := part{name: "bc." + match[1], fed: match[3]}
			if match[2] != "" {
				p.slots, _ = strconv.Atoi(match[2]) // it is one digit
			}
			switch {
			case leaves.MatchString(previous) || strings.Contains(previous, "m.code"):
				return nil, fmt.Errorf("%s: %s never runs after the instruction before it", c.line, word)
			case p.fed != "" && !setsA.MatchString(previous):
				return nil, fmt.Errorf("%s: the instruction before %s gives it no result", c.line, word)
			}
			c.parts, previous = append(c.parts, p), bodies[p.name]
		}
		if len(c.parts) > 0 {
			all = append(all, c)
		}
	}
	return all, nil
}
