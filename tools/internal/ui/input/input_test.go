package input

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/unicode"
)

func key(name, text, modifiers string) Event {
	return Event{Type: Key, Key: name, Text: text, Modifiers: modifiers, X: -1, Y: -1}
}

var canonical = map[string][]Event{
	`{"type":"none","x":3,"key":"a","repeat":true}`:                           {{Type: "none", X: -1, Y: -1}},
	`{"type":"closed","targetId":"a"}`:                                        {{Type: "closed", X: -1, Y: -1}},
	`{"type":"click","x":0,"y":-7,"key":"a","modifiers":"alt","repeat":true}`: {{Type: "click", X: 0, Y: -7}},
	`{"type":"key","key":"a","x":1,"y":2,"repeat":true}`:                      {{Type: "key", Key: "a", Text: "a", Repeat: true, X: -1, Y: -1}},
	`{"type":"key","key":"Q","modifiers":"shift"}`:                            {key("q", "Q", "shift")},
	`{"type":"Click","x":100.0,"y":-20.00}`:                                   {{Type: "click", X: 100, Y: -20}},
	`{"type":"key","key":"Ж"}`:                                                {key("ж", "Ж", "")},
	`{"type":"key","key":":"}`:                                                {key(":", ":", "")},
	`{"type":"key","key":"q","text":"@"}`:                                     {key("q", "@", "")},
	`{"type":"key","key":"a","modifiers":"Shift, meta,ctrl,alt,shift"}`:       {key("a", "", "alt,ctrl,meta,shift")},
	`{"type":"key","key":" "}`:                                                {key("space", " ", "")},
	`{"type":"key","key":"Space"}`:                                            {key("space", " ", "")},
	`{"type":"key","key":"Return","text":"\r"}`:                               {key("enter", "", "")},
	`{"type":"key","key":"Tab","text":"x"}`:                                   {key("tab", "", "")},
	`{"type":"key","key":"Esc"}`:                                              {key("escape", "", "")},
	`{"type":"key","key":"Backspace"}`:                                        {key("backspace", "", "")},
	`{"type":"key","key":"Delete"}`:                                           {key("delete", "", "")},
	`{"type":"key","key":"ArrowLeft"}`:                                        {key("left", "", "")},
	`{"type":"key","key":"ArrowRight"}`:                                       {key("right", "", "")},
	`{"type":"key","key":"ArrowUp"}`:                                          {key("up", "", "")},
	`{"type":"key","key":"ArrowDown"}`:                                        {key("down", "", "")},
	`{"type":"key","key":"F5"}`:                                               {key("web:f5", "", "")},
	`{"type":"key","key":"x11:110"}`:                                          {key("x11:110", "", "")},
	`{"type":"key","text":"É 😀"}`:                                             {key("é", "É", ""), key("space", " ", ""), key("😀", "😀", "")},
	`{"type":"key","text":"Up"}`:                                              {key("u", "U", ""), key("p", "p", "")},
}

func TestEventsTakeOneForm(t *testing.T) {
	for text, want := range canonical {
		got, _, err := Parse([]byte(text))
		if diff := cmp.Diff(want, got); err != nil || diff != "" {
			t.Errorf("%s: %v (-want +got):\n%s", text, err, diff)
		}
	}
}

func readScript(t *testing.T, text string) (*Script, error) {
	path := filepath.Join(t.TempDir(), "events.jsonl")
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return ReadScript(path)
}

func gives(t *testing.T, s *Script, want ...Event) {
	t.Helper()
	for i, event := range append(want, Plain(Closed), Plain(Closed)) {
		if got := s.Next(); got != event {
			t.Fatalf("event %d is %+v, want %+v", i, got, event)
		}
	}
}

func TestAScriptIsReadHoweverItWasSaved(t *testing.T) {
	const plain = `{"type":"key","text":"жa","count":2}` + "\n\n " + `{"type":"none"}`
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(plain)
	if err != nil {
		t.Fatal(err)
	}
	for _, text := range []string{plain, "\ufeff" + plain, utf16, strings.ReplaceAll(plain, "\n", "\r\n"), strings.ReplaceAll(plain, "\n", "\r")} {
		s, err := readScript(t, text)
		if err != nil {
			t.Fatalf("%q: %v", text, err)
		}
		zh, a := key("ж", "ж", ""), key("a", "a", "")
		gives(t, s, zh, a, zh, a, Plain(None))
	}
}

func TestAFaultyLineIsNamed(t *testing.T) {
	for text, want := range map[string]string{
		`click 1 2`:                         "want an object",
		`[{"type":"none"}]`:                 "not in a list",
		"{\n\"type\":\"none\"}":             "over several lines",
		`{"type":"click","x":"1.0","y":1}`:  `"x" must be a whole number without quotes, not the string`,
		`{"type":"click","x":1,"y":1.0e-1}`: `"y" must be a whole number`,
		`{"type":"none"`:                    "want an object",
		`{"type":"none","button":1}`:        `unknown field "button"`,
		`{"type":"none"}{"type":"none"}`:    "a line holds one event",
		`null`:                              `"type" is none`,
		`{"type":"scroll"}`:                 `not "scroll"`,
		`{"type":"click","x":1}`:            `needs "x" and "y"`,
		`{"type":"click","x":1.5,"y":1}`:    `"x" must be a whole number without quotes, not the number 1.5`,
		`{"type":"key","text":1}`:           `"text" must be a string, not the number`,
		`{"type":"none","count":0}`:         "at least 1",
		`{"type":"key","text":""}`:          `needs "key" or "text"`,
		`{"type":"key","text":"a\nb"}`:      "a control character is no key",
		`{"type":"key","key":"\t"}`:         "a control character is no key",

		`{"type":"key","key":"a","modifiers":"cmd"}`: `not "cmd"`,
		"{\"type\":\"key\",\"text\":\"caf\xe9\"}":    "not UTF-8",
		"{\x00}\x00": "not UTF-8",
	} {
		_, err := readScript(t, "{\"type\":\"none\"}\r\n\r\n"+text)
		if err == nil || !strings.Contains(err.Error(), "events.jsonl:3: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want line 3 and %q", text, err, want)
		}
	}
}

func TestARecordingReplaysEveryEvent(t *testing.T) {
	var all []Event
	for _, events := range canonical {
		all = append(append(all, events...), Plain(None), Plain(None))
	}
	path := filepath.Join(t.TempDir(), "events.jsonl")
	r, err := NewRecorder(path)
	for i := 0; err == nil && i < len(all); i++ {
		err = r.Add(all[i])
	}
	if err != nil || r.Close() != nil {
		t.Fatal("cannot record: ", err)
	}
	s, err := ReadScript(path)
	if err != nil {
		t.Fatal(err)
	}
	gives(t, s, all...)
}
