package aos_test

import (
	"cmp"
	"fmt"
	"strings"
	"testing"

	"slovo.local/tools/internal/docs"
)

func TestTheManualsExamples(t *testing.T) {
	pages, err := docs.Read(repository)
	if err != nil {
		t.Fatal(err)
	}
	ran := false
	for _, page := range pages {
		files := map[string]string{}
		for _, b := range page.Blocks {
			switch {
			case b.Language != "aos":
			case b.Mark == "file":
				files[b.Value] = b.Text
			case b.Output == nil:
				t.Errorf("%s:%d: an example needs an output block", page.Path, b.Line)
			default:
				c := trial{name: fmt.Sprint(b.Line), args: []string{"run"}, stdin: b.Text, files: files, want: ending{Stdout: *b.Output}}
				if _, err := fmt.Sscan(cmp.Or(b.Value, "0"), &c.want.Status); err != nil {
					t.Fatal(err)
				}
				c.runOnAll(t)
				ran = true
			}
		}
	}
	if !ran {
		t.Error("no examples")
	}
}

func TestTheCalculatorExample(t *testing.T) {
	source := read(t, "examples/rpn.aos")
	for words, want := range map[string]ending{
		"12 30 + 2 x": {Stdout: `Ok#ok1(type=string value="84")` + "\n", Status: 0},
		"1 + 2":       {Stdout: `Err#rpn(code=RPN1 message="Too few numbers." nodeId=argv)` + "\n", Status: 3},
		"1o":          {Stdout: `Err#rpn(code=RPN2 message="Not a digit: o" nodeId=argv)` + "\n", Status: 3},
	} {
		trial{name: words, args: strings.Fields("run -- " + words), stdin: source, want: want}.runOnAll(t)
	}
}

func TestTheDrawingExample(t *testing.T) {
	const night, red = "#151a2d", "#ff6b6b"
	trial{
		name: "dots", args: []string{"run"}, stdin: read(t, "examples/dots.aos"), events: read(t, "examples/dots.events.jsonl"),
		want: ending{Stdout: "Ok#ok0(type=int value=10)\n", Pixels: []string{
			"1 60,60 " + night, "2 60,60 " + red, "3 60,60 " + night, // a dot comes, and Escape clears it
			"4 240,28 " + red,                         // the idle event drew nothing
			"13 224,71 " + night, "14 224,71 #dbe4ff", // Enter adds the last side
		}},
	}.runOnAll(t)
}
