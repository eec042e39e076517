package machine

import (
	"errors"
	"io"
	"testing"

	"slovo.local/core/engine"
	"slovo.local/core/source"
	bc "slovo.local/vm/internal/bytecode"
)

var testOutline = engine.Outline{Files: []*source.File{source.NewFile("f", "")}, CallDepth: 9}

// forged loads a program whose functions, of which the first is main, run their code and return.
// It must pass the verifier.
func forged(t *testing.T, name string, funcs ...[]instr) *Image {
	t.Helper()
	p := &bc.Program{Outline: testOutline, Entries: []int{0}, Texts: []string{"abc", ""}}
	for _, code := range funcs {
		start := len(p.Code)
		p.Code = append(append(p.Code, code...), instr{Op: bc.Return})
		p.Funcs = append(p.Funcs, bc.Func{Start: start, End: len(p.Code), Registers: 3})
	}
	if err := p.Verify(); err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	return Load(p)
}

// The verifier does not follow values, so each of these reaches the machine.
func TestMisusedValuesAreRefused(t *testing.T) {
	text, record := instr{Op: bc.Text}, instr{Op: bc.Box, B: 1, Z: 1}
	length := func(n int32) instr { return instr{Op: bc.Const, B: n} }
	index := func(n int32) instr { return instr{Op: bc.Const, A: 2, B: n} }
	for name, code := range map[string][]instr{
		"a length without a buffer":  {length(9), {Op: bc.LoadByte, A: 1, C: 2}},
		"a length past the buffer":   {text, length(99), index(98), {Op: bc.StoreByte, A: 1, C: 2}},
		"a start past the buffer":    {text, {Op: bc.Const, B: 1, C: 99}, {Op: bc.Print}},
		"a length past the text":     {text, length(99), {Op: bc.Compare, A: 1}},
		"bytes read as references":   {text, {Op: bc.LoadSlot, A: 1, C: 2, X: 1}},
		"references written as raw":  {record, length(1), {Op: bc.StoreWord, A: 1, C: 2}},
		"references cloned as raw":   {record, length(1), {Op: bc.Clone, X: 1}},
		"no bytes cloned as slots":   {{Op: bc.Text, B: 1}, length(1), {Op: bc.Clone, X: 1, Y: uint8(bc.Slots)}},
		"a field past the record":    {record, {Op: bc.StoreFields, A: 1, C: 1, Z: 1}},
		"a function that is not one": {length(7), {Op: bc.CallValue, A: 1}},
		"a push to a slice":          {{Op: bc.Const, C: 1}, {Op: bc.PushByte, B: 1}},
	} {
		if _, err := forged(t, name, code).Run(engine.Main, engine.Host{Stdout: io.Discard}, nil); !errors.Is(err, ErrInvalid) {
			t.Errorf("%s: got %v, want ErrInvalid", name, err)
		}
	}
}
