package check

import (
	"maps"
	"slices"

	"slovo.local/checker/index"
	"slovo.local/core/diag"
	"slovo.local/core/ir"
	"slovo.local/frontend/form"
	"slovo.local/frontend/syntax"
)

func (c *checker) structFields(m *member, s *syntax.Struct) {
	if m.typ == invalid {
		return
	}
	if c.gateEmptyStruct(s) {
		m.typ = invalid
		return
	}
	c.enterGeneric(s.Header)
	decl, declared := m.typ.Decl(), map[string]syntax.Name{}
	for _, f := range s.Fields {
		name, t := f.Name.Text(), c.typeOf(f.Type, fieldType)
		if first, twice := declared[name]; twice {
			c.fail(diag.DuplicateStructField, f.Name, "`%s` has two fields named `%s`", s.Name.Written(), f.Name.Written()).
				Also(first.Span(), "first declared here").Hintf("rename or remove one of them")
			continue
		}
		declared[name] = f.Name
		c.notePart(m, f.Name, index.Field)
		decl.Fields = append(decl.Fields, ir.StructField{Name: name, Type: t})
	}
}

func (c *checker) unknownField(t *ir.Type, name syntax.Name) {
	d := declaredAt(c.fail(diag.UnknownStructField, name, "`%s` has no field `%s`", form.Brief(c.show(t)), name.Written()), t)
	if len(t.Fields) > 0 {
		d.Hintf("its fields are %s", fieldList(t))
	}
	if !t.IsTuple() {
		c.suggest(d, name.Text(), maps.Keys(c.positions[t.Decl()]))
	}
}

func fieldList(t *ir.Type) string {
	return list(len(t.Fields), func(i int) string { return t.Fields[i].Name })
}

func (c *checker) construct(e *syntax.Construct, want *ir.Type) *ir.Expr {
	t := invalid
	if m, _ := c.lookup(e.Name, e.Name.Text()); m != nil && m.isType() {
		t = c.instantiate(m, e, want)
	} else if name := e.Name.Text(); !isIntrinsic(name) {
		d := c.unknown(diag.UnknownStruct, "struct", e.Name, name, c.memberNames(name, anyMember))
		if !c.v0 && c.worthHints() {
			c.explainName(d, name)
		}
	}
	if t.Kind != ir.KindStruct {
		for _, f := range e.Fields {
			c.abandon(e, f.Value)
		}
		return c.bad(e)
	}
	values := make([]*ir.Expr, len(e.Fields))
	for i, f := range e.Fields {
		field := invalid
		c.noteField(f.Name, t)
		if position, known := c.position(t, f.Name.Text()); known {
			field = t.Fields[position].Type
		}
		values[i], _ = c.expect(f.Value, field)
	}
	c.constructorFields(e, t)
	return c.node(ir.Make, t, e.Span(), values...)
}

// callType checks a form whose head is a type, and whose operands are not all (field value).
func (c *checker) callType(e *syntax.Call, m *member, variant string, want *ir.Type) *ir.Expr {
	switch t := c.typeOfMember(m); {
	case t == invalid:
		return c.bad(e)
	case t.Kind == ir.KindEnum:
		return c.variant(e, c.instantiate(m, e, want), variant)
	case variant != "":
		c.fail(diag.UnknownVariant, e.Head, "%s is not an enum, so it has no variant `%s`", t, form.Brief(variant)).
			Hintf("a field is read with `(. value %s)`", form.Brief(variant))
	case t.Kind != ir.KindStruct:
		c.fail(diag.NotCallable, e.Head, "`%s` is the type %s, not a function", e.Head.Written(), t).Want("a function", "")
	default:
		decided, errs := c.file.Decide(&syntax.Undecided{Node: e.Node, Head: e.Head}, true)
		if c.errs = append(c.errs, errs...); decided != nil {
			return c.expr(decided, want)
		}
	}
	return c.bad(e)
}

func (c *checker) tuple(e *syntax.Keyword, want *ir.Type) *ir.Expr {
	want = c.head(want)
	values, types := make([]*ir.Expr, len(e.Args)), make([]*ir.Type, len(e.Args))
	for i, arg := range e.Args {
		switch {
		case want == invalid:
			values[i] = c.abandon(e, arg)
		case want != nil && want.IsTuple() && len(want.Args) == len(e.Args):
			values[i] = c.stored(arg, want.Args[i])
			c.fit(&values[i], want.Args[i]) // a misfit is reported for the whole tuple
		default:
			values[i] = c.stored(arg, nil)
		}
		types[i] = values[i].Type
	}
	if slices.Contains(types, invalid) {
		return c.bad(e)
	}
	return c.node(ir.Make, c.Types.Tuple(types), e.Span(), values...)
}

// constructorFields checks that a constructor lists each field once, in order. A wrong name
// explains a missing field, and a missing field explains the order, so it stops at the first kind.
func (c *checker) constructorFields(e *syntax.Construct, s *ir.Type) {
	errs := len(c.errs)
	given := make(map[string]syntax.Name, len(e.Fields))
	for _, f := range e.Fields {
		if _, known := c.position(s, f.Name.Text()); !known {
			c.unknownField(s, f.Name)
		} else if first, twice := given[f.Name.Text()]; twice {
			c.fail(diag.DuplicateStructConstructorField, f.Name, "the field `%s` is given twice", f.Name.Written()).
				Also(first.Span(), "first given here").Hintf("give each field exactly once")
		} else {
			given[f.Name.Text()] = f.Name
		}
	}
	if len(c.errs) > errs {
		return
	}
	for _, f := range s.Fields {
		if _, ok := given[f.Name]; !ok {
			declaredAt(c.fail(diag.MissingStructField, e, "the field `%s` of `%s` is missing", f.Name, e.Name.Written()), s).
				Want(f.Name, "").Hintf("add `(%s value)`; a constructor gives all of %s", f.Name, fieldList(s))
			return
		}
	}
	for i, f := range e.Fields {
		if want := s.Fields[i].Name; f.Name.Text() != want {
			declaredAt(c.fail(diag.StructConstructorFieldOrderMismatch, f.Name, "the field `%s` is out of order", f.Name.Written()), s).
				Want(want, f.Name.Text()).Hintf("give the fields in the order of their declaration: %s", fieldList(s))
			return
		}
	}
}

func (c *checker) selectField(e *syntax.Select) *ir.Expr {
	if c.gateFieldName(e) {
		return c.bad(e)
	}
	value := c.expr(e.Value, nil)
	t := c.shape(value)
	switch {
	case t == invalid:
		return c.bad(e)
	case t == ir.Never:
		return value
	case t.Kind != ir.KindStruct:
		d := c.fail(diag.FieldAccessOnNonStruct, e.Value, "%s has no fields", c.show(t)).Want("struct value", c.show(t))
		if t.Kind == ir.KindEnum && !c.v0 {
			d.Hintf("look inside it with `match`")
		} else if t.IsSequence() && !c.v0 {
			d.Hintf("use `(index ... i)` for an element, and `(len ...)` for the length")
		}
		return c.bad(e)
	}
	c.gateFieldBase(e)
	c.noteField(e.Field, t)
	position, known := c.position(t, e.Field.Text())
	if !known {
		c.unknownField(t, e.Field)
		return c.bad(e)
	}
	x := c.node(ir.Field, t.Fields[position].Type, e.Span(), value)
	x.Imm = uint64(position)
	return x
}
