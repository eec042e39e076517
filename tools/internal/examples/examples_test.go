package examples

import (
	"fmt"
	"hash/crc32"
	"io"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/core/engine"
	"slovo.local/formatter"
)

func TestEachIsCanonicalAndPassesItsTests(t *testing.T) {
	paths := sources()
	if len(paths) == 0 {
		t.Fatal("no examples")
	}
	for _, path := range paths {
		t.Run(strings.TrimPrefix(path, folder), func(t *testing.T) {
			text := read(t, path)
			canonical, err := formatter.Source(path, []byte(text))
			check(t, err)
			if diff := cmp.Diff(string(canonical), text); diff != "" {
				t.Errorf("-canonical +file:\n%s", diff)
			}
			onEveryEngine(t, path, func(t *testing.T, p engine.Program) {
				if len(p.Outline().Tests) == 0 {
					t.Error("it has no tests")
				}
				for i, test := range p.Outline().Tests {
					outcome, err := p.Run(engine.TestEntry(i), engine.Host{Stdout: io.Discard})
					if err != nil || outcome.Value != 1 {
						t.Errorf("%v: %+v, %v", test, outcome, err)
					}
				}
			})
		})
	}
}

const solvedSudoku = `8 1 2 | 7 5 3 | 6 4 9
9 4 3 | 6 8 2 | 1 7 5
6 7 5 | 4 9 1 | 2 8 3
------+-------+------
1 5 4 | 2 3 7 | 8 9 6
3 6 9 | 8 4 5 | 7 2 1
2 8 7 | 1 6 9 | 5 3 4
------+-------+------
5 2 1 | 9 7 4 | 3 6 8
4 3 8 | 5 2 6 | 9 1 7
7 9 6 | 3 1 8 | 4 5 2
`

func TestSampleInput(t *testing.T) {
	blocks := strings.Repeat("more than one block\n", 4000)
	for _, c := range []struct {
		program, name, stdin, args string
		want                       result
	}{
		{"json_format.slo", "valid", "\ufeff{\"z\":[1.50,-0,1e999,[]],\"a\":\"\\u044f\\n\"}\r\n", "",
			result{Stdout: "{\n  \"z\": [\n    1.50,\n    -0,\n    1e999,\n    []\n  ],\n  \"a\": \"я\\n\"\n}\n"}},
		{"json_format.slo", "invalid", "{\n  \"a\": 1,\n}", "",
			result{Stderr: "json_format: line 3, column 1: expected a key in double quotes, found '}'\n", Status: 1}},
		{"json_format.slo", "too deep", strings.Repeat("[", 1e6), "",
			result{Stderr: "json_format: line 1, column 1001: nested more than 1000 deep\n", Status: 1}},
		{"wc.slo", "standard input", "один two\nthree\n", "", result{Stdout: "      2       3      19\n"}},
		{"wc.slo", "missing file", "", "missing", result{Stderr: "wc: missing: no such file or folder\n", Status: 1}},
		{"word_frequency.slo", "first three", "To be, or not to be:\r\nthat is the question. TO", "3",
			result{Stdout: "      3 to\n      2 be\n      1 is\n"}},
		{"word_frequency.slo", "code page", "tea\ncaf\xe9\n", "", result{Stderr: "word_frequency: line 2 is not UTF-8 text\n", Status: 1}},
		{"sudoku.slo", "hard", "800000000\n003600000\n070090200\n050007000\n000045700\n000100030\n001000068\n008500010\n090000400\n", "",
			result{Stdout: solvedSudoku}},
		{"sudoku.slo", "short", "123", "", result{Stderr: "sudoku: expected 81 cells, found 3\n", Status: 1}},
		{"calculator.slo", "goes on after an error", "side = 3\nsqrt(side^2 + 16)\n1 + sied\n1 / 8\n", "",
			result{Stdout: "5\n0.125\n", Stderr: "line 3: 'sied' has no value\n  1 + sied\n      ^\n", Status: 1}},
		{"roman.suay", "numerals", "MMXXIV\nVIIII\nXM\n", "",
			result{Stdout: "MMXXIV is 2024\nVIIII is 9, better written IX\nXM is no numeral: M is out of place\n"}},
		{"settle_up/main.slo", "trip", read(t, folder+"settle_up/trip.txt"), "",
			result{Stdout: "Di pays Ann 78.00\nCy pays Ann 62.50\nBo pays Ann 19.00\n"}},
		{"checksum/main.slo", "several blocks", blocks, "", result{Stdout: fmt.Sprintf("%08x\n", crc32.ChecksumIEEE([]byte(blocks)))}},
		{"checksum/main.slo", "mismatch", "123456789", "cbf43927",
			result{Stdout: "cbf43926\n", Stderr: "checksum: expected cbf43927\n", Status: 1}},
	} {
		t.Run(c.program+"/"+c.name, func(t *testing.T) {
			onEveryEngine(t, folder+c.program, func(t *testing.T, p engine.Program) {
				if diff := cmp.Diff(c.want, run(t, p, c.stdin, strings.Fields(c.args)...)); diff != "" {
					t.Errorf("-want +got:\n%s", diff)
				}
			})
		})
	}
}
