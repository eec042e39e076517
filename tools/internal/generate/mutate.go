package generate

import (
	"slices"
	"strings"
)

// mutate damages a file in one place.
func (g *generator) mutate(file *node) {
	g.victim = file
	g.produce(g.grammar.mutations, unit)
}

// mutations lists the kinds of damage, from those that stop the lexer to those that only the
// checker sees.
func mutations() table {
	return table{
		{"mutate/bad-token", 18, damaging(isAtom, replacing(`"open`, `"bad\q"`, "#", "@x", "[1]", "{", "“x”", "\u00a0x", "\x01", "\xff"))},
		{"mutate/parenthesis", 8, damaging(isAtom, replacing("(", ")"))},
		{"mutate/drop", 12, damaging(hasOperands, func(g *generator, n *node) {
			i := g.below(len(n.items))
			n.items = slices.Delete(n.items, i, i+1)
		})},
		{"mutate/repeat", 8, damaging(hasOperands, func(g *generator, n *node) {
			i := g.below(len(n.items))
			n.items = slices.Insert(n.items, i, n.items[i])
		})},
		{"mutate/swap", 6, damaging(hasOperands, func(g *generator, n *node) {
			i := g.between(1, len(n.items)-1)
			n.items[i-1], n.items[i] = n.items[i], n.items[i-1]
		})},
		{"mutate/head", 10, damaging(hasOperands, func(g *generator, n *node) {
			n.items[0] = atom(pick(g, strings.Fields(`if while let set fn struct test module unsafe array index . some
				ok < + print_i32 alloc load % println lambda missing`)...))
		})},
		{"mutate/declaration", 5, func(g *generator, _ *typ) *node {
			return g.victim.add(pick(g, g.victim.items...))
		}},
		{"mutate/literal", 8, damaging(isNumber, replacing("2147483648", "-2147483649", "99999999999999999999", "1.5", "0x10", "1u8", `"text"`, "'c'", "true"))},
		{"mutate/name", 8, damaging(isAtom, replacing("missing", "main", "print_i32", "x", "->"))},
		{"mutate/type", 7, damaging(func(n *node) bool { return n.text == "i32" },
			replacing("bool", "i64", "unit", "Missing", "(array i32 0)", "(array i32 2)", "(option i32)", "(ptr i32)"))},
		{"mutate/value", 10, damaging(isNumber, replacing("(< 1 2)", "(print_i32 1)", "(array i32 1)", "(none i32)", "(let z i32 1)", "(index (array i32 1) 1)", "()"))},
		{"mutate/immutable", 4, damaging(func(n *node) bool { return n.head() == "set" }, func(g *generator, set *node) {
			for _, n := range g.victim.find(func(n *node) bool { return n.head() == "var" && n.items[1].text == set.items[1].text }) {
				n.items[0] = atom("let")
			}
		})},
	}
}

func damaging(match func(*node) bool, damage func(*generator, *node)) func(*generator, *typ) *node {
	return func(g *generator, _ *typ) *node {
		found := g.victim.find(match)
		if len(found) == 0 {
			return nil
		}
		n := pick(g, found...)
		damage(g, n)
		return n
	}
}

func replacing(texts ...string) func(*generator, *node) {
	return func(g *generator, n *node) { n.text = pick(g, texts...) }
}

func isAtom(n *node) bool { return !n.isList() }

func isNumber(n *node) bool {
	digits := strings.TrimPrefix(n.text, "-")
	return digits != "" && '0' <= digits[0] && digits[0] <= '9'
}

func hasOperands(n *node) bool { return len(n.items) > 1 }
