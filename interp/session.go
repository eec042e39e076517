package interp

import (
	"cmp"
	"errors"

	"slovo.local/core/engine"
	"slovo.local/core/ir"
)

// A Session runs one program after another on one host, as a prompt needs. A value does not know its
// type, so it can go from one program to the next if both give its type the same shape.
type Session struct {
	m         *machine
	functions int // of all its programs so far
}

// A Value is one that a Session has computed.
type Value struct{ value value }

// NewSession returns a session, which must be closed.
func NewSession(host engine.Host) *Session { return &Session{m: newMachine(host)} }

// Call runs f, a function of the finished program p that gives a tuple, and returns that tuple's
// parts. It uses p up. After a trap, or after the engine.ErrOutOfSteps that Interrupt causes, the
// session can go on. Any other error is for Close.
func (s *Session) Call(p *ir.Program, f *ir.Func, args []Value) (parts []Value, err error) {
	// A closure may hold a function of an earlier program, so no two have one index.
	for _, fn := range p.Funcs {
		fn.Index += s.functions
	}
	s.functions += len(p.Funcs)
	m := s.m
	m.load(p, s.functions)
	m.interrupted.Store(false)
	m.copying = nil
	callee := m.newFrame(f)
	for i, arg := range args {
		callee.slots[i].value = arg.value
	}
	result, err := m.enter(callee)
	if err == nil && m.interrupted.Load() {
		err = engine.ErrOutOfSteps // it was waiting for input, and took no step after that
	}
	if err = cmp.Or(m.system.Flush(), err); err != nil {
		return nil, err
	}
	for _, part := range result.items {
		parts = append(parts, Value{part})
	}
	return parts, nil
}

// Interrupt stops the call that is running, and may be called from any goroutine.
func (s *Session) Interrupt() { s.m.interrupted.Store(true) }

// Close closes the files and windows. cause is the error of the last call, if that ended the session.
// If it was the program's wish to exit, the result is the status.
func (s *Session) Close(cause error) (int32, error) {
	if trap, trapped := errors.AsType[*engine.Trap](cause); trapped {
		return 0, trap
	}
	outcome, err := s.m.system.Finish(nil, engine.Main, engine.Outcome{}, cause)
	return outcome.Value, err
}
