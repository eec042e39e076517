package llvmgen

import (
	"cmp"
	_ "embed"
	"slices"
	"strconv"
	"strings"

	"slovo.local/core/ir"
	"slovo.local/core/source"
	"slovo.local/llvmgen/internal/llvm"
)

// debugInfo describes a module to debuggers. It claims to be C, whose expressions suit Slovo's
// data, and gives functions only their source names, so that those are what a user breaks on.
type debugInfo struct {
	*generator
	unit  llvm.Node
	types map[*ir.Type]llvm.Node
}

//go:embed printers.py
var gdbPrinters string

// A debugScope is a function, or the code in it that follows a declaration.
type debugScope struct {
	node  llvm.Node
	depth int
}

// maxScopeDepth keeps LLVM, which recurses through scopes, within its stack. A local that is declared
// deeper shares the scope of the one before it, and so shows in a debugger before it has a value.
const maxScopeDepth = 100

func newDebugInfo(g *generator, programs []*ir.Program) *debugInfo {
	d, m := &debugInfo{generator: g, types: map[*ir.Type]llvm.Node{}}, g.module
	name := ""
	if len(programs) > 0 {
		name = programs[0].Files[0].Name
	}
	d.unit = m.Distinct("DICompileUnit", llvm.F("language", llvm.Keyword("DW_LANG_C11")), llvm.F("file", d.file(name)),
		llvm.F("producer", "slo-llvm "+Version), llvm.F("emissionKind", llvm.Keyword("FullDebug")))
	m.Name("llvm.dbg.cu", d.unit)
	const warnOnConflict = 2
	m.Name("llvm.module.flags",
		m.Tuple(i32(warnOnConflict), "Dwarf Version", i32(4)),
		m.Tuple(i32(warnOnConflict), "Debug Info Version", i32(3)))
	m.GDBScript("slovo-printers", gdbPrinters)
	return d
}

func (d *debugInfo) file(name string) llvm.Node {
	return d.module.Record("DIFile", llvm.F("filename", name), llvm.F("directory", cmp.Or(d.options.SourceDirs[name], d.options.SourceDir)))
}

// describeFunction starts the function's scope. What precedes the first location is its prologue.
func (f *function) describeFunction(fn *llvm.Function) {
	d, source := f.debug, f.source
	if d == nil || isDerived(source) {
		return
	}
	types := []any{llvm.Node(0)}
	if f.layout(source.Result).class == register {
		types[0] = d.typ(source.Result) // lets a debugger show what a call returned
	}
	file, line := d.file(source.File.Name), source.File.Position(source.Span.Start).Line
	fn.Debug = f.module.Distinct("DISubprogram", llvm.F("name", source.Name), llvm.F("scope", file), llvm.F("file", file),
		llvm.F("line", line), llvm.F("scopeLine", line), llvm.F("unit", d.unit), llvm.F("spFlags", llvm.Keyword("DISPFlagDefinition")),
		llvm.F("type", f.module.Record("DISubroutineType", llvm.F("types", f.module.Tuple(types...)))))
	f.debugScope = debugScope{node: fn.Debug}
	for _, local := range source.Locals[:len(source.Params)+len(source.Captures)] {
		f.describeLocal(local, source.Span)
	}
	f.Location = f.location(source.Span.Start)
}

// isDerived reports whether the linker wrote f to compare, hash or print a type. All its code is at
// the line of its first use, where a breakpoint would stop again and again. Stage files do not keep
// ir.Func.Derived, so it is known by its shape: a type in its name, and no names for its parameters.
func isDerived(f *ir.Func) bool {
	return strings.HasSuffix(f.Name, ">") && len(f.Params) > 0 && f.Body.Span == f.Span &&
		!slices.ContainsFunc(f.Params, func(p *ir.Local) bool { return p.Name != "" })
}

func (f *function) described() bool { return f.debugScope.node != 0 }

// describeLocal makes a named local visible from here to the end of its scope.
func (f *function) describeLocal(local *ir.Local, at source.Span) {
	d, l := f.debug, f.layout(local.Type)
	if !f.described() || local.Name == "" || l.class == empty {
		return
	}
	slot, indirect := f.locals[local.Index], false
	if local.Mode != ir.Owned {
		v := slot
		if indirect = local.Mode == ir.Inout || l.class == memory; !indirect {
			v = f.Convert(llvm.ZExt, v, l.primitive)
		}
		slot = f.Variable(v.Type)
		f.Store(v, slot)
	}
	file, line := d.file(f.source.File.Name), f.source.File.Position(at.Start).Line
	argument := 0
	if local.Index < len(f.source.Params) {
		argument = local.Index + 1
	} else if local.Index >= len(f.source.Params)+len(f.source.Captures) && f.debugScope.depth < maxScopeDepth {
		block := f.module.Distinct("DILexicalBlock", llvm.F("scope", f.debugScope.node), llvm.F("file", file), llvm.F("line", line))
		f.debugScope = debugScope{block, f.debugScope.depth + 1}
	}
	variable := f.module.Record("DILocalVariable", llvm.F("name", local.Name), llvm.F("arg", argument),
		llvm.F("scope", f.debugScope.node), llvm.F("file", file), llvm.F("line", line), llvm.F("type", d.typ(local.Type)))
	location := f.Location
	f.Location = f.location(at.Start)
	f.Describe(slot, variable, indirect)
	f.Location = location
}

// locate attributes the code that follows to a form. One that the checker made up has no span.
func (f *function) locate(span source.Span) {
	if f.described() && span != (source.Span{}) {
		f.Location = f.location(span.Start)
	}
}

// locateEnd attributes the code that follows to a form's closing parenthesis.
func (f *function) locateEnd(span source.Span) {
	f.locate(source.Span{Start: max(span.End, 1) - 1, End: span.End})
}

func (f *function) location(offset uint32) llvm.Node {
	const lastColumn = 1<<16 - 1 // that LLVM accepts
	at := f.source.File.Position(offset)
	return f.module.Location(at.Line, min(at.Column, lastColumn), f.debugScope.node)
}

// typ describes t. Boxed enums, functions and cells are opaque, as is a struct inside itself.
func (d *debugInfo) typ(t *ir.Type) llvm.Node {
	node, known := d.types[t]
	if !known {
		l := d.layout(t)
		d.types[t] = d.composite(t.String(), l.size)
		node = d.describe(l)
		d.types[t] = node
	}
	return node
}

func (d *debugInfo) describe(l *layout) llvm.Node {
	switch t := l.typ; {
	case t == ir.Bool:
		return d.basic(t.Name, l.size, "DW_ATE_boolean")
	case t.IsNumber():
		return d.basic(t.Name, l.size, byKind[llvm.Keyword]{"DW_ATE_signed", "DW_ATE_unsigned", "DW_ATE_float"}.of(t))
	case t == ir.String:
		return d.pointer(d.composite("string", stringBytes,
			d.member("len", d.typ(ir.I64), stringLen),
			d.member("bytes", d.array(d.basic("char", 1, "DW_ATE_unsigned_char"), 0, 0), stringBytes)))
	case t.Kind == ir.KindArray:
		return d.array(d.typ(t.Elem), t.Len, l.size)
	case t.Kind == ir.KindVec || t.Kind == ir.KindSlice:
		return d.composite(t.String(), l.size, d.member("data", d.pointer(d.typ(t.Elem)), vecData), d.member("len", d.typ(ir.I64), vecLen))
	case t.Kind == ir.KindStruct:
		var members []any
		for i, m := range l.fields.members {
			members = append(members, d.member(t.Fields[i].Name, d.typ(m.typ), m.offset))
		}
		return d.composite(t.String(), l.size, members...)
	case t.Kind == ir.KindEnum && !t.Boxed:
		return d.composite(t.String(), l.size, append([]any{d.member("variant", d.variantNames(l), 0)}, d.payloads(l)...)...)
	case t.Kind == ir.KindPtr:
		return d.pointer(d.typ(t.Elem))
	case l.counted():
		return d.pointer(0)
	}
	return d.composite(l.typ.String(), l.size)
}

// payloads describes each variant that holds anything as a member. They overlap, as in a union.
func (d *debugInfo) payloads(l *layout) (members []any) {
	for i, payload := range d.variants(l).variants {
		var parts []any
		for j, m := range payload.members {
			parts = append(parts, d.member("_"+strconv.Itoa(j), d.typ(m.typ), m.offset))
		}
		if name := l.typ.Variants[i].Name; parts != nil {
			members = append(members, d.member(name, d.composite(l.typ.String()+"."+name, l.size, parts...), 0))
		}
	}
	return members
}

func (d *debugInfo) variantNames(l *layout) llvm.Node {
	var names []any
	for i, v := range l.typ.Variants {
		names = append(names, d.module.Record("DIEnumerator", llvm.F("name", v.Name), llvm.F("value", i)))
	}
	return d.module.Record("DICompositeType", debugTag("enumeration_type"),
		llvm.F("size", 8*d.variants(l).tag.Bytes()), llvm.F("elements", d.module.Tuple(names...)))
}

func debugTag(name string) llvm.Field { return llvm.F("tag", llvm.Keyword("DW_TAG_"+name)) }

func (d *debugInfo) basic(name string, size int64, encoding llvm.Keyword) llvm.Node {
	return d.module.Record("DIBasicType", llvm.F("name", name), llvm.F("size", 8*size), llvm.F("encoding", encoding))
}

func (d *debugInfo) pointer(to llvm.Node) llvm.Node {
	return d.module.Record("DIDerivedType", debugTag("pointer_type"), llvm.F("baseType", to), llvm.F("size", 8*word))
}

func (d *debugInfo) array(elem llvm.Node, n int, size int64) llvm.Node {
	return d.module.Record("DICompositeType", debugTag("array_type"), llvm.F("baseType", elem), llvm.F("size", 8*size),
		llvm.F("elements", d.module.Tuple(d.module.Record("DISubrange", llvm.F("count", n)))))
}

func (d *debugInfo) composite(name string, size int64, members ...any) llvm.Node {
	return d.module.Record("DICompositeType", debugTag("structure_type"), llvm.F("name", name), llvm.F("size", 8*size),
		llvm.F("elements", d.module.Tuple(members...)))
}

func (d *debugInfo) member(name string, t llvm.Node, offset int64) llvm.Node {
	return d.module.Record("DIDerivedType", debugTag("member"), llvm.F("name", name), llvm.F("baseType", t), llvm.F("offset", 8*offset))
}
