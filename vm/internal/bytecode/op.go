package bytecode

// An Op is an opcode. A .slb file knows it by number, so new ones go at the end.
type Op uint8

// The opcodes. In the pictures, A, B and C are registers unless marked # as immediate, A... is the Z
// registers from A, and X, Y and Z are small immediates.
const (
	// Moves.

	Move      Op = iota // A = B, the word alone
	MoveWords           // Z words
	MoveSlot            // A = B, both halves
	MoveSlots           // Z slots
	Const               // A = B + C<<32, B being unsigned
	Text                // A = Texts[B]
	Tag                 // A = C, and Scrub
	Scrub               // clears the references of Z slots that are not in the mask

	// Integers. A 32 op gives an i32. Narrower types use the 64-bit op, and then a Wrap.

	Add32    // A = B + C
	Sub32    // A = B - C
	Mul32    // A = B * C
	Div32    // A = B / C
	Rem32    // A = B % C
	AddImm32 // A = B + #C
	MulImm32 // A = B * #C
	DivImm32 // A = B / #C
	RemImm32 // A = B % #C
	Add64    // A = B + C
	Sub64    // A = B - C
	Mul64    // A = B * C
	Div64    // A = B / C
	Rem64    // A = B % C
	AddImm64 // A = B + #C
	MulImm64 // A = B * #C
	DivImm64 // A = B / #C
	RemImm64 // A = B % #C
	DivPow2  // A = B / (1 << #C), signed
	RemPow2  // A = B % (1 << #C), signed
	DivU     // A = B / C, unsigned
	RemU     // A = B % C, unsigned
	And      // A = B & C
	Or       // A = B | C
	Xor      // A = B ^ C
	AndImm   // A = B & #C
	XorImm   // A = B ^ #C
	Shl      // A = B << (C & X)
	Shr      // A = B >> (C & X), signed
	ShrU     // A = B >> (C & X), unsigned
	ShlImm   // A = B << #C
	ShrImm   // A = B >> #C, signed
	ShrUImm  // A = B >> #C, unsigned
	Wrap     // A = B without its top X bits, sign-extended
	WrapU    // A = B without its top X bits

	// Floats. An f32 uses the f64 op and then Round, which gives the same result as rounding once.

	AddF        // A = B + C
	SubF        // A = B - C
	MulF        // A = B * C
	DivF        // A = B / C
	NegF        // A = -B
	Round       // A = B as the nearest f32
	IntToF64    // A = B, unsigned if X
	IntToF32    // A = B, unsigned if X
	FloatToInt  // A = B, saturated to 64 - X bits
	FloatToUint // A = B, saturated to 64 - X bits
	F64Bits     // A = the bits of B, all NaNs alike
	F32Bits     // A = the bits of B as an f32, all NaNs alike
	F32FromBits // A = the f32 whose bits are B

	// Jumps to C.

	Jump      // always
	JumpEq    // if A == B
	JumpNe    // if A != B
	JumpLt    // if A < B
	JumpLe    // if A <= B
	JumpLtU   // if A < B, unsigned
	JumpLeU   // if A <= B, unsigned
	JumpEqImm // if A == #B
	JumpNeImm // if A != #B
	JumpLtImm // if A < #B
	JumpGeImm // if A >= #B
	JumpEqF   // if (A == B) != X
	JumpLtF   // if (A < B) != X
	JumpLeF   // if (A <= B) != X
	Step32    // A++; if A < B
	Step64    // A++; if A < B
	Switch    // takes Jump number min(A, #B) of the #B + 1 that follow

	// Calls.

	Call       // Funcs[B] with its window at A; counted if X
	CallValue  // the function value B with its window at A
	Return     // to the caller
	ReturnWord // register 0 = A, and Return

	// Sequences. An element is X slots wide; a load or store takes Z of them, from the Yth.

	Len         // A = the length of B
	Slice       // A = B from C up to C+1
	LoadByte    // A = B[C]
	LoadWord    // A = B[C], one word wide
	LoadWordAt  // A = word Y of B[C]
	LoadWords   // A... = words of B[C]
	LoadSlot    // A = slot Y of B[C]
	LoadSlots   // A... = slots of B[C]
	StoreByte   // B[C] = A
	StoreWord   // B[C] = A, one word wide
	StoreWordAt // word Y of B[C] = A
	StoreWords  // words of B[C] = A...
	StoreSlots  // slots of B[C] = A...
	StoreHalves // the words of slots of B[C] = A...
	PushByte    // adds B to the vec A
	PushWords   // adds B... to the vec A
	PushSlots   // adds B... to the vec A

	// Whole sequences, in Storage Y with elements X slots wide. Elements are copied shallowly.

	List   // A = the #C elements from B
	Fill   // A = C times the element at B
	Clone  // A = a copy of B
	Append // adds the elements of B to the vec A

	// Strings and output.

	Concat    // A = the #C strings from B, joined
	Compare   // A = -1, 0 or 1 as B is below, equal to or above C
	Substring // A = the string of the bytes B, which are part of another
	Decimal   // A = the digits of B, unsigned if X
	Print     // writes A

	// Records.

	Box         // A = #C and a record of B..., masked
	Record      // A = #C and a blank record of #B slots
	LoadFields  // A... = the slots of record B from #C
	StoreFields // the slots of record B from #C = A..., masked

	// Ends.

	Panic    // traps with the text A, as a false assertion if X
	Compared // the operands of a failed test are the texts A and B

	// The host.

	System // A = the result of service #C, for the bytes and the two numbers at B...
	Reply  // A = the reply of the last service

	Sqrt // A = the square root of B

	// Unsafe code, all of it checked.

	Alloc    // A = a pointer to B new elements
	Dealloc  // frees what B points to
	LoadRaw  // A = what B points to
	StoreRaw // what B points to = A
	PtrAdd   // A = B moved by C elements
	CallC    // traps, naming the function Texts[B]

	// Parallelism.

	Fork      // notes a branch that calls Funcs[B], whose result and arguments are the #C registers from A
	Join      // runs the branches that have been noted
	Stamp     // the word of the cell A = the number of the running branch
	CheckCell // traps unless the cell A was made inside the running branch

	OpCount
)

// An Operand says what one of A, B and C is.
type Operand byte

// The kinds of operand.
const (
	Unused   Operand = '-'
	Register Operand = 'r'
	Pair     Operand = '2' // two registers
	Run      Operand = 'R' // Z registers
	Element  Operand = 'S' // X registers
	Elements Operand = 'L' // C times X registers
	Window   Operand = 'w' // a register above 0, or the end of the frame
	Number   Operand = 'i'
	Natural  Operand = 'n' // not negative
	Divisor  Operand = 'd' // not zero
	Target   Operand = 'j' // an instruction of the same function
	FuncRef  Operand = 'f'
	TextRef  Operand = 't'
)

var ops = [OpCount]struct{ name, operands string }{
	Move:        {"move", "rr-"},
	MoveWords:   {"move-words", "RR-"},
	MoveSlot:    {"move-slot", "rr-"},
	MoveSlots:   {"move-slots", "RR-"},
	Const:       {"const", "rii"},
	Text:        {"text", "rt-"},
	Tag:         {"tag", "R-i"},
	Scrub:       {"scrub", "R--"},
	Add32:       {"add32", "rrr"},
	Sub32:       {"sub32", "rrr"},
	Mul32:       {"mul32", "rrr"},
	Div32:       {"div32", "rrr"},
	Rem32:       {"rem32", "rrr"},
	AddImm32:    {"add-imm32", "rri"},
	MulImm32:    {"mul-imm32", "rri"},
	DivImm32:    {"div-imm32", "rrd"},
	RemImm32:    {"rem-imm32", "rrd"},
	Add64:       {"add64", "rrr"},
	Sub64:       {"sub64", "rrr"},
	Mul64:       {"mul64", "rrr"},
	Div64:       {"div64", "rrr"},
	Rem64:       {"rem64", "rrr"},
	AddImm64:    {"add-imm64", "rri"},
	MulImm64:    {"mul-imm64", "rri"},
	DivImm64:    {"div-imm64", "rrd"},
	RemImm64:    {"rem-imm64", "rrd"},
	DivPow2:     {"div-pow2", "rri"},
	RemPow2:     {"rem-pow2", "rri"},
	DivU:        {"div-u", "rrr"},
	RemU:        {"rem-u", "rrr"},
	And:         {"and", "rrr"},
	Or:          {"or", "rrr"},
	Xor:         {"xor", "rrr"},
	AndImm:      {"and-imm", "rri"},
	XorImm:      {"xor-imm", "rri"},
	Shl:         {"shl", "rrr"},
	Shr:         {"shr", "rrr"},
	ShrU:        {"shr-u", "rrr"},
	ShlImm:      {"shl-imm", "rri"},
	ShrImm:      {"shr-imm", "rri"},
	ShrUImm:     {"shr-uimm", "rri"},
	Wrap:        {"wrap", "rr-"},
	WrapU:       {"wrap-u", "rr-"},
	AddF:        {"add-f", "rrr"},
	SubF:        {"sub-f", "rrr"},
	MulF:        {"mul-f", "rrr"},
	DivF:        {"div-f", "rrr"},
	NegF:        {"neg-f", "rr-"},
	Round:       {"round", "rr-"},
	IntToF64:    {"int-to-f64", "rr-"},
	IntToF32:    {"int-to-f32", "rr-"},
	FloatToInt:  {"float-to-int", "rr-"},
	FloatToUint: {"float-to-uint", "rr-"},
	F64Bits:     {"f64-bits", "rr-"},
	F32Bits:     {"f32-bits", "rr-"},
	F32FromBits: {"f32-from-bits", "rr-"},
	Jump:        {"jump", "--j"},
	JumpEq:      {"jump-eq", "rrj"},
	JumpNe:      {"jump-ne", "rrj"},
	JumpLt:      {"jump-lt", "rrj"},
	JumpLe:      {"jump-le", "rrj"},
	JumpLtU:     {"jump-lt-u", "rrj"},
	JumpLeU:     {"jump-le-u", "rrj"},
	JumpEqImm:   {"jump-eq-imm", "rij"},
	JumpNeImm:   {"jump-ne-imm", "rij"},
	JumpLtImm:   {"jump-lt-imm", "rij"},
	JumpGeImm:   {"jump-ge-imm", "rij"},
	JumpEqF:     {"jump-eq-f", "rrj"},
	JumpLtF:     {"jump-lt-f", "rrj"},
	JumpLeF:     {"jump-le-f", "rrj"},
	Step32:      {"step32", "rrj"},
	Step64:      {"step64", "rrj"},
	Switch:      {"switch", "rn-"},
	Call:        {"call", "wf-"},
	CallValue:   {"call-value", "wr-"},
	Return:      {"return", "---"},
	ReturnWord:  {"return-word", "r--"},
	Len:         {"len", "rr-"},
	Slice:       {"slice", "rr2"},
	LoadByte:    {"load-byte", "rrr"},
	LoadWord:    {"load-word", "rrr"},
	LoadWordAt:  {"load-word-at", "rrr"},
	LoadWords:   {"load-words", "Rrr"},
	LoadSlot:    {"load-slot", "rrr"},
	LoadSlots:   {"load-slots", "Rrr"},
	StoreByte:   {"store-byte", "rrr"},
	StoreWord:   {"store-word", "rrr"},
	StoreWordAt: {"store-word-at", "rrr"},
	StoreWords:  {"store-words", "Rrr"},
	StoreSlots:  {"store-slots", "Rrr"},
	StoreHalves: {"store-halves", "Rrr"},
	PushByte:    {"push-byte", "rr-"},
	PushWords:   {"push-words", "rR-"},
	PushSlots:   {"push-slots", "rR-"},
	List:        {"list", "rLn"},
	Fill:        {"fill", "rSr"},
	Clone:       {"clone", "rr-"},
	Append:      {"append", "rr-"},
	Concat:      {"concat", "rLn"},
	Compare:     {"compare", "rrr"},
	Substring:   {"substring", "rr-"},
	Decimal:     {"decimal", "rr-"},
	Print:       {"print", "r--"},
	Box:         {"box", "rRi"},
	Record:      {"record", "rni"},
	LoadFields:  {"load-fields", "Rrn"},
	StoreFields: {"store-fields", "Rrn"},
	Panic:       {"panic", "r--"},
	Compared:    {"compared", "rr-"},
	System:      {"system", "rRn"},
	Reply:       {"reply", "r--"},
	Sqrt:        {"sqrt", "rr-"},
	Alloc:       {"alloc", "rr-"},
	Dealloc:     {"dealloc", "-r-"},
	LoadRaw:     {"load-raw", "rr-"},
	StoreRaw:    {"store-raw", "rr-"},
	PtrAdd:      {"ptr-add", "rrr"},
	CallC:       {"call-c", "-t-"},
	Fork:        {"fork", "Lfn"},
	Join:        {"join", "---"},
	Stamp:       {"stamp", "r--"},
	CheckCell:   {"check-cell", "r--"},
}

// String returns the opcode's name in a listing.
func (op Op) String() string { return ops[op].name }

// Operands calls visit with the kind and the address of each of A, B and C that in uses.
func (in *Instr) Operands(visit func(Operand, *int32)) {
	for i, operand := range [...]*int32{&in.A, &in.B, &in.C} {
		if kind := Operand(ops[in.Op].operands[i]); kind != Unused {
			visit(kind, operand)
		}
	}
}

// Jumps reports whether C is a Target.
func (op Op) Jumps() bool { return Operand(ops[op].operands[2]) == Target }

// Registers returns how many registers an operand of in names, starting from its value.
func (in *Instr) Registers(kind Operand) (count int, isRegister bool) {
	switch kind {
	case Register:
		return 1, true
	case Pair:
		return 2, true
	case Run:
		return int(in.Z), true
	case Element:
		return int(in.X), true
	case Elements:
		return int(in.C) * int(in.X), true
	}
	return 0, kind == Window
}
