// Package syntax recognises Slovo's constructs in a tree of forms.
//
// Parse judges only the shape of each form. It accepts the shapes of every edition, and leaves an
// edition's limits to the checker. A malformed form is reported once and leaves a Bad node or a
// Broken declaration behind, so that the checker can carry on and not report it again.
package syntax

import (
	"slovo.local/core/source"
	"slovo.local/frontend/form"
)

// A File is one module.
type File struct {
	Source *source.File
	Module Module
	Funcs  []*Func
	// Structs and Tests are in source order, like Funcs.
	Structs []*Struct
	Tests   []*Test
	// Skipped holds the top-level forms that were not understood. They may declare any name in them.
	Skipped []*form.Node
}

// A Node is the form that a construct was written as.
type Node struct{ Form *form.Node }

// Span returns the bytes that the construct covers.
func (n Node) Span() source.Span { return n.Form.Span }

// Written returns the construct on one line, cut short if it is long.
func (n Node) Written() string { return form.Brief(n.Form.String()) }

// A Name is a symbol: a variable as an expression, or the name in a declaration or a call.
type Name struct{ Node }

// Text returns the name.
func (n Name) Text() string { return n.Form.Text }

// Module is (module name).
type Module struct {
	Span source.Span
	Name string
}

// Func is (fn name ((param Type)...) -> Result body...).
type Func struct {
	Node
	Name   Name
	Params []Field
	Result *Type
	Body   []Expr
	// Broken is set if only the name could be read.
	Broken bool
}

// Struct is (struct Name (field Type)...).
type Struct struct {
	Node
	Name   Name
	Fields []Field
	Broken bool
}

// A Field is (name Type): a struct's field or a parameter.
type Field struct {
	Name Name
	Type *Type
}

// Test is (test "name" body...).
type Test struct {
	Node
	Name Node
	Body []Expr
}

// A Type is a name, or a name applied to other types. Name is empty if the type is malformed.
type Type struct {
	Node
	Name string
	Args []*Type
	// Len is the N of (array T N).
	Len *Literal
}

// An Expr is one of the expression types in this package.
type Expr interface {
	Span() source.Span
	Written() string
}

type (
	// Bad stands for a malformed expression, which has been reported.
	Bad struct{ Node }

	// Literal is a number, a string or a char.
	Literal struct{ Node }

	// Call is (name operand...): a function, an operator or a builtin.
	Call struct {
		Node
		Head Name
		Args []Expr
	}

	// Let is (let name [Type] value) or the same with var. Value is Bad if the form is malformed.
	Let struct {
		Node
		Name    Name
		Mutable bool
		Type    *Type
		Value   Expr
	}

	// Set is (set place value).
	Set struct {
		Node
		Place, Value Expr
	}

	// If is (if condition then [else]).
	If struct {
		Node
		Condition, Then, Else Expr
	}

	// While is (while condition body...).
	While struct {
		Node
		Condition Expr
		Body      []Expr
	}

	// Unsafe is (unsafe body...).
	Unsafe struct {
		Node
		Body []Expr
	}

	// RawOperation is a form whose head is reserved for unsafe code, such as alloc.
	RawOperation struct {
		Node
		Head Name
	}

	// Construct is (Name (field value)...).
	Construct struct {
		Node
		Name   Name
		Fields []FieldValue
	}

	// Select is (. value field).
	Select struct {
		Node
		Value Expr
		Field Name
	}

	// Array is (array Type value...).
	Array struct {
		Node
		Elem   *Type
		Values []Expr
	}

	// Index is (index sequence position).
	Index struct {
		Node
		Sequence, Position Expr
	}

	// Wrap builds an option or a result: (some [T] x), (none [T]), (ok [T E] x) or (err [T E] x).
	Wrap struct {
		Node
		Head  Name
		Types []*Type
		Value Expr
	}

	// Foreign is a form of edition v1 in a v0 file that gives its head no meaning of its own.
	Foreign struct {
		Node
		Head Name
		// Subject is what a match or a try inspects.
		Subject Expr
	}
)

// A FieldValue is (field value) in a constructor.
type FieldValue struct {
	Name  Name
	Value Expr
}
