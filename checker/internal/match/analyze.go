package match

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"slovo.local/core/diag"
	"slovo.local/core/ir"
)

// A Report says what is wrong with the arms of a match.
type Report struct {
	// Missing is a pattern for values that no arm matches, or empty.
	Missing string
	// Unreachable lists the arms that no value gets to.
	Unreachable []int
	// TooComplex is set if the analysis was given up.
	TooComplex bool
}

// The question is NP-hard, so the work has a limit that only a contrived match reaches.
const (
	maxWork  = 50_000_000
	maxDepth = 2000
)

// Analyze splits the values of t by the tests that the patterns make, a column at a time, until
// each part is decided by one arm or by none.
func Analyze(t *ir.Type, patterns []*Pattern) (report Report) {
	rows := make([]row, len(patterns))
	for i, p := range patterns {
		rows[i] = row{patterns: []*Pattern{p}, arm: i}
	}
	a := analysis{reached: make([]bool, len(patterns))}
	missing := a.explore(rows, []*ir.Type{t}, 0)
	if a.work > maxWork {
		return Report{TooComplex: true}
	}
	if missing != nil {
		report.Missing = missing[0]
	}
	for i, reached := range a.reached {
		if !reached {
			report.Unreachable = append(report.Unreachable, i)
		}
	}
	return report
}

type analysis struct {
	reached []bool
	work    int
}

func isTest(p *Pattern) bool { return p.Kind != Any }

func wildcards(n int) []string { return slices.Repeat([]string{"_"}, n) }

// explore returns, if some values match no row, a pattern for each column of one of them.
func (a *analysis) explore(rows []row, types []*ir.Type, depth int) (missing []string) {
	if a.work += 1 + len(rows)*len(types); depth > maxDepth {
		a.work = maxWork + 1
	}
	switch {
	case a.work > maxWork:
		return nil
	case len(rows) == 0:
		return append(wildcards(len(types)), "") // never nil, even with no columns
	case !slices.ContainsFunc(rows[0].patterns, isTest):
		a.reached[rows[0].arm] = true
		return nil
	}
	t, rest := types[0], types[1:]
	tests, byTest, others := split(rows)
	for i, test := range tests {
		parts := test.parts(t)
		found := a.explore(specialize(rows, byTest[i], others, len(parts)), slices.Concat(parts, rest), depth+1)
		if found != nil && missing == nil {
			missing = append([]string{describe(test, t, found[:len(parts)])}, found[len(parts):]...)
		}
	}
	if absent := untested(t, tests); absent != "" {
		if found := a.explore(specialize(rows, nil, others, 0), rest, depth+1); found != nil {
			missing = append([]string{absent}, found...)
		}
	}
	return missing
}

// split returns the different tests in the first column, the rows that make each, and the other rows.
func split(rows []row) (tests []*Pattern, byTest [][]int, others []int) {
	numbers := map[key]int{}
	for i, r := range rows {
		p := r.patterns[0]
		if !isTest(p) {
			others = append(others, i)
			continue
		}
		n, seen := numbers[p.key()]
		if !seen {
			n = len(tests)
			numbers[p.key()], tests, byTest = n, append(tests, p), append(byTest, nil)
		}
		byTest[n] = append(byTest[n], i)
	}
	return tests, byTest, others
}

// specialize returns the rows that are left once a test has passed, with its parts as new columns.
func specialize(rows []row, testing, others []int, parts int) (left []row) {
	for _, i := range slices.Sorted(slices.Values(slices.Concat(testing, others))) {
		r := rows[i]
		inner := r.patterns[0].Args
		if !isTest(r.patterns[0]) {
			inner = slices.Repeat([]*Pattern{anything}, parts)
		}
		if r.patterns = r.patterns[1:]; parts > 0 {
			r.patterns = slices.Concat(inner, r.patterns)
		}
		left = append(left, r)
	}
	return left
}

// untested returns a pattern for values of t that pass none of the tests, or "" if there are none.
func untested(t *ir.Type, tests []*Pattern) string {
	switch {
	case len(tests) == 0:
		return "_"
	case tests[0].Kind == Tuple, t.IsInteger() && t.Width() <= 16 && len(tests) == 1<<t.Width(), t == ir.Bool && len(tests) == 2:
		return ""
	case t == ir.Bool:
		return strconv.FormatBool(tests[0].Value.Imm == 0)
	case tests[0].Kind == Literal:
		return "_"
	}
	tested := make([]bool, len(t.Variants))
	for _, p := range tests {
		tested[p.Variant] = true
	}
	if i := slices.Index(tested, false); i >= 0 {
		return describe(&Pattern{Kind: Variant, Variant: i}, t, wildcards(len(t.Variants[i].Payload)))
	}
	return ""
}

func describe(p *Pattern, t *ir.Type, parts []string) string {
	head := "tuple"
	switch {
	case p.Kind == Literal:
		return literal(p.Value)
	case p.Kind == Variant && t.Decl().Module == nil:
		head = t.Variants[p.Variant].Name
	case p.Kind == Variant:
		head = t.Name + "." + t.Variants[p.Variant].Name
	}
	return "(" + strings.Join(append([]string{head}, parts...), " ") + ")"
}

func literal(x *ir.Expr) string {
	switch t := x.Type; {
	case t == ir.String:
		return diag.Quote(x.Text)
	case t == ir.Bool:
		return strconv.FormatBool(x.Imm != 0)
	case t == ir.Char:
		quoted := strings.NewReplacer(`\"`, `"`, `'`, `\'`).Replace(diag.Quote(string(rune(x.Imm))))
		return "'" + quoted[1:len(quoted)-1] + "'"
	case t == ir.F32:
		return strconv.FormatFloat(float64(math.Float32frombits(uint32(x.Imm))), 'g', -1, 32)
	case t == ir.F64:
		return strconv.FormatFloat(math.Float64frombits(x.Imm), 'g', -1, 64)
	case t.IsSigned():
		return strconv.FormatInt(int64(x.Imm), 10)
	}
	return strconv.FormatUint(x.Imm, 10)
}
