package syntax

import "slovo.local/core/diag"

// Shape returns the shape of the form that a Malformed code is about.
func Shape(code diag.Code) string { return shapes[code] }

var shapes = map[diag.Code]string{
	diag.MalformedModuleForm:        "(module name)",
	diag.MalformedFunctionForm:      "(fn name ((arg Type) ...) -> ReturnType body...)",
	diag.MalformedTestForm:          `(test "name" body... final-expression)`,
	diag.MalformedStructForm:        "(struct Name (field i32)...)",
	diag.MalformedArrayType:         "(array i32 N)",
	diag.MalformedOptionType:        "(option i32)",
	diag.MalformedResultType:        "(result i32 i32)",
	diag.MalformedImport:            "(import name (name...))",
	diag.MalformedEnumForm:          "(enum Name Variant (Variant Type...)...)",
	diag.MalformedTypeAlias:         "(type Name Type)",
	diag.MalformedPattern:           "_, a name, a literal or (Constructor pattern...)",
	diag.MalformedCall:              "(name operand...)",
	diag.MalformedLocalDeclaration:  "(let name type value)",
	diag.MalformedSetForm:           "(set name value)",
	diag.MalformedIfForm:            "(if condition then-expression else-expression)",
	diag.MalformedWhileForm:         "(while condition body...)",
	diag.MalformedUnsafeForm:        "(unsafe body-form... final-expression)",
	diag.MalformedStructConstructor: "(Name (field value)...)",
	diag.MalformedFieldAccess:       "(. value field)",
	diag.MalformedArrayConstructor:  "(array i32 value...)",
	diag.MalformedArrayIndex:        "(index array-expr index-expr)",
	diag.MalformedOptionConstructor: "(some i32 value) or (none i32)",
	diag.MalformedResultConstructor: "(ok i32 i32 value) or (err i32 i32 value)",
}

// shapesOfV1 holds the shapes that edition v1 widens.
var shapesOfV1 = map[diag.Code]string{
	diag.MalformedModuleForm:        "(module name (edition v1) (export name...))",
	diag.MalformedStructForm:        "(struct Name (field Type)...)",
	diag.MalformedArrayType:         "(array Type N)",
	diag.MalformedOptionType:        "(option Type)",
	diag.MalformedResultType:        "(result OkType ErrType)",
	diag.MalformedLocalDeclaration:  "(let name value) or (let name Type value)",
	diag.MalformedSetForm:           "(set place value)",
	diag.MalformedIfForm:            "(if condition then) or (if condition then else)",
	diag.MalformedArrayConstructor:  "(array Type value...)",
	diag.MalformedOptionConstructor: "(some value) or (none)",
	diag.MalformedResultConstructor: "(ok value) or (err value)",
}
