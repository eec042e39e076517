package check

import (
	"slices"
	"strings"

	"slovo.local/core/diag"
	"slovo.local/core/ir"
	"slovo.local/frontend/form"
	"slovo.local/frontend/syntax"
)

// Every limit of edition v0 is a gate in this file. A gate reports what v0 forbids, and returns
// true if it did.

// limit reports something that edition v1 allows. The hint gives the way to do without it, if
// there is one, and then the way to have it.
func (c *checker) limit(code diag.Code, at spanned, within, format string, args ...any) *diag.Diagnostic {
	name := c.file.Module.Name
	if name == "" {
		name = "main"
	}
	d := c.fail(code, at, format, args...).Hintf("write `(module %s (edition v1))` to lift this limit", form.Brief(name))
	if within != "" {
		d.Hint = within + "; or " + d.Hint
	}
	return d
}

// refuse is limit for a gate that has nothing to add.
func (c *checker) refuse(code diag.Code, at spanned, within, format string, args ...any) bool {
	c.limit(code, at, within, format, args...)
	return true
}

// Words and literals.

func (c *checker) gateTopLevel(n *form.Node) {
	if head := n.Head(); slices.Contains([]string{"enum", "type", "import", "import_c"}, head) {
		if at := (syntax.Node{Form: n}); c.v0 {
			c.limit(diag.EditionRequired, at, "", "`%s` needs edition v1", head)
		}
	}
}

func (c *checker) gateExports() bool {
	exports := c.file.Module.Exports
	return c.v0 && len(exports) > 0 && c.refuse(diag.EditionRequired, exports[0], "", "`export` needs edition v1")
}

func (c *checker) gateGeneric(h syntax.Header) bool {
	at := syntax.Node{Form: &h.Form.Items[1]}
	if c.v0 && h.Form.Head() == "struct" {
		c.limit(diag.MalformedStructForm, at, "", "a struct needs a bare word as its name").Want(syntax.Shape(diag.MalformedStructForm), "")
	} else if c.v0 {
		c.limit(diag.EditionRequired, at, "", "a generic function needs edition v1")
	}
	return c.v0
}

func (c *checker) gateInout(p syntax.Field) bool {
	return c.v0 && c.refuse(diag.EditionRequired, p, "return the new value", "`inout` needs edition v1")
}

func (c *checker) gateWord(name syntax.Name) bool {
	return (name.Text() == "true" || name.Text() == "false") &&
		c.refuse(diag.EditionRequired, name, "use a comparison", "`%s` needs edition v1", name.Text())
}

func (c *checker) gateLiteral(e syntax.Literal) bool {
	switch kind := e.Form.Kind; {
	case !c.v0:
		return false
	case kind == form.Float:
		return c.refuse(diag.EditionRequired, e, "", "floating-point numbers need edition v1")
	case kind == form.Char:
		return c.refuse(diag.EditionRequired, e, "", "chars need edition v1")
	}
	return !e.Form.Number().Plain &&
		c.refuse(diag.EditionRequired, e, "write plain decimal digits", "the spelling `%s` needs edition v1", e.Written())
}

func (c *checker) gateForeign(e *syntax.Foreign) {
	if e.Subject == nil || !c.gateObserver(e, e.Subject) {
		c.limit(diag.EditionRequired, e, "", "`%s` needs edition v1", e.Head.Text())
	}
}

// gateObserver refuses a form that looks inside an option or a result.
func (c *checker) gateObserver(e spanned, subject syntax.Expr) bool {
	t := c.expr(subject, invalid).Type
	return t == invalid || t.Kind == ir.KindEnum && c.refuse(diag.UnsupportedOptionResultPatternMatch, e,
		"pattern matching is not part of v0, so return a plain i32",
		"edition v0 cannot look inside %s", t)
}

// gateBuiltin judges a call of a function that the module does not declare.
func (c *checker) gateBuiltin(e *syntax.Call) bool {
	name := e.Head.Text()
	if !c.v0 || isIntrinsic(name) {
		return false
	}
	if builtins[name].check != nil || strings.HasPrefix(name, "std.") {
		within := ""
		if strings.HasPrefix(name, "print") {
			within = "print a number with `print_i32`"
		}
		return c.refuse(diag.EditionRequired, e, within, "`%s` needs edition v1", e.Head.Written())
	}
	observer := strings.HasPrefix(name, "unwrap") || slices.Contains([]string{"is_some", "is_none", "is_ok", "is_err", "destructure"}, name)
	if !observer || len(e.Args) == 0 {
		return false
	}
	if !c.gateObserver(e, e.Args[0]) {
		c.fail(diag.UnknownFunction, e.Head, "unknown function `%s`", e.Head.Written())
	}
	return true
}

func (c *checker) gateNegation(e *syntax.Call) bool {
	return c.v0 && e.Head.Text() == "-" && len(e.Args) == 1 &&
		c.refuse(diag.EditionRequired, e, "subtract from 0", "`-` with one operand needs edition v1")
}

func (c *checker) gateRawOperation(e *syntax.RawOperation) bool {
	if !c.v0 {
		return false
	}
	c.limit(diag.UnsupportedUnsafeOperation, e, "raw memory operations are outside the v0 unsafe contract, so use safe forms",
		"edition v0 has no `%s`, even inside `unsafe`", e.Head.Text()).Also(e.Head.Span(), "an unsafe operation")
	return true
}

// Types.

// gateType judges a written type other than i32.
func (c *checker) gateType(t *syntax.Type, r role) bool {
	if !c.v0 {
		return false
	}
	only := func(code diag.Code, what string) bool {
		c.limit(code, t, "use `i32`", "in edition v0, %s must be i32", what).Want("i32", t.Written())
		return true
	}
	m := c.members[t.Name]
	isStruct, isArray, isWrapper := m != nil && m.isType(), t.Name == "array", t.Name == "option" || t.Name == "result"
	switch local := r == letType || r == varType; {
	case m == broken:
		return true
	case r == fieldType:
		return only(diag.UnsupportedStructFieldType, "a field")
	case r == elementType:
		return only(diag.UnsupportedArrayElementType, "an array's elements")
	case r == optionPayload:
		return only(diag.UnsupportedOptionPayloadType, "an option's payload")
	case r == resultPayload:
		return only(diag.UnsupportedResultPayloadType, "a result's payloads")
	case isArray && r == letType, isWrapper && r == resultType:
		return false
	case local && isArray:
		return c.refuse(diag.MutableArrayLocalUnsupported, t, "declare array locals with `let`", "in edition v0, an array cannot be a `var`")
	case local && isStruct:
		return c.refuse(diag.UnsupportedStructLocal, t, "keep each field in a local of its own", "in edition v0, a local cannot hold a struct")
	case local && isWrapper:
		return c.refuse(diag.UnsupportedOptionResultLocal, t, "", "in edition v0, a local cannot hold an option or a result")
	case local:
		return only(diag.UnsupportedLocalType, "a local")
	case isArray:
		return c.refuse(diag.UnsupportedArraySignatureType, t, "pass each element as an i32", "in edition v0, a function cannot take or return an array")
	case isStruct:
		return c.refuse(diag.UnsupportedStructSignatureType, t, "pass each field as an i32", "in edition v0, a function cannot take or return a struct")
	case isWrapper:
		return c.refuse(diag.UnsupportedOptionResultSignatureType, t, "", "in edition v0, a function cannot take an option or a result")
	}
	return c.refuse(diag.EditionRequired, t, "use `i32`", "the type %s in a signature needs edition v1", t.Written())
}

func (c *checker) gateLength(t *syntax.Type, length uint64) bool {
	return c.v0 && length == 0 && c.refuse(diag.ZeroLengthArrayUnsupported, t, "use one or more `i32` elements", "in edition v0, an array cannot have length 0")
}

func (c *checker) gateEmptyStruct(s *syntax.Struct) bool {
	return c.v0 && len(s.Fields) == 0 &&
		c.refuse(diag.EmptyStructUnsupported, s, "declare at least one `i32` field", "in edition v0, a struct cannot be empty")
}

func (c *checker) gateInference(e *syntax.Let) bool {
	if _, reported := e.Value.(syntax.Bad); c.v0 && !reported {
		c.limit(diag.EditionRequired, e, "write the type after the name, as in `("+e.Form.Head()+" "+e.Name.Written()+" i32 ...)`",
			"a local without a type needs edition v1")
	}
	return c.v0
}

// Where values may go.

// gateFlow refuses to pass on a struct, an option or a result.
func (c *checker) gateFlow(e spanned, x *ir.Expr) bool {
	if !c.v0 {
		return false
	}
	switch x.Type.Kind {
	case ir.KindStruct:
		return c.refuse(diag.StructValueFlowUnsupported, e, "read a field at once, with `(. value field)`",
			"in edition v0, a struct value cannot be passed on")
	case ir.KindEnum:
		return c.refuse(diag.UnsupportedOptionResultFlow, e, "work with the plain i32",
			"in edition v0, %s can only be constructed as the whole body of a function that returns it", x.Type)
	}
	return false
}

// gateResult judges the body of a function.
func (c *checker) gateResult(f *frame, forms []syntax.Expr) bool {
	if !c.v0 {
		return false
	}
	last, body := forms[len(forms)-1], f.Body
	if f.Result == invalid || body.Type == invalid {
		return false
	}
	if f.Result.Kind != ir.KindEnum {
		return c.gateFlow(last, body)
	}
	if body.Type != f.Result {
		c.returnMismatch(diag.UnsupportedOptionResultReturn, last, body.Type, "its last expression is").
			Hintf("make one constructor of that type the whole body")
		return true
	}
	if _, direct := last.(*syntax.Wrap); direct && len(forms) == 1 {
		return false
	}
	c.limit(diag.UnsupportedOptionResultReturn, last, "make one constructor of that type the whole body",
		"in edition v0, a function that returns %s can do nothing but construct it", f.Result).
		Also(f.result.Span(), "the return type is declared here")
	return true
}

func (c *checker) gateEquality(e *syntax.Call, left, right *ir.Expr) bool {
	if !c.v0 {
		return false
	}
	for _, t := range []*ir.Type{left.Type, right.Type} {
		switch t.Kind {
		case ir.KindArray:
			return c.refuse(diag.UnsupportedArrayEquality, e, "compare their elements", "edition v0 cannot compare arrays")
		case ir.KindEnum:
			return c.refuse(diag.UnsupportedOptionResultEquality, e, "", "edition v0 cannot compare options or results")
		}
	}
	if left.Type == ir.String && right.Type == ir.String {
		return c.refuse(diag.EditionRequired, e, "", "comparing strings needs edition v1")
	}
	leftRefused, rightRefused := c.gateFlow(e.Args[0], left), c.gateFlow(e.Args[1], right)
	if leftRefused || rightRefused || left.Type == ir.Bool || left.Type == ir.I32 {
		return leftRefused || rightRefused
	}
	if c.require(e.Args[0], &left, ir.I32) == nil && right.Type != ir.Bool {
		c.require(e.Args[1], &right, ir.I32)
	}
	return true
}

func (c *checker) gatePrint(e syntax.Expr, x *ir.Expr) bool {
	if !c.v0 {
		return false
	}
	switch x.Type.Kind {
	case ir.KindArray:
		return c.refuse(diag.UnsupportedArrayPrint, e, "print its elements one by one", "edition v0 cannot print an array")
	case ir.KindEnum:
		return c.refuse(diag.UnsupportedOptionResultPrint, e, "", "edition v0 cannot print an option or a result")
	}
	return c.gateFlow(e, x)
}

func (c *checker) gateInitializer(e *syntax.Let, t *ir.Type, value *ir.Expr) bool {
	_, direct := e.Value.(*syntax.Array)
	return c.v0 && t.Kind == ir.KindArray && !direct && value.Type != invalid &&
		c.refuse(diag.UnsupportedArrayLocalInitializer, e.Value, "use `(let values (array i32 N) (array i32 ...))`",
			"in edition v0, an array local starts from an array constructor")
}

func (c *checker) gatePlace(e syntax.Expr) bool {
	if !c.v0 {
		return false
	}
	switch e.(type) {
	case *syntax.Select:
		return c.refuse(diag.FieldMutationUnsupported, e, "keep the field in a `var`", "edition v0 cannot assign to a field")
	case *syntax.Index:
		return c.refuse(diag.ArrayMutationUnsupported, e, "keep the element in a `var`", "edition v0 cannot assign to an element")
	case syntax.Name, syntax.Bad:
		return false
	}
	c.fail(diag.MalformedSetForm, e, "only a variable can be assigned").Want(syntax.Shape(diag.MalformedSetForm), "")
	return true
}

func (c *checker) gateFieldName(e *syntax.Select) bool {
	refused := c.v0 && e.Field.Form.Kind != form.Symbol
	if refused {
		c.fail(diag.MalformedFieldAccess, e.Field, "expected the name of a field").Want(syntax.Shape(diag.MalformedFieldAccess), "")
	}
	return refused
}

func (c *checker) gateFieldBase(e *syntax.Select) {
	if _, direct := e.Value.(*syntax.Construct); c.v0 && !direct {
		c.limit(diag.UnsupportedStructFieldAccess, e, "apply `.` to the constructor itself",
			"edition v0 reads a field only straight from a constructor")
	}
}

func (c *checker) gateIndexBase(e *syntax.Index) {
	if !c.v0 {
		return
	}
	switch e.Sequence.(type) {
	case *syntax.Array, syntax.Name:
	default:
		c.limit(diag.UnsupportedArrayIndexBase, e.Sequence, "use `(index (array i32 ...) N)` or index a `let` array local",
			"edition v0 indexes only an array constructor or an array local")
	}
}

func (c *checker) gateDynamicIndex(e *syntax.Index) bool {
	_, literal := e.Position.(syntax.Literal)
	return c.v0 && !literal && c.refuse(diag.DynamicArrayIndexUnsupported, e.Position, "checked indexing requires a literal index, so choose among literals with `if`",
		"in edition v0, an index must be an integer literal")
}

func (c *checker) gateEmptyArray(e *syntax.Array) bool {
	return c.v0 && len(e.Values) == 0 && c.refuse(diag.EmptyArrayUnsupported, e, "provide one or more `i32` values", "in edition v0, an array cannot be empty")
}

func (c *checker) gateUntypedWrap(e *syntax.Wrap) bool {
	if !c.v0 || e.Types != nil {
		return false
	}
	_, _, code := syntax.WrapShape(e.Head.Text())
	if e.Value != nil && e.Value.Written() == "i32" {
		c.fail(code, e, "`%s` has a type but no value", e.Head.Text()).Want(syntax.Shape(code), "")
		return true
	}
	c.limit(code, e, "write them first", "in edition v0, `%s` must name the types of its payloads", e.Head.Text()).Want(syntax.Shape(code), "")
	return true
}

// Statements.

func (c *checker) gateOneBranch(e *syntax.If) bool {
	if c.v0 && e.Else == nil {
		c.limit(diag.MalformedIfForm, e, "add the other branch", "this `if` has only one branch").Want(syntax.Shape(diag.MalformedIfForm), "")
	}
	return c.v0 && e.Else == nil
}

// gateStatement judges a form whose value is not used. Anywhere else, what it refuses is a type error.
func (c *checker) gateStatement(e syntax.Expr, x *ir.Expr) bool {
	if !c.v0 {
		return false
	}
	if x.Type == ir.String {
		return c.refuse(diag.UnsupportedBackendFeature, e, "remove it", "edition v0 has no strings at run time")
	}
	if x.Type == ir.Unit {
		c.gateTails(e, "")
	}
	return false
}

// gateTails refuses the forms that are only statements, where they end a branch or an unsafe block.
// The remedy fits the form around e, and is empty if e stands directly in a body.
func (c *checker) gateTails(e syntax.Expr, remedy string) {
	head := ""
	switch e := e.(type) {
	case *syntax.If:
		const inBranch = "move the choice into its value or condition, as in `(set name (if ...))`"
		c.gateTails(e.Then, inBranch)
		c.gateTails(e.Else, inBranch)
	case *syntax.Block:
		c.gateTails(e.Body[len(e.Body)-1], "end the block with an expression, such as `0`")
	case *syntax.Set:
		head = "set"
	case *syntax.While:
		head = "while"
	}
	if remedy != "" && head != "" {
		c.limit(diag.EditionRequired, e, remedy, "in edition v0, `%s` can stand only in a body, before its final expression", head)
	}
}

func (c *checker) gateUnsafeResult(e *syntax.Block) bool {
	let, declares := e.Body[len(e.Body)-1].(*syntax.Let)
	if declares = declares && c.v0; declares {
		c.limit(diag.MalformedUnsafeForm, let, "add the block's value after it", "this `unsafe` ends with a declaration, not an expression").
			Want(syntax.Shape(diag.MalformedUnsafeForm), "")
	}
	return declares
}

func (c *checker) gateLoopBody(e syntax.Expr, x *ir.Expr) {
	if !c.v0 {
		return
	}
	switch e := e.(type) {
	case *syntax.Let:
		c.doubt(e.Name.Form) // later code may use the refused local, or declare it again
		c.limit(diag.LocalDeclarationInWhileBodyUnsupported, e, "declare the local before the loop and update an existing mutable local with `set`",
			"in edition v0, a loop's body cannot declare a local")
	case *syntax.While:
		c.limit(diag.NestedWhileUnsupported, e, "keep loop bodies flat, with the inner loop in a function",
			"in edition v0, loops cannot nest")
	default:
		if !c.unify(x.Type, ir.Unit) {
			c.limit(diag.WhileBodyFormNotUnit, e, "keep the value with `set`", "this form in a loop's body gives %s, which nothing uses", x.Type).
				Want("unit", x.Type.String())
		}
	}
}

// Tests.

func (c *checker) gateTestName(name syntax.Node) bool {
	return c.v0 && strings.ContainsFunc(name.Form.Value(), func(r rune) bool { return r < ' ' || r > '~' || r == '"' || r == '\\' }) &&
		c.refuse(diag.InvalidTestName, name, "reword the name", "in edition v0, a test's name is printable ASCII without quotes or backslashes")
}

func (c *checker) gateTestStatements(t *syntax.Test, body *ir.Expr) {
	if !c.v0 {
		return
	}
	for i, x := range body.Args[:len(body.Args)-1] {
		if !c.unify(x.Type, ir.Unit) {
			c.fail(diag.MalformedTestForm, t.Body[i], "this gives %s, but only a test's final expression decides it", x.Type).
				Want(syntax.Shape(diag.MalformedTestForm), "").Hintf("give each check a test of its own; keep a number with `let`")
		}
	}
}
