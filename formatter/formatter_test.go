package formatter

import (
	"encoding/binary"
	"errors"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"

	"slovo.local/core/diag"
	"slovo.local/core/engine"
	"slovo.local/frontend/form"
)

const module = "(module m)\n\n"

// expect checks that input formats to want, and that want is canonical.
func expect(t *testing.T, input, want string) {
	t.Helper()
	for _, text := range []string{input, want} {
		got, err := Source("test.slo", []byte(text))
		if err != nil {
			t.Fatalf("formatting %q: %v", text, err)
		}
		if diff := cmp.Diff(want, string(got)); diff != "" {
			t.Fatalf("formatting %q (-want +got):\n%s", text, diff)
		}
	}
}

// A rule is a piece of a file and its canonical lines.
type rule struct{ name, input, want string }

func expectDeclarations(t *testing.T, rules []rule) {
	for _, r := range rules {
		t.Run(r.name, func(t *testing.T) {
			expect(t, module+r.input, module+strings.TrimPrefix(r.want, "\n")+"\n")
		})
	}
}

// expectBodyForms puts each piece first in the body of a function.
func expectBodyForms(t *testing.T, rules []rule) {
	const before = module + "(struct P\n  (x i32)\n  (y i32))\n\n(fn f () -> i32\n  "
	for _, r := range rules {
		t.Run(r.name, func(t *testing.T) {
			want := strings.ReplaceAll(strings.TrimPrefix(r.want, "\n"), "\n", "\n  ")
			expect(t, before+r.input+"\n0)", before+want+"\n  0)\n")
		})
	}
}

func inUTF16(text string, order binary.AppendByteOrder) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

func TestWaysOfSavingAFile(t *testing.T) {
	const clean = "; слово\n\n; 🙂\n(module m) ; a\n\n(fn f () -> i32\n  ; b\n  0)\n"
	for name, input := range map[string]string{
		"CRLF":             strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":               strings.ReplaceAll(clean, "\n", "\r"),
		"byte-order mark":  "\ufeff" + clean,
		"UTF-16LE":         inUTF16(clean, binary.LittleEndian),
		"UTF-16BE":         inUTF16(clean, binary.BigEndian),
		"tabs":             strings.ReplaceAll(clean, "  ", "\t"),
		"trailing space":   strings.ReplaceAll(clean, "\n", " \t\n"),
		"no final newline": strings.TrimSuffix(clean, "\n"),
		"blank lines":      "\n\n" + clean + "\n\n",
	} {
		t.Run(name, func(t *testing.T) { expect(t, input, clean) })
	}
}

func codes(t *testing.T, err error) (codes []diag.Code) {
	t.Helper()
	var list diag.List
	if !errors.As(err, &list) {
		t.Fatalf("got %v, want diagnostics", err)
	}
	for _, d := range list {
		codes = append(codes, d.Code)
	}
	return codes
}

func TestBadSourceIsRefused(t *testing.T) {
	for input, want := range map[string][]diag.Code{
		"(fn f () -> i32 0":                            {diag.UnclosedForm},
		`(test "open 0)`:                               {diag.UnterminatedString},
		"(fn f () -> i32 (if 1))":                      {diag.MalformedIfForm},
		"(test 1 2) (fn f () -> i32 (+ 1 (unsafe)))":   {diag.MalformedTestForm, diag.MalformedUnsafeForm},
		strings.Repeat("(", form.MaxDepth+1) + "0 ...": {diag.NestingTooDeep},
	} {
		text, err := Source("test.slo", []byte(module+input))
		if diff := cmp.Diff(want, codes(t, err)); diff != "" || text != nil {
			t.Errorf("%s gave %q and (-want +got):\n%s", form.Brief(input), text, diff)
		}
	}
}

func TestErrorsOfNamesAndTypesAreNoObstacle(t *testing.T) {
	expect(t, module+"(fn f ((a Unknown)) -> i32 (set a (missing b)) (< 1 2))",
		module+"(fn f ((a Unknown)) -> i32\n  (set a (missing b))\n  (< 1 2))\n")
}

// A planner that measured a list again for each ancestor's choice would never finish this.
func TestDeepestNesting(t *testing.T) {
	const calls = form.MaxDepth - 2
	input := module + "(fn f () -> i32 " + strings.Repeat("(g ", calls) + "(unsafe 0" + strings.Repeat(")", form.MaxDepth)
	var want strings.Builder
	want.WriteString(module + "(fn f () -> i32\n")
	for depth := 1; depth <= calls; depth++ {
		want.WriteString(strings.Repeat("  ", depth) + "(g\n")
	}
	indent := strings.Repeat("  ", calls+1)
	want.WriteString(indent + "(unsafe\n" + indent + "  0" + strings.Repeat(")", form.MaxDepth) + "\n")
	expect(t, input, want.String())
}

func mustRead(t *testing.T, text string) *form.Tree {
	t.Helper()
	tree, err := form.Read("test.slo", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return tree
}

func TestOutputIsBounded(t *testing.T) {
	const canonical = module + "(fn f () -> i32\n  0)\n"
	tree := mustRead(t, "(module m)(fn f()-> i32 0)")
	if got, err := format(tree, len(canonical)); err != nil || string(got) != canonical {
		t.Errorf("at the limit: got %q, %v", got, err)
	}
	_, err := format(tree, len(canonical)-1)
	if diff := cmp.Diff([]diag.Code{diag.SourceTooLarge}, codes(t, err)); diff != "" {
		t.Errorf("past the limit (-want +got):\n%s", diff)
	}
}

func TestVerifyCatchesDamage(t *testing.T) {
	tree := mustRead(t, "(a (b) c) ; one\n; two \n")
	if err := verify(tree, []byte("(a ; one\n (b) c) ; two")); err != nil {
		t.Errorf("a change of layout: %v", err)
	}
	for name, text := range map[string]string{
		"unreadable":          "(a (b) c ; one\n; two\n",
		"atom changed":        "(a (b) d) ; one\n; two\n",
		"parenthesis moved":   "(a (b c)) ; one\n; two\n",
		"form lost":           "; one\n; two\n",
		"comment lost":        "(a (b) c) ; one\n",
		"comments joined":     "(a (b) c) ; one ; two\n",
		"comments reordered":  "(a (b) c) ; two\n; one\n",
		"code inside comment": "(a (b) ; one c\n) ; two\n",
	} {
		if err, bug := verify(tree, []byte(text)), new(engine.Bug); !errors.As(err, &bug) {
			t.Errorf("%s: got %v, want a bug report", name, err)
		}
	}
}
