package lsp

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"
	"github.com/sourcegraph/jsonrpc2"

	"slovo.local/core/stage"
)

// The client has its own types and its own arithmetic, so that it shares no mistake with the server.
type (
	object   = map[string]any
	position struct {
		Line      int `json:"line"`
		Character int `json:"character"`
	}
	extent   struct{ Start, End position }
	location struct {
		URI   string
		Range extent
	}
	edit struct {
		Range   extent
		NewText string
	}
	report struct {
		URI         string
		Version     *int
		Diagnostics []struct {
			Range              extent
			Code, Message      string
			RelatedInformation []struct{ Location location }
		}
	}
)

const header = "(module main (edition v1))\n"

type client struct {
	t       *testing.T
	conn    *jsonrpc2.Conn
	root    string
	texts   map[string]string // by name: what the editor holds
	version int
	reports chan report
	asked   chan string // the methods of the server's requests
	ended   chan error
}

func connect(t *testing.T, files map[string]string) *client {
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	c := &client{t: t, root: filepath.Join(t.TempDir(), "my prójekt"), texts: map[string]string{},
		reports: make(chan report, 1000), asked: make(chan string, 10), ended: make(chan error, 1)}
	for name, text := range files {
		c.write(name, text)
	}
	serverIn, out := io.Pipe()
	in, serverOut := io.Pipe()
	go func() { c.ended <- Serve(&stage.Console{Stdin: serverIn, Stdout: serverOut, Stderr: os.Stderr}, nil) }()
	c.conn = jsonrpc2.NewConn(context.Background(), jsonrpc2.NewBufferedStream(stdio{in, out}, jsonrpc2.VSCodeObjectCodec{}), c)
	t.Cleanup(func() { _, _ = out.Close(), serverOut.Close() })
	return c
}

func start(t *testing.T, files map[string]string) *client {
	c := connect(t, files)
	c.call("initialize", object{"rootUri": c.uri(""), "capabilities": object{
		"textDocument": object{"documentSymbol": object{"hierarchicalDocumentSymbolSupport": true}},
	}}, nil)
	c.notify("initialized", object{})
	return c
}

func (c *client) Handle(_ context.Context, _ *jsonrpc2.Conn, r *jsonrpc2.Request) {
	var published report
	switch {
	case !r.Notif:
		c.asked <- r.Method
	case r.Method != "textDocument/publishDiagnostics" || json.Unmarshal(*r.Params, &published) != nil || published.Diagnostics == nil:
		c.t.Errorf("unexpected %s: %s", r.Method, *r.Params)
	default:
		c.reports <- published
	}
}

func (c *client) write(name, text string) {
	path := filepath.Join(c.root, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		c.t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		c.t.Fatal(err)
	}
}

func (c *client) uri(name string) string {
	return (&url.URL{Scheme: "file", Path: filepath.Join(c.root, name)}).String()
}

// file returns the name and the current text of what a URI names.
func (c *client) file(uri string) (name, text string) {
	u, err := url.Parse(uri)
	if err != nil {
		c.t.Fatal(err)
	}
	name = strings.TrimPrefix(u.Path, c.root+"/")
	if text, open := c.texts[name]; open {
		return name, text
	}
	data, err := os.ReadFile(u.Path)
	if err != nil {
		c.t.Fatal(err)
	}
	return name, strings.TrimPrefix(string(data), "\uFEFF")
}

func (c *client) try(method string, params, result any) error {
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	return c.conn.Call(ctx, method, params, result)
}

func (c *client) call(method string, params, result any) {
	c.t.Helper()
	if err := c.try(method, params, result); err != nil {
		c.t.Fatalf("%s: %v", method, err)
	}
}

func (c *client) notify(method string, params any) {
	if err := c.conn.Notify(context.Background(), method, params); err != nil {
		c.t.Fatal(err)
	}
}

func (c *client) about(name string) object { return object{"textDocument": object{"uri": c.uri(name)}} }

// open opens a file, or replaces its text.
func (c *client) open(name, text string) {
	if _, open := c.texts[name]; open {
		c.change(name, object{"text": text})
	} else {
		c.version++
		c.notify("textDocument/didOpen", object{"textDocument": object{"uri": c.uri(name), "languageId": "", "version": c.version, "text": text}})
	}
	c.texts[name] = text
}

func (c *client) change(name string, changes ...object) {
	c.version++
	c.notify("textDocument/didChange", object{"textDocument": object{"uri": c.uri(name), "version": c.version}, "contentChanges": changes})
}

// at opens a text, and returns the parameters that point at its ‸.
func (c *client) at(name, marked string) object {
	before, after, _ := strings.Cut(marked, "‸")
	c.open(name, before+after)
	params, lastLine := c.about(name), before[strings.LastIndexByte(before, '\n')+1:]
	params["position"] = position{strings.Count(before, "\n"), len(utf16.Encode([]rune(lastLine)))}
	return params
}

func offsetIn(text string, p position) int {
	lines := strings.SplitAfter(text, "\n")
	return len(strings.Join(lines[:p.Line], "")) + len(string(utf16.Decode(utf16.Encode([]rune(lines[p.Line]))[:p.Character])))
}

// show returns a location as its file, its line from 1, and the text that it covers.
func (c *client) show(l location) string {
	name, text := c.file(l.URI)
	return fmt.Sprintf("%s:%d %s", name, l.Range.Start.Line+1, text[offsetIn(text, l.Range.Start):offsetIn(text, l.Range.End)])
}

func applied(text string, edits []edit) string {
	for _, e := range slices.Backward(edits) {
		text = text[:offsetIn(text, e.Range.Start)] + e.NewText + text[offsetIn(text, e.Range.End):]
	}
	return text
}

// expect waits until a file's diagnostics are the given codes, each with its line and text.
func (c *client) expect(name string, want ...string) report {
	c.t.Helper()
	var got []string
	for timeout := time.After(30 * time.Second); ; {
		select {
		case r := <-c.reports:
			if r.URI != c.uri(name) || len(r.Diagnostics) != len(want) {
				got = append(got, fmt.Sprint(r))
				continue
			}
			got = nil
			for _, d := range r.Diagnostics {
				got = append(got, d.Code+strings.TrimPrefix(c.show(location{r.URI, d.Range}), name))
			}
			if slices.Equal(got, want) {
				return r
			}
		case <-timeout:
			c.t.Fatalf("%s never had the diagnostics %q; the last were %q", name, want, got)
		}
	}
}

func same[T any](t *testing.T, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}
