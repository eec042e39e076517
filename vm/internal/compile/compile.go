// Package compile turns the typed core into bytecode, in one pass over each function and a tidying.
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
	"slovo.local/vm/internal/inline"
)

// ErrTooLarge is the error of a program beyond the limits of the bytecode.
var ErrTooLarge = errors.New("the program is too large for the VM")

// Program compiles a finished program. A function that is inlined wherever it is called is left out.
func Program(p *ir.Program) (*bc.Program, error) {
	c := &compiler{
		out:      &bc.Program{Outline: p.Outline, Entries: make([]int, len(p.Entries))},
		expander: inline.New(p),
		parallel: p.Parallel,
		layouts:  map[*ir.Type]*layout{},
		texts:    map[string]int32{},
		files:    map[*source.File]int{},
		numbers:  map[routine]int32{},
	}
	for i, file := range p.Files {
		c.files[file] = i
	}
	for i, f := range p.Entries {
		if f != nil {
			c.out.Entries[i] = int(c.number(routine{fn: f}))
		}
	}
	for i := 0; i < len(c.routines); i++ {
		if r := c.routines[i]; r.fn != nil {
			c.function(c.expander.Func(r.fn))
		} else {
			c.copier(r.copies)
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
	expander *inline.Expander
	routines []routine
	numbers  map[routine]int32
	tooLarge bool
	parallel bool

	frame
}

// A routine is a function of the bytecode: one of the core's, or the copier of a type.
type routine struct {
	fn     *ir.Func
	copies *ir.Type
}

// number returns the number of a routine, which will be compiled in its turn.
func (c *compiler) number(r routine) int32 {
	n, known := c.numbers[r]
	if !known {
		n = int32(len(c.routines))
		c.numbers[r], c.routines = n, append(c.routines, r)
	}
	return n
}

// A frame is the state of the function that is being compiled.
type frame struct {
	file      *source.File // of the code in hand, which may have been inlined
	start     int
	firstSite int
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
	c.frame = frame{file: f.File, start: len(c.out.Code), firstSite: len(c.out.Sites), locals: make([]reg, len(f.Locals)), written: make([]bool, len(f.Locals))}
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
	c.tidy()
	c.tidy() // the copies that the first round makes leave more to do
	c.out.Funcs = append(c.out.Funcs, bc.Func{Name: name, Start: c.start, End: len(c.out.Code), Registers: int(c.peak)})
}

func (c *compiler) emit(in bc.Instr) { c.out.Code = append(c.out.Code, in) }

func (c *compiler) op(op bc.Op, a, b, third int32) { c.emit(bc.Instr{Op: op, A: a, B: b, C: third}) }

// site says that a trap in the next instruction belongs to e.
func (c *compiler) site(e *ir.Expr) {
	if e != nil {
		c.out.Sites = append(c.out.Sites, bc.Site{PC: len(c.out.Code), File: c.files[c.file], Span: e.Span, Unchecked: e.Op == ir.Index && e.Imm != 0})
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
