package aos_test

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"
	"testing"
)

// An example is an aos block with a file name, or else one that a result block follows.
var example = regexp.MustCompile("(?s)```aos(?: file=(\\S+))?\n(.*?)```\n(?:\n```result(?: status=(\\d+))?\n(.*?)```)?")

func TestTheManualsExamples(t *testing.T) {
	files := map[string]string{}
	examples := example.FindAllStringSubmatch(read(t, "docs/aos.md"), -1)
	if len(examples) == 0 {
		t.Fatal("no examples")
	}
	for i, match := range examples {
		if match[1] != "" {
			files[match[1]] = match[2]
			continue
		}
		c := trial{name: fmt.Sprint(i), args: []string{"run"}, stdin: match[2], files: files, want: ending{Stdout: match[4]}}
		if _, err := fmt.Sscan(cmp.Or(match[3], "0"), &c.want.Status); err != nil {
			t.Fatal(err)
		}
		c.runOnAll(t)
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
