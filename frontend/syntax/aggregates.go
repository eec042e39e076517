package syntax

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"slovo.local/core/diag"
	"slovo.local/frontend/form"
)

func isPair(n *form.Node) bool { return len(n.Items) == 2 && isName(n, 0) }

func allPairs(n *form.Node) bool {
	return len(n.Items) > 1 && !slices.ContainsFunc(n.Items[1:], func(item form.Node) bool { return !isPair(&item) })
}

// mayConstruct reports whether a form whose head the file does not declare as a function or a
// struct could be a constructor. In v0 that can only be a mistake, but it decides which.
func (p *parser) mayConstruct(n *form.Node) bool {
	first, _ := utf8.DecodeRuneInString(n.Head())
	return allPairs(n) && (unicode.IsUpper(first) || p.v1() && (unicode.IsLetter(first) || first == '_'))
}

func (p *parser) construct(n *form.Node) Expr {
	e := &Construct{Node: Node{n}, Name: nameAt(n, 0)}
	for i := 1; i < len(n.Items); i++ {
		pair := &n.Items[i]
		if !isPair(pair) {
			p.malformed(diag.MalformedStructConstructor, pair, "each field of `%s` is given as `(field value)`", e.Name.Written())
			return nil
		}
		e.Fields = append(e.Fields, FieldValue{nameAt(pair, 0), p.expr(&pair.Items[1])})
	}
	return e
}

func (p *parser) selectField(n *form.Node) Expr {
	if len(n.Items) != 3 {
		p.malformed(diag.MalformedFieldAccess, n, "`.` takes a value and the name of a field")
		return nil
	}
	if !isName(n, 2) && n.Items[2].Kind != form.Integer {
		p.malformed(diag.MalformedFieldAccess, &n.Items[2], "expected the name of a field")
		return nil
	}
	e := &Select{Node: Node{n}, Field: nameAt(n, 2)}
	value := &n.Items[1]
	head := value.Head()
	if first, _ := utf8.DecodeRuneInString(head); !p.v1() && unicode.IsLetter(first) && allPairs(value) &&
		p.file.declared[head] == "" && !IsSpecialForm(head) && !IsReservedInV1(head) && !isRawOperation(head) {
		e.Value = p.construct(value) // here, even a lower-case head is meant as a struct
	} else {
		e.Value = p.expr(value)
	}
	return e
}

func (p *parser) array(n *form.Node) Expr {
	if len(n.Items) == 1 {
		p.malformed(diag.MalformedArrayConstructor, n, "`%s` needs an element type and the elements", n.Head()).
			Want("("+n.Head()+" i32 value...)", "")
		return nil
	}
	if elem := &n.Items[1]; !looksLikeType(elem) {
		whose := "an array's"
		if n.Head() == "vec" {
			whose = "a vec's"
		}
		p.fail(diag.InvalidArrayElementType, elem.Span, "the element type must come before %s values", whose).
			Want("i32", Node{elem}.Written()).Hintf("name it first, as in `(%s i32 value...)`", n.Head())
		return nil
	}
	return &Array{Node{n}, n.Head() == "vec", p.typ(&n.Items[1]), p.exprs(n.Items[2:])}
}

func (p *parser) index(n *form.Node) Expr {
	if len(n.Items) != 3 {
		p.malformed(diag.MalformedArrayIndex, n, "`index` takes an array and a position")
		return nil
	}
	return &Index{Node{n}, p.expr(&n.Items[1]), p.expr(&n.Items[2])}
}

// WrapShape returns how many types and values the constructor with this head takes, and the code
// for getting that wrong.
func WrapShape(head string) (types, values int, code diag.Code) {
	switch head {
	case "some":
		return 1, 1, diag.MalformedOptionConstructor
	case "none":
		return 1, 0, diag.MalformedOptionConstructor
	}
	return 2, 1, diag.MalformedResultConstructor
}

func (p *parser) wrap(n *form.Node) Expr {
	e := &Wrap{Node: Node{n}, Head: nameAt(n, 0)}
	types, values, code := WrapShape(e.Head.Text())
	operands := n.Items[1:]
	switch len(operands) {
	case values:
	case types + values:
		var ok bool
		if e.Types, ok = p.typeOperands(operands[:types], code); !ok {
			return nil
		}
	default:
		takes := [...]string{1: "a type and no value", 2: "a type and a value", 3: "two types and a value"}
		what := takes[types+values]
		if p.v1() {
			what = [...]string{"no value", "one value"}[values]
		}
		p.malformed(code, n, "`%s` takes %s", e.Head.Text(), what)
		return nil
	}
	if values == 1 {
		e.Value = p.expr(&operands[len(operands)-1])
	}
	return e
}
