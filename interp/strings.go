package interp

import (
	"strconv"
	"strings"

	"slovo.local/core/engine"
	"slovo.local/core/ir"
)

// newString wraps text that is short or that the memory guard already knows of.
func (m *machine) newString(e *ir.Expr, text string) (value, error) {
	v, err := m.newObject(e, 0)
	if err == nil {
		v.text = text
	}
	return v, err
}

func (m *machine) concat(e *ir.Expr) (value, error) {
	parts, err := m.evalAll(e)
	if err != nil {
		return unit, err
	}
	var size int64
	for _, part := range parts.items {
		size += part.length()
	}
	if !m.memory.Allow(size) {
		return unit, m.trap(e, engine.NoMemory)
	}
	var text strings.Builder
	text.Grow(int(size))
	for _, part := range parts.items {
		text.WriteString(part.text)
	}
	return m.newString(e, text.String())
}

func (m *machine) pack(e *ir.Expr, bytes value) (value, error) {
	if !m.memory.Allow(bytes.length()) {
		return unit, m.trap(e, engine.NoMemory)
	}
	var text strings.Builder
	text.Grow(int(bytes.length()))
	for i := range bytes.length() {
		text.WriteByte(byte(bytes.element(i).bits))
	}
	return m.newString(e, text.String())
}

func decimal(t *ir.Type, bits uint64) string {
	if t.IsSigned() {
		return strconv.FormatInt(int64(bits), 10)
	}
	return strconv.FormatUint(bits, 10)
}

func (m *machine) print(t *ir.Type, v value) error {
	if t == ir.String {
		return m.system.Print(v.text)
	}
	return m.system.Print(decimal(t, v.bits))
}
