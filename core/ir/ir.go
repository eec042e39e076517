// Package ir is the typed core: the one form of a program that all three engines run.
//
// The core is a tree of typed expressions with no generics, no nested patterns and no implicit
// work. All that can be decided once has been decided by the checker, so an engine only obeys:
//
//   - Operands are evaluated left to right, and a scalar's value is taken at that moment.
//   - An expression of any other type yields either a view of a value that lives elsewhere, or a
//     fresh value that its consumer takes over. Each operand position wants one or the other (see
//     Use). Copy and Move are the only ways from a view to a fresh value, and a Let is the only way
//     back. Nothing changes a value while a view of it is in use, so an engine may implement a
//     view as a pointer or as a shallow copy.
//   - A value is dropped when Set overwrites it, and when control leaves, by any way but a trap,
//     the Block or Case in which an Owned local was declared. An engine with a collector may
//     ignore drops.
//
// Expr is one struct for all operations, and op.go is the table that gives each its meaning. The
// verifier, the codec and the dump are driven by that table.
//
// The checker first makes a Module, a looser form of the same tree. Engines see only a Program.
package ir

import (
	"slovo.local/core/engine"
	"slovo.local/core/source"
)

// A Program is a linked, verified program.
type Program struct {
	engine.Outline
	Funcs []*Func
	// Entries holds the function of each engine.Entry: main, which is nil unless the program is
	// runnable, then the tests. They take nothing; main gives an i32 and a test a bool.
	Entries []*Func
	// Parallel is set, by Finish, if there is a Par anywhere.
	Parallel bool

	// types lists every type that the program mentions, in order of first mention. Finish sets it.
	types []*Type
}

// A Func is a function, a test or the code of a lambda.
type Func struct {
	// Name is for people. It may hold any characters and need not be unique.
	Name   string
	File   *source.File
	Span   source.Span
	Params []*Local
	// Captures are Borrowed views of the values in the closure that the function was called through.
	Captures []*Local
	Result   *Type
	// Body yields the fresh result.
	Body *Expr

	// Derived is set if the linker wrote the function, which then has the span of its first use.
	// Stage files do not keep it.
	Derived bool

	// These are only in a Module.

	TypeParams []TypeParam
	// Generic and TypeArgs are set in what Types.Instantiate makes.
	Generic  *Func
	TypeArgs []*Type

	// The rest is set by Finish.

	Index int // in Program.Funcs
	// Locals lists the parameters, then the captures, then what Body declares, in order.
	Locals []*Local
	// Recursive is set if the function can reach itself through Call and Branch alone.
	Recursive bool
}

// OutOfLine reports whether an engine had better not inline f, because it never returns or because
// it starts by saying so. That keeps the fast path small which calls it.
func (f *Func) OutOfLine() bool {
	first := f.Body
	for first.Op == Block {
		first = first.Args[0]
	}
	return first.Op == OutOfLine || f.Result == Never
}

// A TypeParam is a parameter of a generic function.
type TypeParam struct {
	Name string
	// NeedsData is set if the function compares, hashes or prints values of the type.
	NeedsData bool
}

// A Local is a parameter, a capture, a variable or a temporary.
type Local struct {
	Name  string // empty for a temporary
	Type  *Type
	Mode  Mode
	Index int // in Func.Locals; set by Finish
}

// A Mode says whose value a local holds.
type Mode uint8

const (
	// Owned locals hold a value of their own, which can be assigned or moved. Never a parameter.
	Owned Mode = iota
	// Borrowed locals hold a view, or a scalar, that never changes.
	Borrowed
	// Inout parameters stand for a place of the caller's, which nothing else reaches during the call.
	Inout
)

// An Expr is one operation. Op says which of the other fields it uses.
type Expr struct {
	Op    Op
	Type  *Type
	Span  source.Span // in the function's file
	Args  []*Expr
	Imm   uint64
	Text  string
	Local *Local
	Func  *Func
}

// MaxDepth bounds the nesting of expressions, so that passes and engines may recurse over them.
const MaxDepth = 20_000

// Walk calls visit for e and then, if that returns true, for each expression inside it.
func (e *Expr) Walk(visit func(*Expr) bool) {
	if visit(e) {
		for _, arg := range e.Args {
			arg.Walk(visit)
		}
	}
}

// Last returns the last operand.
func (e *Expr) Last() *Expr { return e.Args[len(e.Args)-1] }

// Root returns the local that a chain of Ref, Field, Index and Slice starts from, or nil if it
// starts from any other expression.
func (e *Expr) Root() *Local {
	for e.Op == Ref || e.Op == Field || e.Op == Index || e.Op == Slice {
		e = e.Args[0]
	}
	if e.Op == Get {
		return e.Local
	}
	return nil
}

// Counted reports whether e is a call that counts towards Outline.CallDepth: one through a
// function value, or one of a recursive function. When that many counted calls are already
// active, it traps with engine.CallTooDeep, after its operands are evaluated and resolved.
func (e *Expr) Counted() bool { return e.Op == CallValue || e.Op == Call && e.Func.Recursive }
