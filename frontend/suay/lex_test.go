package suay

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/core/diag"
	"slovo.local/core/source"
)

// A table pairs sources with what each must give.
type table map[string][][2]string

func (tb table) check(t *testing.T, read func(text string) (string, error)) {
	for rule, cases := range tb {
		t.Run(rule, func(t *testing.T) {
			for _, c := range cases {
				got, err := read(c[0])
				if list, faulty := errors.AsType[diag.List](err); faulty {
					at, _ := list[0].Range()
					got = fmt.Sprintf("%s %d:%d", list[0].Code, at.Line, at.Column)
				} else if err != nil {
					t.Fatal(err)
				}
				if diff := cmp.Diff(c[1], got); diff != "" {
					t.Errorf("%.80q (-want +got):\n%s", c[0], diff)
				}
			}
		})
	}
}

// lexed shows symbols in Unicode, with a space between tokens.
func lexed(text string) (string, error) {
	tokens, err := Lex(source.NewFile("a.suay", text))
	var words []string
	for _, token := range tokens {
		switch symbol := token.Kind.In(Unicode); {
		case token.Kind == Newline:
			words = append(words, "NL")
		case symbol != "":
			words = append(words, symbol)
		case token.Kind != End:
			words = append(words, token.Text)
		}
	}
	return strings.Join(words, " "), err
}

func TestTokens(t *testing.T) {
	const all = "⟪ ⟫ ⟦ ⟧ ← ⇐ ↦ ▷ ⇒ ⟲ ↩ ↯ ⌁ x · • ⋯ ø ⊤ ⊥ ¬ ∧ ∨ × ÷ − ⊞ ≠ ≤ ≥ ( ) [ ] , _ + % = < > ⍝"
	table{
		"spellings": {
			{all, all},
			{`{| |} {[ ]} := ::= -> |> => loop cont halt fn x @ :: ... unit true false ! && || * / - ++ != <= >= ( ) [ ] , _ + % = < > #`, all},
			{`{ } [[ ]] <- <~ -> |> => ~~ >> << \ x . :: ... #u #t #f ! && || * / - ++ != <= >= ( ) [ ] , _ + % = < > //`, all},
			{"{| ⟫ ⟦ ]] {[ ⟧", "⟪ ⟫ ⟦ ⟧ ⟦ ⟧"},
		},
		"lines": {{"a\r\nb\rc\n\td # e\r\nf", "a NL b NL c NL d ⍝ NL f"}, {"\ufeffa", "a"}, {"a\r\n\r\té $", "E-LEX 3:4"}},
		"stray characters": {
			{"a '", "E-LEX 1:3"}, {"a;", "E-LEX 1:2"}, {"a : b", "E-LEX 1:3"}, {"a | b", "E-LEX 1:3"}, {"a & b", "E-LEX 1:3"},
			{"~", "E-LEX 1:1"}, {"a\u00a0b", "E-LEX 1:2"}, {"\ufeff\ufeff", "E-LEX 1:1"}, {"\x00", "E-LEX 1:1"},
		},
		"names":   {{"_ _a a_1 имя", "_ _a a_1 имя"}, {"xø øx", "xø ø x"}, {"x٧", "x٧"}, {"٧", "E-LEX 1:1"}, {"x²", "E-LEX 1:2"}},
		"numbers": {{"010 2.50", "010 2.50"}, {"2e5 0x1", "2 e5 0 x1"}, {"8.", "8 ·"}, {"1_0", "1 _0"}},
		"texts": {
			{`"\n\t\"\\ # ⍝"1`, `"\n\t\"\\ # ⍝" 1`}, {`é "\r"`, "E-ESC 1:3"},
			{"x \"a\nb\"", "E-LEX 1:3"}, {"\"a\rb\"", "E-LEX 1:1"}, {`"a\"`, "E-LEX 1:1"},
		},
	}.check(t, lexed)
}

func TestConflictsBetweenSpellings(t *testing.T) {
	table{
		"block opener or arm":   {{"{|>", "⟪ ▷"}, {"{||>", "⟪ ▷"}, {"{|x", "⟪ x"}},
		"block closer or or":    {{"{||}", "⟪ ⟫"}, {"a||b|}", "a ∨ b ⟫"}},
		"mutate, variant, bind": {{"a::=b::c:=d", "a ⇐ b • c ← d"}},
		"map or block of list":  {{"{[4]}", "⟦ 4 ⟧"}, {"{ [4] }", "⟪ [ 4 ] ⟫"}},
		"map closer or two closers": {
			{"[a [b]]", "[ a [ b ] ]"}, {"{ [a]}", "⟪ [ a ] ⟫"}, {"[[a -> [b]]]", "⟦ a ↦ [ b ] ⟧"}, {"{[a -> [b]]}", "⟦ a ↦ [ b ] ⟧"},
		},
		"map opener or two openers": {
			{"[[a] [b]]", "[ [ a ] [ b ] ]"}, {"[[[a -> b]]]", "[ ⟦ a ↦ b ⟧ ]"}, {"[[[a] -> b]]", "⟦ [ a ] ↦ b ⟧"},
			{"[[]]", "⟦ ⟧"}, {"[[ \n ⟧", "⟦ NL ⟧"}, {"[[[]]]", "[ ⟦ ⟧ ]"}, {"[ [] ]", "[ [ ] ]"}, {"[[] ]", "[ [ ] ]"},
			{"[[⟦a -> b⟧]]", "[ [ ⟦ a ↦ b ⟧ ] ]"}, {`[["->"]]`, `[ [ "->" ] ]`}, {"[[a # ->\n]]", "[ [ a ⍝ NL ] ]"},
		},
		"literal or comment": {{"#fix", "⍝"}, {"#f ix", "⊥ ix"}, {"#t1", "⍝"}, {"#u_", "⍝"}, {"#u)", "ø )"}, {"#t#f", "⊤ ⊥"}, {"#x", "⍝"}},
		"at sign": {
			{`a@1@"t"@unit@(b)@[c]@d`, `a · 1 · "t" · ø · ( b ) · [ c ] · d`},
			{"@", "E-LEX 1:1"}, {"a\n@ b", "E-LEX 2:1"}, {"a ← @", "E-LEX 1:5"}, {"(@", "E-LEX 1:2"}, {"_ @", "E-LEX 1:3"},
		},
		"keywords":          {{"fn fns Fn _fn halt halt2", "⌁ fns Fn _fn ↯ halt2"}},
		"bind or less":      {{"a<-2", "a ← 2"}, {"a< -2", "a < − 2"}},
		"call, dec or rest": {{"g.3.4", "g · 3.4"}, {"g.3 .4", "g · 3 · 4"}, {"1...r", "1 ⋯ r"}, {"1.5.2", "1.5 · 2"}},
		"doubled symbols":   {{"a//b", "a ⍝"}, {"<<>><~~~->=>++", "↯ ↩ ⇐ ⟲ ↦ ⇒ ⊞"}},
		"double equals":     {{"a==b", "a = b"}},
	}.check(t, lexed)
}
