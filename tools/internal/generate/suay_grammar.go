package generate

import (
	"slices"
	"strings"
	"sync"
)

// The sorts of Suay:
//
//	i d n   an Int, a Dec, either       I D T   a literal Int, Dec, Text     Z  a number but zero
//	b t l   a Bool, a Text, Ints        m k     a Map of Ints, a key         c  a count from 0 to 3
//	f g     a function of one Int, two  v       any value                    w  any value, only to be looked at
//	s       a statement                 S P     a state of a few shapes, and a pattern for those
//	N       the next state of a cycle   L B     members of a module; a replaced builtin
//	F       functions that call each other, bound in the scope at hand
//
// Values stay small: a product has a literal factor or is reduced, texts and lists are cut where
// they are joined, there are few keys, and only sort w nests values that are held by name.

// suayLiterals stand in for a name when none of the sort is bound.
var suayLiterals = map[suaySort]string{
	'i': "~I", 'd': "~D", 't': "~T", 'l': "[*{~I, }]", 'm': "⟦*{~K ↦ ~I, }⟧", 'v': "{ø|~K}",
	'f': "{abs|⌁(«@i) ?i + 1»}", 'g': "⌁(«@i «@i) ?i − ?i»»",
}

// zeros makes numbers that are beyond the range of a Dec, or nearly.
func zeros(n int) string { return strings.Repeat("0", n) }

var suayLeaves = map[suaySort][]suayRule{
	'c': {{"", 1, "{0|1|2|2|3|3}"}},
	'I': {
		{"int/small", 12, "{0|1|2|3|5|007|10|−1|−2|−9|255}"},
		{"int/near-2^32", 1, "{|−}{2147483647|2147483648|4294967295|4294967296|3037000500|1000000000}"},
		{"int/near-2^53", 2, "{|−}900719925474099{1|2|3|5}"},
		{"int/near-2^63", 3, "{|−}{922337203685477580{6|7|8|9}|4611686018427387904|1844674407370955161{5|6}}"},
		{"int/huge", 1, "{|−}{340282366920938463463374607431768211455|79228162514264337593543950336|1" + zeros(27) + "{0|1}|123456789012345678901234567890123456789012345}"},
	},
	'D': {
		{"dec/plain", 8, "{|−}{0.0|1.0|2.0|0.5|0.1|2.75|3.14159|100.0|00.10}"},
		{"dec/boundary", 4, "{|−}{0.0001|0.00009999|0.00000025|9999999999999998.0|10000000000000000.0|9007199254740992.0|9223372036854775808.0|18446744073709551616.0|123456789012345678901234.5}"},
		{"dec/extreme", 1, "{0." + zeros(323) + "5|17976931348623157" + zeros(292) + ".0|{|−}1" + zeros(309) + ".0}"},
		{"dec/nan", 1, "0 × 1" + zeros(309) + ".0"},
	},
	'Z': {{"", 1, "{|−}{1|2|3|7|4294967296|9007199254740993|9223372036854775807|9223372036854775808|18446744073709551629|99999999999999999999999999999}"}},
	'T': {
		{"text/ascii", 3, `{""|"a"|"b"|"ab"|"two words"|"1"|"# // ->"}`},
		{"text/escapes", 1, `{"\n"|"q\"\\"|"\tx"}`},
		{"text/non-ascii", 3, `{"é"|"ø⊤"|"слово"|"a😀b"|"日本語"|"｡"|"𝄞"|"⍝ ←"}`},
	},
	'K': {
		{"key/number", 6, "{0|1|2|1.0|2.0|0.0|−0.0|0.5|9007199254740992{|.0}|9007199254740993|9223372036854775808{|.0}|−9223372036854775808{|.0}}"},
		{"key/other", 4, "{ø|⊤|⊥|~T|~D}"},
		{"key/compound", 3, `{(1{|.0}, "a")|()|(1{|.0},)|{A|B}•1{|.0}|A•(0{|.0}, ⊥)}`},
	},
	'k': {{"", 5, "~K"}, {"", 1, "?i % 3"}},
	'i': {{"name", 3, "?i"}, {"", 2, "~I"}},
	'd': {{"", 1, "?d"}, {"", 1, "~D"}},
	'n': {{"", 1, "~i"}, {"", 1, "~d"}},
	'b': {{"", 1, "{⊤|⊥}"}, {"", 2, "?i {<|≥|=|≠} ?i"}},
	't': {{"", 1, "?t"}, {"", 1, "~T"}},
	'l': {{"", 1, "?l"}, {"", 1, "[?i*{, ?i|, ~I}]"}},
	'm': {{"", 1, "?m"}},
	'f': {{"", 1, "?f"}},
	'g': {{"", 1, "?g"}},
	'v': {{"", 1, "{?v|?i|?d|?t|?l|~K}"}},
	'w': {{"", 4, "{~i|~i|~i|~d|~b|~t|~l|~m|~v}"}, {"", 1, "(?v, ~v)"}, {"", 1, "{~f|~g}"}},
	's': {{"", 2, "say · ?i"}, {"", 2, "{!i|&i}"}, {"", 1, "{!t|!l|!f|!g}"}},
	'S': {
		{"state/tuple", 5, "{(~i, ~i)|(?i, ?i)|(~c, ?i)|(~i, ~t, ?i)|(~i,)|()}"},
		{"state/variant", 5, "{A•$i|A•~c|B•(?i, ~i)|C•(~c, (?i, ~t))|D•(A•?i)|D•(B•(?i, ~c))|E•$l}"},
		{"state/other", 2, "{~l|~b|ø|~c|1.0|~T}"},
		{"state/opaque", 2, "{at · [~S] · 0|B•(at · [(?i, ~c)] · 0)|D•(⟪«A•?i»⟫)}"},
	},
	'N': {
		{"", 5, "~S"},
		{"state/from-dispatch", 2, "$b ▷ ⟪;«▷ ⊤ ⇒ ~N»;«▷ _ ⇒ ~S»;⟫"},
		{"state/from-block", 1, "⟪«~s;~N»⟫"},
	},
	'P': {
		{"pattern/tuple", 5, "{(@i, @i)|(@i @i)|(~c, @i)|(@i, @t, _)|(_ ~T @i)|(@i,)|()|(@v, _)}"},
		{"pattern/variant", 5, "{A•@i|A•~c|B•(@i, @i)|B•@v|C•(@i, (@i, @t))|C•(~c, @v)|D•(A•@i)|D•(B•(@i, _))|D•@v|E•@l}"},
		{"pattern/list", 3, "{[]|[@i]|[@i, @i]|[@i ⋯@l]|[_ @i ⋯_]|[⋯@l]|E•[@i ⋯@l]}"},
		{"pattern/literal", 2, "{⊤|⊥|ø|~c|1.0|0.0|~T|9223372036854775808}"},
		{"pattern/repeated-name", 1, `{Z•(z z)|(98765, z, z)|(z, (z, "never"))|C•(z, (z, 98765))|[z [z] ⋯z]}`},
	},
}

// control returns the productions that suit any sort of value, for which X stands.
func control(sort string) (rules []suayRule) {
	const (
		step = "↩ (fuel ⇐ fuel − 1) < 0 ▷ ⟪;▷ ⊤ ⇒ Done•ø;«▷ ⊥ ⇒ ~N»;⟫"
		arm  = "«▷ ~P ⇒ " + step + "»;"
		flat = "«▷ ~P ⇒ ?X»;"
	)
	for _, r := range []suayRule{
		{"bind/in-expression", 3, "!X"},
		{"mutate-name", 3, "&X"},
		{"block", 5, "⟪«{;|}~s;*{~s;}~X{;|}»⟫"},
		{"dispatch/bool", 3, "$b ▷ ⟪;«▷ ⊤ ⇒ ~X»;«▷ {⊥|_} ⇒{ |;}~X»;⟫"},
		{"dispatch/shapes", 4, "$N ▷ ⟪;«▷ ~P ⇒ ~X»;*{«▷ ~P ⇒ ~X»;}«▷ {_|@v} ⇒ ~X»;⟫"},
		{"dispatch/many-arms", 1, "$S ▷ ⟪;" + strings.Repeat(flat, 7) + "«▷ ~P ⇒ ~X»;«▷ _ ⇒ ~X»;⟫"},
		{"dispatch/chained", 1, "$i ▷ ⟪«▷ @i ⇒ ~S»⟫ ▷ ⟪;«▷ ~P ⇒ ~X»;▷ _ ⇒ ?X;⟫"},
		{"cycle/counted", 3, "⟲ (~c, ~X) ▷ ⟪;▷ (0, last) ⇒ ↯ last;«▷ (^k, @X) ⇒ ↩ {(k − 1, ~X)|⟪«~s;(k − 1, ~X)»⟫}»;⟫"},
		{"cycle/shapes", 3, "⟪«fuel ← 1 + ~c;⟲ $N ▷ ⟪;▷ Done•_ ⇒ ↯ ?X;" + arm + "*{" + arm + "|«▷ ~P ⇒ ↯ ~X»;}«▷ other ⇒ ↩ ⟪say · other;" + strings.TrimPrefix(step, "↩ ") + "⟫»;⟫»⟫"},
		{"cycle/many-shapes", 1, "⟲ A•~c ▷ ⟪;«▷ A•^k ⇒ ↩ (k + ~c) ▷ ⟪;▷ 0 ⇒ (k,);▷ 9 ⇒ (k, 1);▷ 8 ⇒ B•k;▷ 7 ⇒ B•(k, 2);▷ 6 ⇒ C•k;▷ 5 ⇒ (k, B•5);▷ 4 ⇒ C•(B•k);▷ 3 ⇒ ((k,), 3);▷ 2 ⇒ D•(k, ?i);▷ 1 ⇒ (k, 1, ?i);⟫»;" +
			"▷ (z,) ⇒ ↩ C•z;▷ B•(y, z) ⇒ ↩ (z, y);▷ (y, B•z) ⇒ ↩ B•(z, y);▷ C•(B•z) ⇒ ↩ B•z;▷ ((y,), z) ⇒ ↩ (z, B•y);▷ D•(y, z) ⇒ ↩ (z, y, z);«▷ last ⇒ ↯ ⟪say · last;?X⟫»;⟫"},
		{"call/lambda", 2, "(⌁(«@i «@X) ~X»») · $i · $X"},
		{"call/pattern-parameter", 2, "{(⌁(«(@i, @X) «@i) ~X»») · (~i, ~X) · $i|(⌁(«@X «A•@i «[@i ⋯@l]) ~X»»») · $X · A•$i · [~i, 2]|(⌁(«ø «1 «_) ~X»»») · ø · 1 · $v}"},
		{"call/over-applied", 2, "(⌁(«@i) ⟪«~s;⌁(«@X) ~X»»⟫») · $i · $X"},
		{"scope/closure-before-binding", 3, "⟪«peek ← ⌁(«_) {?X|~X|&X}»;say · (peek · ø);!X;*{~s;}say · (peek · ø);?X»⟫"},
		{"scope/closure-before-doubt", 2, "⟪«peek ← ⌁(«_) {?X|&X}»;$b {∧|∨} ‹(!X)›;say · (peek · ø);{?X|&X}»⟫"},
		{"scope/forward-call", 2, "⟪«first ← ⌁(«_) later · $i»;*{~s;}later ← ⌁(«@i) ~X»;first · ø»⟫"},
		{"recursion/direct", 2, "⟪«go ← ⌁(«^k «@X) k ▷ ⟪;«▷ 0 ⇒ ~X»;«▷ _ ⇒ go · (k − 1) · $X»;⟫»»;{go|(at · [go] · 0)} · ~c · $X»⟫"},
		{"recursion/mutual", 2, "⟪«even ← ⌁(«^k) k ▷ ⟪;«▷ 0 ⇒ ~X»;▷ _ ⇒ odd · (k − 1);⟫»;*{~s;}odd ← ⌁(«^k) k ▷ ⟪;▷ 0 ⇒ ?X;«▷ _ ⇒ ⟪«~s;even · (k − 1)»⟫»;⟫»;{even|odd} · ~c»⟫"},
	} {
		rules = append(rules, suayRule{r.name, r.weight, strings.ReplaceAll(r.template, "X", sort)})
	}
	return rules
}

// preferring makes a sort's own productions weigh more against those of control.
func preferring(factor int, sort string, own ...suayRule) []suayRule {
	for i := range own {
		own[i].weight *= factor
	}
	return slices.Concat(own, control(sort))
}

// suayCompounds is made on demand, or every start of glagol would pay for it.
var suayCompounds = sync.OnceValue(func() map[suaySort][]suayRule {
	return map[suaySort][]suayRule{
		'i': preferring(2, "i", []suayRule{
			{"int/add", 6, "$i {+|−} $i"},
			{"int/multiply", 3, "{$i × $I|$I × $i|$i × $i % $Z}"},
			{"int/modulo", 2, "$i % $Z"},
			{"int/negate", 1, "−$i"},
			{"builtin/abs", 1, "abs · $i"},
			{"builtin/count", 2, "count · {$l|$t|$m|(~v, ~i)}"},
			{"builtin/at", 2, "at · {($l ⊞ [~i])|([~i] ⊞ $l)|(~i, ~i)} · {0|−1}"},
			{"builtin/fold", 2, "fold · $g · $i · $l"},
			{"call/one", 5, "$f · $i"},
			{"call/two", 4, "$g · $i · $i"},
			{"call/effect-between-arguments", 2, "$g · (&i) · ⟪«say · ?i;&i»⟫"},
			{"call/shared-partial", 2, "⟪«part ← (⌁(«@i «@i) ⟪«&i;&i;?i + ?i»⟫»») · $i;say · (part · $i, part · 1, part);part · 2»⟫"},
			{"call/many-parameters", 1, "⟪«wide ← ⌁(«@i «@i «_ «@t «@i «p «p «{@i|8} «@i «@i) ⟪«say · p;~i»⟫»»»»»»»»»»;{wide · ?i · 2 · ø · ?t · $i · 6 · 7 · 8 · $i · 10|part ← wide · 1 · $i · ø · $t · 5 · 6 · 7 · 8;say · (part, part · 1);part · $i · 10}»⟫"},
			{"call/repeated-parameter", 1, "(⌁(z z) z) · $v · $i"},
			{"recursion/branching", 1, "⟪«go ← ⌁(«^k) k < 2 ▷ ⟪;«▷ ⊤ ⇒ ~i»;▷ ⊥ ⇒ go · (k − 1) + go · (k − 2);⟫»;go · ~c»⟫"},
			{"recursion/escaping", 1, "⟪«go ← ⌁(«^k) k ▷ ⟪;«▷ 0 ⇒ ~f»;«▷ _ ⇒ ⌁(«@i) go · (k − 1) · $i»»;⟫»;go»⟫ · ~c · $i"},
		}...),
		'd': preferring(8, "d", []suayRule{
			{"dec/arithmetic", 5, "{$d {+|−|×} $n|$n {+|−|×} $d}"},
			{"dec/divide", 4, "$n ÷ {$Z|$Z|0.1|−2.5}"},
			{"dec/divide-huge", 1, "{$I|1" + zeros(330) + "|−7" + zeros(400) + "} ÷ 3" + zeros(320) + "{|" + zeros(70) + "}"},
			{"dec/modulo", 3, "{$d % $Z|$n % {0.1|−2.0|2.5|1" + zeros(309) + ".0}}"},
			{"dec/negate", 1, "{−$d|abs · $d}"},
		}...),
		'b': {
			{"compare/numbers", 6, "$n {<|≤|>|≥|=|≠} $n"},
			{"compare/exactly", 2, "{$I {<|≤|>|≥|=} $D|$K {=|≠} $K}"},
			{"compare/texts", 2, "$t {<|≤|>|≥|=} $t"},
			{"compare/values", 3, "{$w {=|≠} $w|$S = $S|$m = $m|?v = ?v|[?d] = [?d]}"},
			{"compare/functions", 2, "{?f = ?f|?g · 1 = ?g · 1|take · $t = take · ?t|⟪«one ← ~f;two ← one;(one, [two]) = (two, [one])»⟫}"},
			{"logic", 4, "{$b|$v} {∧|∨} ‹{$b|$v}›"},
			{"logic/not", 1, "¬{$b|$v}"},
			{"builtin/has", 2, "has · $m · $k"},
		},
		't': preferring(4, "t", []suayRule{
			{"text/join", 4, "take · ($t ⊞ $t) · 12"},
			{"builtin/text", 3, "take · (text · $w) · 60"},
			{"builtin/take", 2, "take · $t · {~c|99999999999999999999}"},
			{"builtin/drop", 2, "drop · $t · {~c|9223372036854775807}"},
			{"builtin/at", 2, `at · ("é😀" ⊞ $t) · {0|1|−1|−2}`},
			{"builtin/hear", 1, "hear · $v"},
		}...),
		'l': preferring(3, "l", []suayRule{
			{"list", 4, "[*{~i, |~i;|~i,, }]"},
			{"list/join", 3, "take · ($l ⊞ $l) · 4"},
			{"builtin/drop", 2, "{take|drop} · $l · ~c"},
			{"builtin/map", 4, "map · $f · $l"},
			{"cycle/closure-per-step", 3, "map · (⌁(each) each · 1 + each · 2) · ⟲ (~c, []) ▷ ⟪;▷ (0, made) ⇒ ↯ made;«▷ (^k, made) ⇒ ↩ {⟪«!i;one ← ⌁(«@i) {&i|~i}»;*{~s;}(k − 1, made ⊞ [one])»⟫|(k − 1, [⌁(«_) k + $i», ⌁(«_) &i»] ⊞ (take · made · ⟪«!i;2»⟫))|(k − 1, [⌁(«_) {?i|&i}», ⟪«abs»⟫] ⊞ (take · made · ((!i) % 3)))}»;⟫"},
		}...),
		'm': preferring(8, "m", []suayRule{
			{"map", 4, "⟦~k ↦ ~i*{, ~k ↦ ~i|;~k ↦ ?i}⟧"},
			{"map/join", 2, "$m ⊞ $m"},
			{"builtin/put", 4, "put · $m · $k · $i"},
			{"map/many-keys", 1, "fold · (⌁(all x) put · all · (x × {1|1.0|0.5}) · x) · $m · [1 2 3 4 5 6 7 8 9 10 2 0]"},
		}...),
		'v': preferring(5, "v", []suayRule{
			{"", 4, "{~i|~d|~b|~t|~l|~m|~S}"},
			{"value/nested", 3, "{[~S, [~t], []]|Tag•(~d, ~m)|⟦~k ↦ [~l], ~k ↦ ⟦⟧⟧|Ω•(A•$n)|[⟦~k ↦ ~S⟧]}"},
			{"value/closure", 2, "{~f|~g|[~f]|⌁() 1|Some•$f|?g · $i}"},
			{"builtin/keys", 2, "keys · $m"},
			{"builtin/as-value", 2, "{" + strings.ReplaceAll(suayBuiltins, " ", "|") + "|put · $m|fold · 1 · $i|at · $t}"},
			{"builtin/through-map", 2, "{map · {say|text|count|hear} · [~t, ?t]|map · keys · [~m]|map · ({take|drop} · $t) · [0 1 9]|map · (has · $m) · [~k, ~k]|fold · drop · $l · [1 0]|fold · at · [ [~i] ] · [0 0]|map · (put · $m · $k) · $l|map · (map · abs) · [~l]|map · (fold · ?g · 0) · [?l]}"},
		}...),
		'f': preferring(12, "f", []suayRule{
			{"lambda", 6, "⌁(«{@i|@i|_}){ |;}~i»"},
			{"lambda/block", 4, "⌁(«@i) ⟪«~s;*{~s;}~i»⟫»"},
			{"lambda/counter", 2, "⟪«!i;⌁(«@i) &i»»⟫"},
			{"call/partial", 3, "$g · $i"},
		}...),
		'g': preferring(16, "g", []suayRule{
			{"lambda/two", 6, "⌁(«@i{ |, }«@i) {~i|⟪«~s;~i»⟫}»»"},
			{"lambda/curried", 3, "⌁(«@i) {⌁(«@i) ~i»|⟪«~s;~f»⟫}»"},
			{"lambda/partial-of-three", 2, "(⌁(«@i «@i «@i) ~i»»») · $i"},
		}...),
		's': {
			{"builtin/say", 24, "say · $w"},
			{"bind", 10, "{!i|!i|!d|!t|!l|!m|!v}"},
			{"bind/function", 8, "{!f;say · (?f · $i)|!g;say · (?g · $i · ?i)}"},
			{"mutate-name", 6, "{&i|&i|&d|&t|&l|&m|&v|&f|&g}"},
			{"scope/binding-in-doubt", 4, "$b {∧|∨} ‹{(!i)|(!t)|(!f)|((!i) {∧|∨} ‹(!l)›)}›"},
			{"scope/replaced-builtin", 3, "~B"},
			{"scope/forward-in-place", 2, "~F"},
			{"closure/names", 1, "⟪«one ← {~f|[~f]|⌁() 0};two ← one;one ⇐ ~g;say · (one, two, one · 1, three ← one · 2, four ← one)»⟫"},
		},
	}
})

// suayLongFile makes a top level long enough to be compiled in parts.
var suayLongFile = []suayRule{{"long-file", 1, strings.Repeat("calls;", 35)}}

var suayLinks = []suayRule{
	{"link/literal", 5, `link · "{|./|none/../}PATH{|.suay}" · "NAME"`},
	{"link/computed-path", 1, `⟪⊥ ∧ link · "PATH";link · ("./" ⊞ "PATH") · "NAME"⟫`},
	{"link/partial", 1, `at · (map · (link · "PATH") · ["NAME"]) · 0`},
}

// suayFaultyModules are put beside a program that names them.
var suayFaultyModules = map[string]string{
	"broken": "say · 1\nx ← (1 +\n",
	"ring":   "say · \"ring\"\nx ← link · \"ring\" · \"x\"\n",
	"back":   "say · \"back\"\n  x ← link · \"program\" · \"a\"\n",
	"plain":  "_hidden ← 1\n⊥ ∧ (maybe ← 2)\nhalve ← ⌁(x) \"é\" ⊞ (x ÷ 2)\n",
}

// suayFaults has each runtime error, and operations on values of any sort, which mostly fail.
var suayFaults = []suayRule{
	{"fault/undefined", 30, "{missing|missing · $i|⟪⊥ ∧ (z ← 1);z⟫|⟪«early ← ⌁(_) late · 1;early · ø;late ← ⌁(«_) ?i»»⟫|⟪z ← z⟫}"},
	{"fault/rebinding", 30, "{⟪«z ← ~v;z ← ~i»⟫|(⌁(z) z ← 1) · $i|⟪«$b ∨ (z ← 1);z ← ⌁(_) 2;z ← 3»⟫|$i ▷ ⟪▷ z ⇒ z ← 2⟫|⟪z ← (z ← 1)⟫}"},
	{"fault/mutating-unbound", 20, "{missing ⇐ ~i|⟪«set ← ⌁(_) z ⇐ 1;set · ø;z ← 2»⟫}"},
	{"fault/operand", 50, "⟪«say · {($v {+|−|×|÷|%|⊞|<|≥} $v)|(−$v)|(1 < 2 < 3)|($b + 1)};?i»⟫ + ø"},
	{"fault/zero-divisor", 20, "$n {÷|%} {0|0.0|−0.0}"},
	{"fault/too-large", 20, "{1" + zeros(309) + " {+|×|÷|%} 1.5|$d − 2" + zeros(308) + "|1" + zeros(320) + " ÷ 7}"},
	{"fault/no-arm", 30, "{$S ▷ ⟪⟫|(~i, ø) ▷ ⟪▷ (_, 1) ⇒ 1⟫|⟲ (~c, 1) ▷ ⟪;▷ (0, 0) ⇒ ↯ 1;▷ (z, 1) ⇒ ↩ A•z;⟫|⟲ $S ▷ ⟪⟫|⊤ ▷ ⟪▷ 1 ⇒ 1⟫}"},
	{"fault/not-callable", 30, "{$i · $i|(⌁() 1) · $i|$f · 1 · (say · 2) · (say · 3)|A•1 · 2|map · 1 · [~i]|fold · abs · 1 · [2]}"},
	{"fault/argument", 30, "{(⌁((z, _) y) y) · $i · (say · 1)|(⌁(y [z]) y) · $i · ø|map · (⌁(0) 1) · [0 1]|⟪only ← ⌁(y 1 z) 2;only · 0 · 2 · (say · 3)⟫|fold · (⌁(y A•z) z) · 0 · [A•1, 2]}"},
	{"fault/repeated-name", 30, "{(~i, ~i) ▷ ⟪▷ (z z) ⇒ 1⟫|[1 2] ▷ ⟪▷ [z ⋯z] ⇒ 1⟫|(⌁((y, (z, A•z)) x) 1) · (1, (2, A•3)) · (say · 4)|⟲ (1, 2, 3) ▷ ⟪▷ (z z 4) ⇒ ↯ 1⟫|(1, (2, 3)) ▷ ⟪▷ (z (_ z)) ⇒ 1⟫}"},
	{"fault/key", 20, "⟦1 ↦ ~i, {~l|~m|~f|say|(1, [])|A•[]} ↦ say · 1, 2 ↦ say · 2⟧"},
	{"fault/builtin", 50, "⟪«say · ({{abs|count|keys} · $v|{at|take|drop|has|map|link} · $v · $v|put · $m · $v · 1|fold · ?g · 0 · $v|take · $l · −1|drop · (1 2) · 1|at · $l · 0.0});map · abs · [1, ?t]»⟫"},
	{"fault/index", 20, "at · {$l|$t|()} · {99|−99|9223372036854775808|−9223372036854775808}"},
	{"fault/member", 20, `link · "plain" · {"_hidden"|"maybe"|"say"|"none"}`},
	{"fault/in-module", 10, `link · "plain" · "halve" · $v`},
	{"fault/module", 20, `link · {"absent"|"broken"|("pla" ⊞ "n")} · "x"`},
	{"fault/circular-link", 20, `link · {"ring"|"back"} · "x"`},
	{"fault/stack", 5, "⟪down ← ⌁(z) down · z;down · 0⟫"},
}
