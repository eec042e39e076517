package diag

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/core/source"
)

// find returns the span of the first occurrence of part in f.
func find(f *source.File, part string) source.Span {
	i := strings.Index(f.Text, part)
	return source.Span{Start: uint32(i), End: uint32(i + len(part))}
}

func render(t *testing.T, p Printer, list ...*Diagnostic) string {
	t.Helper()
	var out strings.Builder
	if err := p.Print(&out, list); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestThreeRenderings(t *testing.T) {
	f := source.NewFile("a.slo", "(fn f () -> i32\n  \"x\")\n")
	d := New(TypeMismatch, f, find(f, `"x"`), "a <%s> \"here\"", "b").Want("i32", "(vec u8)").Hintf("use %d", 1).Also(find(f, "i32"), "declared")
	for format, want := range map[Format]string{
		Human: `error[TypeMismatch]: a <b> "here"
 --> a.slo:2:3
  |
1 | (fn f () -> i32
  |             --- declared
2 |   "x")
  |   ^^^ expected i32, found (vec u8)
  = hint: use 1
`,
		Sexpr: `(error
  (code TypeMismatch)
  (expected i32)
  (found "(vec u8)")
  (message "a <b> \"here\"")
  (span "a.slo"
    (bytes 18 21)
    (range 2 3 2 6))
  (hint "use 1")
  (related
    (message "declared")
    (span "a.slo"
      (bytes 12 15)
      (range 1 13 1 16))))
`,
		JSON: `{"code":"TypeMismatch","message":"a <b> \"here\"","file":"a.slo","bytes":[18,21],"range":[2,3,2,6],` +
			`"expected":"i32","found":"(vec u8)","hint":"use 1",` +
			`"related":[{"message":"declared","file":"a.slo","bytes":[12,15],"range":[1,13,1,16]}]}` + "\n",
	} {
		if diff := cmp.Diff(want, render(t, Printer{Format: format}, d)); diff != "" {
			t.Errorf("%s (-want +got):\n%s", format, diff)
		}
	}
	colored := render(t, Printer{Color: true}, d)
	if bare := strings.NewReplacer(red, "", blue, "", bold, "", plain, "").Replace(colored); bare == colored || bare != render(t, Printer{}, d) {
		t.Errorf("colour must add escapes and nothing else:\n%s", colored)
	}
}

func TestExcerpts(t *testing.T) {
	a, b := strings.Repeat("a", 300), strings.Repeat("b", 300)
	for _, c := range []struct{ name, text, part, want string }{
		{"tab", "\tx y", "y", "1 |     x y\n  |       ^\n"},
		{"wide and combining", "語e\u0301 語", " 語", "1 | 語e\u0301 語\n  |    ^^^\n"},
		{"mark and CRLF", source.ByteOrderMark + "ab\r\ncd", "b", "1 | ab\n  |  ^\n"},
		{"controls", "\x1b\u202e\xff x", "x", "1 | \ufffd\ufffd\ufffd x\n  |     ^\n"},
		{"empty span", "ab", "", "1 | ab\n  | ^\n"},
		{"line break", "ab\ncd", "b\n", "1 | ab\n  |  ^\n"},
		{"three lines", "(a\n b\n c)", "(a\n b\n c)", "1 | (a\n  | ^^\n2 |  b\n3 |  c)\n  |  ^^\n"},
		{"many lines", "(a\n\n\n c)", "(a\n\n\n c)", "1 | (a\n  | ^^\n...\n4 |  c)\n  |  ^^\n"},
		{"long line", a + "X" + b, "X", "1 | ..." + a[:60] + "X" + b[:99] + "...\n  | " + strings.Repeat(" ", 63) + "^\n"},
	} {
		f := source.NewFile("f", c.text)
		_, got, _ := strings.Cut(render(t, Printer{}, New(Panic, f, find(f, c.part), "m")), "  |\n")
		if diff := cmp.Diff(c.want, got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", c.name, diff)
		}
	}
}

func TestFileWithoutText(t *testing.T) {
	bare, other := &source.File{Name: "a.slo", Lines: []uint32{0, 10}}, source.NewFile("b.slo", "xy")
	d := New(Panic, bare, source.Span{Start: 12, End: 13}, "m").Want("", "this")
	d.Related = []Related{{other, find(other, "y"), "there"}}
	want := "error[Panic]: m\n --> a.slo:2:3\n  = found this\n ::: b.slo:1:2\n  |\n1 | xy\n  |  - there\n"
	if diff := cmp.Diff(want, render(t, Printer{}, d)); diff != "" {
		t.Error(diff)
	}
}

// Spans come from stage files too, where nothing ties them to the text.
func TestAnySpanRenders(t *testing.T) {
	f := source.NewFile("f", source.ByteOrderMark+"ж\r\n\t\r"+strings.Repeat("語", 60)+"\n")
	for start := range uint32(len(f.Text) + 3) {
		for end := start; end < uint32(len(f.Text)+3); end += 5 {
			if got := render(t, Printer{}, New(Panic, f, source.Span{Start: start, End: end}, "m")); !strings.Contains(got, "^") {
				t.Fatalf("[%d,%d) is not underlined:\n%s", start, end, got)
			}
		}
	}
}

func TestList(t *testing.T) {
	var list List
	if list.Err() != nil {
		t.Error("an empty list is no error")
	}
	z, a := source.NewFile("z", "12"), source.NewFile("a", "12")
	list.Add(Panic, z, find(z, "2"), "second")
	list.Add(Panic, a, find(a, "1"), "fourth")
	list.Add(Panic, z, find(z, "2"), "third")
	list.Add(Panic, z, find(z, "1"), "first")
	got := []string{list.Err().Error()}
	for _, d := range list[1:] {
		got = append(got, d.Message)
	}
	if diff := cmp.Diff([]string{"z:1:1: Panic: first (and 3 more)", "second", "third", "fourth"}, got); diff != "" {
		t.Error(diff)
	}
	for _, format := range []Format{Human, Sexpr, JSON} {
		text := render(t, Printer{Format: format}, slices.Repeat(list, 30)...)
		if n := strings.Count(text, "Panic"); n != MaxShown || strings.Contains(text, "only the first 100") != (format == Human) {
			t.Errorf("%s shows %d diagnostics, and ends %q", format, n, text[len(text)-50:])
		}
	}
}

func TestQuote(t *testing.T) {
	if got, want := Quote("ж\"\\\n\r\t\x00\x1b\xff"), `"ж\"\\\n\r\t\0\u{1B}`+"\ufffd\""; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestNearest(t *testing.T) {
	for _, c := range []struct{ name, candidates, want string }{
		{"cuont", "amount count", "count"},
		{"print-I32", "print_i32 print_i64", "print_i32"},
		{"cat", "hat bat", "bat"},
		{"x", "y xs", ""},
		{"total", "total other", ""},
		{"合計金額", "合計金 合計", "合計金"},
	} {
		candidates := strings.Fields(c.candidates)
		for range 2 {
			if got := Nearest(c.name, slices.Values(candidates)); got != c.want {
				t.Errorf("Nearest(%q, %q) = %q, want %q", c.name, candidates, got, c.want)
			}
			slices.Reverse(candidates)
		}
	}
}

func TestCodes(t *testing.T) {
	got := []Phase{InvalidEscape.Phase(), UnclosedForm.Phase(), TypeMismatch.Phase(), Panic.Phase(), Code("Nonsense").Phase()}
	if diff := cmp.Diff([]Phase{Lex, Parse, Check, Runtime, ""}, got); diff != "" {
		t.Error(diff)
	}
	if codes := Codes(); !slices.IsSorted(codes) || !slices.Contains(codes, Panic) {
		t.Errorf("Codes() = %v", codes)
	}
}
