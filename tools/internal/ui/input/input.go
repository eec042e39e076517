// Package input puts events into their one form, and reads and writes them as JSON lines.
package input

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// The types of event.
const (
	None   = "none"
	Closed = "closed"
	Click  = "click"
	Key    = "key"
)

// An Event is in canonical form: each field that its type does not use has its idle value.
type Event struct {
	Type, Key, Text, Modifiers string
	X, Y                       int64
	Repeat                     bool
}

// Plain returns the event of a type that has nothing more to say.
func Plain(eventType string) Event { return Event{Type: eventType, X: -1, Y: -1} }

// A line is an event as a page sends it or a file holds it.
type line struct {
	Type      string  `json:"type"`
	X         *whole  `json:"x,omitempty"`
	Y         *whole  `json:"y,omitempty"`
	Key       string  `json:"key,omitempty"`
	Text      *string `json:"text,omitempty"`
	Modifiers string  `json:"modifiers,omitempty"`
	Repeat    bool    `json:"repeat,omitempty"`
	// TargetID is allowed, since it is a field of the canonical event, but is the program's to decide.
	TargetID string `json:"targetId,omitempty"`
	// Count says how many times in a row the event comes.
	Count *whole `json:"count,omitempty"`
}

// A whole is an integer, which may be written as a program that computes in floats writes it: 100.0.
type whole int64

func (w *whole) UnmarshalJSON(text []byte) error {
	if digits, fraction, _ := bytes.Cut(text, []byte(".")); text[0] != '"' && len(bytes.Trim(fraction, "0")) == 0 {
		text = digits
	}
	return json.Unmarshal(text, (*int64)(w))
}

var spellings = map[string]string{"int64": "a whole number without quotes", "string": "a string", "bool": "true or false"}

// Parse reads one JSON object, and returns its events and how many times they come. There is one
// event, except that a text without a key is typed a character at a time.
func Parse(text []byte) (events []Event, count int64, err error) {
	var l line
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&l); err != nil {
		if wrong, is := errors.AsType[*json.UnmarshalTypeError](err); is && wrong.Field != "" {
			return nil, 0, fmt.Errorf("%q must be %s, not the %s", wrong.Field, spellings[wrong.Type.String()], wrong.Value)
		}
		if bytes.HasPrefix(bytes.TrimSpace(text), []byte("[")) || string(bytes.TrimSpace(text)) == "{" {
			return nil, 0, errors.New("want an object on each line, not in a list or over several lines; `jq -c '[.] | flatten[]'` converts a file")
		}
		return nil, 0, fmt.Errorf(`want an object such as {"type":"click","x":4,"y":2}: %s`, strings.TrimPrefix(err.Error(), "json: "))
	}
	l.Type = strings.ToLower(l.Type)
	if count = 1; l.Count != nil {
		count = int64(*l.Count)
	}
	switch events = []Event{Plain(l.Type)}; {
	case len(bytes.TrimSpace(text[decoder.InputOffset():])) > 0:
		err = errors.New("a line holds one event")
	case count < 1:
		err = errors.New(`"count" must be at least 1`)
	case l.Type == Click && (l.X == nil || l.Y == nil):
		err = errors.New(`a click needs "x" and "y"`)
	case l.Type == Click:
		events[0].X, events[0].Y = int64(*l.X), int64(*l.Y)
	case l.Type == Key:
		events, err = l.keyEvents()
	case l.Type != None && l.Type != Closed:
		err = fmt.Errorf(`"type" is none, closed, click or key, not %q`, l.Type)
	}
	return events, count, err
}

var (
	modifiers   = []string{"alt", "ctrl", "meta", "shift"}
	controlKeys = []string{"backspace", "delete", "enter", "escape", "tab", "left", "right", "up", "down"}
	otherNames  = map[string]string{
		" ": "space", "return": "enter", "esc": "escape", "arrowleft": "left", "arrowright": "right", "arrowup": "up", "arrowdown": "down",
	}
)

func (l line) keyEvents() (events []Event, err error) {
	held := strings.FieldsFunc(strings.ToLower(l.Modifiers), func(r rune) bool { return r == ',' || r == ' ' })
	if i := slices.IndexFunc(held, func(m string) bool { return !slices.Contains(modifiers, m) }); i >= 0 {
		return nil, fmt.Errorf("the modifiers are alt, ctrl, meta and shift, not %q", held[i])
	}
	slices.Sort(held)
	held = slices.Compact(held)
	press := func(name, text string) {
		key := canonicalKey(name)
		if slices.Contains(controlKeys, key) {
			text = ""
		}
		events = append(events, Event{Type: Key, Key: key, Text: text, Modifiers: strings.Join(held, ","), Repeat: l.Repeat, X: -1, Y: -1})
	}
	switch {
	case strings.ContainsFunc(l.Key, unicode.IsControl), l.Key == "" && l.Text != nil && strings.ContainsFunc(*l.Text, unicode.IsControl):
		return nil, errors.New(`a control character is no key; name the key, as in {"type":"key","key":"enter"}`)
	case l.Key == "" && (l.Text == nil || *l.Text == ""):
		return nil, errors.New(`a key press needs "key" or "text"`)
	case l.Key == "":
		for _, character := range *l.Text {
			press(string(character), string(character))
		}
	case l.Text != nil:
		press(l.Key, strings.Map(printable, *l.Text))
	// Unless the text is given, a printable key types itself, but not as part of a shortcut.
	case slices.Contains(held, "ctrl"), slices.Contains(held, "meta"):
		press(l.Key, "")
	case canonicalKey(l.Key) == "space":
		press(l.Key, " ")
	case utf8.RuneCountInString(l.Key) == 1:
		press(l.Key, l.Key)
	default:
		press(l.Key, "")
	}
	return events, nil
}

func canonicalKey(name string) string {
	switch name = strings.ToLower(name); {
	case otherNames[name] != "":
		return otherNames[name]
	case utf8.RuneCountInString(name) == 1, name == "space", slices.Contains(controlKeys, name), strings.Contains(name, ":"):
		return name
	}
	return "web:" + name // any other name is a browser's
}

func printable(r rune) rune {
	if unicode.IsControl(r) {
		return -1
	}
	return r
}

// format is the reverse of Parse.
func format(e Event, count int64) []byte {
	l := line{Type: e.Type, Key: e.Key, Modifiers: e.Modifiers, Repeat: e.Repeat}
	switch {
	case e.Type == Click:
		l.X, l.Y = new(whole(e.X)), new(whole(e.Y))
	case e.Type == Key:
		l.Text = &e.Text
	case count > 1:
		l.Count = new(whole(count))
	}
	text, _ := json.Marshal(l) // strings and numbers always can be
	return append(text, '\n')
}
