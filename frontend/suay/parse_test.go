package suay

import (
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/core/diag"
	"slovo.local/frontend/form"
)

// parsed shows each expression as a form, with a semicolon between two.
func parsed(text string) (string, error) {
	tree, err := Parse("a.suay", []byte(text))
	if err != nil {
		return "", err
	}
	return shown(tree.Body, "; "), nil
}

func shown(nodes []*Node, separator string) string {
	var words []string
	for _, n := range nodes {
		switch n.Kind {
		case Int, Dec, Name:
			words = append(words, n.Text)
		case Unary, Binary:
			words = append(words, "("+n.Op.In(ASCII)+" "+shown(n.Args, " ")+")")
		default:
			words = append(words, "("+strings.TrimSpace(n.label()+" "+shown(n.Args, " "))+")")
		}
	}
	return strings.Join(words, separator)
}

func TestGrammar(t *testing.T) {
	table{
		"programs": {{"", ""}, {"\n# only this\n", ""}, {"\na\n\nb\n", "a; b"}, {`"a\tb" ø ⊤`, "E-SYNTAX 1:8"}, {")\n$", "E-LEX 2:1"}},
		"precedence and association": {
			{"a ∨ b ∧ c = d + e × −f · g", "(|| a (&& b (= c (+ d (* e (- (call f g)))))))"},
			{"a < b ≠ c", "(!= (< a b) c)"}, {"a − b ⊞ c + d", "(+ (++ (- a b) c) d)"}, {"a ÷ b % c", "(% (/ a b) c)"},
		},
		"newlines": {
			{"a ←\n\nb", "(bind a b)"}, {"⌁(\na\nb\n)\nc", "(lambda a b c)"}, {"⟦\na ↦ b\nc ↦ d\n⟧", "(map a b c d)"},
			{"⟲\na ▷ ⟪\n▷ b ⇒ ↯\nc\n⟫", "(cycle a (arm ↯ b c))"},
			{"(a +\nb)", "E-SYNTAX 1:5"}, {"(a\n+ b)", "E-SYNTAX 2:1"}, {"a ·\nb", "E-SYNTAX 1:4"}, {"a\n· b", "E-SYNTAX 2:1"},
			{"⟦a ↦\nb⟧", "E-SYNTAX 1:5"}, {"a\n▷ ⟪⟫", "E-SYNTAX 2:1"}, {"a ▷\n⟪⟫", "E-SYNTAX 1:4"},
			{"⟲ a ▷ ⟪ ▷ b ⇒\n↯ c ⟫", "E-SYNTAX 1:14"}, {"a + # é\r\nb", "E-SYNTAX 1:8"},
		},
		"adjacency": {
			{"[f · a f · b]", "(list (call f a) (call f b))"}, {"[f (a)]", "(list f a)"}, {"[a −b]", "(list (- a b))"},
			{"[a, −b]", "(list a (- b))"}, {"f (a)", "E-SYNTAX 1:3"},
		},
		"groups, tuples and commas": {
			{"((a))", "a"}, {"(a,)", "(tuple a)"}, {"()", "(tuple)"}, {"(a b,\n)", "(tuple a b)"},
			{"⌁((a) (b,) ()) c", "(lambda a (tuple b) (tuple) c)"}, {"[a,,\n,b,]", "(list a b)"}, {"⌁(a,,b) c", "(lambda a b c)"},
			{"(a,,b)", "E-SYNTAX 1:4"}, {"[,a]", "E-SYNTAX 1:2"}, {"(a\n,b)", "E-SYNTAX 2:1"},
		},
		"arms and blocks": {
			{"a ▷ ⟪ ▷ b ⇒ c ⟫", "(dispatch a (arm b c))"}, {"a ▷ ⟪⟫", "(dispatch a)"}, {"⟪\na\nb ⟫", "(block a b)"},
			{"a ▷ ⟪ ▷ b ⇒ c ▷ d ⇒ e ⟫", "E-SYNTAX 1:17"}, {"a + ⟪\n⟫", "E-SYNTAX 1:5"}, {"⟪ a b ⟫", "E-SYNTAX 1:5"},
		},
		"subjects and seeds": {
			{"a ∨ b ▷ ⟪⟫ ▷ ⟪⟫", "(dispatch (dispatch (|| a b)))"}, {"a ▷ ⟪⟫ × b", "E-SYNTAX 1:8"},
			{"⟲ a ▷ ⟪⟫ × b", "(* (cycle a) b)"}, {"⟲ (a ▷ ⟪⟫) ▷ ⟪⟫", "(cycle (dispatch a))"}, {"⟲ a ▷ ⟪⟫ ▷ ⟪⟫", "(dispatch (cycle a))"},
		},
		"forms that reach right": {
			{"a + b ← c + d", "(+ a (bind b (+ c d)))"}, {"a ⇐ b ▷ ⟪⟫", "(mutate a (dispatch b))"},
			{"f · ⌁(a) a · b", "(call f (lambda a (call a b)))"}, {"(a) ← b", "E-SYNTAX 1:5"}, {"_ ← a", "E-SYNTAX 1:1"},
		},
		"prefix operators": {
			{"¬¬a", "E-SYNTAX 1:2"}, {"−−a", "E-SYNTAX 1:2"}, {"¬f · a", "(! (call f a))"}, {"f · −a · b", "(call f (- a) b)"},
			{"f · a − b", "(- (call f a) b)"}, {"a − −b", "(- a (- b))"},
		},
		"variants": {
			{"t•ø", "(variant t (unit))"}, {"T•(U•a)", "(variant T (variant U a))"}, {"T•f · a", "(call (variant T f) a)"},
			{"T•", "E-SYNTAX 1:3"}, {"T•U•a", "E-SYNTAX 1:4"}, {"T•−a", "E-SYNTAX 1:3"},
		},
		"continue and finish": {
			{"⟲ a ▷ ⟪ ▷ b ⇒ ↩ c ⟫", "(cycle a (arm ↩ b c))"}, {"↯ a", "E-SYNTAX 1:1"}, {"a ▷ ⟪ ▷ b ⇒ ↩ c ⟫", "E-SYNTAX 1:13"},
			{"⟲ a ▷ ⟪ ▷ b ⇒ c ⟫", "E-SYNTAX 1:15"}, {"⟲ a ▷ ⟪ ▷ b ⇒ ⟪ ↯ c ⟫ ⟫", "E-SYNTAX 1:15"},
		},
		"patterns": {
			{`⌁(_ 1 "t" T•[a, ⋯b]) c`, `(lambda (wildcard) 1 (text "t") (variant T (list a (rest b))) c)`},
			{"⌁([⋯_\n]) a", "(lambda (list (rest (wildcard))) a)"}, {"⌁([⋯1]) a", "E-SYNTAX 1:5"}, {"⌁([⋯a b]) a", "E-SYNTAX 1:7"},
			{"⌁([⋯a,]) a", "E-SYNTAX 1:6"}, {"⌁(−1) a", "E-SYNTAX 1:3"}, {"⌁([[]]) a", "E-SYNTAX 1:3"}, {"⌁((⋯a)) a", "E-SYNTAX 1:4"},
		},
		"the end of the input": {{"(é", "E-SYNTAX 1:3"}, {"(a\n", "E-SYNTAX 2:1"}, {"(a\r\n", "E-SYNTAX 2:1"}, {"[a # b", "E-SYNTAX 1:7"}},
		"encodings":            {{"\xff\xfea\x00\x90\x21b\x00", "(bind a b)"}, {"a\n# \xe9", "E-UTF8 2:3"}, {"a\x00b\x00", "E-UTF8 1:1"}},
	}.check(t, parsed)
}

func TestLimits(t *testing.T) {
	around := func(before, after string) func(int) string {
		return func(n int) string { return strings.Repeat(before, n) + "a" + strings.Repeat(after, n) }
	}
	for name, c := range map[string]struct {
		source func(n int) string
		most   int
	}{
		"groups":     {around("(", ")"), form.MaxDepth - 1},
		"lists":      {around("[", "]"), form.MaxDepth - 1},
		"blocks":     {around("⟪", "⟫"), form.MaxDepth - 1},
		"lambdas":    {around("⌁(a) ", ""), form.MaxDepth - 1},
		"bindings":   {around("a ← ", ""), form.MaxDepth - 1},
		"arms":       {around("a ▷ ⟪ ▷ a ⇒ ", "⟫"), form.MaxDepth - 1},
		"patterns":   {func(n int) string { return "⌁(" + around("[", "]")(n) + ") a" }, form.MaxDepth - 2},
		"operators":  {around("", " + a"), tallest},
		"dispatches": {around("", " ▷ ⟪⟫"), tallest},
	} {
		t.Run(name, func(t *testing.T) {
			if _, err := Parse("a.suay", []byte(c.source(c.most))); err != nil {
				t.Errorf("at the limit: %v", err)
			}
			for _, n := range []int{c.most + 1, 50_000} {
				_, err := Parse("a.suay", []byte(c.source(n)))
				if list, _ := errors.AsType[diag.List](err); len(list) != 1 || list[0].Code != diag.SuaySyntax {
					t.Errorf("%d levels give %v, want %s", n, err, diag.SuaySyntax)
				}
			}
		})
	}
}

func TestDump(t *testing.T) {
	tree, err := Parse("a.suay", []byte("é ←\n  (1) + −x"))
	if err != nil {
		t.Fatal(err)
	}
	const want = `file "a.suay"
  bind é @1:1 [0,19)
    binary + @2:4 [10,19)
      int 1 @2:4 [10,11)
      unary − @2:9 [15,19)
        name x @2:10 [18,19)
`
	if diff := cmp.Diff(want, string(Dump(tree))); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

// Any bytes give one diagnostic, or else a tree, and tokens with only blanks between them.
func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		"f ← ⌁([a ⋯b] T•(1,)) ⟦a ↦ −2.5⟧ ⍝ c\r\n", "loop unit |> {|\n|> _ => halt f @ \"\\n\"\n|}", "\ufeff[[[#t -> { [1]}]]] // c", "\xff\xfea\x00",
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		tree, err := Parse("a.suay", data)
		if err != nil {
			if list, _ := errors.AsType[diag.List](err); len(list) != 1 {
				t.Fatalf("the error is not one diagnostic: %v", err)
			}
			return
		}
		Dump(tree)
		tokens, err := Lex(tree.File)
		if err != nil {
			t.Fatal(err)
		}
		text, at := tree.File.Text, tree.File.Lines[0]
		for _, token := range tokens {
			if strings.Trim(text[at:token.Span.Start], " \t") != "" || text[token.Span.Start:token.Span.End] != token.Text {
				t.Fatalf("%+v does not follow offset %d", token, at)
			}
			at = token.Span.End
		}
		if int(at) != len(text) {
			t.Fatalf("the tokens end at %d of %d", at, len(text))
		}
	})
}
