package form

import (
	"errors"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/core/diag"
)

func TestSkimLeavesOnlyBodiesUnread(t *testing.T) {
	const text = `(module m)
(struct S (a i32) (b i32) (c i32) (d (fn (i32) -> i32)))
; before
(fn (f T) ((x (vec T))) -> (option T) ; a ) in a comment
  (g ")" "\"(" "\\" ";" ')' '\'' '"' ';' 'ж') ; it's (
  (fn ((y i32)) -> i32 y))
(fn g () -> i32 7)
(test "t" a b c d)`
	tree, err := Skim("f.slo", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	var outline []string
	for i := range tree.Forms {
		n := &tree.Forms[i]
		if outline = append(outline, n.String()); n.Head() == "fn" {
			body, errs := ReadSpan(tree.File, n.Items[5].Span)
			if errs != nil {
				t.Fatal(errs)
			}
			n.Items = slices.Concat(n.Items[:5], body)
		}
	}
	want := []string{
		"(module m)", "(struct S (a i32) (b i32) (c i32) (d (fn (i32) -> i32)))",
		"(fn (f T) ((x (vec T))) -> (option T) unread)", "(fn g () -> i32 unread)", `(test "t" a b c d)`,
	}
	if diff := cmp.Diff(want, outline); diff != "" {
		t.Errorf("skimmed (-want +got):\n%s", diff)
	}
	if diff := cmp.Diff(read(t, text).Forms, tree.Forms); diff != "" {
		t.Errorf("with the bodies read (-want +got):\n%s", diff)
	}
}

func TestSkimReportsAFunctionThatDoesNotEnd(t *testing.T) {
	for _, body := range []string{"", " (g)", ` "`, ` "\`, " ; )", " '"} {
		_, err := Skim("f.slo", []byte("(fn f () -> i32"+body))
		if errs, _ := errors.AsType[diag.List](err); len(errs) != 1 || errs[0].Code != diag.UnclosedForm {
			t.Errorf("%q: got %v", body, errs)
		}
	}
}
