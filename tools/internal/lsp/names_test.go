package lsp

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"slovo.local/frontend/syntax"
)

var shapes = map[string]string{
	"shapes.slo": `; Plane figures.
(module shapes (edition v1) (export Point Shape area))

(struct Point
  ; Grows to the right.
  (x f64)
  (y f64))

(enum Shape
  Dot
  (Square Point f64))

; Returns the area, never <b>less</b> than 0.
(fn area ((shape Shape)) -> f64
  (match shape
    ((Shape.Dot) 0.0)
    ((Shape.Square _ side) (* side side))))
`,
	"all.slo":       "(module all (edition v1) (export area))\n(import shapes (area))\n",
	"deep/user.slo": header + "(import \"../all.slo\")\n(import \"../shapes.slo\" (Shape))\n(fn f () -> f64 (all.area (Shape.Dot)))\n",
	"unrelated.slo": header + "(fn area () -> i32 (area))\n",
}

// The body that a test adds starts on line 7.
const user = header + `(import shapes (Point))
(import all)
(import std.string)
(fn (first T) ((items (vec T))) -> T (index items 0))
(fn f ((p Point) (inout count i32)) -> unit
`

func TestHover(t *testing.T) {
	c := start(t, shapes)
	for body, want := range map[string]string{
		"(shapes.ar‸ea (shapes.Shape.Dot)))":       "(fn area ((shape Shape)) -> f64)\n```\n\nReturns the area, never \\<b\\>less\\</b\\> than 0.",
		"(sha‸pes.area (shapes.Shape.Dot)))":       "(module shapes)\n```\n\nPlane figures.",
		"(. p ‸x))":                                "(x f64)\n```\n\nGrows to the right.",
		"(shapes.Shape.Squ‸are p 1))":              "(Square Point f64)\n```",
		"(let 😀‸)":                                 "",
		"; Mine.\n(let c (vec char 'a'))\n(len c‸": "(let c (vec char))\n```\n\nMine.",
		"(var n (first (vec u8 1))) (set ‸n 2))":   "(var n u8)\n```",
		"(each c \"\" (println ‸c)))":              "(c u8)\n```",
		"(if (> co‸unt 0)":                         "(inout count i32)\n```",
		"(pu‸sh":                                   "(push (inout items) item)\n```\n\nAdds to the end of a vec.",
		"(println \"pu‸sh\"))":                     "",
	} {
		var got struct{ Contents struct{ Value string } }
		c.call("textDocument/hover", c.at("main.slo", user+body), &got)
		if page := strings.TrimPrefix(got.Contents.Value, "```slovo\n"); page != want {
			t.Errorf("%s shows %q, want %q", body, page, want)
		}
	}
}

func TestDefinition(t *testing.T) {
	c := start(t, shapes)
	for body, want := range map[string]string{
		"(all.‸area (shapes.Shape.Dot)))":                         "shapes.slo:14 area",
		"(shapes.‸Shape.Dot))":                                    "shapes.slo:9 Shape",
		"(match (shapes.Shape.Dot) ((shapes.Shape.D‸ot) (do))))":  "shapes.slo:10 Dot",
		"(Point (x 1) (y‸ 2)))":                                   "shapes.slo:7 y",
		"(lambda ((q (vec Po‸int))) -> i32 count))":               "shapes.slo:4 Point",
		"(println \"😀\") (let я 1)\n(par я (+ я‸ 1)))":            "main.slo:7 я",
		"(do (let n 1))\n(do (let n 2)\n(lambda () -> i32 ‸n)))":  "main.slo:8 n",
		"(nope (p ‸count)))":                                      "main.slo:6 count",
		"(println (fir‸st\n(do))":                                 "main.slo:5 first",
		"(do))\n(struct (Box A\nB) (a A)\n(b (option ‸B)))":       "main.slo:9 B",
		"(do))\n(import \"al‸l.slo\")":                            "all.slo:1 (module all (edition v1) (export area))",
		"(do))\n(type P Point)\n(fn g ((q P)) -> f64 (. q ‸x))\n": "shapes.slo:6 x",
	} {
		var got location
		if c.call("textDocument/definition", c.at("main.slo", user+body), &got); got.URI == "" || c.show(got) != want {
			t.Errorf("%s leads to %v, want %s", body, got, want)
		}
	}
}

func TestTheStandardLibraryCanBeBrowsed(t *testing.T) {
	c := start(t, shapes)
	var got location
	c.call("textDocument/definition", c.at("main.slo", user+`(string.jo‸in (vec string) ""))`), &got)
	if shown := c.show(got); !strings.Contains(shown, "/string.slo:") || !strings.HasSuffix(shown, " join") {
		t.Fatalf("join is at %s", shown)
	}
	// It uses what only the library may, and that is no error there.
	_, text := c.file(got.URI)
	c.notify("textDocument/didOpen", object{"textDocument": object{"uri": got.URI, "text": text}})
	for r := range c.reports {
		if r.URI == got.URI {
			same(t, len(r.Diagnostics), 0)
			break
		}
	}
	var found []location
	c.call("textDocument/references", object{"textDocument": object{"uri": got.URI}, "position": got.Range.Start, "context": object{}}, &found)
	if !slices.ContainsFunc(found, func(l location) bool { return c.show(l) == "main.slo:7 join" }) {
		t.Errorf("the references of join are %v", found)
	}
}

func TestReferences(t *testing.T) {
	c := start(t, shapes)
	params := c.at("main.slo", user+"(shapes.ar‸ea (shapes.Shape.Dot)))")
	uses := []string{"main.slo:7 area", "all.slo:1 area", "all.slo:2 area", "deep/user.slo:4 area", "shapes.slo:2 area"}
	for declaration, want := range map[bool][]string{false: uses, true: append(slices.Clone(uses), "shapes.slo:14 area")} {
		var found []location
		params["context"] = object{"includeDeclaration": declaration}
		c.call("textDocument/references", params, &found)
		var got []string
		for _, l := range found {
			got = append(got, c.show(l))
		}
		same(t, got, want)
	}
	var lit []location
	c.call("textDocument/documentHighlight", c.at("main.slo", user+"(set count (+ ‸count 1)))"), &lit)
	same(t, len(lit), 3)
}

func TestRename(t *testing.T) {
	c := start(t, shapes)
	for body, change := range map[string]struct {
		from, to string
		files    []string
	}{
		"(all.ar‸ea (shapes.Shape.Dot)))":        {"area", "площадь", []string{"all.slo", "deep/user.slo", "main.slo", "shapes.slo"}},
		"(shapes.Sha‸pe.Dot))":                   {"Shape", "F", []string{"deep/user.slo", "main.slo", "shapes.slo"}},
		"(shapes.Shape.‸Dot))":                   {"Dot", "Speck", []string{"deep/user.slo", "main.slo", "shapes.slo"}},
		"(println \"😀\" count‸) (set count 1)))": {"count", "", nil},
		"(println \"😀\" count‸) (set count 1))":  {"count", "n", []string{"main.slo"}},
	} {
		params := c.at("main.slo", user+body)
		params["newName"] = change.to
		var got struct{ Changes map[string][]edit }
		if err := c.try("textDocument/rename", params, &got); (err == nil) != (change.files != nil) || len(got.Changes) != len(change.files) {
			t.Errorf("%s: %v, %v", body, err, got)
		}
		for _, name := range change.files {
			_, text := c.file(c.uri(name))
			want := strings.ReplaceAll(strings.ReplaceAll(text, change.from, change.to), "Returns the "+change.to, "Returns the area")
			same(t, applied(text, got.Changes[c.uri(name)]), want)
		}
	}
}

func TestARenameThatWouldChangeTheProgramIsRefused(t *testing.T) {
	c := start(t, shapes)
	for _, test := range []struct{ body, name, want string }{
		{"(println ‸count))", "p", "declared twice"},
		{"(println ‸count))", "two words", "is not a name"},
		{"(println ‸count))", "match", "would cause an error"},
		{"(println (. p ‸x)))", "y", "two fields named"},
		{"(println (len \"\")))\n(fn ‸size ((s string)) -> i64 0)", "len", "already means something else in main.slo"},
		{"(if ‸count))", "n", "first mend main.slo:7"},
		{"(println (. p ‸x) (. (unwritten) x)))", "across", "first mend main.slo:7"},
		{"(string.‸trim \"\"))", "strip", "belongs to the standard library"},
		{"(‸shapes.Shape.Dot))", "forms", "named by its file"},
		{"(do))\n(import_c ‸abs ((n i32)) -> i32)", "size", "C function"},
		{"(‸println))", "say", "no declared name"},
	} {
		params := c.at("main.slo", user+test.body)
		params["newName"] = test.name
		if err := c.try("textDocument/rename", params, nil); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%s to %s: %v, want %q", test.body, test.name, err, test.want)
		}
	}
}

func (c *client) choices(marked string) (labels []string) {
	var items []struct{ Label string }
	c.call("textDocument/completion", c.at("main.slo", marked), &items)
	for _, item := range items {
		labels = append(labels, item.Label)
	}
	return labels
}

func TestCompletion(t *testing.T) {
	c := start(t, shapes)
	for body, want := range map[string]string{
		"(shapes.‸":                                  "Point Shape area",
		"(shapes.Shape.S‸quare p 1))":                "Dot Square",
		"(if (> (. p ‸":                              "x y",
		"(Point (x 1) (‸ 2)))":                       "x y",
		"(Point (‸":                                  "x y",
		"(shapes.Point (x 1) (‸)))":                  "x y",
		"(let ‸":                                     "",
		"(do))\n(fn ne‸":                             "",
		"(. (tuple 1 2) ‸))":                         "0 1",
		"(match (shapes.Shape.Dot) ((shapes.Shape.‸": "Dot Square",
		"(do))\n(import shapes (a‸":                  "Point Shape area",
		"(do))\n(import ‸":                           "std all deep shapes unrelated",
		"(do))\n(import deep.‸)":                     "user",
		"(do))\n(‸":                                  "module import import_c fn struct enum type test",
		"(println \"co‸\"))":                         "",
		"; co‸\n(do))":                               "",
		"(println 1.‸":                               "",
	} {
		if got := strings.Join(c.choices(user+body), " "); got != want {
			t.Errorf("%s offers %q, want %q", body, got, want)
		}
	}
	for body, names := range map[string][2]string{
		"(do (let gone 1))\n  (let here 1)\n  (println (+ ‸\n  (let later 1))": {"here count p first Point shapes string len i32 std", "gone later items area fn"},
		"(for i 0 3 (match (some i) ((some j) (println c‸":                     {"i j count concat", "T"},
		"(do))\n(fn g ((q P‸":  {"Point i64", "p"},
		"(do))\n(import std.‸": {"map string", "internal len"},
		"(nope (+ c‸":          {"count", "T"},
		"(std.math.‸":          {"sqrt", "len count"},
	} {
		got := c.choices(user + body)
		for i, wanted := range []bool{true, false} {
			for name := range strings.FieldsSeq(names[i]) {
				if slices.Contains(got, name) != wanted {
					t.Errorf("%s: offering %s is %t", body, name, !wanted)
				}
			}
		}
	}
}

func TestCompletionKeepsToEditionV0(t *testing.T) {
	c := start(t, nil)
	same(t, c.choices("(module main)\n(‸"), []string{"module", "fn", "struct", "test"})
	got := c.choices("(module main)\n(fn main () -> i32\n  (‸")
	for name, want := range map[string]bool{"main": true, "print_i32": true, "while": true, "println": false, "match": false, "std": false} {
		if slices.Contains(got, name) != want {
			t.Errorf("offering %s is %t", name, !want)
		}
	}
}

func TestCompletionReplacesTheLastPartOfTheName(t *testing.T) {
	c := start(t, shapes)
	var items []struct{ TextEdit edit }
	c.call("textDocument/completion", c.at("main.slo", user+"(println \"😀\" (all.ar‸)))"), &items)
	same(t, applied(c.texts["main.slo"], []edit{items[0].TextEdit}), user+"(println \"😀\" (all.area)))")
}

func TestALongListOfChoicesIsNarrowed(t *testing.T) {
	var text strings.Builder
	for i := range 2 * mostChoices {
		fmt.Fprintf(&text, "(fn f%d () -> i32 0)\n", i)
	}
	var got struct {
		IsIncomplete bool
		Items        []struct{ Label string }
	}
	c := start(t, nil)
	c.call("textDocument/completion", c.at("main.slo", header+text.String()+"(fn g () -> i32 (f999‸"), &got)
	if !got.IsIncomplete || len(got.Items) > mostChoices || got.Items[0].Label != "f999" {
		t.Errorf("the choices are %v", got)
	}
}

func TestARenameWaitsForAnImporterWhoseErrorHidesAUse(t *testing.T) {
	c := start(t, shapes)
	c.write("other.slo", header+"(import shapes)\n(fn f () -> f64 (. (unwritten) x))")
	params := c.at("main.slo", user+"(println (. p ‸x)))")
	params["newName"] = "across"
	if err := c.try("textDocument/rename", params, nil); err == nil || !strings.Contains(err.Error(), "first mend other.slo:3") {
		t.Errorf("the rename gives %v", err)
	}
	c.write("other.slo", header+"(fn f () -> f64 (. (unwritten) x))")
	c.call("textDocument/rename", params, nil)
}

func TestEveryBuiltinAndFormIsDescribed(t *testing.T) {
	builtins := start(t, nil).choices(header + "(fn f () -> unit (std.builtin.‸")
	if !slices.Contains(builtins, "push") {
		t.Fatalf("the builtins are %q", builtins)
	}
	for _, name := range slices.AppendSeq(builtins, syntax.FormsOfV1()) {
		if _, found := findWord(name); !found {
			t.Errorf("words.txt lacks %s", name)
		}
	}
}
