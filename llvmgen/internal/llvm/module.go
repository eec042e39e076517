package llvm

import (
	"bytes"
	"fmt"
	"runtime"
	"slices"
	"strings"
)

// A Module is one file of IR. Everything is written in the order in which it was added.
type Module struct {
	triple    string
	globals   bytes.Buffer
	functions []*Function
	declared  map[string]*Function
	symbols   map[string]int // how often each name has been asked for
	groups    []string       // attribute groups
	metadata  metadata
	codeSize  int // of all instructions, as text
}

// NewModule returns an empty module for a target.
func NewModule(triple string) *Module {
	return &Module{triple: triple, declared: map[string]*Function{}, symbols: map[string]int{}, metadata: newMetadata()}
}

// HostTriple returns the triple of this machine, as Debian's clang spells it.
func HostTriple() string {
	switch runtime.GOOS + "/" + runtime.GOARCH {
	case "linux/arm64":
		return "aarch64-unknown-linux-gnu"
	case "darwin/arm64":
		return "arm64-apple-macosx"
	case "darwin/amd64":
		return "x86_64-apple-macosx"
	}
	return "x86_64-pc-linux-gnu"
}

// An Attribute tells LLVM something about a function, a parameter or a result.
type Attribute string

// The attributes, spelled as LLVM 15 does; later versions translate them.
const (
	AlwaysInline    Attribute = "alwaysinline"
	Cold            Attribute = "cold"
	FramePointer    Attribute = `"frame-pointer"="all"`
	InlineHint      Attribute = "inlinehint"
	NoAlias         Attribute = "noalias"
	NoCapture       Attribute = "nocapture"
	NoInline        Attribute = "noinline"
	NoReturn        Attribute = "noreturn"
	NoUnwind        Attribute = "nounwind"
	OnlyArguments   Attribute = "argmemonly"
	OnlyHidden      Attribute = "inaccessiblememonly"
	OnlyHiddenOrArg Attribute = "inaccessiblemem_or_argmemonly"
	ProbeStack      Attribute = `"probe-stack"="inline-asm"`
	ReadOnly        Attribute = "readonly"
	SanitizeAddress Attribute = "sanitize_address"
	SanitizeThread  Attribute = "sanitize_thread"
	UnwindTable     Attribute = "uwtable"
	WillReturn      Attribute = "willreturn"
)

// Dereferenceable promises that n bytes can be read at a pointer.
func Dereferenceable(n int64) Attribute { return Attribute(fmt.Sprintf("dereferenceable(%d)", n)) }

// Align promises that a pointer is a multiple of n.
func Align(n int64) Attribute { return Attribute(fmt.Sprintf("align %d", n)) }

func words(attributes []Attribute) string {
	var b strings.Builder
	for _, a := range attributes {
		b.WriteString(" " + string(a))
	}
	return b.String()
}

// A Param is a parameter or a result.
type Param struct {
	Type       Type
	Attributes []Attribute
}

// A Signature is the type of a function.
type Signature struct {
	Result Param
	Params []Param
}

// Sig returns a signature without attributes.
func Sig(result Type, params ...Type) Signature {
	s := Signature{Result: Param{Type: result}}
	for _, t := range params {
		s.Params = append(s.Params, Param{Type: t})
	}
	return s
}

// A Function is declared or defined in a module. As a Value it is its own address.
type Function struct {
	Value
	Signature
	// Debug is the function's DISubprogram, if it has one.
	Debug Node
	// Align, unless it is 0, is what the address of its code is a multiple of.
	Align int

	module  *Module
	linkage string
	group   int
	body    *Builder
}

// Declare returns the external function with this exact name, adding it on first use.
func (m *Module) Declare(name string, sig Signature, attributes ...Attribute) *Function {
	if m.declared[name] == nil {
		m.declared[name] = m.function(Value{Ptr, "@" + name}, sig, attributes)
	}
	return m.declared[name]
}

// Define adds an internal function whose name resembles hint. It must be given a Body.
func (m *Module) Define(hint string, sig Signature, attributes ...Attribute) *Function {
	f := m.function(m.symbol(hint), sig, attributes)
	f.linkage = " internal"
	return f
}

func (m *Module) function(symbol Value, sig Signature, attributes []Attribute) *Function {
	text := words(attributes)
	group := slices.Index(m.groups, text)
	if group < 0 {
		group, m.groups = len(m.groups), append(m.groups, text)
	}
	f := &Function{Value: symbol, Signature: sig, module: m, group: group}
	m.functions = append(m.functions, f)
	return f
}

// Constant adds read-only data and returns its address, which is a multiple of 8.
func (m *Module) Constant(hint string, data Value) Value {
	symbol := m.symbol(hint)
	fmt.Fprintf(&m.globals, "%s = private unnamed_addr constant %s, align 8\n", symbol.text, data)
	return symbol
}

// GDBScript embeds Python that gdb runs when it loads the executable. Only ELF has a section for that,
// so for Apple's and Microsoft's systems it does nothing.
func (m *Module) GDBScript(name, python string) {
	if strings.Contains(m.triple, "-apple-") || strings.Contains(m.triple, "-windows") {
		return
	}
	const inlinePython = "\x04"
	entry := inlinePython + name + "\n" + python + "\x00"
	symbol := m.symbol("gdb")
	fmt.Fprintf(&m.globals, "%s = internal constant [%d x i8] c%s, section \".debug_gdb_scripts\", align 1\n", symbol.text, len(entry), quote(entry))
	fmt.Fprintf(&m.globals, "@llvm.used = appending global [1 x ptr] [ptr %s], section \"llvm.metadata\"\n", symbol.text)
}

// symbol returns a new name. Its prefix keeps it apart from every name of C's and of LLVM's.
func (m *Module) symbol(hint string) Value {
	const longest = 80
	name := strings.Map(func(r rune) rune {
		if 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' || r == '.' {
			return r
		}
		return '_'
	}, hint[:min(len(hint), longest)])
	if m.symbols[name]++; m.symbols[name] > 1 {
		name = fmt.Sprintf("%s$%d", name, m.symbols[name])
	}
	return Value{Ptr, "@slo." + name}
}

// Bytes returns the module as text.
func (m *Module) Bytes() []byte {
	var out bytes.Buffer
	out.Grow(m.globals.Len() + m.codeSize + m.codeSize/4 + m.metadata.size)
	fmt.Fprintf(&out, "source_filename = \"slovo\"\ntarget triple = %s\n\n", quote(m.triple))
	out.Write(m.globals.Bytes())
	for _, f := range m.functions {
		out.WriteByte('\n')
		f.write(&out)
	}
	out.WriteByte('\n')
	for i, group := range m.groups {
		if group != "" {
			fmt.Fprintf(&out, "attributes #%d = {%s }\n", i, group)
		}
	}
	m.metadata.write(&out)
	return out.Bytes()
}

// Arg returns the value of parameter i inside the function.
func (f *Function) Arg(i int) Value { return Value{f.Params[i].Type, fmt.Sprintf("%%p%d", i)} }

func (f *Function) write(out *bytes.Buffer) {
	keyword := "define"
	if f.body == nil {
		keyword = "declare"
	}
	params := make([]string, len(f.Params))
	for i, p := range f.Params {
		params[i] = p.Type.name + words(p.Attributes)
		if f.body != nil {
			params[i] += " " + f.Arg(i).text
		}
	}
	fmt.Fprintf(out, "%s%s%s %s %s(%s)", keyword, f.linkage, words(f.Result.Attributes), f.Result.Type, f.text, strings.Join(params, ", "))
	if f.module.groups[f.group] != "" {
		fmt.Fprintf(out, " #%d", f.group)
	}
	if f.Align != 0 {
		fmt.Fprintf(out, " align %d", f.Align)
	}
	if f.Debug != 0 {
		fmt.Fprintf(out, " !dbg %s", f.Debug)
	}
	if f.body != nil {
		f.body.write(out)
	}
	out.WriteByte('\n')
}
