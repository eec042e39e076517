package formatter

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"slovo.local/frontend/form"
)

// lineWidth is the column at which a form of edition v1 breaks.
const lineWidth = 100

var (
	// A call that breaks for its width is laid out in whichever way suits its operands: see printer.callLayout.
	freeCall = &layout{free: true}
	filled   = &layout{header: 1, aligned: true, fill: true}
	typeForm = &layout{header: 1, aligned: true, fill: true, headerRole: signature, bodyRole: signature}
	nameList = &layout{aligned: true, fill: true}
	armForms = &layout{severalBreak: true, headerRole: signature, bodyRole: statement}
	elements = &layout{header: 1, fillAtoms: true, headerRole: signature}
)

var declarationsV1 = map[string]*layout{
	"module":   {header: 1, bodyRole: signature},
	"import":   {header: 1, bodyRole: names},
	"import_c": {header: all, headerRole: signature},
	"type":     {header: 1, headerRole: signature, bodyRole: signature},
	"fn":       {block: true, header: 4, headerRole: signature, bodyRole: statement},
	"test":     {block: true, header: 1, bodyRole: statement},
	"struct":   declarations["struct"],
	"enum":     declarations["struct"],
}

// statementsV1 holds the forms that always break where they stand in a body, but not as operands.
var statementsV1 = map[string]*layout{
	"if":     {block: true, header: 1, bodyRole: statement},
	"unsafe": {block: true, bodyRole: statement},
}

var expressionsV1 = map[string]*layout{
	"if":     {header: 1},
	"unsafe": {severalBreak: true, bodyRole: statement},
	"do":     {severalBreak: true, bodyRole: statement},
	"while":  {block: true, header: 1, bodyRole: statement},
	"for":    {block: true, header: 3, bodyRole: statement},
	"each":   {block: true, header: 2, bodyRole: statement},
	"match":  {block: true, header: 1, bodyRole: arm},
	"lambda": {severalBreak: true, header: 3, headerRole: signature, bodyRole: statement},

	"let": lastValue, "var": lastValue, "cast": lastValue, "alloc": lastValue, "reinterpret": lastValue,
	"some": lastValue, "ok": lastValue, "err": lastValue, "none": typeForm,
	"set": {header: 1}, "array": elements, "vec": elements,
	"print": filled, "println": filled, "concat": filled,

	"+": operator, "-": operator, "*": operator, "/": operator, "%": operator, ".": operator,
	"=": operator, "!=": operator, "<": operator, ">": operator, "<=": operator, ">=": operator,
	"and": operator, "or": operator, "not": operator, "try": operator,
}

func layoutOfV1(list *form.Node, r role, structs map[string]bool) *layout {
	head := list.Head()
	switch {
	case r == declaration && declarationsV1[head] != nil:
		return declarationsV1[head]
	case r == signature && head == "":
		return column
	case r == signature:
		return typeForm
	case r == names:
		return nameList
	case r == arm:
		return armForms
	case r == fieldValue:
		return call
	case r == statement && statementsV1[head] != nil:
		return statementsV1[head]
	case expressionsV1[head] != nil:
		return expressionsV1[head]
	case structs[head] || looksLikeConstructor(list):
		return constructor
	}
	return freeCall
}

// looksLikeConstructor guesses for a struct of another module. A wrong guess only changes the layout.
func looksLikeConstructor(list *form.Node) bool {
	head := list.Head()
	first, _ := utf8.DecodeRuneInString(head[strings.LastIndexByte(head, '.')+1:])
	return unicode.IsUpper(first) && len(list.Items) > 2 &&
		!slices.ContainsFunc(list.Items[1:], func(item form.Node) bool { return len(item.Items) != 2 || item.Head() == "" })
}
