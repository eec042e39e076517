// Package syntax recognises Slovo's constructs in a tree of forms.
//
// Parse judges only the shape of each form. It accepts the shapes of every edition, and leaves an
// edition's limits to the checker. A malformed form is reported once and leaves a Bad node or a
// Broken declaration behind, so that the checker can carry on and not report it again.
package syntax

import (
	"slovo.local/core/diag"
	"slovo.local/core/source"
	"slovo.local/frontend/form"
)

// A File is one module.
type File struct {
	Source *source.File
	Module Module
	// The declarations of each kind are in source order.
	Imports []*Import
	Funcs   []*Func
	Structs []*Struct
	Enums   []*Enum
	Aliases []*Alias
	Tests   []*Test
	// Skipped holds the top-level forms that were not understood. They may declare any name in them.
	Skipped []*form.Node

	// declared maps each top-level name to the head that declares it. That is how a constructor
	// is told from a call.
	declared map[string]string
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

// Module is (module name [(edition v1)] [(export name...)] [(max_call_depth N)]).
type Module struct {
	Span    source.Span
	Name    string
	V1      bool
	Exports []Name
	// CallDepth is 0 unless the form sets it.
	CallDepth int
}

// Import is (import dotted.name [(name...)]) or (import "path" [(name...)]).
type Import struct {
	Node
	Target Node
	Names  []Name
}

// A Header names a declaration: name, or (name T...) if it is generic.
type Header struct {
	Node
	Name       Name
	TypeParams []Name
	// Broken is set if nothing more of the declaration could be read.
	Broken bool
}

// Func is (fn name ((param Type)...) -> Result body...).
type Func struct {
	Header
	Signature
	Body []Expr
	// Foreign marks (import_c name ((param Type)...) -> Result), which has no body.
	Foreign bool
}

// A Signature is ((param Type)...) -> Result.
type Signature struct {
	Params []Field
	Result *Type
}

// Struct is (struct Name (field Type)...).
type Struct struct {
	Header
	Fields []Field
}

// A Field is (name Type): a struct's field or a parameter. A parameter may be (inout name Type).
type Field struct {
	Node
	Name  Name
	Type  *Type
	Inout bool
}

// Enum is (enum Name variant...).
type Enum struct {
	Header
	Variants []Variant
}

// A Variant is Name or (Name Type...).
type Variant struct {
	Name    Name
	Payload []*Type
}

// Alias is (type Name Type).
type Alias struct {
	Header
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
	// Inout marks a parameter of (fn (A B) -> R), whose Args are A, B and R.
	Inout bool
}

// An Expr is one of the expression types in this package.
type Expr interface {
	Span() source.Span
	Written() string
}

type (
	// Bad stands for a malformed expression, which has been reported.
	Bad struct{ Node }

	// Literal is a number, a string, a char, or the symbol true or false.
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

	// Block is (do body...) or (unsafe body...).
	Block struct {
		Node
		Unsafe bool
		Body   []Expr
	}

	// For is (for name from to body...).
	For struct {
		Node
		Name     Name
		From, To Expr
		Body     []Expr
	}

	// Each is (each name sequence body...).
	Each struct {
		Node
		Name     Name
		Sequence Expr
		Body     []Expr
	}

	// Keyword is a reserved word with plain operands: break, continue, return, try, and, or, not,
	// tuple, slice, inout or par. The parser has counted them.
	Keyword struct {
		Node
		Head Name
		Args []Expr
	}

	// Cast is (cast Type value).
	Cast struct {
		Node
		Type  *Type
		Value Expr
	}

	// Lambda is (lambda ((param Type)...) -> Result body...).
	Lambda struct {
		Node
		Signature
		Body []Expr
	}

	// Apply is ((form) operand...): a call of the function that a form gives.
	Apply struct {
		Node
		Callee Expr
		Args   []Expr
	}

	// Match is (match subject (pattern body...)...).
	Match struct {
		Node
		Subject Expr
		Arms    []Arm
	}

	// Undecided is (name (a x) (b y)...), where name is not declared in the file as a function or a
	// struct, so that it could be a Call or a Construct. See File.Decide.
	Undecided struct {
		Node
		Head Name
	}

	// RawOperation is a form whose head is reserved for unsafe code, such as alloc. Its operands
	// are read only in edition v1.
	RawOperation struct {
		Node
		Head Name
		Type *Type
		Args []Expr
		// Problem says what is wrong with the operands. It matters only inside unsafe.
		Problem *diag.Diagnostic
	}

	// Construct is (Name (field value)...).
	Construct struct {
		Node
		Name   Name
		Fields []FieldValue
	}

	// Select is (. value field). The field of a tuple is a number.
	Select struct {
		Node
		Value Expr
		Field Name
	}

	// Array is (array Type value...) or (vec Type value...).
	Array struct {
		Node
		Vec    bool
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

// An Arm is (pattern body...).
type Arm struct {
	Node
	Pattern *Pattern
	Body    []Expr
}

// A Pattern is an atom, or (Head pattern...). Its Form tells which.
type Pattern struct {
	Node
	Head Name
	Args []*Pattern
	// Bad is set if it is malformed, which has been reported.
	Bad bool
}
