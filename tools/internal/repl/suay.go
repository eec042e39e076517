package repl

import (
	"errors"

	"slovo.local/core/diag"
	"slovo.local/frontend/suay"
	"slovo.local/frontend/suay/lower"
)

// suayPrompt takes entries of Suay, which are lowered to statements of Slovo.
type suayPrompt struct {
	*evaluator
	lowering *lower.Session
}

func newSuay(e *evaluator, spelling suay.Spelling) *suayPrompt {
	return &suayPrompt{e, lower.NewSession(spelling)}
}

func (*suayPrompt) help() string {
	return "Enter expressions of Suay, in any spelling. They share one scope.\n"
}

func (*suayPrompt) command(string, string) (bool, error) { return false, nil }

func (*suayPrompt) unfinished(text string) bool {
	_, err := suay.Parse(name, []byte(text))
	errs, _ := errors.AsType[diag.List](err)
	return len(errs) == 1 && errs[0].Code == diag.SuaySyntax && int(errs[0].Span.Start) == len(errs[0].File.Text)
}

func (*suayPrompt) finish() error { return nil }

func (s *suayPrompt) enter(text string) error { return s.load(name, []byte(text)) }

// load runs the expressions one at a time, so that those before an error keep their effects.
func (s *suayPrompt) load(path string, data []byte) error {
	tree, err := suay.Parse(path, data)
	if err != nil {
		return err
	}
	for _, e := range tree.Body {
		if err := s.lowering.Enter(tree.File, e, s.run); err != nil {
			return err
		}
	}
	return nil
}
