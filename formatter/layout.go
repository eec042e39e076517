package formatter

import (
	"math"

	"slovo.local/frontend/form"
)

// A role is what a list's place in its parent makes of it. The head alone cannot tell: `(if i32)`
// may be a parameter, and `(unsafe 1)` the value of a field.
type role uint8

const (
	expression  role = iota
	declaration      // a top-level form
	signature        // a type, a parameter list, a parameter or a field's declaration
	fieldValue       // a constructor's (field value)

	// Edition v1 has more.

	statement // a form of a body, or a branch of an `if` that is one
	arm       // of a match
	names     // an import's list
)

// A layout says how a list is printed when it is broken. The head and the header stay on the
// opening line, and each later operand, the body, gets a line of its own:
//
//	(head header...        (+ header
//	  body                    body)
//	  body)
type layout struct {
	header               int  // how many operands it has: a count, allButLast or all
	block                bool // broken even if it could be on one line
	aligned              bool // the body stands under the header, not two spaces in
	headerRole, bodyRole role

	// These are for edition v1.

	severalBreak bool // it is a block if its body has more than one form
	fill         bool // the body's forms share lines
	fillAtoms    bool // likewise, if they are all atoms
	free         bool // the printer chooses
}

const (
	allButLast = -1
	all        = math.MaxInt
)

var (
	call        = &layout{}
	operator    = &layout{header: 1, aligned: true}
	constructor = &layout{bodyRole: fieldValue}
	// lastValue is a form whose operands are names and types, then one expression.
	lastValue = &layout{header: allButLast, headerRole: signature}
	// words and column hold no expression, so only a comment breaks them.
	words  = &layout{header: all, headerRole: signature}
	column = &layout{aligned: true, headerRole: signature, bodyRole: signature}
)

var declarations = map[string]*layout{
	"module": words,
	"fn":     {block: true, header: 4, headerRole: signature},
	"test":   {block: true, header: 1},
	"struct": {block: true, header: 1, headerRole: signature, bodyRole: signature},
}

var expressions = map[string]*layout{
	"if":     {block: true, header: 1},
	"while":  {block: true, header: 1},
	"unsafe": {block: true},

	"let": lastValue, "var": lastValue,
	"some": lastValue, "ok": lastValue, "err": lastValue, "none": words,
	"array": {header: 1, headerRole: signature},
	"set":   {header: 1},

	"+": operator, "-": operator, "*": operator, "/": operator, ".": operator,
	"=": operator, "<": operator, ">": operator, "<=": operator, ">=": operator,
}

// layoutOf returns the layout of a list in a file that declares the given structs.
func layoutOf(list *form.Node, r role, structs map[string]bool) *layout {
	switch head := list.Head(); {
	case r == declaration && declarations[head] != nil:
		return declarations[head]
	case r == expression && expressions[head] != nil:
		return expressions[head]
	case r == expression && structs[head]:
		return constructor
	case r == signature && head == "":
		return column
	case r == signature:
		return words
	}
	return call
}

// opening returns how many of a list's items, the head included, stay on the opening line.
func (l *layout) opening(items int) int {
	if l.header == allButLast {
		return max(items-1, 1)
	}
	return 1 + min(l.header, items-1)
}
