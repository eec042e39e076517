package formatter

import (
	"errors"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/core/diag"
	"slovo.local/frontend/suay"
)

// Each row is a source, and then what it becomes in Unicode, in ASCII and in the alias spelling.
var respellings = map[string][4]string{
	"layout stays":           {"a  ←\t007 \n\n", "a  ←\t007 \n\n", "a  :=\t007 \n\n", "a  <-\t007 \n\n"},
	"texts and comments too": {`"← #" ⍝ ← #`, `"← #" ⍝ ← #`, `"← #" # ← #`, `"← #" // ← #`},
	"line ends and mark":     {"\ufeff⊤\r\n⊥\r", "\ufeff⊤\r\n⊥\r", "\ufefftrue\r\nfalse\r", "\ufeff#t\r\n#f\r"},
	"UTF-16":                 {"\xff\xfe\xf8\x00", "ø", "unit", "#u"},
	"already valid":          {"a == b # c", "a == b ⍝ c", "a == b # c", "a == b # c"},
	"comment like a literal": {"⍝f x\n⍝fx\n//u", "⍝f x\n⍝fx\n⍝u", "//f x\n#fx\n//u", "//f x\n//fx\n//u"},
	"keywords":               {"[1⊤⊥x]", "[1⊤⊥x]", "[1 true false x]", "[1#t#f x]"},
	"unit after a name":      {"[a#u]", "[a ø]", "[a unit]", "[a#u]"},
	"less than negative":     {"a<−1", "a<−1", "a< -1", "a< -1"},
	"list in a block":        {"⟪[1]⟫", "⟪[1]⟫", "{|[1]|}", "{ [1]}"},
	"map in a block":         {"⟪⟦⟧⟫", "⟪⟦⟧⟫", "{|{[]}|}", "{ [[]]}"},
	"number before a call":   {"g·3·4", "g·3·4", "g@3@4", "g.3 .4"},
	"tokens that did touch":  {"g.3.x", "g·3·x", "g@3@x", "g.3.x"},
	"mixed brackets":         {"[⟦1↦[2]]]]", "[⟦1↦[2]⟧]", "[{[1->[2]]}]", "[[[1->[2]]]]"},
	"cycle":                  {"⟲a▷⟪▷_⇒↯a⟫", "⟲a▷⟪▷_⇒↯a⟫", "loop a|>{||>_=>halt a|}", "~~a|>{|>_=><<a}"},
}

func TestRespell(t *testing.T) {
	for name, row := range respellings {
		for to, want := range row[1:] {
			got, err := Respell("a.suay", []byte(row[0]), suay.Spelling(to))
			if diff := cmp.Diff(want, string(got)); diff != "" || err != nil {
				t.Errorf("%s, in spelling %d: %v (-want +got):\n%s", name, to, err, diff)
			}
		}
	}
}

func TestAChangedTokenIsRefused(t *testing.T) {
	tree, err := suay.Parse("a.suay", []byte("a<−1 ⍝ c"))
	must(t, err)
	tokens, err := suay.Lex(tree.File)
	must(t, err)
	must(t, verifyTokens("a.suay", tokens, "a< -1 # c"))
	for _, text := range []string{"a<-1 # c", "b< -1 # c", "a< -1 # d", "a< -1", "$"} {
		if verifyTokens("a.suay", tokens, text) == nil {
			t.Errorf("%q passes", text)
		}
	}
}

// Whatever parses can be respelled, and a second pass changes nothing.
func FuzzRespell(f *testing.F) {
	for _, row := range respellings {
		f.Add([]byte(row[0]))
	}
	f.Add([]byte("⍝\x00 would look like UTF-16 after a marker of one byte"))
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, to := range spellings {
			once, err := Respell("a.suay", data, to)
			if _, faulty := errors.AsType[diag.List](err); faulty {
				return
			}
			must(t, err)
			twice, err := Respell("a.suay", once, to)
			if diff := cmp.Diff(string(once), string(twice)); diff != "" || err != nil {
				t.Fatalf("%v (-once +twice):\n%s", err, diff)
			}
		}
	})
}
