package main

import (
	"bytes"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/core/ir"
	. "slovo.local/core/ir/irtest"
	"slovo.local/core/stage"
)

func TestCommand(t *testing.T) {
	encode := func(p *ir.Program) []byte { return ir.Encode(Finished(t, p)) }
	good := encode(Program(Fn("main", Block(Print(I32(42)), I32(3))), Fn("yes", True()), Fn("no", False())))
	trapping := encode(Program(Fn("main", At(7, Math(ir.Div, I32(1), I32(0))))))
	type result struct {
		Status         stage.Status
		Stdout, Stderr string
	}
	for _, c := range []struct {
		args  string
		input []byte
		want  result
	}{
		{"-- a b", good, result{3, "42 ", ""}},
		{"", trapping, result{101, "", "error[DivisionByZero]: division by zero\n --> test.slo:1:7\n"}},
		{"--test", good, result{1, "pass  test.slo: yes\nfail  test.slo: no\n      test.slo:1:1: this is false\n1 passed, 1 failed\n", ""}},
		{"--test --filter ye", good, result{0, "pass  test.slo: yes\n1 passed, 0 failed\n", ""}},
		{"--list --test", good, result{0, "yes\nno\n", ""}},
		{"--list", good, result{2, "", "slo-interp: --filter and --list need --test\n"}},
		{"--test -- a", good, result{2, "", "slo-interp: tests take no arguments\n"}},
		{"", good[:30], result{2, "", "slo-interp: <stdin>: the typed core file is truncated\n"}},
	} {
		var stdout, stderr strings.Builder
		status := tool.Run(&stage.Console{Name: tool.Name, Stdin: bytes.NewReader(c.input), Stdout: &stdout, Stderr: &stderr}, strings.Fields(c.args))
		if diff := cmp.Diff(c.want, result{status, stdout.String(), stderr.String()}); diff != "" {
			t.Errorf("slo-interp %s (-want +got):\n%s", c.args, diff)
		}
	}
}
