package interp

import (
	"errors"

	"slovo.local/core/engine"
	"slovo.local/core/ir"
)

func (m *machine) askHost(e *ir.Expr) (value, error) {
	operands, err := m.evalAll(e)
	if err != nil {
		return unit, err
	}
	if err := m.mayAsk(engine.Service(e.Imm), operands.items[1].int()); err != nil {
		return unit, err
	}
	data, err := m.pack(e, operands.items[0])
	if err != nil {
		return unit, err
	}
	result, err := m.system.Do(engine.Service(e.Imm), data.text, operands.items[1].int(), operands.items[2].int())
	if errors.Is(err, engine.ErrNoMemory) {
		err = m.trap(e, engine.NoMemory)
	}
	return value{bits: uint64(result)}, err
}
