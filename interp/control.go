package interp

import (
	"errors"

	"slovo.local/core/ir"
)

// errJump is passed up from an Exit or Return until it meets the label in machine.jump. Nothing is
// evaluated on the way, so one jump is under way at most.
var errJump = errors.New("a jump did not find its label")

type jump struct {
	label  uint64
	result value
}

// functionLabel is where Return goes. No Exit can name it.
const functionLabel = 0

func (m *machine) leave(label uint64, result value) error {
	m.jump = jump{label, result}
	return errJump
}

// land gives the result of a jump if err is one to label, and otherwise passes err on.
func (m *machine) land(label uint64, err error) (value, error) {
	if m.jump.label != label || !errors.Is(err, errJump) {
		return unit, err
	}
	result := m.jump.result
	m.jump.result = unit
	return result, nil
}

func (m *machine) block(e *ir.Expr) (v value, err error) {
	for i := 0; i < len(e.Args) && err == nil; i++ {
		v, err = m.eval(e.Args[i])
	}
	if err != nil && e.Imm != 0 {
		return m.land(e.Imm, err)
	}
	return v, err
}

func (m *machine) branch(e *ir.Expr) (value, error) {
	condition, err := m.eval(e.Args[0])
	switch {
	case err != nil:
		return unit, err
	case condition.isTrue():
		return m.eval(e.Args[1])
	}
	return m.eval(e.Args[2])
}

func (m *machine) loop(e *ir.Expr) error {
	for {
		if condition, err := m.eval(e.Args[0]); err != nil || !condition.isTrue() {
			return err
		}
		if err := m.step(); err != nil {
			return err
		}
		if _, err := m.eval(e.Args[1]); err != nil {
			return err
		}
		if _, err := m.eval(e.Args[2]); err != nil {
			return err
		}
	}
}
