// Package compile turns the typed core into bytecode, in one pass over each function.
//
// Registers are handed out like a stack. An expression is compiled either into a register that its
// consumer names, or to wherever its value already is; so reading a local, or a field of one, costs
// no instruction. Drops cost none either, because Go's collector frees the heap.
package compile

import (
	"errors"

	"slovo.local/core/ir"
	"slovo.local/core/source"
	bc "slovo.local/vm/internal/bytecode"
)

// ErrTooLarge is the error of a program beyond the limits of the bytecode.
var ErrTooLarge = errors.New("the program is too large for the VM")

// Program compiles a finished program. Function i of the core is function i of the result.
func Program(p *ir.Program) (*bc.Program, error) {
	c := &compiler{
		out:     &bc.Program{Outline: p.Outline, Entries: make([]int, len(p.Entries))},
		layouts: map[*ir.Type]*layout{},
		texts:   map[string]int32{},
		files:   map[*source.File]int{},
		copiers: map[*ir.Type]int32{},
		funcs:   len(p.Funcs),
	}
	for i, file := range p.Files {
		c.files[file] = i
	}
	for _, f := range p.Funcs {
		c.function(f)
	}
	for i := 0; i < len(c.uncopied); i++ {
		c.copier(c.uncopied[i])
	}
	for i, f := range p.Entries {
		if f != nil {
			c.out.Entries[i] = f.Index
		}
	}
	if c.tooLarge || len(c.out.Code) > bc.MaxCode {
		return nil, ErrTooLarge
	}
	return c.out, nil
}

type compiler struct {
	out      *bc.Program
	layouts  map[*ir.Type]*layout
	texts    map[string]int32
	files    map[*source.File]int
	funcs    int // in the core; the copiers follow them
	copiers  map[*ir.Type]int32
	uncopied []*ir.Type // in the order of their copiers
	tooLarge bool

	frame
}

// A frame is the state of the function that is being compiled.
type frame struct {
	fn        *ir.Func
	start     int
	top, peak reg
	locals    []reg
	written   []bool // by local: it is the root of some Ref
	// aliases maps a view that shares another local's registers to that local.
	aliases   map[*ir.Local]*ir.Local
	exits     map[uint64]exit
	constants map[uint64]reg // loaded before the outermost loop; nil outside loops
	boundAt   int            // where a label was last bound
}

type reg = int32

// nowhere is the destination of an expression that has no value to deliver.
const nowhere reg = -1

func (c *compiler) alloc(size int32) reg {
	r := c.top
	if c.top += size; c.top > bc.MaxRegisters {
		c.top, c.tooLarge = r, true
	}
	c.peak = max(c.peak, c.top)
	return r
}

func (c *compiler) release(top reg) { c.top = top }

func (c *compiler) function(f *ir.Func) {
	c.frame = frame{fn: f, start: len(c.out.Code), locals: make([]reg, len(f.Locals)), written: make([]bool, len(f.Locals))}
	f.Body.Walk(func(e *ir.Expr) bool {
		if e.Op == ir.Ref {
			c.written[e.Root().Index] = true
		}
		return true
	})
	result := c.alloc(c.size(f.Result))
	for _, p := range f.Params {
		c.locals[p.Index] = c.alloc(c.size(p.Type))
	}
	if len(f.Captures) > 0 {
		at := location{kind: inRecord, base: c.alloc(1)}
		for _, l := range f.Captures {
			c.locals[l.Index] = c.fetch(at, l.Type)
			at.offset += c.size(l.Type)
		}
	}
	c.into(f.Body, result)
	c.finish(f.Name)
}

func (c *compiler) finish(name string) {
	c.emit(bc.Instr{Op: bc.Return})
	c.shortenJumps()
	c.out.Funcs = append(c.out.Funcs, bc.Func{Name: name, Start: c.start, End: len(c.out.Code), Registers: int(c.peak)})
}

func (c *compiler) emit(in bc.Instr) { c.out.Code = append(c.out.Code, in) }

func (c *compiler) op(op bc.Op, a, b, third int32) { c.emit(bc.Instr{Op: op, A: a, B: b, C: third}) }

// site says that a trap in the next instruction belongs to e.
func (c *compiler) site(e *ir.Expr) {
	if e != nil {
		c.out.Sites = append(c.out.Sites, bc.Site{PC: len(c.out.Code), File: c.files[c.fn.File], Span: e.Span, Unchecked: e.Op == ir.Index && e.Imm != 0})
	}
}

func (c *compiler) text(s string) int32 {
	i, known := c.texts[s]
	if !known {
		i = int32(len(c.out.Texts))
		c.texts[s], c.out.Texts = i, append(c.out.Texts, s)
	}
	return i
}

func flag(b bool) uint8 {
	if b {
		return 1
	}
	return 0
}
