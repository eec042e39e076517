package generate

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// Suay has no static types, but in a generated program a name always holds the same sort of value.
// So it does no harm which variable a name turns out to mean, and bindings, mutations and closures
// can fall anywhere. The names of functions are ranked, and a body calls only lower ones.
//
// A production is a template in the Unicode spelling, filled in the order in which it would run:
//
//	$x       an expression of sort x, in parentheses if it needs them
//	~x       the same without parentheses
//	?x       a name that is bound
//	!x  &x   a binding, and a mutation
//	@x       a new name in a pattern
//	^k       k, an Int of the template's own, which may be read from here on
//	« »      a scope
//	‹ ›      code that may be skipped
//	{a|b}    one of the alternatives
//	*{a|b}   none to three of them
//	;        a new line
type suayRule struct {
	name     string
	weight   int
	template string
}

// A suaySort is a letter that stands for a sort of value or of syntax. See suay_grammar.go.
type suaySort = rune

var suayNames = map[suaySort][]string{
	'i': {"a", "b", "n", "é"}, 'd': {"d", "δ"}, 't': {"s", "looped"}, 'l': {"xs", "aø"}, 'm': {"m"}, 'v': {"v", "_w"},
	'f': {"f0", "f1", "f2"}, 'g': {"g0", "g1", "g2"},
}

const (
	suayRanks    = 3
	suayDepth    = 4
	suayMaxLoops = 2 // nested, counting the body of a named function as one
)

type suayScope struct {
	parent *suayScope
	// bound holds each name that a binding may have taken, and is true if one surely has.
	bound map[string]bool
}

type suayGenerator struct {
	random
	used    map[string]bool
	files   map[string]string
	modules []suayModule

	scope *suayScope
	// Only functions below rank may be named.
	rank, depth, loops int
	// fuel counts the compound expressions that the statement in hand may still have.
	fuel int
	// untilFault counts down the expressions before a faulty one. It is negative if none is due.
	untilFault int
}

// A suayModule is a file that later ones may link.
type suayModule struct {
	path string // without its extension
	top  *suayScope
}

// SuayInput is the standard input that programs of Suay are made for.
const SuayInput = "first\n\nвторая строка\nno newline"

func suayProgram(seed uint64, index int) Case {
	const mutatedShare, faultyShare, linkingShare = 4, 24, 15
	g := &suayGenerator{random: newRandom(seed, index), used: map[string]bool{}, files: map[string]string{}, untilFault: -1}
	if g.chance(faultyShare) {
		g.untilFault = g.below(40)
	}
	if g.chance(linkingShare) {
		for _, path := range []string{"lib/числа", "shapes"}[g.below(2):] {
			g.files[path+".suay"] = g.spell(suayTokens(g.file(2)))
			g.modules = append(g.modules, suayModule{path, g.scope})
		}
	}
	text := g.file(g.between(2, 5))
	for name, module := range suayFaultyModules {
		if strings.Contains(text, `"`+name+`"`) {
			g.files[name+".suay"] = module
		}
	}
	c, tokens := Case{Edition: Suay, Imports: g.files, Mutated: g.chance(mutatedShare)}, suayTokens(text)
	if c.Mutated {
		tokens = g.mutate(tokens)
	}
	c.Source, c.Constructs = g.spell(tokens), slices.Sorted(maps.Keys(g.used))
	return c
}

// file ends with the values of its variables, so that no change to one goes unseen.
func (g *suayGenerator) file(statements int) string {
	g.scope, g.rank = &suayScope{bound: map[string]bool{}}, suayRanks
	text := g.fill("calls ← 0;a ← ~I;")
	g.scope.bound["a"] = true
	if g.chance(2) {
		text += g.draw(suayLongFile)
	}
	for range statements {
		g.fuel = g.between(2, 6)
		text += g.fill("~s;")
	}
	if len(g.modules) > 0 {
		g.fuel = 2
		text += g.fill("say · $L;")
	}
	result := []string{"calls"}
	for _, sort := range "idtlmv" {
		result = append(result, g.visible(sort)...)
	}
	return text + pick(g, "", "", "say · ") + "(" + strings.Join(result, ", ") + ")" + pick(g, "\n", "\n", "")
}

func (g *suayGenerator) fill(template string) string {
	var (
		out    strings.Builder
		before []map[string]bool // each ‹
	)
	for rest := []rune(template); len(rest) > 0; {
		r := rest[0]
		switch rest = rest[1:]; r {
		case '$', '~', '?', '!', '&', '@', '^':
			out.WriteString(g.hole(r, rest[0]))
			rest = rest[1:]
		case '{':
			choices, after := alternatives(rest)
			rest = append([]rune(pick(g, choices...)), after...)
		case '*':
			choices, after := alternatives(rest[1:])
			rest = after
			for range pick(g, 0, 1, 1, 2, 2, 3) {
				rest = append([]rune(pick(g, choices...)), rest...)
			}
		case '«':
			g.scope = &suayScope{g.scope, map[string]bool{}}
		case '»':
			g.scope = g.scope.parent
		case '‹':
			before = append(before, maps.Clone(g.scope.bound))
		case '›':
			for name := range g.scope.bound {
				g.scope.bound[name] = before[len(before)-1][name]
			}
			before = before[:len(before)-1]
		case ';':
			out.WriteByte('\n')
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}

// alternatives splits what follows a { up to its }, and returns what is left.
func alternatives(text []rune) (choices []string, after []rune) {
	for i, start, depth := 0, 0, 0; ; i++ {
		switch r := text[i]; {
		case r == '{':
			depth++
		case r == '}' && depth > 0:
			depth--
		case r == '}':
			return append(choices, string(text[start:i])), text[i+1:]
		case r == '|' && depth == 0:
			choices, start = append(choices, string(text[start:i])), i+1
		}
	}
}

func (g *suayGenerator) hole(mark rune, sort suaySort) string {
	switch mark {
	case '$':
		return asOperand(g.expression(sort))
	case '^':
		g.scope.bound[string(sort)] = true
		return string(sort)
	case '?':
		if names := g.visible(sort); len(names) > 0 {
			return pick(g, names...)
		}
		return asOperand(g.fill(suayLiterals[sort]))
	case '&':
		if names := slices.DeleteFunc(g.visible(sort), func(name string) bool { return name == "k" }); len(names) > 0 {
			name := pick(g, names...)
			return name + " ⇐ " + g.valueFor(name, sort)
		}
	case '@':
		name := g.claim(sort)
		g.scope.bound[name] = true
		return name
	case '!':
		if name := g.claim(sort); name != "_" {
			value := g.valueFor(name, sort)
			g.scope.bound[name] = true
			return name + " ← " + value
		}
	}
	return g.expression(sort)
}

func (g *suayGenerator) names(sort suaySort) []string {
	if sort == 'f' || sort == 'g' {
		return slices.Clone(suayNames[sort][:g.rank])
	}
	return slices.Clone(suayNames[sort])
}

// visible returns the names of a sort that are surely bound.
func (g *suayGenerator) visible(sort suaySort) []string {
	names := g.names(sort)
	if sort == 'i' {
		names = append(names, "k")
	}
	return slices.DeleteFunc(names, func(name string) bool {
		s := g.scope
		for s != nil && !s.bound[name] {
			s = s.parent
		}
		return s == nil
	})
}

// claim takes a name that this scope cannot have yet, or else returns the wildcard.
func (g *suayGenerator) claim(sort suaySort) string {
	free := slices.DeleteFunc(g.names(sort), func(name string) bool {
		_, taken := g.scope.bound[name]
		return taken
	})
	if len(free) == 0 {
		return "_"
	}
	name := pick(g, free...)
	g.scope.bound[name] = false
	return name
}

func (g *suayGenerator) valueFor(name string, sort suaySort) string {
	if sort == 'f' || sort == 'g' {
		defer func(rank, loops int) { g.rank, g.loops = rank, loops }(g.rank, g.loops)
		g.rank, g.loops = slices.Index(suayNames[sort], name), g.loops+1
	}
	return g.expression(sort)
}

func (g *suayGenerator) expression(sort suaySort) string {
	switch sort {
	case 'L':
		return g.link()
	case 'F':
		return g.forwardReference()
	case 'B':
		return g.replacedBuiltin()
	}
	leaves, compounds := suayLeaves[sort], suayCompounds()[sort]
	if compounds == nil {
		return g.draw(leaves)
	}
	if strings.ContainsRune("istv", sort) {
		if g.untilFault--; g.untilFault == -1 {
			return g.draw(suayFaults)
		}
	}
	if g.fuel <= 0 || g.depth >= suayDepth || g.depth > 1 && g.chance(25) {
		return g.draw(leaves)
	}
	g.fuel--
	g.depth++
	defer func() { g.depth-- }()
	return g.draw(compounds)
}

func (r suayRule) loops() bool {
	return strings.HasPrefix(r.name, "cycle/") || strings.HasPrefix(r.name, "recursion/") || r.name == "builtin/map" || r.name == "builtin/fold"
}

func (g *suayGenerator) draw(rules []suayRule) string {
	var chosen suayRule
	total := 0
	for _, r := range rules {
		if r.loops() && g.loops >= suayMaxLoops {
			continue
		}
		if total += r.weight; g.below(total) < r.weight {
			chosen = r
		}
	}
	if chosen.name != "" {
		g.used[chosen.name] = true
	}
	if chosen.loops() {
		g.loops++
		defer func() { g.loops-- }()
	}
	return g.fill(chosen.template)
}

// asOperand puts parentheses around anything but a primary that ends by itself.
func asOperand(text string) string {
	depth := 0
	for _, r := range text {
		switch {
		case strings.ContainsRune("([⟪⟦", r):
			depth++
		case strings.ContainsRune(")]⟫⟧", r):
			depth--
		case depth == 0 && strings.ContainsRune(" •−¬", r):
			return "(" + text + ")"
		}
	}
	return text
}

// replacedBuiltin shadows or overwrites a builtin with a closure that counts calls and passes them on.
func (g *suayGenerator) replacedBuiltin() string {
	name, arrow := pick(g, strings.Fields(suayBuiltins)...), "⇐"
	if _, taken := g.scope.bound[name]; !taken && g.chance(50) {
		g.scope.bound[name], arrow = false, "←"
	}
	return fmt.Sprintf("%s %s (⌁(was x) ⟪calls ⇐ calls + 1\nwas · x⟫) · %[1]s", name, arrow)
}

// forwardReference needs no block of its own, so it can stand at the top level.
func (g *suayGenerator) forwardReference() string {
	if _, taken := g.scope.bound["ping"]; taken {
		return g.fill("say · ?i")
	}
	g.scope.bound["ping"] = false
	return g.fill("ping ← ⌁(«^k) k ▷ ⟪;«▷ 0 ⇒ ~i»;▷ _ ⇒ pong · (k − 1) · ?i;⟫»;{|!i;}pong ← ⌁(k z) z + ping · k;say · (ping · ~c)")
}

const suayBuiltins = "say say hear text text abs count at take take drop keys has put map fold link"

// link returns a list of members of a module, read before and after a call of one of its functions.
func (g *suayGenerator) link() string {
	m := pick(g, g.modules...)
	member := func(sorts string) string {
		names := []string{"a"}
		for _, sort := range sorts {
			names = append(names, slices.DeleteFunc(slices.Clone(suayNames[sort]), func(name string) bool { return !m.top.bound[name] || name[0] == '_' })...)
		}
		return pick(g, names...)
	}
	use := func(name string) string {
		text := strings.NewReplacer("PATH", m.path, "NAME", name).Replace(g.draw(suayLinks))
		return text + g.fill(map[byte]string{'f': " · $i", 'g': " · $i · $i"}[name[0]])
	}
	return "[" + use(member("idtlmv")) + ", " + use(member("fg")) + ", " + use(member("i")) + "]"
}

func suayConstructs() (names []string) {
	tables := slices.Concat(slices.Collect(maps.Values(suayLeaves)), slices.Collect(maps.Values(suayCompounds())))
	for _, r := range slices.Concat(append(tables, suayFaults, suayLinks, suayLongFile, suayMutations, suayLayouts)...) {
		if r.name != "" {
			names = append(names, r.name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}
