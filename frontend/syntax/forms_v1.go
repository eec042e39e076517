package syntax

import (
	"iter"
	"maps"
	"math"

	"slovo.local/core/diag"
	"slovo.local/frontend/form"
)

const many = math.MaxInt

// formsOfV1 gives the shape of each expression whose head is reserved in v1, and how many operands it has.
var formsOfV1 = map[string]struct {
	shape    string
	min, max int
}{
	"do":       {"(do body...)", 0, many},
	"for":      {"(for name from to body...)", 4, many},
	"each":     {"(each name sequence body...)", 3, many},
	"break":    {"(break)", 0, 0},
	"continue": {"(continue)", 0, 0},
	"return":   {"(return value)", 0, 1},
	"match":    {"(match value (pattern body...)...)", 1, many},
	"try":      {"(try value)", 1, 1},
	"lambda":   {"(lambda ((name Type)...) -> Result body...)", 0, many},
	"and":      {"(and a b...)", 2, many},
	"or":       {"(or a b...)", 2, many},
	"not":      {"(not value)", 1, 1},
	"cast":     {"(cast Type value)", 2, 2},
	"vec":      {"(vec Type value...)", 0, many},
	"tuple":    {"(tuple value...)", 0, many},
	"slice":    {"(slice sequence from to)", 3, 3},
	"inout":    {"(inout place)", 1, 1},
	"par":      {"(par a b...)", 2, many},
}

// FormsOfV1 yields the heads of the expressions that only edition v1 has.
func FormsOfV1() iter.Seq[string] { return maps.Keys(formsOfV1) }

func (p *parser) formOfV1(n *form.Node) Expr {
	head, operands := n.Head(), n.Items[1:]
	rule, isExpression := formsOfV1[head]
	malformed := func(at *form.Node, problem string) *diag.Diagnostic {
		return p.fail(diag.MalformedForm, at.Span, "%s", problem).Want(rule.shape, "")
	}
	switch {
	case head == "true" || head == "false":
		malformed(n, "`"+head+"` is a value, not a function").Hintf("write it without parentheses")
		return nil
	case !isExpression:
		malformed(n, "`"+head+"` can stand only at the top level").Hintf("move it out of the enclosing form, or look for a missing `)` above it")
		p.skip(n)
		return nil
	case len(operands) < rule.min:
		if d := malformed(n, "`"+head+"` has too few operands"); head == "for" && len(operands) == 3 && isName(n, 1) && operands[1].Kind != form.Integer {
			d.Hintf("`for` counts; to go over a sequence, write `(each %s ...)`", form.Brief(operands[0].Text))
		}
		return nil
	case len(operands) > rule.max:
		malformed(&operands[rule.max], "`"+head+"` has too many operands")
		return nil
	case (head == "for" || head == "each") && !isName(n, 1):
		malformed(&operands[0], "the loop's variable, a bare name, must follow `"+head+"`")
		return nil
	}
	switch head {
	case "do":
		return &Block{Node{n}, false, p.exprs(operands)}
	case "for":
		return &For{Node{n}, nameAt(n, 1), p.expr(&operands[1]), p.expr(&operands[2]), p.exprs(operands[3:])}
	case "each":
		return &Each{Node{n}, nameAt(n, 1), p.expr(&operands[1]), p.exprs(operands[2:])}
	case "match":
		return p.match(n, malformed)
	case "cast":
		return &Cast{Node{n}, p.typ(&operands[0]), p.expr(&operands[1])}
	case "vec":
		return p.array(n)
	case "lambda":
		if signature, body := p.callable(n, 1, "`lambda`", "this lambda", malformed); body != nil {
			return &Lambda{Node{n}, signature, body}
		}
		return nil
	}
	return &Keyword{Node{n}, nameAt(n, 0), p.exprs(operands)}
}

func (p *parser) match(n *form.Node, malformed complaint) Expr {
	e := &Match{Node: Node{n}, Subject: p.expr(&n.Items[1])}
	for i := 2; i < len(n.Items); i++ {
		arm := &n.Items[i]
		// In (some x), the pattern has lost its own parentheses, or the arm has.
		if head := arm.Head(); len(arm.Items) < 2 || head == "some" || head == "tuple" {
			malformed(arm, "an arm is a pattern and a body in one pair of parentheses").
				Hintf("write `((some x) body...)`, or `(_ (do))` to do nothing")
			return nil
		}
		e.Arms = append(e.Arms, Arm{Node{arm}, p.pattern(&arm.Items[0]), p.exprs(arm.Items[1:])})
	}
	return e
}

func (p *parser) pattern(n *form.Node) *Pattern {
	pattern := &Pattern{Node: Node{n}}
	if n.Kind != form.List {
		return pattern
	}
	if n.Head() == "" {
		p.malformed(diag.MalformedPattern, n, "a pattern in parentheses starts with a constructor")
		pattern.Bad = true
		return pattern
	}
	pattern.Head = nameAt(n, 0)
	for i := 1; i < len(n.Items); i++ {
		pattern.Args = append(pattern.Args, p.pattern(&n.Items[i]))
	}
	return pattern
}
