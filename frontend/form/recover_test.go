package form

import (
	"strings"
	"testing"
)

func TestRecover(t *testing.T) {
	const after = "\n(fn g () 1)"
	for text, want := range map[string]string{
		"(fn f (a\n  b))":            "(fn f (a b))",
		"(fn f\n  (a (b\n  (c)":      "(fn f (a (b)) (c))",
		"(fn f\n  (a b)))\n  (c))":   "(fn f (a b) (c))",
		"(fn f\n  (a \"so far\n  b)": `(fn f (a "") b)`,
		"(fn f (a 1x '' b))":         "(fn f (a 0 '?' b))",
	} {
		tree, guessed, errs := Recover("f.slo", []byte(text+after))
		var forms []string
		for _, n := range tree.Forms {
			forms = append(forms, n.String())
		}
		if got := strings.Join(forms, " "); got != want+" (fn g () 1)" {
			t.Errorf("%q is taken as %s, want %s", text, got, want)
		}
		sound := text == "(fn f (a\n  b))"
		if (errs == nil) != sound || (guessed == nil) != sound || !sound && (len(guessed) != 1 || selected(tree.File, guessed[0]) != text+"\n") {
			t.Errorf("%q has the errors %v and the guesses %v", text, errs, guessed)
		}
	}
	if tree, _, errs := Recover("f.slo", []byte("\xff\xfe(")); tree != nil || len(errs) != 1 {
		t.Errorf("half a character of UTF-16 gives %v and %v", tree, errs)
	}
}
