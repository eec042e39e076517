package syntax_test

import (
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/frontend/form"
	"slovo.local/frontend/syntax"
)

func parse(t *testing.T, text string) (*syntax.File, []string) {
	t.Helper()
	tree, err := form.Read("t.slo", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	file, errs := syntax.Parse(tree)
	var got []string
	for _, d := range errs {
		got = append(got, fmt.Sprintf("%s %s", d.Code, text[d.Span.Start:d.Span.End]))
	}
	return file, got
}

func TestEachFormGetsItsNode(t *testing.T) {
	for text, want := range map[string]string{
		`7`:                   "syntax.Literal",
		`x`:                   "syntax.Name",
		`(f (g 1))`:           "*syntax.Call",
		`(point (index 1))`:   "*syntax.Construct",
		`(Unknown (x 1))`:     "*syntax.Undecided",
		`(var x i32 1)`:       "*syntax.Let",
		`(err i32 i32 1)`:     "*syntax.Wrap",
		`(alloc i32 1)`:       "*syntax.RawOperation",
		`(each x xs ((a) b))`: "*syntax.Foreign",
		`(for 1 2)`:           "*syntax.Call", // the file declares it
	} {
		file, errs := parse(t, "(module m) (struct point (index i32)) (fn for () -> i32 "+text+")")
		if got := fmt.Sprintf("%T", file.Funcs[0].Body[0]); got != want || errs != nil {
			t.Errorf("%s is a %s with errors %q, want a %s", text, got, errs, want)
		}
	}
}

func TestMalformedFormsAreBlamedOnce(t *testing.T) {
	for text, want := range map[string][]string{
		`(fn f (a i32) -> i32 a)`:               {"MalformedFunctionForm a"},
		`(fn f () i32 1)`:                       {"MalformedFunctionForm i32"},
		`(fn f () -> (array i32 -1) 1)`:         {"MalformedArrayType -1"},
		`(fn f () -> (option) 1)`:               {"MalformedOptionType (option)"},
		`(fn f () -> i32 (if) (1 + 2))`:         {"MalformedIfForm (if)", "MalformedCall 1"},
		`(fn f () -> i32 (struct S (x i32)) 1)`: {"StructDeclarationNotTopLevel (struct S (x i32))"},
		`(test t (= 1 1))`:                      {"MalformedTestForm t"},
		`// three loose words`:                  {"UnknownTopLevelForm // three loose words"},
		`(module n)`:                            {"DuplicateModule (module n)"},
	} {
		_, got := parse(t, "(module m)\n"+text)
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", text, diff)
		}
	}
}
