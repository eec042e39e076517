package suaytest

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"slovo.local/core/source"
	"slovo.local/frontend/suay"
)

// A value is a bool, a *big.Int, a float64, a string, or of one of the types below.
type value any

type (
	unit    struct{}
	tuple   []value
	list    []value
	table   []entry
	entry   struct{ key, value value }
	variant struct {
		tag     string
		payload value
	}
	builtin struct {
		name string
		args []value
		file *source.File // whose copy it is, and where a path given to link starts
	}
	// The identity of a closure is that of its function, which a named copy shares.
	closure struct {
		*function
		name string
	}
	function struct {
		params []*suay.Node
		body   *suay.Node
		scope  *scope
	}
)

func truthy(v value) bool {
	_, isUnit := v.(unit)
	b, isBool := v.(bool)
	return b || !isUnit && !isBool
}

func (t table) find(key value) int {
	return slices.IndexFunc(t, func(e entry) bool { return equal(e.key, key) })
}

func (t table) put(key, v value) table {
	t = slices.Clone(t)
	if i := t.find(key); i >= 0 {
		t[i].value = v
		return t
	}
	return append(t, entry{key, v})
}

func isKey(v value) bool {
	switch v := v.(type) {
	case list, table, closure, builtin:
		return false
	case tuple:
		return !slices.ContainsFunc(v, func(item value) bool { return !isKey(item) })
	case variant:
		return isKey(v.payload)
	}
	return true
}

func opaque(v value) bool {
	switch v := v.(type) {
	case closure, builtin:
		return true
	case tuple:
		return slices.ContainsFunc(v, opaque)
	case list:
		return slices.ContainsFunc(v, opaque)
	case table:
		return slices.ContainsFunc(v, func(e entry) bool { return opaque(e.value) })
	case variant:
		return opaque(v.payload)
	}
	return false
}

func equal(a, b value) bool {
	switch a := a.(type) {
	case *big.Int, float64:
		x, y := exact(a), exact(b)
		return x != nil && y != nil && x.Cmp(y) == 0
	case tuple:
		b, ok := b.(tuple)
		return ok && slices.EqualFunc(a, b, equal)
	case list:
		b, ok := b.(list)
		return ok && slices.EqualFunc(a, b, equal)
	case table:
		b, ok := b.(table)
		return ok && len(a) == len(b) && !slices.ContainsFunc(a, func(e entry) bool {
			i := b.find(e.key)
			return i < 0 || !equal(e.value, b[i].value)
		})
	case variant:
		b, ok := b.(variant)
		return ok && a.tag == b.tag && equal(a.payload, b.payload)
	case builtin:
		b, ok := b.(builtin)
		return ok && a.name == b.name && slices.EqualFunc(a.args, b.args, equal)
	case closure:
		b, ok := b.(closure)
		return ok && a.function == b.function
	}
	return a == b
}

// show returns the printed form.
func show(v value) string {
	switch v := v.(type) {
	case unit:
		return "ø"
	case bool:
		if v {
			return "⊤"
		}
		return "⊥"
	case float64:
		return showDec(v)
	case tuple:
		return "(" + showAll(v, " ", show) + ")"
	case list:
		return "[" + showAll(v, " ", show) + "]"
	case table:
		return "⟦" + showAll(v, ", ", func(e entry) string { return show(e.key) + " ↦ " + show(e.value) }) + "⟧"
	case variant:
		return v.tag + "•" + show(v.payload)
	case builtin:
		return "<builtin " + v.name + ">"
	case closure:
		if v.name == "" {
			return "<⌁ anon>"
		}
		return "<⌁ " + v.name + ">"
	}
	return fmt.Sprint(v)
}

func showAll[T any](items []T, separator string, show func(T) string) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = show(item)
	}
	return strings.Join(texts, separator)
}

func showDec(d float64) string {
	switch size := math.Abs(d); {
	case math.IsNaN(d) || math.IsInf(d, 0):
		return strings.ToLower(strings.TrimPrefix(fmt.Sprint(d), "+"))
	case d != 0 && (size < 1e-4 || size >= 1e16):
		return strconv.FormatFloat(d, 'e', -1, 64)
	case d == math.Trunc(d):
		return strconv.FormatFloat(d, 'f', -1, 64) + ".0"
	}
	return strconv.FormatFloat(d, 'f', -1, 64)
}
