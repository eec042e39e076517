package examples

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"

	"slovo.local/core/engine"
)

// A writer makes random JSON text.
type writer struct{ *rand.Rand }

func (w writer) pick(choices ...string) string { return choices[w.IntN(len(choices))] }

func (w writer) space() string { return w.pick("", "", "", " ", "\n", "\t", "\r\n ") }

func (w writer) several(separator string, part func() string) string {
	parts := make([]string, w.IntN(5))
	for i := range parts {
		parts[i] = part()
	}
	return strings.Join(parts, separator)
}

func (w writer) number() string {
	return w.pick(
		strconv.FormatInt(int64(w.Uint64())>>w.IntN(64), 10),
		strconv.FormatUint(w.Uint64(), 10),
		strconv.FormatFloat(math.Float64frombits(w.Uint64N(0x7ff<<52)), 'e', w.IntN(22)-1, 64),
		strconv.FormatFloat(w.NormFloat64()*1000, 'f', w.IntN(8), 64),
		w.pick("0", "-0", "-0.0", "0E0", "1e999", "-1e-999", "5e-324", "9223372036854775807", "9223372036854775808",
			"-9223372036854775808", "-9223372036854775809", "18446744073709551615", "18446744073709551616"))
}

func (w writer) text() string {
	return `"` + w.several("", func() string {
		return w.pick("a", "key", " ", "/", "\x7f", "я", "€", "😀", "\ufffd", "\u2028", `\"`, `\\`, `\/`, `\b`, `\f`, `\n`, `\r`, `\t`,
			fmt.Sprintf(`\u%04x`, w.IntN(0x30)), fmt.Sprintf(`\u%04X`, w.IntN(0xd800)),
			fmt.Sprintf(`\u%04x\u%04X`, 0xd800+w.IntN(0x400), 0xdc00+w.IntN(0x400)))
	}) + `"`
}

func (w writer) value(depth int) string {
	var text string
	switch kind := w.IntN(3 + 2*depth); {
	case kind == 0:
		text = w.pick("null", "true", "false")
	case kind == 1:
		text = w.number()
	case kind == 2:
		text = w.text()
	case kind%2 == 0:
		text = "[" + w.several(",", func() string { return w.value(depth - 1) }) + w.space() + "]"
	default:
		text = "{" + w.several(",", func() string { return w.space() + w.text() + w.space() + ":" + w.value(depth-1) }) + w.space() + "}"
	}
	return w.space() + text + w.space()
}

func (w writer) mutated(text string) string {
	at := w.IntN(len(text))
	end := min(len(text), at+[]int{0, 0, 1, 1, 6, len(text)}[w.IntN(6)])
	return text[:at] + w.pick("", "", "", ",", ":", "[", "]", "{", "}", `"`, `\`, "0", "-", "+", ".", "e", "u", " ", "\n", "\f", "\x00", "\x1f",
		"\x80", "\xc0\x80", "\xed\xa0\x80", "\xf4\x90\x80\x80", "\ufeff", `\ud800`, `\udc00`, "//", "NaN") + text[end:]
}

// escapes matches each escape; its group is set if that is half of a surrogate pair, alone.
var escapes = regexp.MustCompile(`(?i)\\ud[89ab]..\\ud[c-f]..|(\\ud[89a-f]..)|\\.`)

// isValid is json.Valid, but without its tolerance for text that no UTF-8 can hold.
func isValid(text string) bool {
	for _, match := range escapes.FindAllStringSubmatch(text, -1) {
		if match[1] != "" {
			return false
		}
	}
	return json.Valid([]byte(text)) && utf8.ValidString(text)
}

// tokens shows the order of keys, repeated keys and the digits of numbers, all of which Unmarshal loses.
func tokens(t *testing.T, text string) (all []json.Token) {
	t.Helper()
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	for {
		token, err := decoder.Token()
		if err == io.EOF {
			return all
		}
		check(t, err)
		all = append(all, token)
	}
}

func orDash[T any](number T, err error) string {
	if err != nil {
		return "-"
	}
	return fmt.Sprint(number)
}

func TestJSONAgreesWithGo(t *testing.T) {
	w := writer{rand.New(rand.NewPCG(8259, 1))}
	var documents []string
	for range 600 {
		text := w.value(w.IntN(4))
		documents = append(documents, text, w.mutated(text), w.mutated(text), w.mutated(text))
	}
	var input strings.Builder
	for _, text := range documents {
		fmt.Fprintf(&input, "%d\n%s", len(text), text)
	}
	onEveryEngine(t, jsonProbe, func(t *testing.T, p engine.Program) {
		answers := strings.Split(run(t, p, input.String()).Stdout, "\x00")
		if len(answers) != len(documents)+1 {
			t.Fatalf("%d answers for %d documents", len(answers)-1, len(documents))
		}
		for i, text := range documents {
			text = strings.TrimPrefix(text, "\ufeff")
			if valid := isValid(text); valid != (answers[i] != "error") {
				t.Fatalf("%q: valid is %v, but the answer is %q", text, valid, answers[i])
			} else if valid {
				checkAnswer(t, text, strings.Split(answers[i], "\x01"))
			}
		}
	})
}

func checkAnswer(t *testing.T, text string, answer []string) {
	t.Helper()
	type reading struct {
		Tokens            []json.Token
		Compact, Indented string
		Numbers           []string
	}
	got := reading{tokens(t, answer[0]), answer[0], answer[1], nil}
	for i, number := range strings.Fields(answer[2]) {
		if i%3 == 2 {
			number = orDash(strconv.ParseFloat(number, 64)) // Go lays floats out differently
		}
		got.Numbers = append(got.Numbers, number)
	}

	var compact, indented bytes.Buffer
	check(t, json.Compact(&compact, []byte(got.Indented)))
	check(t, json.Indent(&indented, []byte(got.Compact), "", "   "))
	want := reading{tokens(t, text), compact.String(), indented.String(), nil}
	for _, token := range want.Tokens {
		if number, ok := token.(json.Number); ok {
			want.Numbers = append(want.Numbers, orDash(number.Int64()), orDash(strconv.ParseUint(number.String(), 10, 64)), orDash(number.Float64()))
		}
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Fatalf("%q (-Go +ours):\n%s", text, diff)
	}
}
