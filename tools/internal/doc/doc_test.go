package doc

import (
	"flag"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/frontend/form"
)

var update = flag.Bool("update", false, "rewrite docs/library.md")

func library(t *testing.T) []*Module {
	t.Helper()
	modules, err := Library("std")
	if err != nil {
		t.Fatal(err)
	}
	return modules
}

func TestTheReferenceIsFresh(t *testing.T) {
	const reference = "../../../docs/library.md"
	want := Markdown(library(t))
	if *update {
		if err := os.WriteFile(reference, want, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	got, err := os.ReadFile(reference)
	if diff := cmp.Diff(string(want), string(got)); err != nil || diff != "" {
		t.Errorf("run `go test ./tools/internal/doc -update` (%v, -fresh +written):\n%s", err, diff)
	}
}

func TestTheLibraryIsCommented(t *testing.T) {
	for _, m := range library(t) {
		if strings.Join(m.Comment, "") == "" {
			t.Errorf("%s has no comment at its top", m.Name)
		}
		for _, e := range m.Entries {
			if strings.Join(e.Comment, "") == "" {
				t.Errorf("%s.%s has no comment directly above it", m.Name, e.Name)
			}
		}
	}
}

// In these texts ' stands for a backtick.
func TestPage(t *testing.T) {
	const module = `; Shapes.

;; Flat
;; ones.
(module shapes (edition v1) (export Size area Shape Pair abs Error))

; Passed on.
(import std.io (Error Stream))

; A shape:
; - round,
;   or nearly
; - square
(enum Shape
  Dot ; ''' ends no block
  (Square Size))

; Not directly above.

(type Size f64) ; belongs to Size
(struct (Pair T)
  (both (array T 2)))

; Private.
(fn hidden () -> i32 0)

; Measures 'shape'.
;
;   (area (Shape.Dot))
(fn area ((shape Shape)
          (inout calls i32)) -> Size
  0.0)

; From C.
(import_c abs ((n i32)) -> i32)
`
	const want = `# shapes

Shapes.

Flat ones.

## shapes.Error

'''slo signature
(import std.io (Error))
'''

Passed on.

## shapes.Shape

''''slo signature
(enum Shape
  Dot ; ''' ends no block
  (Square Size))
''''

A shape:

- round, or nearly
- square

## shapes.Size

'''slo signature
(type Size f64)
'''

## shapes.Pair

'''slo signature
(struct (Pair T)
  (both (array T 2)))
'''

## shapes.area

'''slo signature
(fn area ((shape Shape) (inout calls i32)) -> Size)
'''

Measures 'shape'.

'''text
  (area (Shape.Dot))
'''

## shapes.abs

'''slo signature
(import_c abs ((n i32)) -> i32)
'''

From C.
`
	for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
		tree, err := form.Read("shapes.slo", []byte(strings.NewReplacer("'", "`", "\n", lineEnd).Replace(module)))
		if err != nil {
			t.Fatal(err)
		}
		m, err := Read(tree)
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(strings.ReplaceAll(want, "'", "`"), string(Markdown([]*Module{m}))); diff != "" {
			t.Errorf("with line ends %q (-want +got):\n%s", lineEnd, diff)
		}
	}
}

func TestProseStaysText(t *testing.T) {
	for text, want := range map[string]string{
		"<script>a & b</script>": `\<script\>a \& b\</script\>`,
		"![x](y) *a* ~b~ | $c$":  `!\[x\](y) \*a\* \~b\~ \| \$c\$`,
		"_a_ snake_case __b":     `\_a\_ snake_case \_\_b`,
		"# title":                `\# title`,
		"12. twelfth":            `12\. twelfth`,
		"---":                    `\---`,
		"`<b>` and ``a`<i>``":    "`<b>` and ``a`<i>``",
		"```html":                "\\`\\`\\`html",
		"`<b>``":                 "\\`\\<b\\>\\`\\`",
		"\\`<b>`":                "\\\\`<b>`",
		"a://b`<i>` www.c":       "a\\://b`<i>` www\\.c",
		"a\x1b[0m \xff \u202e":   "a\ufffd\\[0m \ufffd \ufffd",
	} {
		if got := prose(text); got != want {
			t.Errorf("prose(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestContentsEscapeNames(t *testing.T) {
	got := string(Markdown([]*Module{{Name: "a<b>", Comment: []string{"One <i>. Two."}}, {Name: "std.c"}}))
	const want = "# Modules\n\n- [a\\<b\\>](#ab): One \\<i\\>.\n- [std.c](#stdc)\n\n## a\\<b\\>\n\nOne \\<i\\>. Two.\n\n## std.c\n"
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}
