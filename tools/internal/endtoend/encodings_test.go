package endtoend

import (
	"encoding/binary"
	"encoding/json"
	"strings"
	"testing"
	"unicode/utf16"

	"slovo.local/tools/internal/engines"
)

const mark = "\ufeff"

// canonical prints, traps and has a test, so that every command has something to get wrong.
const canonical = `; Слово 𝄞
(module main)

(fn share ((total i32) (among i32)) -> i32
  (/ total among))

(test "halves"
  (= (share 8 2) 4))

(fn main () -> i32
  (print_i32 (share 84 2))
  (share 1 0))
`

// eachWayToSave gives check the bytes of text as each editor would save it, and the text that byte
// spans then refer to: the same bytes, unless they are UTF-16.
func eachWayToSave(t *testing.T, text string, check func(t *testing.T, dir, spanned string)) {
	for endName, end := range map[string]string{"LF": "\n", "CRLF": "\r\n", "CR": "\r"} {
		text := strings.ReplaceAll(text, "\n", end)
		for name, saved := range map[string]struct{ data, spanned string }{
			"UTF-8":                  {text, text},
			"UTF-8 with a mark":      {mark + text, mark + text},
			"UTF-8 with no last end": {strings.TrimSuffix(text, end), text},
			"UTF-16LE":               {inUTF16(mark+text, binary.LittleEndian), text},
			"UTF-16BE":               {inUTF16(mark+text, binary.BigEndian), text},
		} {
			t.Run(name+" "+endName, func(t *testing.T) {
				t.Parallel()
				check(t, folderWith(t, saved.data), saved.spanned)
			})
		}
	}
}

func inUTF16(text string, order binary.AppendByteOrder) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

func TestEveryWayToSaveGivesTheSameResult(t *testing.T) {
	trapped := result{Stdout: "42\n", Status: 101, Stderr: `error[DivisionByZero]: division by zero
 --> main.slo:5:3
  |
5 |   (/ total among))
  |   ^^^^^^^^^^^^^^^
`}
	eachWayToSave(t, canonical, func(t *testing.T, dir, spanned string) {
		for _, e := range engines.All() {
			// Native code sees only the line table. With a mark, each kind of line end makes the oddest one.
			if e.Name == "native" && !strings.HasPrefix(spanned, mark) {
				continue
			}
			same(t, trapped, run(t, dir, "glagol", "run", "main.slo", "--engine="+e.Name))
		}
		same(t, result{Stdout: "pass  main.slo: halves\n1 passed, 0 failed\n"}, run(t, dir, "glagol", "test", "main.slo"))
		same(t, result{Stdout: canonical}, run(t, dir, "glagol", "fmt", "main.slo"))
	})
}

func TestASpanSelectsTheRightBytes(t *testing.T) {
	eachWayToSave(t, strings.Replace(canonical, "(share 84 2)", "(share 84 nobody)", 1), func(t *testing.T, dir, spanned string) {
		var got struct {
			Bytes [2]int
			Range [4]int
		}
		if err := json.Unmarshal([]byte(run(t, dir, "glagol", "check", "main.slo", "--json-diagnostics").Stderr), &got); err != nil {
			t.Fatal(err)
		}
		same(t, "nobody", spanned[got.Bytes[0]:got.Bytes[1]])
		same(t, [4]int{11, 24, 11, 30}, got.Range)
	})
}

func TestACommentMayHoldAnyBytes(t *testing.T) {
	text := "; caf\xe9 \x00\xff\x1b “quoted”\n" + canonical
	dir := folderWith(t, text)
	same(t, "42\n", run(t, dir, "glagol", "run", "main.slo").Stdout)
	same(t, result{Stdout: text}, run(t, dir, "glagol", "fmt", "main.slo"))
}

func TestStrayBytesInCodeAreNamed(t *testing.T) {
	for cause, text := range map[string]string{
		"curly quote":    strings.Replace(canonical, `"halves"`, "“halves”", 1),
		"no-break space": strings.Replace(canonical, "8 2", "8\u00a02", 1),
		"code page":      strings.ReplaceAll(canonical, "total", "r\xe9serve"),
		"UTF-16":         inUTF16(canonical, binary.LittleEndian),
	} {
		if got := run(t, folderWith(t, text), "glagol", "run", "main.slo"); got.Status != 1 || !strings.Contains(got.Stderr, cause) {
			t.Errorf("want status 1 and %q, got %+v", cause, got)
		}
	}
}
