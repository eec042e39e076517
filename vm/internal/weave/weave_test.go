package weave_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/vm/internal/weave"
)

func loop(cases string) string {
	return "package machine\nfunc run() {\nswitch in.Op {\n" + cases + "\n}\n}\n"
}

var instructions = loop(`
case bc.Move:
	*word(fp, in.A) = *word(fp, in.B)
case bc.Len:
	*signed(fp, in.A) = reg(fp, in.B).length()
case bc.MoveSlot:
	*reg(fp, in.A) = *reg(fp, in.B)
case bc.Jump:
	goto jump
case bc.Box:
	in, fp = m.box(in, fp)
	continue
case bc.Return:
	in = (*instr)(unsafe.Add(m.code, link))`)

func TestAResultIsFedToTheNextPart(t *testing.T) {
	source, err := weave.Loop(instructions, "# A comment.\n\nLen Move.B # and another\n")
	if err != nil {
		t.Fatal(err)
	}
	got := strings.Join(strings.Fields(string(source)), " ")
	for _, want := range []string{
		"case bc.OpCount + 0: // Len Move.B var result0 int64 result0 = reg(fp, in.B).length() *signed(fp, in.A) = result0 " +
			"in = ahead(in, instrSize) *word(fp, in.A) = uint64(result0) in = ahead(in, instrSize) continue",
		`[...][]part{ {{bc.Len, 0, ""}, {bc.Move, 0, "B"}}, }`,
	} {
		if !strings.Contains(got, want) {
			t.Errorf("got\n%s\nwant it to hold\n%s", source, want)
		}
	}
}

func TestBadCombinationsAreRefused(t *testing.T) {
	for line, want := range map[string]string{
		"Move Print":      "Print is no instruction of the loop",
		"Move:0":          "Move:0 is no instruction of the loop",
		"Move:10":         "Move:10 is no instruction of the loop",
		"Move Move.D":     "Move.D is no instruction of the loop",
		"Jump Move":       "Move never runs after the instruction before it",
		"Box Move":        "Move never runs after the instruction before it",
		"Return Move":     "Move never runs after the instruction before it",
		"Move.B":          "the instruction before Move.B gives it no result",
		"MoveSlot Move.B": "the instruction before Move.B gives it no result",
	} {
		_, err := weave.Loop(instructions, "Move Jump\n"+line+"\n")
		if err == nil {
			t.Errorf("%s is accepted", line)
		} else if diff := cmp.Diff(line+": "+want, err.Error()); diff != "" {
			t.Errorf("(-want +got):\n%s", diff)
		}
	}
}

func TestBadInstructionsAreRefused(t *testing.T) {
	const badCase = "instructions.go:4:1: a case needs one opcode and a body"
	for source, want := range map[string]string{
		"package machine\nfunc run(":            "instructions.go:2:",
		"package machine\nfunc run() {}":        "instructions.go has no switch",
		loop("default:\nreturn"):                badCase,
		loop("case bc.Move:"):                   badCase,
		loop("case bc.Move, bc.Const:\nreturn"): badCase,
	} {
		if _, err := weave.Loop(source, ""); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s\ngot %v, want %s", source, err, want)
		}
	}
}
