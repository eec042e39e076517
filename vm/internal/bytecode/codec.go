package bytecode

import (
	"slovo.local/core/engine"
	"slovo.local/core/stagefile"
)

// Encode returns the .slb file of a program.
func Encode(p *Program) []byte {
	var w stagefile.Writer
	p.Encode(&w)
	w.Int(len(p.Texts))
	for _, text := range p.Texts {
		w.Text(text)
	}
	w.Int(len(p.Funcs))
	for _, f := range p.Funcs {
		w.Text(f.Name)
		w.Int(f.Registers)
		w.Int(f.End - f.Start)
		for _, in := range p.Code[f.Start:f.End] {
			w.Int(int(in.Op))
			w.Int(int(in.X) | int(in.Y)<<8 | int(in.Z)<<16)
			in.Operands(func(_ Operand, value *int32) { w.Uint(uint64(uint32(*value))) })
		}
	}
	for i, f := range p.Entries {
		if p.Has(engine.Entry(i)) {
			w.Int(f)
		}
	}
	w.Int(len(p.Sites))
	pc := 0
	for _, s := range p.Sites {
		w.Int(s.PC - pc)
		w.Int(s.File)
		w.Span(s.Span)
		w.Bool(s.Unchecked)
		pc = s.PC
	}
	return stagefile.Bytecode.Seal(w.Bytes())
}

// Decode reads and verifies a .slb file.
func Decode(data []byte) (*Program, error) {
	p := &Program{}
	err := stagefile.Bytecode.Read(data, func(r *stagefile.Reader) {
		p.Outline = engine.DecodeOutline(r)
		for range r.Count() {
			p.Texts = append(p.Texts, r.Text())
		}
		for range r.Count() {
			p.decodeFunc(r)
		}
		p.Entries = make([]int, 1+len(p.Tests))
		for i := range p.Entries {
			if p.Has(engine.Entry(i)) {
				p.Entries[i] = r.Index(len(p.Funcs))
			}
		}
		pc := 0
		for range r.Count() {
			pc += r.Index(len(p.Code) - pc)
			p.Sites = append(p.Sites, Site{pc, r.Index(len(p.Files)), r.Span(), r.Bool()})
		}
		if err := p.Verify(); err != nil {
			r.Fail("%v", err)
		}
	})
	if err != nil {
		return nil, err
	}
	return p, nil
}

func (p *Program) decodeFunc(r *stagefile.Reader) {
	f := Func{Name: r.Text(), Registers: r.Index(MaxRegisters + 1), Start: len(p.Code)}
	for range r.Count() {
		op, small := Op(r.Index(int(OpCount))), r.Index(1<<24)
		p.Code = append(p.Code, Instr{Op: op, X: uint8(small), Y: uint8(small >> 8), Z: uint8(small >> 16)})
		p.Code[len(p.Code)-1].Operands(func(_ Operand, value *int32) { *value = int32(r.Index(1 << 32)) })
	}
	f.End = len(p.Code)
	p.Funcs = append(p.Funcs, f)
}
