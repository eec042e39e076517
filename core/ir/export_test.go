package ir

const OpCount = opCount

func (m *Module) Verify() error { return m.verify() }

func (p *Program) Types() []*Type { return p.types }
