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
	X         *int64  `json:"x,omitempty"`
	Y         *int64  `json:"y,omitempty"`
	Key       string  `json:"key,omitempty"`
	Text      *string `json:"text,omitempty"`
	Modifiers string  `json:"modifiers,omitempty"`
	Repeat    bool    `json:"repeat,omitempty"`
	// TargetID is allowed, since it is a field of the canonical event, but is the program's to decide.
	TargetID string `json:"targetId,omitempty"`
	// Count says how many times in a row the event comes.
	Count *int64 `json:"count,omitempty"`
}

// Parse reads one JSON object, and returns its event and how many times that comes.
func Parse(text []byte) (event Event, count int64, err error) {
	var l line
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&l); err != nil {
		if wrong, is := errors.AsType[*json.UnmarshalTypeError](err); is && wrong.Field != "" {
			return event, 0, fmt.Errorf("%q cannot be the %s", wrong.Field, wrong.Value)
		}
		return event, 0, fmt.Errorf(`want an object such as {"type":"click","x":4,"y":2}: %s`, strings.TrimPrefix(err.Error(), "json: "))
	}
	if count = 1; l.Count != nil {
		count = *l.Count
	}
	switch event = Plain(l.Type); {
	case len(bytes.TrimSpace(text[decoder.InputOffset():])) > 0:
		err = errors.New("a line holds one event")
	case count < 1:
		err = errors.New(`"count" must be at least 1`)
	case l.Type == Click && (l.X == nil || l.Y == nil):
		err = errors.New(`a click needs "x" and "y"`)
	case l.Type == Click:
		event.X, event.Y = *l.X, *l.Y
	case l.Type == Key:
		event, err = l.keyEvent()
	case l.Type != None && l.Type != Closed:
		err = fmt.Errorf(`"type" is none, closed, click or key, not %q`, l.Type)
	}
	return event, count, err
}

var (
	modifiers   = []string{"alt", "ctrl", "meta", "shift"}
	controlKeys = []string{"backspace", "delete", "enter", "escape", "tab", "left", "right", "up", "down"}
	otherNames  = map[string]string{
		" ": "space", "return": "enter", "esc": "escape", "arrowleft": "left", "arrowright": "right", "arrowup": "up", "arrowdown": "down",
	}
)

func (l line) keyEvent() (Event, error) {
	held := strings.FieldsFunc(strings.ToLower(l.Modifiers), func(r rune) bool { return r == ',' || r == ' ' })
	if i := slices.IndexFunc(held, func(m string) bool { return !slices.Contains(modifiers, m) }); i >= 0 {
		return Event{}, fmt.Errorf("the modifiers are alt, ctrl, meta and shift, not %q", held[i])
	}
	slices.Sort(held)
	e := Event{Type: Key, Key: l.Key, Modifiers: strings.Join(slices.Compact(held), ","), Repeat: l.Repeat, X: -1, Y: -1}
	if l.Text != nil {
		e.Text = strings.Map(printable, *l.Text)
	}
	if e.Key == "" {
		if e.Key = e.Text; e.Key == "" {
			return e, errors.New(`a key press needs "key" or "text"`)
		}
	}
	// Unless the text is given, a printable key types itself, but not as part of a shortcut.
	typed := e.Key
	if e.Key = strings.ToLower(e.Key); otherNames[e.Key] != "" {
		e.Key = otherNames[e.Key]
	}
	if e.Key == "space" {
		typed = " "
	}
	switch isCharacter := utf8.RuneCountInString(typed) == 1; {
	case isCharacter && l.Text == nil && !slices.Contains(held, "ctrl") && !slices.Contains(held, "meta"):
		e.Text = strings.Map(printable, typed)
	case isCharacter, l.Key == "":
	case slices.Contains(controlKeys, e.Key):
		e.Text = ""
	case !strings.Contains(e.Key, ":"):
		e.Key = "web:" + e.Key // any other name is a browser's
	}
	return e, nil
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
		l.X, l.Y = &e.X, &e.Y
	case e.Type == Key:
		if l.Text = &e.Text; utf8.RuneCountInString(e.Text) > 1 && e.Key == strings.ToLower(e.Text) {
			l.Key = "" // it stands for a text that came at once, and is no key's name
		}
	case count > 1:
		l.Count = &count
	}
	text, _ := json.Marshal(l) // strings and numbers always can be
	return append(text, '\n')
}
