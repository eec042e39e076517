package llvm

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
)

// A Builder writes the body of one function. After a terminator, and in a block that nothing has
// branched to, it discards instructions, so its user need not know whether code is reachable.
type Builder struct {
	// Location is the DILocation given to each new instruction, if any.
	Location Node

	fn      *Function
	allocas bytes.Buffer
	blocks  []*Block
	current *Block // nil where code is unreachable
	names   int
}

// A Block is a basic block. Some branch to it must be built before it is begun.
type Block struct {
	label   string
	code    []byte
	reached bool
}

// Body starts the function's definition, in its entry block.
func (f *Function) Body() *Builder {
	entry := &Block{label: "entry"}
	f.body = &Builder{fn: f, blocks: []*Block{entry}, current: entry}
	return f.body
}

func (b *Builder) write(out *bytes.Buffer) {
	out.WriteString(" {\n")
	for i, block := range b.blocks {
		out.WriteString(block.label + ":\n")
		if i == 0 {
			out.Write(b.allocas.Bytes())
		}
		out.Write(block.code)
	}
	out.WriteByte('}')
}

func (b *Builder) name(prefix string) string {
	b.names++
	return prefix + strconv.Itoa(b.names)
}

// emit adds an instruction whose result has type t.
func (b *Builder) emit(t Type, format string, args ...any) Value {
	if b.current == nil {
		return Value{t, "poison"}
	}
	result, code := Value{Type: t}, append(b.current.code, "  "...)
	if t != Void {
		result.text = b.name("%v")
		code = append(append(code, result.text...), " = "...)
	}
	code = fmt.Appendf(code, format, args...)
	if b.Location != 0 {
		code = fmt.Appendf(code, ", !dbg %s", b.Location)
	}
	b.fn.module.codeSize += len(code) + 1 - len(b.current.code)
	b.current.code = append(code, '\n')
	return result
}

func (b *Builder) terminate(format string, args ...any) {
	b.emit(Void, format, args...)
	b.current = nil
}

// edge records a branch from here to target, and returns it as an operand.
func (b *Builder) edge(target *Block) string {
	target.reached = target.reached || b.current != nil
	return "label %" + target.label
}

// NewBlock returns a block whose label starts with purpose, a plain word.
func (b *Builder) NewBlock(purpose string) *Block { return &Block{label: b.name(purpose)} }

// Reachable reports whether instructions are being kept.
func (b *Builder) Reachable() bool { return b.current != nil }

// Begin continues in block, falling into it unless the current block has ended.
func (b *Builder) Begin(block *Block) {
	if b.Jump(block); block.reached {
		b.current, b.blocks = block, append(b.blocks, block)
	}
}

// Aside builds block with fill, which must end in a terminator, and then carries on where it was.
func (b *Builder) Aside(block *Block, fill func()) {
	current, location := b.current, b.Location
	b.current = nil
	b.Begin(block)
	fill()
	b.current, b.Location = current, location
}

// Jump branches to target.
func (b *Builder) Jump(target *Block) { b.terminate("br %s", b.edge(target)) }

// Branch goes to yes or no.
func (b *Builder) Branch(condition Value, yes, no *Block) { b.branch(condition, yes, no) }

func (b *Builder) branch(condition Value, yes, no *Block, notes ...Note) {
	expect(condition, I1)
	b.terminate("br %s, %s, %s%s", condition, b.edge(yes), b.edge(no), attach(notes))
}

// A Case is one way out of a Switch.
type Case struct {
	Value  int64
	Target *Block
}

// Switch goes to the case that equals v, or to otherwise.
func (b *Builder) Switch(v Value, otherwise *Block, cases []Case) {
	var table strings.Builder
	for _, c := range cases {
		fmt.Fprintf(&table, "\n    %s, %s", Const(v.Type, c.Value), b.edge(c.Target))
	}
	b.terminate("switch %s, %s [%s\n  ]", v, b.edge(otherwise), table.String())
}

// Return leaves the function with one value, with a struct of several, or with none.
func (b *Builder) Return(values ...Value) {
	if len(values) == 0 {
		expect(Value{Type: Void}, b.fn.Result.Type)
		b.terminate("ret void")
		return
	}
	result := values[0]
	if len(values) > 1 {
		result = Value{Struct(typesOf(values)...), "zeroinitializer"}
		for i, v := range values {
			result = b.emit(result.Type, "insertvalue %s, %s, %d", result, v, i)
		}
	}
	expect(result, b.fn.Result.Type)
	b.terminate("ret %s", result)
}

// Unreachable ends a block that control never gets to the end of.
func (b *Builder) Unreachable() { b.terminate("unreachable") }

// If runs then when the condition holds.
func (b *Builder) If(condition Value, then func()) { b.when(condition, then) }

// Rarely is If for a condition that seldom holds.
func (b *Builder) Rarely(condition Value, then func()) {
	b.when(condition, then, Note{"prof", b.fn.module.Tuple("branch_weights", Const(I32, 1), Const(I32, 2000))})
}

func (b *Builder) when(condition Value, then func(), notes ...Note) {
	yes, done := b.NewBlock("then"), b.NewBlock("done")
	b.branch(condition, yes, done, notes...)
	b.Begin(yes)
	then()
	b.Begin(done)
}

// IfElse runs one of two arms.
func (b *Builder) IfElse(condition Value, then, otherwise func()) {
	yes, no, done := b.NewBlock("then"), b.NewBlock("else"), b.NewBlock("done")
	b.Branch(condition, yes, no)
	b.Begin(yes)
	then()
	b.Jump(done)
	b.Begin(no)
	otherwise()
	b.Begin(done)
}

// While runs body for as long as the condition holds. The notes describe the loop.
func (b *Builder) While(condition func() Value, body func(), notes ...Note) {
	head, again, done := b.NewBlock("while"), b.NewBlock("body"), b.NewBlock("done")
	b.Begin(head)
	b.Branch(condition(), again, done)
	b.Begin(again)
	body()
	b.terminate("br %s%s", b.edge(head), attach(notes))
	b.Begin(done)
}

// Times runs body with each i64 from 0 up to n.
func (b *Builder) Times(n Value, body func(i Value)) {
	counter := b.Variable(I64)
	b.Store(Const(I64, 0), counter)
	var i Value
	b.While(func() Value {
		i = b.Load(I64, counter)
		return b.Compare(ULT, i, n)
	}, func() {
		body(i)
		b.Store(b.Binary(AddExact, i, Const(I64, 1)), counter)
	})
}
