package lsp

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/sourcegraph/jsonrpc2"

	"slovo.local/core/stage"
)

func TestLifecycle(t *testing.T) {
	c := connect(t, nil)
	refuses := func(method string, params any, code int64) {
		t.Helper()
		if failure, _ := errors.AsType[*jsonrpc2.Error](c.try(method, params, nil)); failure == nil || failure.Code != code {
			t.Errorf("%s gives %v, want code %d", method, failure, code)
		}
	}
	refuses("textDocument/hover", c.about("a.slo"), -32002)
	var answer struct{ Capabilities object }
	watching := object{"capabilities": object{"workspace": object{"didChangeWatchedFiles": object{"dynamicRegistration": true}}}}
	c.call("initialize", watching, &answer)
	for _, feature := range []string{"hover", "definition", "references", "rename", "completion", "documentSymbol", "workspaceSymbol", "documentFormatting"} {
		if answer.Capabilities[feature+"Provider"] == nil {
			t.Errorf("%s is not offered", feature)
		}
	}
	c.notify("initialized", object{})
	same(t, <-c.asked, "client/registerCapability")
	refuses("initialize", watching, -32600)
	refuses("textDocument/moniker", c.about("a.slo"), -32601)
	refuses("textDocument/hover", []int{1}, -32602)
	refuses("textDocument/hover", c.about("never opened.slo"), -32803)
	c.notify("$/cancelRequest", object{"id": 1})
	c.call("shutdown", nil, nil)
	refuses("textDocument/hover", c.about("a.slo"), -32600)
	c.notify("exit", nil)
	if err := <-c.ended; err != nil {
		t.Errorf("the server ends with %v", err)
	}
}

func TestTheEndOfTheInput(t *testing.T) {
	serve := func(input string) (string, error) {
		var out strings.Builder
		err := Serve(&stage.Console{Stdin: strings.NewReader(input), Stdout: &out, Stderr: &out}, nil)
		return out.String(), err
	}
	const request = `{"jsonrpc":"2.0","id":1,"method":"initialize","params":{}}`
	if out, err := serve(fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(request), request)); !errors.Is(err, stage.Failure) || !strings.Contains(out, "capabilities") {
		t.Errorf("without a shutdown: %v, %q", err, out)
	}
	if _, err := serve("Content-Length: 2\r\n\r\n{]"); err == nil || !strings.Contains(err.Error(), "does not speak") {
		t.Errorf("after bad JSON: %v", err)
	}
}

func TestDiagnosticsFollowEditsInUTF16(t *testing.T) {
	c := start(t, nil)
	c.open("a.slo", header+"(fn f () -> unit\r\n  (println \"😀я\" cont))\r\n(fn count () -> i32 1)")
	first := c.expect("a.slo", "UnknownVariable:3 cont")
	same(t, first.Diagnostics[0].Range, extent{position{2, 17}, position{2, 21}})
	same(t, first.Diagnostics[0].Message, "unknown variable `cont`\nhint: did you mean `count`?")
	c.change("a.slo",
		object{"range": object{"start": position{2, 17}, "end": position{2, 21}}, "text": "(count"},
		object{"range": object{"start": position{2, 23}, "end": position{2, 999}}, "text": ")))"},
		object{"range": object{"start": position{99, 0}, "end": position{99, 0}}, "text": "\n"})
	same(t, *c.expect("a.slo").Version, c.version)
}

func TestDiagnosticsOfImports(t *testing.T) {
	const library = "(module lib (edition v1) (export one))\n"
	c := start(t, map[string]string{"lib.slo": "\uFEFF(module lib (edition v1) (export one none_such))\n(fn one () -> i32 1)"})
	c.open("main.slo", header+"(import lib)\n(fn main () -> i32 (lib.one))")
	c.expect("lib.slo", "UnknownExport:1 none_such")

	c.write("lib.slo", library+"(fn one () -> i32 1)")
	c.notify("workspace/didChangeWatchedFiles", object{"changes": []object{{"uri": c.uri("lib.slo"), "type": 2}}})
	c.expect("lib.slo")

	c.open("lib.slo", library+"(fn one ((n i32)) -> i32 n)")
	unsaved := c.expect("main.slo", "ArityMismatch:3 (lib.one)")
	same(t, c.show(unsaved.Diagnostics[0].RelatedInformation[0].Location), "lib.slo:2 one")
	c.notify("textDocument/didClose", c.about("lib.slo"))
	c.expect("main.slo")

	c.open("main.slo", header+"(import fresh)")
	c.expect("main.slo", "ImportNotFound:2 fresh")
	c.open("fresh.slo", "(module fresh (edition v1))")
	c.expect("main.slo")

	c.open("main.slo", "(")
	c.expect("main.slo", "UnclosedForm:1 (")
	c.notify("textDocument/didClose", c.about("main.slo"))
	c.expect("main.slo")
}

func TestAnImportShowsTheErrorsThatItLeadsTo(t *testing.T) {
	c := start(t, map[string]string{"near.slo": header + "(import far)", "far.slo": header + "(fn f () -> i32 true)\n(fn g () -> i32 x)"})
	c.open("main.slo", header+"(import std.fs)\n(import near)")
	shown := c.expect("main.slo", "ReturnTypeMismatch:3 near").Diagnostics[0]
	same(t, strings.HasPrefix(shown.Message, "far.slo:2: `f` must return i32"), true)
	same(t, c.show(shown.RelatedInformation[0].Location), "far.slo:2 true")

	// The check of each file of a circle finds the error in the other.
	c.open("a.slo", header+"(import b)")
	c.open("b.slo", header+"(import a)")
	c.expect("a.slo", "ImportCycle:2 b")
}

func TestOddCapabilitiesAndChangingFolders(t *testing.T) {
	c := connect(t, map[string]string{"first/a.slo": header + "(fn one () -> i32 1)", "second/b.slo": header + "(fn two () -> i32 2)"})
	var answer struct {
		Capabilities struct{ RenameProvider object }
	}
	c.call("initialize", object{"rootUri": c.uri("first"), "capabilities": object{"workspace": []int{}, "textDocument": object{
		"completion": object{"completionItemKind": object{"valueSet": []any{1, "Text"}}}, "rename": object{"prepareSupport": true},
	}}}, &answer)
	same(t, answer.Capabilities.RenameProvider, object{"prepareProvider": true})
	c.notify("workspace/didChangeWorkspaceFolders", object{"event": object{
		"removed": []object{{"uri": c.uri("first")}}, "added": []object{{"uri": c.uri("second")}},
	}})
	var got []outlined
	c.call("workspace/symbol", object{"query": ""}, &got)
	same(t, got, []outlined{{"two", 12, nil}})
}

func TestBazelLibrariesAreFoundByTheirPaths(t *testing.T) {
	c := start(t, map[string]string{"MODULE.bazel": "", "lib/text.slo": "(module text (edition v1) (export one))\n(fn one () -> i32 1)"})
	c.open("app/main.slo", header+"(import lib.text)\n(fn f () -> bool (text.one))")
	c.expect("app/main.slo", "ReturnTypeMismatch:3 (text.one)")
}

func TestAMistakeHidesOnlyItsOwnDeclaration(t *testing.T) {
	c := start(t, nil)
	for line, want := range map[string]string{
		"  (println (+ n":       "UnclosedForm:2 (",
		"  (println n))":        "UnexpectedClose:4 )",
		"  (println \"so far n": "UnterminatedString:3 \"so far n",
		"  (println 1x n)":      "InvalidNumber:3 1x",
	} {
		c.open("a.slo", header+"(fn f ((n i32)) -> i32\n"+line+"\n  n)\n(fn g () -> bool (f 1))")
		c.expect("a.slo", want, "ReturnTypeMismatch:5 (f 1)")
	}
}

func TestANewBufferIsChecked(t *testing.T) {
	c := start(t, nil)
	c.notify("textDocument/didOpen", object{"textDocument": object{"uri": "untitled:Untitled-1", "languageId": "suay", "text": "x ← )"}})
	r := <-c.reports
	same(t, []string{r.URI, r.Diagnostics[0].Code}, []string{"untitled:Untitled-1", "E-SYNTAX"})
}

type outlined struct {
	Name     string
	Kind     int
	Children []outlined
}

func TestSymbols(t *testing.T) {
	c := start(t, map[string]string{"deep/other.slo": header + "(fn distance () -> i32 0)", ".git/x.slo": header + "(fn distant () -> i32 0)"})
	c.open("a.slo", header+"(enum E A (B i32))\n(fn start ((n i32)) -> i32 (+ n\n(struct P (x i32))\n(type T P)\n(test \"it works\" true)")
	var got []outlined
	c.call("textDocument/documentSymbol", c.about("a.slo"), &got)
	same(t, got, []outlined{
		{"E", 10, []outlined{{"A", 22, nil}, {"B", 22, nil}}}, {"start", 12, nil}, {"P", 23, []outlined{{"x", 8, nil}}}, {"T", 5, nil}, {`"it works"`, 6, nil},
	})
	got = nil
	c.call("workspace/symbol", object{"query": "STA"}, &got)
	same(t, got, []outlined{{"start", 12, nil}, {"distance", 12, nil}})
}

func TestSuay(t *testing.T) {
	c := start(t, nil)
	const program = "twice ← ⌁(x) ⟪\n  y ← x × 2\n  y\n⟫\nsay · 1\nн := twice @ 2\n"
	for text, errors := range map[string][]string{program: nil, program + "say · (\"😀\" + )": {"E-SYNTAX:7 )"}} {
		c.open("a.suay", text)
		c.expect("a.suay", errors...)
		var got []outlined
		c.call("textDocument/documentSymbol", c.about("a.suay"), &got)
		same(t, got, []outlined{{"twice", 12, nil}, {"н", 13, nil}})
	}
}

func TestFormatting(t *testing.T) {
	c := start(t, nil)
	const canonical = header + "\n; Кириллица 😀\n(fn f () -> i32\n  1)\n\n(fn g () -> i32\n  2)\n"
	for text, want := range map[string]string{
		canonical: canonical,
		strings.Replace(canonical, "\n  1", "   1", 1): canonical,
		strings.TrimSpace(canonical):                   canonical,
		canonical + "\n\n":                             canonical,
		canonical + "(fn  h":                           canonical + "(fn  h",
	} {
		c.open("a.slo", text)
		var edits []edit
		c.call("textDocument/formatting", c.about("a.slo"), &edits)
		same(t, applied(text, edits), want)
	}
}
