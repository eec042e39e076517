package ir

// An Op is an operation. Stage files know it by number, so new ones go at the end.
//
// The picture beside each shows its operands and the fields of Expr that it uses. "Sequence" means
// an array, a vec, a slice or a string, whose elements are u8. Indices, lengths and counts are i64.
type Op uint8

// The operations.
const (
	// Constants.

	Const Op = iota // a scalar: Imm is an integer extended to 64 bits, a float's own bits, 0 or 1
	Text            // the string Text, which lives for ever and so is both a view and fresh

	// Views. On a scalar they simply give its value.

	Get    // Local
	Field  // (struct): field number Imm
	Index  // (sequence i): traps BadIndex; with Imm 1 it is unsafe, and traps BadUncheckedIndex or nothing
	Slice  // (sequence) or (sequence from to): traps BadSlice unless 0 <= from <= to <= length
	Choose // (condition a b): If, for views

	// Ownership.

	Copy // (view): a fresh copy; deep, except that strings, functions, cells and boxed enums are shared
	Move // takes the value of the Owned Local, which stays empty until a Set; dropping it then does nothing

	// Variables.

	Let     // (value): declares Local for the rest of the Block that it stands directly in
	Ref     // (place): see Place
	Set     // (Ref value): drops the old value
	Replace // (Ref value): gives the old value

	// Arithmetic. Both operands have the result's type. Integers wrap.

	Add // (a b)
	Sub // (a b)
	Mul // (a b)
	Div // (a b): integers truncate and trap DivideByZero; MIN / -1 is MIN
	Rem // (a b): integers only; the dividend's sign; traps DivideByZero; MIN % -1 is 0
	Neg // (a)
	And // (a b): the bits of integers
	Or  // (a b)
	Xor // (a b)
	Not // (a): the bits of an integer, or a bool
	Shl // (a count): the count is taken modulo the width
	Shr // (a count): keeps the sign of a signed integer

	// Comparisons of two numbers, bools (false first) or strings (by bytes). With a NaN only Ne holds.

	Eq // (a b)
	Ne // (a b)
	Lt // (a b)
	Le // (a b)
	Gt // (a b)
	Ge // (a b)

	// Conversions.

	Cast // (number): integers wrap; to a float rounds once; from a float truncates and saturates, NaN giving 0
	Bits // (number): f64 to or from u64, f32 to or from u32; every NaN gives 0x7ff8<<48, or 0x7fc0<<16

	// Aggregates.

	Make    // (values...): a struct from its fields, or an array or vec from its elements
	Variant // (payload...): variant number Imm of an enum
	Repeat  // (value): an array of copies; (count value): a vec of them, trapping BadCount below 0
	Len     // (sequence)
	Push    // (Ref value): adds to the end of a vec, in amortised constant time
	Pop     // (Ref): removes and gives a vec's last element; traps BadIndex, with index -1, if it is empty
	Append  // (Ref sequence): pushes a copy of each element, amortised likewise

	// Strings and output.

	Concat  // (strings...)
	Pack    // (sequence of u8): the string of those bytes
	Decimal // (integer): its digits, as a string
	Print   // (string) or (integer): writes it, or its digits, to standard output

	// Functions. An operand for an Inout parameter is a Ref.

	Call      // (arguments...): calls Func, which has no captures
	Closure   // (captured...): a function value of Func
	CallValue // (function arguments...)

	// Cells.

	NewCell  // (value)
	CellGet  // (cell): a Copy of its content
	CellSwap // (cell value): stores the value and gives the old one

	// Control.

	Block  // (statements... result): statements give scalars, which are ignored; see Exit for Imm
	Exit   // (value): leaves the enclosing Block whose label is Imm (never 0) with that result
	Return // (value)
	If     // (condition a b)
	Loop   // (condition body step): while the condition holds, runs the body and then the step
	Match  // (enum Case... [otherwise]): the last operand runs if no Case has the enum's variant
	Case   // (Bind... body): for variant number Imm
	Bind   // declares Local as payload field Imm: a view if it is Borrowed; if Owned, moves the field out
	Trap   // (text): traps with the fault Imm, which is FalseAssertion or ProgramPanic

	// Tests.

	Compared // (left right): two strings for Outcome.Compared

	// The host.

	System // (sequence of u8, a, b): asks for the engine.Service Imm; all three numbers are i64
	Reply  // the string that the last System replied, once

	Sqrt // (float): correctly rounded

	// Unsafe code. Native code checks none of it. Other engines trap BadMemory for an access that is
	// out of bounds, or to what was freed or never written.

	Alloc   // (count): a pointer to that many elements; traps BadAllocation below 0
	Dealloc // (pointer): frees what an Alloc gave
	Load    // (pointer)
	Store   // (pointer value)
	PtrAdd  // (pointer count): moves it by that many elements
	CallC   // (scalars...): calls the C function named Text; an engine that cannot traps CannotCallC

	OutOfLine // does nothing; see Func.OutOfLine

	// Parallelism. The outcome is that of running the branches in order, but that each traps SharedCell
	// on a cell that was made outside it, and EffectInBranch on a System that does not print.

	Par    // (Branch...): the struct of their results
	Branch // (Get...): a Call that is never counted

	opCount
)

// The operations that only a Module has.
const (
	Show Op = 200 + iota // (data): its printed form; with Imm 1, a string or char is quoted as in source
	Hash                 // (data): a u64 that is the same for equal values

	opLimit
)

// A Use is what an operation does with an operand.
type Use byte

const (
	// Borrow reads the operand, which must be a view or a scalar.
	Borrow Use = 'b'
	// Own takes the operand over. It must be fresh or a scalar.
	Own Use = 'o'
	// Place changes the operand, which must be a Ref around a chain of Field and Index (not into a
	// slice or string) that starts at an Owned or Inout local. Each index is a Const or a Get.
	// Places are resolved and checked, in order, after all of the operation's other operands.
	Place Use = 'p'
)

// field is a set of the optional fields of Expr.
type field uint8

const (
	hasImm field = 1 << iota
	hasText
	hasLocal
	hasFunc
	declares // Local is new
)

const many = -1

var ops = [opLimit]struct {
	name     string
	min, max int    // operands
	uses     string // one Use for each operand; the last repeats
	fields   field
}{
	Const:     {"const", 0, 0, "", hasImm},
	Text:      {"text", 0, 0, "", hasText},
	Get:       {"get", 0, 0, "", hasLocal},
	Field:     {"field", 1, 1, "b", hasImm},
	Index:     {"index", 2, 2, "b", hasImm},
	Slice:     {"slice", 1, 3, "b", 0},
	Choose:    {"choose", 3, 3, "b", 0},
	Copy:      {"copy", 1, 1, "b", 0},
	Move:      {"move", 0, 0, "", hasLocal},
	Let:       {"let", 1, 1, "o", declares},
	Ref:       {"ref", 1, 1, "b", 0},
	Set:       {"set", 2, 2, "po", 0},
	Replace:   {"replace", 2, 2, "po", 0},
	Add:       {"add", 2, 2, "b", 0},
	Sub:       {"sub", 2, 2, "b", 0},
	Mul:       {"mul", 2, 2, "b", 0},
	Div:       {"div", 2, 2, "b", 0},
	Rem:       {"rem", 2, 2, "b", 0},
	Neg:       {"neg", 1, 1, "b", 0},
	And:       {"and", 2, 2, "b", 0},
	Or:        {"or", 2, 2, "b", 0},
	Xor:       {"xor", 2, 2, "b", 0},
	Not:       {"not", 1, 1, "b", 0},
	Shl:       {"shl", 2, 2, "b", 0},
	Shr:       {"shr", 2, 2, "b", 0},
	Eq:        {"eq", 2, 2, "b", 0},
	Ne:        {"ne", 2, 2, "b", 0},
	Lt:        {"lt", 2, 2, "b", 0},
	Le:        {"le", 2, 2, "b", 0},
	Gt:        {"gt", 2, 2, "b", 0},
	Ge:        {"ge", 2, 2, "b", 0},
	Cast:      {"cast", 1, 1, "b", 0},
	Bits:      {"bits", 1, 1, "b", 0},
	Make:      {"make", 0, many, "o", 0},
	Variant:   {"variant", 0, many, "o", hasImm},
	Repeat:    {"repeat", 1, 2, "b", 0},
	Len:       {"len", 1, 1, "b", 0},
	Push:      {"push", 2, 2, "po", 0},
	Pop:       {"pop", 1, 1, "p", 0},
	Append:    {"append", 2, 2, "pb", 0},
	Concat:    {"concat", 1, many, "b", 0},
	Pack:      {"pack", 1, 1, "b", 0},
	Decimal:   {"decimal", 1, 1, "b", 0},
	Print:     {"print", 1, 1, "b", 0},
	Call:      {"call", 0, many, "b", hasFunc},
	Closure:   {"closure", 0, many, "o", hasFunc},
	CallValue: {"call-value", 1, many, "b", 0},
	NewCell:   {"new-cell", 1, 1, "o", 0},
	CellGet:   {"cell-get", 1, 1, "b", 0},
	CellSwap:  {"cell-swap", 2, 2, "bo", 0},
	Block:     {"block", 1, many, "o", hasImm},
	Exit:      {"exit", 1, 1, "o", hasImm},
	Return:    {"return", 1, 1, "o", 0},
	If:        {"if", 3, 3, "o", 0},
	Loop:      {"loop", 3, 3, "o", 0},
	Match:     {"match", 1, many, "bo", 0},
	Case:      {"case", 1, many, "o", hasImm},
	Bind:      {"bind", 0, 0, "", hasImm | declares},
	Trap:      {"trap", 1, 1, "b", hasImm},
	Compared:  {"compared", 2, 2, "b", 0},
	System:    {"system", 3, 3, "b", hasImm},
	Reply:     {"reply", 0, 0, "", 0},
	Sqrt:      {"sqrt", 1, 1, "b", 0},
	Alloc:     {"alloc", 1, 1, "b", 0},
	Dealloc:   {"dealloc", 1, 1, "b", 0},
	Load:      {"load", 1, 1, "b", 0},
	Store:     {"store", 2, 2, "b", 0},
	PtrAdd:    {"ptr-add", 2, 2, "b", 0},
	CallC:     {"call-c", 0, many, "b", hasText},
	OutOfLine: {"out-of-line", 0, 0, "", 0},
	Par:       {"par", 1, many, "o", 0},
	Branch:    {"branch", 0, many, "b", hasFunc},
	Show:      {"show", 1, 1, "b", hasImm},
	Hash:      {"hash", 1, 1, "b", 0},
}

// String returns the operation's name in a dump.
func (op Op) String() string { return ops[op].name }

// IsComparison reports whether op is one of Eq to Ge.
func (op Op) IsComparison() bool { return Eq <= op && op <= Ge }

// Declares reports whether op introduces its Local.
func (op Op) Declares() bool { return ops[op].fields&declares != 0 }

// Use returns what e does with its operand i.
func (e *Expr) Use(i int) Use {
	switch {
	case e.Op == Let && e.Local.Mode == Borrowed:
		return Borrow
	case (e.Op == Call || e.Op == CallValue) && e.Args[i].Op == Ref:
		return Place
	}
	uses := ops[e.Op].uses
	return Use(uses[min(i, len(uses)-1)])
}

// IsView reports whether e yields a view, supposing that its type is not scalar.
func (e *Expr) IsView() bool { return Text <= e.Op && e.Op <= Choose }

// IsFresh reports whether e yields a fresh value, supposing that its type is not scalar.
func (e *Expr) IsFresh() bool { return e.Op == Text || !e.IsView() }
