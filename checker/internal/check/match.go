package check

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"slovo.local/checker/internal/match"
	"slovo.local/core/diag"
	"slovo.local/core/ir"
	"slovo.local/frontend/form"
	"slovo.local/frontend/syntax"
)

func (c *checker) match(e *syntax.Match, want *ir.Type) *ir.Expr {
	subject := c.settled(e.Subject)
	matched := subject.Type
	if matched == ir.Never || c.escapes(e.Subject, matched) {
		matched = invalid
	}
	// Until it is lowered, a match is its subject and the bodies of its arms.
	operands, patterns := []*ir.Expr{subject}, make([]*match.Pattern, len(e.Arms))
	result, first, sound := ir.Never, 0, matched != invalid
	for i, arm := range e.Arms {
		scope, errs := len(c.scope), len(c.errs)
		patterns[i] = c.pattern(arm.Pattern, matched, &sound)
		sound = sound && len(c.errs) == errs
		operands = append(operands, c.armBody(arm, patterns[i], c.hint(want, result)))
		if c.closeScope(scope); c.head(result) == ir.Never {
			result, first = operands[1+i].Type, i
		}
	}
	agree := true
	for i, arm := range e.Arms {
		if d := c.require(arm.Body[len(arm.Body)-1], &operands[1+i], result); d != nil {
			earlier := e.Arms[first].Body
			d.Message, agree = "the arms of this `match` have different types", false
			d.Also(earlier[len(earlier)-1].Span(), "this is "+c.show(result))
		}
	}
	if subject.Type == ir.Never {
		return subject
	}
	if sound = sound && c.covers(e, matched, patterns); !agree {
		return c.bad(e)
	}
	x := c.node(ir.Match, result, e.Span(), operands...)
	if label := c.label(); sound {
		c.later(func() { *x = *match.Lower(x, patterns, label) })
	}
	return x
}

// maxPatternTests keeps the core within ir.MaxDepth. Each test of a pattern puts its arm up to three
// levels deeper, and the limit on nested forms does not count those.
const maxPatternTests = 3000

func (c *checker) armBody(arm syntax.Arm, p *match.Pattern, want *ir.Type) *ir.Expr {
	f, around := c.frame, c.frame.patternTests
	defer func() { f.patternTests = around }()
	// A pattern that is too wide by itself is left to the analysis.
	if f.patternTests += p.InnerTests(); 0 < around && around <= maxPatternTests && f.patternTests > maxPatternTests {
		c.fail(diag.MatchTooComplex, arm.Pattern, "this pattern and those around it test more than %d parts", maxPatternTests).
			Hintf("move this `match` into a function of its own")
	}
	return c.block(arm.Span(), arm.Body, want)
}

// covers checks that the arms leave out no value, and that each is needed.
func (c *checker) covers(e *syntax.Match, t *ir.Type, patterns []*match.Pattern) bool {
	report := match.Analyze(t, patterns)
	if report.TooComplex {
		c.fail(diag.MatchTooComplex, e, "this `match` has too many combinations to check").Hintf("split it into nested matches")
		return false
	}
	if report.Missing != "" {
		d := c.fail(diag.NonExhaustiveMatch, e, "this `match` has no arm for `%s`", report.Missing).Want(report.Missing, "").
			Hintf("add `(%s ...)`, or a last arm `(_ ...)` for everything else", report.Missing)
		if report.Missing == "_" {
			d.Message = "this `match` does not cover every value of " + c.show(t)
			d.Hintf("add a last arm `(_ ...)` for everything else")
		}
	}
	catchAll := slices.IndexFunc(patterns, func(p *match.Pattern) bool { return p.Kind == match.Any })
	for _, i := range report.Unreachable {
		d := c.fail(diag.UnreachableArm, e.Arms[i].Pattern, "this arm can never match, because the arms above it cover all that it does").
			Hintf("remove it, or move it up")
		if 0 <= catchAll && catchAll < i {
			d.Also(e.Arms[catchAll].Pattern.Span(), "this matches anything")
		}
	}
	return report.Missing == "" && len(report.Unreachable) == 0
}

// pattern checks p against the settled type t and binds its names. It clears *sound if the pattern
// cannot be analysed.
func (c *checker) pattern(p *syntax.Pattern, t *ir.Type, sound *bool) *match.Pattern {
	t.Expand()
	result := &match.Pattern{Span: p.Span()}
	var parts []*ir.Type
	switch n := p.Form; {
	case p.Bad:
		c.doubt(n)
		*sound = false
	case n.Kind == form.Symbol && !n.Is("true") && !n.Is("false"):
		result.Local = c.binder(syntax.Name{Node: p.Node}, t)
		return result
	case n.Kind != form.List:
		start := c.mark()
		result.Kind = match.Literal
		result.Value, _ = c.expect(syntax.Literal{Node: p.Node}, t)
		c.settle(start)
	default:
		var ok bool
		if parts, ok = c.constructorPattern(p, t, result); !ok {
			*sound = false
		}
	}
	*sound = *sound && t != invalid
	for i, arg := range p.Args {
		part := invalid
		if len(parts) == len(p.Args) {
			part = parts[i]
		}
		result.Args = append(result.Args, c.pattern(arg, part, sound))
	}
	return result
}

func (c *checker) binder(name syntax.Name, t *ir.Type) *ir.Local {
	text := name.Text()
	if text == wildcard {
		return nil
	}
	if _, isVariant := c.position(t, text[strings.LastIndexByte(text, '.')+1:]); t.Kind == ir.KindEnum && isVariant {
		if t.Decl().Module != nil && !strings.Contains(text, ".") {
			text = t.Name + "." + text
		}
		c.fail(diag.MalformedPattern, name, "a bare name matches anything, but this is the name of a variant").
			Want(syntax.Shape(diag.MalformedPattern), "").Hintf("write the pattern in parentheses: `(%s ...)`", form.Brief(text))
		return nil
	}
	return c.introduce(name, t, bound, ir.Borrowed)
}

// constructorPattern resolves the head of a pattern, and returns the types of its parts.
func (c *checker) constructorPattern(p *syntax.Pattern, t *ir.Type, result *match.Pattern) (parts []*ir.Type, ok bool) {
	head := p.Head.Text()
	decl, variant := wrapperOf(head), head
	switch m, name := c.lookup(p.Head, head); {
	case decl != nil || head == "tuple" || head == "do":
	case m != nil && m.isType() && c.typeOfMember(m) == invalid:
		return nil, false
	case m != nil && m.isType() && m.typ.Kind == ir.KindEnum:
		decl, variant = m.typ.Decl(), name
	default:
		d := c.unknown(diag.UnknownVariant, "variant", p.Head, head, c.variantNames(t))
		if _, has := c.position(t, head); has && t.Kind == ir.KindEnum {
			d.Hintf("a variant is named with its enum: `(%s.%s ...)`", t.Name, head)
		} else if m != nil && m.isType() {
			d.Hintf("a struct has no pattern; bind it to a name, and read its fields with `.`")
		}
		return nil, false
	}
	switch {
	case t == invalid:
		return nil, false
	case head == "do" && t == ir.Unit:
	case head == "tuple" && t.IsTuple():
		result.Kind, parts = match.Tuple, t.Args
	case decl != nil && decl == t.Decl():
		if result.Variant, ok = c.findVariant(t, p.Head, variant); !ok {
			return nil, false
		}
		result.Kind, parts = match.Variant, t.Variants[result.Variant].Payload
	default:
		c.fail(diag.TypeMismatch, p, "this pattern cannot match %s", t).Want(t.String(), p.Written())
		return nil, false
	}
	if len(parts) != len(p.Args) {
		d := c.fail(diag.ArityMismatch, p, "`%s` has %s here, but the pattern has %d", p.Head.Written(), count(len(parts), "part"), len(p.Args)).
			Want(strconv.Itoa(len(parts)), strconv.Itoa(len(p.Args))).Hintf("write `_` for a part that is not needed")
		if len(p.Args) > len(parts) {
			d.Hintf("a pattern names no types, only the parts")
			c.doubt(p.Form)
			p.Args = nil
		}
		return nil, false
	}
	return parts, true
}

func (c *checker) variantNames(t *ir.Type) iter.Seq[string] {
	prefix := t.Name + "."
	if t.Decl().Module == nil {
		prefix = ""
	}
	return func(yield func(string) bool) {
		for _, v := range t.Variants {
			if !yield(prefix + v.Name) {
				return
			}
		}
	}
}
