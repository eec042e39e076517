package check

import (
	"maps"
	"strings"

	"slovo.local/core/diag"
	"slovo.local/core/ir"
	"slovo.local/frontend/form"
	"slovo.local/frontend/syntax"
)

// A structure is a declared struct.
type structure struct {
	decl *syntax.Struct
	*ir.Type
	positions map[string]int // of the fields
}

func (c *checker) declareStructs() {
	all := make([]*structure, len(c.file.Structs))
	for i, decl := range c.file.Structs {
		all[i] = &structure{decl, &ir.Type{Kind: ir.KindStruct, Name: decl.Name.Text()}, map[string]int{}}
		c.declareStruct(all[i])
	}
	for _, s := range all {
		c.structFields(s)
	}
}

func (c *checker) declareStruct(s *structure) {
	name := s.decl.Name
	const clash = "a constructor is written like a call, so they cannot share a name"
	switch first, f := c.structs[s.Name], c.funcs[s.Name]; {
	case first != nil:
		c.fail(diag.DuplicateStruct, name, "the struct `%s` is declared twice", name.Written()).
			Also(first.decl.Name.Span(), "first declared here").Hintf("rename or remove one of them")
	case f != nil:
		c.fail(diag.StructNameConflictsCallable, name, "the struct `%s` has the name of a function", name.Written()).
			Also(f.decl.Name.Span(), "the function is declared here").Hintf(clash)
		c.funcs[s.Name] = &function{decl: f.decl} // its uses could mean either
		c.doubt(s.decl.Form)
	case isIntrinsic(s.Name):
		c.fail(diag.StructNameConflictsCallable, name, "the struct `%s` has the name of a builtin function", name.Written()).Hintf(clash)
	case !c.reserved(name, "struct"):
		c.structs[s.Name] = s
	}
}

func (c *checker) structFields(s *structure) {
	if s.decl.Broken || c.gateEmptyStruct(s.decl) {
		return
	}
	declared := map[string]syntax.Name{}
	for _, f := range s.decl.Fields {
		name, t := f.Name.Text(), c.typeOf(f.Type, fieldType)
		if first, twice := declared[name]; twice {
			c.fail(diag.DuplicateStructField, f.Name, "`%s` has two fields named `%s`", s.decl.Name.Written(), f.Name.Written()).
				Also(first.Span(), "first declared here").Hintf("rename or remove one of them")
			continue
		}
		declared[name], s.positions[name] = f.Name, len(s.Fields)
		s.Fields = append(s.Fields, ir.StructField{Name: name, Type: t})
	}
}

func (c *checker) unknownField(s *structure, name syntax.Name) {
	d := c.fail(diag.UnknownStructField, name, "`%s` has no field `%s`", s.decl.Name.Written(), name.Written()).
		Also(s.decl.Name.Span(), "the struct is declared here").Hintf("its fields are %s", s.fieldList())
	c.suggest(d, name.Text(), maps.Keys(s.positions))
}

// fieldList names the first few fields, for a hint.
func (s *structure) fieldList() string {
	const most = 6
	var names []string
	for _, f := range s.Fields[:min(len(s.Fields), most)] {
		names = append(names, "`"+form.Brief(f.Name)+"`")
	}
	if len(s.Fields) > most {
		names = append(names, "...")
	}
	return strings.Join(names, ", ")
}

func (c *checker) construct(e *syntax.Construct) *ir.Expr {
	s := c.structs[e.Name.Text()]
	if s == nil && !isIntrinsic(e.Name.Text()) {
		c.unknown(diag.UnknownStruct, "struct", e.Name, e.Name.Text(), both(maps.Keys(c.structs), maps.Keys(c.funcs)))
	}
	if s == nil || len(s.Fields) == 0 {
		for _, f := range e.Fields {
			c.abandon(e, f.Value)
		}
		return c.bad(e)
	}
	values := make([]*ir.Expr, len(e.Fields))
	for i, f := range e.Fields {
		want := invalid
		if position, known := s.positions[f.Name.Text()]; known {
			want = s.Fields[position].Type
		}
		values[i], _ = c.expect(f.Value, want)
	}
	c.constructorFields(e, s)
	return c.node(ir.Make, s.Type, e.Span(), values...)
}

// constructorFields checks that a constructor lists each field once, in order. A wrong name
// explains a missing field, and a missing field explains the order, so it stops at the first kind.
func (c *checker) constructorFields(e *syntax.Construct, s *structure) {
	errs := len(c.errs)
	given := make(map[string]syntax.Name, len(e.Fields))
	for _, f := range e.Fields {
		if _, known := s.positions[f.Name.Text()]; !known {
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
			c.fail(diag.MissingStructField, e, "the field `%s` of `%s` is missing", f.Name, e.Name.Written()).
				Want(f.Name, "").Also(s.decl.Name.Span(), "the struct is declared here").
				Hintf("add `(%s value)`; a constructor gives all of %s", f.Name, s.fieldList())
			return
		}
	}
	for i, f := range e.Fields {
		if want := s.Fields[i].Name; f.Name.Text() != want {
			c.fail(diag.StructConstructorFieldOrderMismatch, f.Name, "the field `%s` is out of order", f.Name.Written()).
				Want(want, f.Name.Text()).Also(s.decl.Name.Span(), "the struct is declared here").
				Hintf("give the fields in the order of their declaration: %s", s.fieldList())
			return
		}
	}
}

func (c *checker) selectField(e *syntax.Select) *ir.Expr {
	value := c.expr(e.Value, nil)
	switch {
	case value.Type == invalid:
		return c.bad(e)
	case value.Type.Kind != ir.KindStruct:
		c.fail(diag.FieldAccessOnNonStruct, e.Value, "%s has no fields", value.Type).Want("struct value", value.Type.String())
		return c.bad(e)
	}
	c.gateFieldBase(e)
	s := c.structs[value.Type.Name]
	position, known := s.positions[e.Field.Text()]
	if !known {
		c.unknownField(s, e.Field)
		return c.bad(e)
	}
	x := c.node(ir.Field, s.Fields[position].Type, e.Span(), value)
	x.Imm = uint64(position)
	return x
}
