package bytecode

import (
	"bytes"
	"fmt"
	"strings"

	"slovo.local/core/diag"
	"slovo.local/core/engine"
)

// Disassemble returns a verified program as a listing for people.
func Disassemble(p *Program) []byte {
	var out bytes.Buffer
	fmt.Fprintf(&out, "module %s, call depth %d\n", diag.Quote(p.Module), p.CallDepth)
	for i, f := range p.Entries {
		if engine.Entry(i) != engine.Main {
			fmt.Fprintf(&out, "test %s: %s\n", diag.Quote(p.Tests[i-1].Name), p.funcName(f))
		} else if p.Has(engine.Entry(i)) {
			fmt.Fprintf(&out, "main: %s\n", p.funcName(f))
		}
	}
	sites := p.Sites
	for i, f := range p.Funcs {
		fmt.Fprintf(&out, "\nfn %s, %d registers\n", p.funcName(i), f.Registers)
		for pc := f.Start; pc < f.End; pc++ {
			line := p.instruction(&p.Code[pc])
			for ; len(sites) > 0 && sites[0].PC == pc; sites = sites[1:] {
				at := p.Files[sites[0].File].Position(sites[0].Span.Start)
				line = fmt.Sprintf("%-44s ; %d:%d", line, at.Line, at.Column)
			}
			fmt.Fprintf(&out, "%6d  %s\n", pc, line)
		}
	}
	return out.Bytes()
}

func (p *Program) funcName(i int) string { return fmt.Sprintf("%s#%d", diag.Quote(p.Funcs[i].Name), i) }

func (p *Program) instruction(in *Instr) string {
	var operands []string
	in.Operands(func(kind Operand, value *int32) { operands = append(operands, p.operand(in, kind, int(*value))) })
	if in.Op == Const {
		operands = []string{operands[0], fmt.Sprint(int64(in.C)<<32 | int64(uint32(in.B)))}
	}
	for i, small := range [...]uint8{in.X, in.Y} {
		if small != 0 {
			operands = append(operands, fmt.Sprintf("%c=%d", "xy"[i], small))
		}
	}
	return strings.TrimRight(fmt.Sprintf("%-14s%s", in.Op, strings.Join(operands, " ")), " ")
}

func (p *Program) operand(in *Instr, kind Operand, value int) string {
	switch count, isRegister := in.Registers(kind); {
	case isRegister && count > 1:
		return fmt.Sprintf("r%d..r%d", value, value+count-1)
	case isRegister:
		return fmt.Sprintf("r%d", value)
	case kind == Target:
		return fmt.Sprintf("-> %d", value)
	case kind == FuncRef:
		return p.funcName(value)
	case kind == TextRef:
		return diag.Quote(p.Texts[value])
	}
	return fmt.Sprint(value)
}
