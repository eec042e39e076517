package generate

import "slices"

// v1Prefix begins the name of every construct of edition v1.
const v1Prefix = "v1/"

// v1 generates a program of edition v1. It shares the scope, the budget and the names of v0.
type v1 struct {
	*generator
	rules *rules
	// palette holds the few types that the program uses, so that its variables often fit a need.
	palette []*typ
	// generics holds the generic structs and enums.
	generics []*declaration
	frame    *frame
	// focus, if it is set, is the variable that a change should hit, because something depends on it.
	focus *variable
	// constant forbids reading variables, which keeps a value from doubling in a loop.
	constant bool
	// terse makes the program observe values by their hashes, which native code builds much faster
	// than it does their text.
	terse bool
	// parallel lets the program have `par`.
	parallel bool
	// building is how many constructors enclose the form being made.
	building int
	// supplied names the fixed functions that have been declared.
	supplied []string
	// imported is the library whose import is being written, and qualifier what that puts before its names.
	imported  *library
	qualifier string
}

// A frame is a function, a test, a lambda or a branch of `par`.
type frame struct {
	result   *typ // nil where `return` is not allowed
	generics []*typ
	inLoop   bool
	// once says that the body runs one time.
	once bool
	// log, if it is set, is a cell that takes the place of standard output.
	log *node
	// forkedFrom is the frame around a branch, and branches how many branches enclose this one's code.
	forkedFrom *frame
	branches   int
}

type choices = []production[*v1]

// rules are all that can be generated in edition v1.
type rules struct {
	// constructors end the descent. operations give a value of their kind, and anything one of any type.
	constructors, operations [kinds]choices
	anything, inferred       choices
	statements, changes      choices
	// stresses are the statements that depend most on what happens to the focus.
	stresses     choices
	exits, traps choices
	// pars are statements that run a `par`, and branchFaults those that trap in one.
	pars, branchFaults choices

	scalars, types, functions, imports choices
}

func newRules() *rules {
	type g = v1
	changes := choices{
		{"set", 20, (*g).assign},
		{"set/part", 35, (*g).assignPart},
		{"set/from-own-part", 18, (*g).assignOwnPart},
		{"push", 25, (*g).push},
		{"pop/discarded", 5, (*g).shorten},
		{"replace/discarded", 5, (*g).overwrite},
		{"call/changes", 20, (*g).changingCall},
		{"inout/distinct-fields", 10, (*g).swapFields},
	}
	stresses := choices{
		{"var/copy", 5, (*g).copyOfVariable},
		{"match/statement", 25, (*g).matchStatement},
		{"each", 20, (*g).each},
		{"check/copy", 6, (*g).checkCopy},
		{"check/earlier-operand", 14, (*g).checkEarlierOperand},
		{"check/beside-inout", 5, (*g).checkBesideInout},
		{"check/capture", 4, (*g).checkCapture},
	}
	r := &rules{
		changes:      changes,
		stresses:     stresses,
		pars:         parStatements(),
		branchFaults: branchFaults(),
		constructors: [kinds]choices{
			unitKind: {{"literal/unit", 1, spelled("(do)")}},
			boolKind: {{"literal/bool", 1, spelled("true", "false")}},
			integerKind: {
				{"literal/small", 5, integerLiteral(small, decimal)},
				{"literal/decimal", 3, integerLiteral(extreme, decimal)},
				{"literal/hex", 2, integerLiteral(extreme, hexadecimal)},
				{"literal/grouped", 1, integerLiteral(extreme, grouped)},
			},
			floatKind: {
				{"literal/float", 6, floatLiteral(ordinaryFloats, ordinaryFloats)},
				{"literal/float-extreme", 3, floatLiteral(extremeSingles, extremeDoubles)},
				{"float/not-finite", 1, (*g).notFinite},
			},
			charKind:     {{"literal/char", 1, spelled(chars...)}},
			stringKind:   {{"literal/string", 1, spelled(texts...)}, {"string/allocated", 1, (*g).allocatedString}},
			arrayKind:    {{"array", 1, (*g).newArray}},
			vecKind:      {{"vec", 5, (*g).newVec}, {"repeat/vec", 1, (*g).repeatedVec}},
			tupleKind:    {{"tuple", 1, (*g).newTuple}},
			structKind:   {{"struct/construct", 1, (*g).newStruct}},
			enumKind:     {{"enum/construct", 1, (*g).newVariant}},
			cellKind:     {{"cell", 1, (*g).newCell}},
			functionKind: {{"lambda", 1, (*g).lambda}, {"fn/as-value", 2, (*g).functionValue}},
			variableKind: {{"read/type-parameter", 1, (*g).witness}},
		},
		operations: [kinds]choices{
			boolKind: {
				{"compare/scalars", 50, comparing((*g).scalar)},
				{"compare/structural", 40, comparing((*g).dataType)},
				{"compare/with-changed", 20, (*g).compareWithChanged},
				{"and", 10, connective("and")},
				{"or", 10, connective("or")},
				{"not", 8, unary("not")},
			},
			integerKind: {
				{"integer/arithmetic", 50, binaryOf("+", "-", "*")},
				{"integer/division", 30, (*g).quotient},
				{"integer/bits", 20, binaryOf("bit_and", "bit_or", "bit_xor")},
				{"integer/shift", 20, (*g).shift},
				{"integer/unary", 10, unary("-", "bit_not")},
				{"cast/to-integer", 30, (*g).cast},
				{"len", 15, (*g).length},
				{"hash", 8, (*g).hash},
				{"index/string", 6, (*g).byteOfString},
			},
			floatKind: {
				{"float/arithmetic", 90, binaryOf("+", "-", "*", "/", "%")},
				{"float/negate", 15, unary("-")},
				{"cast/to-float", 40, (*g).cast},
			},
			charKind:   {{"cast/to-char", 60, (*g).cast}},
			stringKind: {{"concat/strings", 35, (*g).concat}, {"to_string", 15, (*g).toString}},
			vecKind:    {{"concat/vecs", 20, (*g).concat}, {"concat/slices", 10, (*g).concatSlices}},
			enumKind:   {{"pop", 200, (*g).pop}},
			tupleKind:  inParallel(choices{{"par/tuple", 60, (*g).parTuple}}),
		},
		anything: slices.Concat(inParallel(choices{{"par/part", 10, (*g).parPart}}), choices{
			{"construct", 25, (*g).build},
			{"if", 12, (*g).choose},
			{"do", 6, (*g).scoped},
			{"match", 10, (*g).match},
			{"call", 25, (*g).callFor},
			{"call/value", 25, (*g).callValueFor},
			{"part-of-temporary", 10, (*g).partOfTemporary},
			{"operand/changes", 10, (*g).changingOperand},
			{"operand/exits", 9, (*g).exitingOperand},
			{"replace", 8, (*g).replace},
			{"try", 25, (*g).try},
			{"cell_get", 20, (*g).cellGet},
			{"cell_swap", 10, (*g).cellSwap},
			{"operand/traps", 2, (*g).trappingOperand},
		}),
		inferred: choices{
			{"annotated", 60, (*g).value},
			{"inferred/number", 25, (*g).bareNumber},
			{"inferred/variant", 20, (*g).bareVariant},
			{"repeat/array", 15, (*g).repeatedArray},
			{"operand/never", 1, (*g).bareExit},
		},
		statements: slices.Concat(changes, stresses, inParallel(parStatements()), choices{
			{"let", 14, local(immutable)},
			{"var", 18, local(mutable)},
			{"var/short-lived", 60, (*g).shortLived},
			{"pop/kept", 8, (*g).keptPop},
			{"print", 14, (*g).report},
			{"print_i32", 1, (*g).printI32},
			{"assert", 2, (*g).assert},
			{"discarded", 5, (*g).discard},
			{"call/statement", 10, (*g).callStatement},
			{"call/value-statement", 30, (*g).callValueStatement},
			{"cell_set", 20, (*g).cellSet},
			{"if/statement", 12, (*g).branch},
			{"exit/statement", 6, (*g).exitStatement},
			{"while", 6, (*g).while},
			{"for", 8, (*g).forLoop},
			{"check/immutable", 10, (*g).checkImmutable},
			{"check/earlier-index", 4, (*g).checkEarlierIndex},
		}),
		exits: choices{
			{"return", 2, (*g).returning},
			{"break", 4, leaving("break")},
			{"continue", 4, leaving("continue")},
			{"panic/unreached", 1, (*g).unreachedPanic},
		},
		traps: choices{
			{"trap/panic", 3, (*g).panicking},
			{"trap/assert", 2, (*g).falseAssertion},
			{"trap/division", 2, (*g).zeroDivisor},
			{"trap/index", 3, (*g).badIndex},
			{"trap/place", 3, (*g).vanishingPlace},
			{"trap/slice", 2, (*g).badSlice},
			{"trap/repeat", 1, (*g).negativeCount},
		},
		scalars: scalarChoices(),
		types: choices{
			{"type/vec", 22, adding(func(g *g) *typ { return vecOf(g.component()) })},
			{"type/array", 10, adding(func(g *g) *typ { return arrayOf(g.component(), pick(g, 0, 1, 2, 2, 2, 3, 3)) })},
			{"type/tuple", 10, adding(func(g *g) *typ { return tupleOf(g.components(pick(g, 0, 1, 2, 2, 2, 2, 3))...) })},
			{"type/option", 10, adding(func(g *g) *typ { return option.of(g.component()) })},
			{"type/result", 7, adding(func(g *g) *typ { return result.of(g.components(2)...) })},
			{"type/cell", 7, adding((*g).cellType)},
			{"type/fn", 9, adding((*g).functionType)},
			{"type/struct", 14, adding((*g).plainStruct)},
			{"type/struct-wide", 5, adding((*g).wideStruct)},
			{"type/struct-recursive", 4, adding((*g).recursiveStruct)},
			{"type/struct-generic", 4, adding((*g).genericStruct)},
			{"type/enum", 9, adding((*g).plainEnum)},
			{"type/enum-large", 4, adding((*g).largeEnum)},
			{"type/enum-recursive", 8, adding(recursiveEnum(false))},
			{"type/enum-through-struct", 3, adding((*g).enumThroughStruct)},
			{"type/enum-generic", 5, adding(recursiveEnum(true))},
			{"type/second-instance", 10, adding((*g).secondInstance)},
			{"type/alias", 3, adding((*g).plainAlias)},
			{"type/alias-generic", 2, adding((*g).genericAlias)},
		},
		functions: choices{
			{"fn", 20, (*g).ordinaryFunction},
			{"fn/inout", 20, (*g).inoutFunction},
			{"fn/slice", 12, (*g).sliceFunction},
			{"fn/fallible", 14, (*g).fallibleFunction},
			{"fn/generic", 14, (*g).genericFunction},
			{"fn/recursive", 8, (*g).recursiveFunction},
			{"fn/of-function-type", 25, (*g).functionOfType},
			{"fn/arithmetic", 20, (*g).arithmeticFunction},
			{"fn/par-recursive", 20, (*g).parRecursion},
			{"fn/par-generic", 15, (*g).parGeneric},
			{"test", 6, (*g).testCase},
		},
		imports: choices{
			{"import/listed", 3, importing(byName, listed)},
			{"import/qualified", 2, importing(byName, byFullName)},
			{"import/last-part", 2, importing(byName, byLastPart)},
			{"import/path", 2, importing(byPath, listed)},
			{"import/path-qualified", 2, importing(byPath, byDeclaredName)},
		},
	}
	for k, own := range r.operations {
		r.operations[k] = slices.Concat(own, r.anything)
	}
	return r
}

func (r *rules) tables() []choices {
	return slices.Concat(r.constructors[:], r.operations[:], []choices{
		r.inferred, r.statements, r.exits, r.traps, r.branchFaults, r.scalars, r.types, r.functions, r.imports, mains(),
	})
}

func (g *v1) choice(from choices, t *typ) *node { return draw(g.generator, g, v1Prefix, from, t) }

// value makes an expression that has type t in any context.
func (g *v1) value(t *typ) *node {
	g.budget.spend(1)
	if g.constant {
		return g.build(t)
	}
	if exhausted := g.budget.exhausted(); exhausted || g.chance(45) {
		if p := g.readable(t.is); p != nil && g.chance(90) {
			return g.reading(p)
		} else if exhausted || g.chance(50) {
			return g.build(t)
		}
	}
	g.budget.forms--
	g.budget.depth--
	defer func() { g.budget.depth++ }()
	return g.choice(g.rules.operations[t.kind], t)
}

// expected makes an expression for a context that supplies its type.
func (g *v1) expected(t *typ) *node { return g.choice(g.rules.inferred, t) }

func (g *v1) build(t *typ) *node {
	g.building++
	g.budget.depth--
	defer func() { g.building--; g.budget.depth++ }()
	return g.choice(g.rules.constructors[t.kind], t)
}

// simple makes a variable's value or a constructor, with no other operation inside.
func (g *v1) simple(t *typ) *node {
	defer func(depth int) { g.budget.depth = depth }(g.budget.depth)
	g.budget.depth = 0
	return g.value(t)
}

// bounded makes an operand that adds to the size of another. Where that may happen again and
// again, it is a constant.
func (g *v1) bounded(t *typ) *node {
	defer func(outer bool) { g.constant = outer }(g.constant)
	g.constant = g.constant || !g.frame.once || g.budget.runs > 1
	return g.value(t)
}

func spelled(spellings ...string) func(*v1, *typ) *node {
	return func(g *v1, _ *typ) *node { return atom(pick(g, spellings...)) }
}
