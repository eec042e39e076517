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

// A report is any number of operands, then one record of another kind.
const (
	recordValue recordKind = iota + 1
	recordTrap
	recordOperand
	recordOutputError
)

func (p *Program) outcome(entry engine.Entry, report []byte) (engine.Outcome, error) {
	var operands []string
	for {
		var r record
		size, err := binary.Decode(report, binary.NativeEndian, &r)
		if err != nil || r.TextLength > uint64(len(report)-size) {
			break
		}
		text := string(report[size:][:r.TextLength])
		report = report[size+len(text):]

		if r.Kind == recordOperand {
			operands = append(operands, text)
			continue
		}
		file := int(r.File) - p.firstFile
		switch {
		case r.Kind == recordValue:
			outcome := engine.Outcome{Value: int32(r.Numbers[0])}
			if entry != engine.Main && outcome.Value == 0 && len(operands) >= 2 {
				outcome.Compared = operands[len(operands)-2:]
			}
			return outcome, nil
		case r.Kind == recordTrap && r.Fault < uint32(engine.FaultCount) && 0 <= file && file < len(p.outline.Files):
			fault := engine.Fault(r.Fault)
			return engine.Outcome{Trap: fault.At(p.outline.Files[file], r.Span, messageArgs(fault, r.Numbers[:], text)...)}, nil
		case r.Kind == recordOutputError:
			return engine.Outcome{}, fmt.Errorf("cannot write to standard output: %w", syscall.Errno(r.Numbers[0]))
		}
		break
	}
	return engine.Outcome{}, fmt.Errorf("%s did not report an outcome of the module %s; was it built from it?", p.exe.path, p.outline.Module)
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
