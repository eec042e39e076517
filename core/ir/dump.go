package ir

import (
	"bytes"
	"fmt"
	"math"
	"strconv"
	"strings"

	"slovo.local/core/diag"
	"slovo.local/core/engine"
)

// Dump returns a finished program as text for people. An operation is written name:type, a local
// name%index, and a function name#index. Whatever can trap ends with its line and column.
func Dump(p *Program) []byte {
	var d dumper
	d.printf("(program %s (call-depth %d))\n", word(p.Module), p.CallDepth)
	for _, t := range p.types {
		d.declaration(t)
	}
	for _, f := range p.Funcs {
		d.function(f)
	}
	d.printf("\n")
	for i, f := range p.Entries {
		if engine.Entry(i) != engine.Main {
			d.printf("(test %s %s)\n", diag.Quote(p.Tests[i-1].Name), funcName(f))
		} else if f != nil {
			d.printf("(main %s)\n", funcName(f))
		}
	}
	return d.out.Bytes()
}

// DumpFile verifies a .slc file, and returns its program or its library's own module as text.
func DumpFile(data []byte) ([]byte, error) {
	if isLibrary(data) {
		m, err := new(Universe).DecodeLibrary(data)
		if err != nil {
			return nil, err
		}
		return dumpModule(m), nil
	}
	p, err := Decode(data)
	if err != nil {
		return nil, err
	}
	return Dump(p), nil
}

func dumpModule(m *Module) []byte {
	var d dumper
	d.printf("(module %s", word(m.Module))
	for _, imported := range m.Imports {
		d.printf("\n  (import %s)", word(imported.Module))
	}
	for _, member := range m.Members {
		if member.Exported {
			d.printf("\n  (export %s)", word(member.Name))
		}
	}
	d.printf(")\n")
	for _, t := range m.Decls {
		d.declaration(t)
	}
	for _, f := range m.Funcs {
		d.function(f)
	}
	return d.out.Bytes()
}

type dumper struct {
	out bytes.Buffer
	fn  *Func
}

func (d *dumper) printf(format string, args ...any) { fmt.Fprintf(&d.out, format, args...) }

// word quotes a name that could be mistaken for anything else.
func word(name string) string {
	if quoted := diag.Quote(name); strings.Contains(name, " ") || quoted[1:len(quoted)-1] != name {
		return quoted
	}
	return name
}

func funcName(f *Func) string {
	if f.Generic == nil {
		return word(f.Name) + "#" + strconv.Itoa(f.Index)
	}
	name := "(" + funcName(f.Generic)
	for _, arg := range f.TypeArgs {
		name += " " + arg.String()
	}
	return name + ")"
}

func localName(l *Local) string { return word(l.Name) + "%" + strconv.Itoa(l.Index) }

func (d *dumper) declaration(t *Type) {
	switch {
	case t.Kind == KindStruct:
		d.printf("\n(struct %s", t)
	case t.Kind == KindEnum && t.Boxed:
		d.printf("\n(boxed enum %s", t)
	case t.Kind == KindEnum:
		d.printf("\n(enum %s", t)
	default:
		return
	}
	for _, f := range t.Fields {
		d.printf("\n  (%s %s)", word(f.Name), f.Type)
	}
	for _, v := range t.Variants {
		d.printf("\n  (%s", word(v.Name))
		for _, part := range v.Payload {
			d.printf(" %s", part)
		}
		d.printf(")")
	}
	d.printf(")\n")
}

func (d *dumper) function(f *Func) {
	d.fn = f
	d.printf("\n; %s:%d", word(f.File.Name), f.File.Position(f.Span.Start).Line)
	if f.Recursive {
		d.printf(", recursive")
	}
	d.printf("\n(fn %s (%s)", funcName(f), locals(f.Params))
	if len(f.Captures) > 0 {
		d.printf(" (captures %s)", locals(f.Captures))
	}
	d.printf(" -> %s", f.Result)
	d.line(f.Body, 1)
	d.printf(")\n")
}

func locals(list []*Local) string {
	parts := make([]string, len(list))
	for i, l := range list {
		parts[i] = localName(l) + " " + l.Type.String() + ")"
		if l.Mode == Inout {
			parts[i] = "inout " + parts[i]
		}
		parts[i] = "(" + parts[i]
	}
	return strings.Join(parts, " ")
}

func (d *dumper) line(e *Expr, depth int) {
	const deepest = 60 // keeps the text linear in the size of the program
	d.printf("\n%*s", 2*min(depth, deepest), "")
	d.expr(e, depth)
}

func (d *dumper) expr(e *Expr, depth int) {
	switch e.Op {
	case Const:
		d.out.WriteString(constant(e))
		return
	case Text:
		d.out.WriteString(diag.Quote(e.Text))
		return
	case Get:
		d.out.WriteString(localName(e.Local))
		return
	}
	d.printf("(%s", e.Op)
	if e.Type != Unit && e.Type != Never {
		d.printf(":%s", e.Type)
	}
	if ops[e.Op].fields&hasImm != 0 && (e.Op != Block && e.Op != Index || e.Imm != 0) {
		d.printf(" #%d", e.Imm)
	}
	if e.Op.Declares() && e.Local.Mode == Borrowed {
		d.printf(" borrowed")
	}
	if e.Local != nil {
		d.printf(" %s", localName(e.Local))
	}
	if e.Op == CallC {
		d.printf(" %s", e.Text)
	}
	if e.Func != nil {
		d.printf(" %s", funcName(e.Func))
	}
	for i, arg := range e.Args {
		if e.Op == Block || i > 0 && (e.Op == If || e.Op == Loop || e.Op == Match) || e.Op == Case && arg.Op != Bind {
			d.line(arg, depth+1)
		} else {
			d.printf(" ")
			d.expr(arg, depth)
		}
	}
	if canTrap(e) {
		at := d.fn.File.Position(e.Span.Start)
		d.printf(" @%d:%d", at.Line, at.Column)
	}
	d.printf(")")
}

func canTrap(e *Expr) bool {
	switch e.Op {
	case Div, Rem:
		return e.Type.IsInteger()
	case Slice, Repeat:
		return len(e.Args) > 1
	}
	return e.Op == Index || e.Op == Pop || e.Op == Trap || Alloc <= e.Op && e.Op <= Store || e.Counted()
}

func constant(e *Expr) string {
	switch t := e.Type; {
	case t == Unit:
		return "unit"
	case t == Bool:
		return strconv.FormatBool(e.Imm != 0)
	case t == Char:
		return strconv.QuoteRune(rune(e.Imm))
	case t == F32:
		return fmt.Sprint(math.Float32frombits(uint32(e.Imm)), ":f32")
	case t == F64:
		return fmt.Sprint(math.Float64frombits(e.Imm), ":f64")
	case t.IsSigned():
		return fmt.Sprintf("%d:%s", int64(e.Imm), t)
	}
	return fmt.Sprintf("%d:%s", e.Imm, e.Type)
}
