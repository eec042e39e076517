package diag

import (
	"maps"
	"slices"
)

// A Code names one kind of error. Codes are stable: tools and tests may match on them.
type Code string

// A Phase says how far a program got before an error stopped it.
type Phase string

// The phases, in the order that a program meets them.
const (
	Lex     Phase = "lex"
	Parse   Phase = "parse"
	Check   Phase = "check"
	Runtime Phase = "runtime"
)

var phases = make(map[Code]Phase, 200) // growing it would be felt at every start

func define(code Code, phase Phase) Code {
	phases[code] = phase
	return code
}

// Phase returns the phase that reports c, or "" if c is not in the table.
func (c Code) Phase() Phase { return phases[c] }

// Codes returns every code, sorted.
func Codes() []Code { return slices.Sorted(maps.Keys(phases)) }

// Bytes and tokens.
var (
	SourceTooLarge      = define("SourceTooLarge", Lex)
	InvalidEncoding     = define("InvalidEncoding", Lex)
	UnexpectedCharacter = define("UnexpectedCharacter", Lex)
	UnterminatedString  = define("UnterminatedString", Lex)
	InvalidEscape       = define("InvalidEscape", Lex)
	InvalidNumber       = define("InvalidNumber", Lex)
)

// The tree of forms.
var (
	UnclosedForm    = define("UnclosedForm", Parse)
	UnexpectedClose = define("UnexpectedClose", Parse)
	NestingTooDeep  = define("NestingTooDeep", Parse)
)

// The shape of each form.
var (
	MissingModule                  = define("MissingModule", Parse)
	DuplicateModule                = define("DuplicateModule", Parse)
	MalformedModuleForm            = define("MalformedModuleForm", Parse)
	UnknownTopLevelForm            = define("UnknownTopLevelForm", Parse)
	MalformedFunctionForm          = define("MalformedFunctionForm", Parse)
	FunctionDeclarationNotTopLevel = define("FunctionDeclarationNotTopLevel", Parse)
	MalformedTestForm              = define("MalformedTestForm", Parse)
	MalformedStructForm            = define("MalformedStructForm", Parse)
	StructDeclarationNotTopLevel   = define("StructDeclarationNotTopLevel", Parse)
	MalformedType                  = define("MalformedType", Parse)
	MalformedArrayType             = define("MalformedArrayType", Parse)
	MalformedOptionType            = define("MalformedOptionType", Parse)
	MalformedResultType            = define("MalformedResultType", Parse)
	MalformedCall                  = define("MalformedCall", Parse)
	MalformedLocalDeclaration      = define("MalformedLocalDeclaration", Parse)
	MalformedSetForm               = define("MalformedSetForm", Parse)
	MalformedIfForm                = define("MalformedIfForm", Parse)
	MalformedWhileForm             = define("MalformedWhileForm", Parse)
	EmptyWhileBody                 = define("EmptyWhileBody", Parse)
	MalformedUnsafeForm            = define("MalformedUnsafeForm", Parse)
	MalformedStructConstructor     = define("MalformedStructConstructor", Parse)
	MalformedFieldAccess           = define("MalformedFieldAccess", Parse)
	MalformedArrayConstructor      = define("MalformedArrayConstructor", Parse)
	InvalidArrayElementType        = define("InvalidArrayElementType", Parse)
	MalformedArrayIndex            = define("MalformedArrayIndex", Parse)
	MalformedOptionConstructor     = define("MalformedOptionConstructor", Parse)
	MalformedResultConstructor     = define("MalformedResultConstructor", Parse)
)

// Names.
var (
	UnknownVariable            = define("UnknownVariable", Check)
	UnknownFunction            = define("UnknownFunction", Check)
	UnknownType                = define("UnknownType", Check)
	UnknownStruct              = define("UnknownStruct", Check)
	ReservedName               = define("ReservedName", Check)
	DuplicateFunction          = define("DuplicateFunction", Check)
	DuplicateParameter         = define("DuplicateParameter", Check)
	DuplicateLocal             = define("DuplicateLocal", Check)
	LocalRedeclaresParameter   = define("LocalRedeclaresParameter", Check)
	LocalShadowsCallable       = define("LocalShadowsCallable", Check)
	LocalDeclarationNotAllowed = define("LocalDeclarationNotAllowed", Check)
	CannotAssignParameter      = define("CannotAssignParameter", Check)
	CannotAssignImmutableLocal = define("CannotAssignImmutableLocal", Check)
	MissingMain                = define("MissingMain", Check)
)

// Types.
var (
	TypeMismatch              = define("TypeMismatch", Check)
	ReturnTypeMismatch        = define("ReturnTypeMismatch", Check)
	ArityMismatch             = define("ArityMismatch", Check)
	IntegerOutOfRange         = define("IntegerOutOfRange", Check)
	IfConditionNotBool        = define("IfConditionNotBool", Check)
	IfBranchTypeMismatch      = define("IfBranchTypeMismatch", Check)
	WhileConditionNotBool     = define("WhileConditionNotBool", Check)
	WhileBodyFormNotUnit      = define("WhileBodyFormNotUnit", Check)
	UnsafeRequired            = define("UnsafeRequired", Check)
	UnsupportedBackendFeature = define("UnsupportedBackendFeature", Check)
)

// Tests.
var (
	InvalidTestName       = define("InvalidTestName", Check)
	DuplicateTestName     = define("DuplicateTestName", Check)
	TestExpressionNotBool = define("TestExpressionNotBool", Check)
)

// Structs and arrays.
var (
	DuplicateStruct                     = define("DuplicateStruct", Check)
	StructNameConflictsCallable         = define("StructNameConflictsCallable", Check)
	DuplicateStructField                = define("DuplicateStructField", Check)
	DuplicateStructConstructorField     = define("DuplicateStructConstructorField", Check)
	MissingStructField                  = define("MissingStructField", Check)
	UnknownStructField                  = define("UnknownStructField", Check)
	StructConstructorFieldOrderMismatch = define("StructConstructorFieldOrderMismatch", Check)
	FieldAccessOnNonStruct              = define("FieldAccessOnNonStruct", Check)
	ArrayLengthMismatch                 = define("ArrayLengthMismatch", Check)
	IndexOnNonArray                     = define("IndexOnNonArray", Check)
	ArrayIndexNotI32                    = define("ArrayIndexNotI32", Check)
	ArrayIndexOutOfBounds               = define("ArrayIndexOutOfBounds", Check)
)

// The shapes of edition v1.
var (
	MalformedImport    = define("MalformedImport", Parse)
	MalformedEnumForm  = define("MalformedEnumForm", Parse)
	MalformedTypeAlias = define("MalformedTypeAlias", Parse)
	MalformedForm      = define("MalformedForm", Parse)
	MalformedPattern   = define("MalformedPattern", Parse)
)

// The rules of edition v1.
var (
	DuplicateName         = define("DuplicateName", Check)
	TypeArityMismatch     = define("TypeArityMismatch", Check)
	RecursiveType         = define("RecursiveType", Check)
	TypeTooLarge          = define("TypeTooLarge", Check)
	CannotInferType       = define("CannotInferType", Check)
	InfiniteInstantiation = define("InfiniteInstantiation", Check)
	NotData               = define("NotData", Check)
	FloatOutOfRange       = define("FloatOutOfRange", Check)
	InvalidCast           = define("InvalidCast", Check)
	InvalidRawType        = define("InvalidRawType", Check)
	NotCallable           = define("NotCallable", Check)
	UnknownVariant        = define("UnknownVariant", Check)
	NotAPlace             = define("NotAPlace", Check)
	CannotAssignCaptured  = define("CannotAssignCaptured", Check)
	InoutMismatch         = define("InoutMismatch", Check)
	OverlappingInout      = define("OverlappingInout", Check)
	SliceEscapes          = define("SliceEscapes", Check)
	OutsideLoop           = define("OutsideLoop", Check)
	InvalidTry            = define("InvalidTry", Check)
	NonExhaustiveMatch    = define("NonExhaustiveMatch", Check)
	UnreachableArm        = define("UnreachableArm", Check)
	MatchTooComplex       = define("MatchTooComplex", Check)
	AbsoluteImport        = define("AbsoluteImport", Check)
	ImportNotFound        = define("ImportNotFound", Check)
	ImportCycle           = define("ImportCycle", Check)
	NotExported           = define("NotExported", Check)
	UnknownExport         = define("UnknownExport", Check)
)

// The limits of edition v0.
var (
	EditionRequired                        = define("EditionRequired", Check)
	UnsupportedLocalType                   = define("UnsupportedLocalType", Check)
	LocalDeclarationInWhileBodyUnsupported = define("LocalDeclarationInWhileBodyUnsupported", Check)
	NestedWhileUnsupported                 = define("NestedWhileUnsupported", Check)
	EmptyStructUnsupported                 = define("EmptyStructUnsupported", Check)
	UnsupportedStructFieldType             = define("UnsupportedStructFieldType", Check)
	UnsupportedStructLocal                 = define("UnsupportedStructLocal", Check)
	UnsupportedStructSignatureType         = define("UnsupportedStructSignatureType", Check)
	UnsupportedStructFieldAccess           = define("UnsupportedStructFieldAccess", Check)
	StructValueFlowUnsupported             = define("StructValueFlowUnsupported", Check)
	FieldMutationUnsupported               = define("FieldMutationUnsupported", Check)
	UnsupportedArrayElementType            = define("UnsupportedArrayElementType", Check)
	ZeroLengthArrayUnsupported             = define("ZeroLengthArrayUnsupported", Check)
	EmptyArrayUnsupported                  = define("EmptyArrayUnsupported", Check)
	UnsupportedArrayIndexBase              = define("UnsupportedArrayIndexBase", Check)
	DynamicArrayIndexUnsupported           = define("DynamicArrayIndexUnsupported", Check)
	UnsupportedArrayLocalInitializer       = define("UnsupportedArrayLocalInitializer", Check)
	MutableArrayLocalUnsupported           = define("MutableArrayLocalUnsupported", Check)
	UnsupportedArraySignatureType          = define("UnsupportedArraySignatureType", Check)
	UnsupportedArrayEquality               = define("UnsupportedArrayEquality", Check)
	UnsupportedArrayPrint                  = define("UnsupportedArrayPrint", Check)
	ArrayMutationUnsupported               = define("ArrayMutationUnsupported", Check)
	UnsupportedOptionPayloadType           = define("UnsupportedOptionPayloadType", Check)
	UnsupportedResultPayloadType           = define("UnsupportedResultPayloadType", Check)
	UnsupportedOptionResultReturn          = define("UnsupportedOptionResultReturn", Check)
	UnsupportedOptionResultSignatureType   = define("UnsupportedOptionResultSignatureType", Check)
	UnsupportedOptionResultLocal           = define("UnsupportedOptionResultLocal", Check)
	UnsupportedOptionResultFlow            = define("UnsupportedOptionResultFlow", Check)
	UnsupportedOptionResultEquality        = define("UnsupportedOptionResultEquality", Check)
	UnsupportedOptionResultPrint           = define("UnsupportedOptionResultPrint", Check)
	UnsupportedOptionResultPatternMatch    = define("UnsupportedOptionResultPatternMatch", Check)
	UnsupportedUnsafeOperation             = define("UnsupportedUnsafeOperation", Check)
)

// SuayLang's own codes. Its runtime, in std, spells out those of the last phase.
var (
	SuayEncoding = define("E-UTF8", Lex)
	SuayLex      = define("E-LEX", Lex)
	SuayEscape   = define("E-ESC", Lex)
	SuaySyntax   = define("E-SYNTAX", Parse)
	_            = define("E-NAME", Runtime)
	_            = define("E-TYPE", Runtime)
	_            = define("E-DIV0", Runtime)
	_            = define("E-NOMATCH", Runtime)
	_            = define("E-RUNTIME", Runtime)
	_            = define("E-IMPORT", Runtime)
	_            = define("E-IMPORT-CYCLE", Runtime)
	_            = define("E-STACK", Runtime)
)

// Parallelism. SharedStateInPar is also a trap, where types hide the cell.
var (
	ParBranchEscapes = define("ParBranchEscapes", Check)
	SharedStateInPar = define("SharedStateInPar", Check)
)

// Traps.
var (
	EffectInPar         = define("EffectInPar", Runtime)
	DivisionByZero      = define("DivisionByZero", Runtime)
	CallDepthExceeded   = define("CallDepthExceeded", Runtime)
	StackExhausted      = define("StackExhausted", Runtime)
	OutOfMemory         = define("OutOfMemory", Runtime)
	IndexOutOfBounds    = define("IndexOutOfBounds", Runtime)
	AssertionFailed     = define("AssertionFailed", Runtime)
	InvalidMemoryAccess = define("InvalidMemoryAccess", Runtime)
	Panic               = define("Panic", Runtime)
)
