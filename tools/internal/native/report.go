package native

import (
	"encoding/binary"
	"fmt"
	"strings"
	"syscall"

	"slovo.local/core/engine"
	"slovo.local/core/source"
)

// A record is the host_record of runtime_c/c/report.c. TextLength bytes follow it.
type record struct {
	Kind        recordKind
	Fault, File uint32
	Span        source.Span
	_           uint32
	Numbers     [3]int64
	TextLength  uint64
}

type recordKind uint32

// A report is any number of operands and results, then one record of another kind.
const (
	recordValue recordKind = iota + 1
	recordTrap
	recordOperand
	recordOutputError
	recordResult
	recordFailure
)

func (p *Program) outcome(entry engine.Entry, report []byte) (outcome engine.Outcome, err error) {
	var operands []string
	r, text, report := nextRecord(report)
	for ; r.Kind == recordOperand || r.Kind == recordResult; r, text, report = nextRecord(report) {
		if r.Kind == recordOperand {
			operands = append(operands, text)
		} else {
			outcome.Result = engine.NewResult(text, r.Numbers[0])
		}
	}
	switch fault, file := engine.Fault(r.Fault), int(r.File)-p.firstFile; {
	case r.Kind == recordValue:
		outcome.Value = int32(r.Numbers[0])
	case r.Kind == recordTrap && fault < engine.FaultCount && 0 <= file && file < len(p.outline.Files):
		outcome.Trap = fault.At(p.outline.Files[file], r.Span, messageArgs(fault, r.Numbers[:], text)...)
	case r.Kind == recordFailure:
		trap, err := engine.NewGuestTrap(text, r.Numbers[0], r.Numbers[1])
		return engine.Outcome{Trap: trap}, err
	case r.Kind == recordOutputError:
		return outcome, fmt.Errorf("cannot write to standard output: %w", syscall.Errno(r.Numbers[0]))
	default:
		return outcome, fmt.Errorf("%s did not report an outcome of the module %s; was it built from it?", p.exe.path, p.outline.Module)
	}
	if entry != engine.Main && outcome.Value == 0 && len(operands) >= 2 {
		outcome.Compared = operands[len(operands)-2:]
	}
	return outcome, nil
}

// nextRecord returns the first record, its text and the rest. If there is none, its kind is 0.
func nextRecord(report []byte) (r record, text string, rest []byte) {
	size, err := binary.Decode(report, binary.NativeEndian, &r)
	if err != nil || r.TextLength > uint64(len(report)-size) {
		return record{}, "", nil
	}
	report = report[size:]
	return r, string(report[:r.TextLength]), report[r.TextLength:]
}

// messageArgs returns an argument for each verb in the fault's format.
func messageArgs(fault engine.Fault, numbers []int64, text string) (args []any) {
	for _, verb := range strings.Split(fault.Format(), "%")[1:] {
		if verb[0] == 's' {
			args = append(args, text)
		} else {
			args, numbers = append(args, numbers[0]), numbers[1:]
		}
	}
	return args
}
