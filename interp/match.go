package interp

import "slovo.local/core/ir"

func (m *machine) match(e *ir.Expr) (value, error) {
	subject, err := m.eval(e.Args[0])
	if err != nil {
		return unit, err
	}
	arms := e.Args[1:]
	// Cases mostly stand in the order of their variants, and there may be thousands.
	if i := subject.bits; i < uint64(len(arms)) && arms[i].Op == ir.Case && arms[i].Imm == i {
		arms = arms[i:]
	}
	for _, arm := range arms {
		if arm.Op == ir.Case && arm.Imm == subject.bits {
			if err := m.bind(arm, subject); err != nil {
				return unit, err
			}
			return m.eval(arm.Last())
		}
	}
	return m.eval(e.Last())
}

// bind declares the locals of a Case as views of the subject's payload, or moves it into them.
func (m *machine) bind(arm *ir.Expr, subject value) (err error) {
	for _, b := range arm.Args[:len(arm.Args)-1] {
		local, field := m.variable(b.Local), &subject.items[b.Imm]
		if b.Local.Mode == ir.Owned {
			*local, err = m.move(b, field)
		} else {
			*local, err = m.read(b, field)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
