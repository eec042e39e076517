package engine

import "strings"

// Print writes text to the buffer in front of standard output. After an error the engine must stop
// the program and return that error.
func (s *System) Print(text string) error {
	if _, err := s.out.WriteString(text); err != nil {
		return err
	}
	if s.host.Terminal && strings.Contains(text, "\n") {
		return s.Flush()
	}
	return nil
}

// Flush hands the host what is buffered.
func (s *System) Flush() error { return s.out.Flush() }
